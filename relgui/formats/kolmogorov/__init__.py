"""Kolmogorov's forward equations, as papers print them, in plain text or LaTeX."""
