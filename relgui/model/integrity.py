"""What must hold for a diagram to exist at all. An unfinished diagram passes; see `checks`."""

from collections.abc import Collection
from typing import get_args

from relgui import limits
from relgui.errors import InputError, Place, excerpt, suggestion
from relgui.formulas.names import canonical, is_name
from relgui.formulas.units import SECONDS
from relgui.model.records import Move, Snapshot, State, Status, Transition

_STATUSES = get_args(Status)


def check_snapshot(snapshot: Snapshot) -> None:
    limits.STATES.check(len(snapshot.states))
    limits.TRANSITIONS.check(len(snapshot.transitions))
    ids: set[str] = set()
    for state in snapshot.states:
        check_state(state)
        if state.id in ids:
            raise InputError(f"Two states have the id “{excerpt(state.id)}”.")
        ids.add(state.id)
    for transition in snapshot.transitions:
        if transition.source not in ids or transition.target not in ids:
            check_ends(transition, ids)
    check_fields(snapshot, ids)


def check_state(state: State) -> None:
    if not isinstance(state.id, str) or not state.id.strip():
        raise InputError("A state needs a name, as text.")
    if state.status not in _STATUSES:
        raise InputError(
            f"State {excerpt(state.id)}: the status is up, degraded or failed, "
            f"not “{excerpt(str(state.status))}”.",
            Place("state", state.id),
        )


def check_ends(link: Transition | Move, ids: Collection[str], owner: str = "Transition") -> None:
    for end in (link.source, link.target):
        if end not in ids:
            source, target, end = (excerpt(str(text)) for text in (link.source, link.target, end))
            raise InputError(
                f"{owner} {source} → {target}: there is no state “{end}”.{suggestion(end, ids)}"
            )


def check_time_unit(time_unit: str) -> None:
    if time_unit not in SECONDS:
        raise InputError(f"The time unit is one of {', '.join(SECONDS)}; not “{time_unit}”.")


def check_fields(snapshot: Snapshot, ids: Collection[str]) -> None:
    """Check all but the states and transitions."""
    check_time_unit(snapshot.time_unit)
    for parameter in snapshot.parameters:
        if not is_name(parameter.name):
            raise InputError(
                f"“{excerpt(parameter.name)}” cannot name a parameter. A name starts with a "
                "letter and has no spaces or signs; a Greek letter can only come first."
            )
    seen: dict[str, str] = {}
    for name in [p.name for p in snapshot.parameters] + [m.name for m in snapshot.measures]:
        if not name.strip():
            raise InputError("A measure needs a name.")
        if (other := seen.get(canonical(name))) is not None:
            spelling = "" if other == name else f" (also spelt {other})"
            raise InputError(f"The name {excerpt(name)}{spelling} is used twice.")
        seen[canonical(name)] = name
    for event in snapshot.events:
        for move in event.moves:
            check_ends(move, ids, f"Event “{excerpt(event.name)}”, move")
