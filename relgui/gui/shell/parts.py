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
    kind: Callable[[Workspace], Panel] = getattr(import_module(f"relgui.gui.{module}"), name)
    panel = kind(workspace)
    panel.setAccessibleName(title)
    return panel
