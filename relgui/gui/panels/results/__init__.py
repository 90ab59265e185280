"""The Results panel, and the dialogs that write a measure."""

from relgui.gui.panels.results.panel import ResultsPanel

__all__ = ["ResultsPanel"]
