"""Doubts about a diagram that do not stop it from being solved."""

from collections.abc import Mapping
from typing import NamedTuple

from relgui.errors import Place
from relgui.model.records import Snapshot


class Problem(NamedTuple):
    message: str
    place: Place | None = None


def warnings(snapshot: Snapshot, formulas: Mapping[str, str] | None = None) -> list[Problem]:
    """`formulas` replace the values of parameters."""
    if not any(state.status == "failed" for state in snapshot.states):
        return [Problem("No state is marked as failed.", Place("diagram"))]
    return []
