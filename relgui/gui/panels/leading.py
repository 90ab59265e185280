"""Lead the user from a message to the place that it is about."""

from relgui.errors import Place
from relgui.gui.workspace import Workspace

_PANELS = {
    "parameter": "Parameters",
    "measure": "Results",
    "event": "Events",
    "phase": "Events",
    "study": "Studies",
}


def lead_to(workspace: Workspace, place: Place) -> None:
    document = workspace.current
    if document is None:
        return
    if place.kind == "diagram" and document.diagram.graph:
        # What a whole diagram lacks is a failed state, most likely the one drawn last.
        place = Place("state", document.diagram.states[-1].id)
    workspace.panel_wanted.emit(_PANELS.get(place.kind, "Selection"))
    document.reveal(place)
