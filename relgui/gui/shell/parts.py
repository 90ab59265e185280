"""The panels of the window. Each is imported when it is first wanted, for a quick start."""

from collections.abc import Callable
from importlib import import_module

from relgui.gui.panel import Panel
from relgui.gui.workspace import Workspace

SIDE = {
    "Parameters": "panels.parameters.ParametersPanel",
    "Selection": "panels.selection.SelectionPanel",
    "Results": "panels.results.ResultsPanel",
}
BOTTOM = {
    "Studies": "studies.panel.StudiesPanel",
    "Over time": "studies.over_time.OverTimePanel",
    "Tables": "panels.tables.TablesPanel",
    "Events": "timeline.panel.TimelinePanel",
    "Equations": "equations.panel.EquationsPanel",
    "Problems": "panels.problems.ProblemsPanel",
}
TITLES = (*SIDE, *BOTTOM)


def make_panel(title: str, workspace: Workspace) -> Panel:
    module, _, name = (SIDE | BOTTOM)[title].rpartition(".")
    kind: Callable[[Workspace], Panel] = part(module, name, _NoPanel)
    panel = kind(workspace)
    panel.setAccessibleName(title)
    return panel


# TEMPORARY from here on
from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget


def part(module, name, missing):
    try:
        return getattr(import_module(f"relgui.gui.{module}"), name)
    except (ImportError, AttributeError):
        return missing


class _NoPanel(Panel):
    count_changed = Signal(int)

    def refresh(self):
        pass


class _NoActions(QObject):
    def __init__(self, workspace):
        super().__init__(workspace)
        self.edit = self.view = self.diagram = self.tools = self.toolbar = self.export = (
            self.menu
        ) = []
        self.paste_action = self.report = self.import_action = self.export_action = (
            self.new_from_system
        ) = None
        self.set_page = self.import_file = lambda *_: None


class _NoPage(QWidget):
    hint_changed = Signal(str)
    zoom_changed = Signal(float)
    is_too_large = False

    def __init__(self, workspace, document):
        super().__init__()
        from PySide6.QtWidgets import QGraphicsView

        self.view = QGraphicsView(self)


def positioned(snapshot):
    try:
        from relgui.model.layout import positioned
    except ImportError:
        return snapshot
    return positioned(snapshot)


CanvasPage = part("canvas.page", "CanvasPage", _NoPage)
CanvasActions = part("canvas.actions", "CanvasActions", _NoActions)
PanelActions = part("panels.actions", "PanelActions", _NoActions)
StudyActions = part("studies.actions", "StudyActions", _NoActions)
ReportActions = part("report.actions", "ReportActions", _NoActions)
ExchangeActions = part("exchange.actions", "ExchangeActions", _NoActions)
BuilderActions = part("builder.actions", "BuilderActions", _NoActions)
