"""Any measure of a diagram as a rational function of its parameters."""

from collections.abc import Mapping

from relgui.formulas.names import canonical
from relgui.model.records import Snapshot
from relgui.model.scope import Scope
from relgui.solver.exact import roles
from relgui.solver.exact.arithmetic import Exact, ExactArithmetic
from relgui.solver.exact.chain import ExactChain
from relgui.solver.measures import MeasureScope
from relgui.solver.structure import Structure


def symbolic_measures(snapshot: Snapshot, arithmetic: ExactArithmetic) -> MeasureScope[Exact]:
    """Give a fresh arithmetic the diagram's symbols, and measure in it."""
    names = [canonical(parameter.name) for parameter in roles.symbols_of(snapshot)]
    bound = arithmetic.parameters(names)
    numbers = Scope[Exact](snapshot, arithmetic)
    for parameter in snapshot.parameters:
        if parameter.closed_form == "number":
            bound[canonical(parameter.name)] = numbers.value_of(parameter.name)
    return _measures(Scope(snapshot, arithmetic, bound=bound))


def measures_at(snapshot: Snapshot, values: Mapping[str, str]) -> MeasureScope[Exact]:
    """Measure with a number for every parameter. Only functions such as exp are rounded."""
    return _measures(Scope[Exact](snapshot, ExactArithmetic(rounding=True), values))


def _measures(parameters: Scope[Exact]) -> MeasureScope[Exact]:
    structure = Structure(parameters.snapshot)
    return MeasureScope(parameters, structure, ExactChain(structure, parameters))
