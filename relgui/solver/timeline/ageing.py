"""Find out whether a diagram, or one formula of it, changes with time."""

import re
from collections.abc import Collection
from typing import Any

from relgui.errors import InputError
from relgui.formulas.names import fold
from relgui.model.scope import TIME, Owner, Scope
from relgui.solver.structure import Structure

_MAYBE_TIME = re.compile(r"t(?![A-Za-z0-9])(?<![A-Za-z_]t)")


def applies(structure: Structure, scope: Scope[Any]) -> bool:
    """Whether there are events, phases, or rates or rewards that depend on `t`."""
    snapshot = scope.snapshot
    if snapshot.phases or any(event.moves for event in snapshot.events):
        return True
    rewards = structure.numbering.reward_texts
    return bool(using_time(scope, structure.rate_formulas) or using_time(scope, rewards))


def time_is_hidden(scope: Scope[Any]) -> bool:
    """A diagram's own parameter named t is a constant like any other."""
    return any(parameter.name == TIME for parameter in scope.snapshot.parameters)


def using_time(scope: Scope[Any], formulas: Collection[str]) -> list[str]:
    """The formulas that depend on `t`, themselves or through a parameter."""
    if not formulas or time_is_hidden(scope):
        return []
    # Every solution asks, so formulas are parsed only where a search of their text finds a t.
    if _mentions_time(" ".join(definition.text for definition in scope.definitions.values())):
        return [text for text in formulas if _uses_time(scope, text)]
    if not _mentions_time(" ".join(formulas)):
        return []
    return [text for text in formulas if _mentions_time(text) and _uses_time(scope, text)]


def _mentions_time(text: str) -> bool:
    return _MAYBE_TIME.search(fold(text)) is not None


def _uses_time(scope: Scope[Any], text: str) -> bool:
    try:
        return TIME in scope.depends_on(text, Owner(""))
    except InputError:
        # The fault is reported, with its owner, when the formula is evaluated.
        return False
