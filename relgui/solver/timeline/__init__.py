"""Diagrams that change with time: by events, by phases, or by formulas that use `t`."""

from relgui.solver.timeline.ageing import applies

__all__ = ["applies"]
