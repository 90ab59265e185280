"""Which rates cannot be evaluated. The solver stops at the first; the canvas marks them all."""

from collections.abc import Mapping

from relgui.errors import InputError
from relgui.formulas.numeric import NumericArithmetic, Value
from relgui.gui.canvas.drawing.painting import Fault
from relgui.model.diagram import Diagram
from relgui.model.records import Snapshot, Transition
from relgui.model.scope import TIME, Owner, Scope
from relgui.solver.generator import amount


def parameter_scope(diagram: Diagram) -> Scope[Value]:
    """The parameters as they are in the first phase, at a time of 1."""
    snapshot = Snapshot(
        time_unit=diagram.time_unit,
        parameters=diagram.parameters,
        measures=diagram.measures,
        states=(),
        transitions=(),
    )
    formulas = {} if diagram.parameter(TIME) else {TIME: "1"}
    formulas |= diagram.phases[0].values if diagram.phases else {}
    return Scope[Value](snapshot, NumericArithmetic(), formulas)


def rate_faults(diagram: Diagram, transitions: Mapping[int, Transition]) -> dict[int, Fault]:
    scope = parameter_scope(diagram)
    by_rate = {rate: rate_fault(scope, rate) for rate in {t.rate for t in transitions.values()}}
    return {key: fault for key, t in transitions.items() if (fault := by_rate[t.rate])}


def rate_fault(scope: Scope[Value], rate: str) -> Fault | None:
    try:
        amount(scope, rate, Owner("The rate"))
    except InputError as error:
        in_parameter = error.place is not None and error.place.kind == "parameter"
        return Fault(str(error), in_parameter)
    return None
