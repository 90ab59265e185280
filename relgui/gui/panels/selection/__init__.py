"""The Selection panel."""

from relgui.gui.panels.selection.panel import SelectionPanel

__all__ = ["SelectionPanel"]
