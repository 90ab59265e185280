"""Closed forms: the equations of a diagram, solved exactly in its parameters."""
