"""The values of the parameters in each phase, and for the times of the schedule."""

import math
from fractions import Fraction

from relgui.errors import InputError, excerpt
from relgui.formulas.names import canonical
from relgui.formulas.numeric import NumericArithmetic, Value, as_typed
from relgui.formulas.syntax import names_in
from relgui.model.checks.trial import part_owner
from relgui.model.overrides import check_names
from relgui.model.records import Snapshot
from relgui.model.scope import TIME, Definition, Owner, Scope
from relgui.solver.timeline.ageing import time_is_hidden


def event_owner(snapshot: Snapshot, index: int, part: str) -> Owner:
    return part_owner("event", index, snapshot.events[index].name, part)


def phase_owner(snapshot: Snapshot, index: int, part: str) -> Owner:
    return part_owner("phase", index, snapshot.phases[index].name, part)


def timeless(scope: Scope[Value]) -> Scope[Value]:
    """Without the `t` at which the measures are asked for, which would freeze the rates."""
    dropped = None if time_is_hidden(scope) else TIME
    formulas = {name: text for name, text in scope.formulas.items() if name != dropped}
    bound = {
        name: as_typed(value) if isinstance(value, float) else value
        for name, value in scope.bound.items()
        if name != dropped
    }
    return Scope(scope.snapshot, NumericArithmetic(), formulas, bound)


def for_schedule(scope: Scope[Value]) -> Scope[Value]:
    """With swept values freed of their rounding, so that 3 × 0.1 and 0.3 are one instant."""
    plain = timeless(scope)
    bound = {name: _unrounded(value) for name, value in plain.bound.items()}
    return Scope(plain.snapshot, plain.arithmetic, plain.formulas, bound)


def _unrounded(value: Value) -> Value:
    if isinstance(value, Fraction) and abs(value) < 1e300:
        for simple in (value.limit_denominator(1000), Fraction(f"{float(value):.12e}")):
            if abs(simple - value) <= 2 * math.ulp(value):
                return simple
    return value


def in_phase(scope: Scope[Value], index: int) -> Scope[Value]:
    """With the values that a phase sets. In its own value, a name means its usual value."""
    usual = timeless(scope)
    snapshot = usual.snapshot
    if not snapshot.phases:
        return usual
    values = snapshot.phases[index].values
    try:
        check_names(snapshot, values)
    except InputError as error:
        raise phase_owner(snapshot, index, "its values").fault(str(error)) from None
    changed = set(map(canonical, values))
    bound = {name: value for name, value in usual.bound.items() if name not in changed}
    result = Scope(snapshot, usual.arithmetic, usual.formulas, bound)
    for name, text in values.items():
        owner = phase_owner(snapshot, index, f"the value of {excerpt(name)}")
        if name == TIME and not time_is_hidden(usual):
            raise owner.fault("t is time, which a phase cannot set.")
        written_out = _with_usual_value(usual, canonical(name), text, owner)
        result.definitions[canonical(name)] = Definition(name, written_out, owner)
    return result


def _with_usual_value(usual: Scope[Value], name: str, text: str, owner: Owner) -> str:
    uses = [use for use in names_in(usual.parse(text, owner)) if use.name == name]
    if not uses or not (name in usual.bound or name in usual.definitions):
        return text
    if name in usual.bound:
        value = str(usual.bound[name])
    else:
        _, value, usual_owner = usual.definitions[name]
        usual.parse(value, usual_owner)
    for use in reversed(uses):
        text = f"{text[: use.start]}({value}){text[use.start + len(use.text) :]}"
    return text


def at_time(scope: Scope[Value], time: Value) -> Scope[Value]:
    if time_is_hidden(scope):
        return scope
    result = Scope(scope.snapshot, NumericArithmetic(), bound={**scope.bound, TIME: time})
    result.definitions = scope.definitions
    return result
