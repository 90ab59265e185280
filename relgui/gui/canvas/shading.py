"""Long-run probabilities and flows, for shading states and weighting transitions."""

from collections.abc import Mapping

from relgui.errors import InputError, UndefinedError
from relgui.formulas.numeric import NumericArithmetic, Value
from relgui.formulas.units import SYMBOLS
from relgui.gui.canvas.drawing.scale import Scale, Shading
from relgui.model.records import Snapshot, Transition
from relgui.model.scope import Owner, Scope
from relgui.solver.generator import amount


def shading_of(
    snapshot: Snapshot,
    states: list[str],
    transitions: Mapping[int, Transition],
    by_probability: bool,
    by_flow: bool,
) -> Shading:
    """The scales cover just these states and transitions: those that are drawn."""
    from relgui.solver.solution import Solution

    try:
        solved = Solution(snapshot, []).probabilities
    except (InputError, UndefinedError):
        return Shading(remark="No shading until the diagram can be solved.")
    if not solved:
        return Shading(remark="No shading: this diagram has no long run.")
    shading = Shading()
    if by_probability:
        shading = Shading(Scale({s: solved[s] for s in states}, "Long-run probability"))
    if not by_flow:
        return shading
    # A mean probability times a rate is the mean flow only while that rate stands still.
    varying = shading._replace(remark="No flows: the rates change with time.")
    if snapshot.phases:
        return varying
    scope = Scope[Value](snapshot, NumericArithmetic())
    try:
        rates = {t.rate: float(amount(scope, t.rate, Owner(""))) for t in transitions.values()}
    except InputError:
        return varying
    flows = {key: solved[t.source] * rates[t.rate] for key, t in transitions.items()}
    return shading._replace(flow=Scale(flows, f"Long-run flow (/{SYMBOLS[snapshot.time_unit]})"))
