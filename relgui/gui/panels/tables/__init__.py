"""The Tables panel."""

from relgui.gui.panels.tables.panel import TablesPanel

__all__ = ["TablesPanel"]
