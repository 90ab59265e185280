"""Lead the user from a message to the place that it is about."""

from relgui.errors import Place
from relgui.gui.workspace import Workspace


def lead_to(workspace: Workspace, place: Place) -> None:
    document = workspace.current
    if document is None:
        return
    if place.kind == "diagram" and document.diagram.graph:
        # What a whole diagram lacks is a failed state, most likely the one drawn last.
        place = Place("state", document.diagram.states[-1].id)
    if place.kind in ("state", "transition"):
        workspace.panel_wanted.emit("Selection")
    document.reveal(place)
