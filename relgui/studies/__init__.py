"""Sweeps, comparisons, sensitivities, goals and uncertainty."""
