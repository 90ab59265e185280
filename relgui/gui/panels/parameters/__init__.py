"""The Parameters panel."""

from relgui.gui.panels.parameters.panel import ParametersPanel

__all__ = ["ParametersPanel"]
