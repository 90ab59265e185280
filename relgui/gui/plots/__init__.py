"""Plots: one description of a figure, drawn alike on the screen and for a paper."""
