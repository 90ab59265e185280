"""Edits that the canvas, the panels and the tables share."""

from collections.abc import Iterable

from relgui.model import renaming
from relgui.model.diagram import Diagram
from relgui.model.records import Status


def set_status(diagram: Diagram, ids: Iterable[str], status: Status) -> None:
    for state_id in ids:
        diagram.update_state(state_id, status=status)


def set_initial(diagram: Diagram, ids: Iterable[str]) -> None:
    """Start in these states, with equal probabilities, and in no other."""
    starting = {diagram.state(state_id).id for state_id in ids}
    share = "1" if len(starting) == 1 else f"1/{len(starting)}"
    for state in diagram.states:
        if state.initial or state.id in starting:
            diagram.update_state(state.id, initial=share if state.id in starting else "")


def set_group(diagram: Diagram, ids: Iterable[str], group: str, member: bool) -> None:
    for state_id in ids:
        groups = diagram.state(state_id).groups
        if member and group not in groups:
            diagram.update_state(state_id, groups=(*groups, group))
        elif not member:
            diagram.update_state(state_id, groups=tuple(g for g in groups if g != group))


def set_rate(diagram: Diagram, key: int, text: str) -> list[str]:
    """Set a rate as typed. Its new names become parameters without a value, and are returned."""
    diagram.update_transition(key, rate=text.strip())
    return renaming.adopt_names(diagram, text)
