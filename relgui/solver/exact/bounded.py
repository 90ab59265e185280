"""Closed forms for the window and the terminal: cancellable, and bounded in time and memory."""

from collections.abc import Sequence

from msgspec.structs import replace

from relgui.errors import InputError, excerpt
from relgui.formulas.names import canonical
from relgui.formulas.numeric import NumericArithmetic, Value
from relgui.formulas.syntax import names_in
from relgui.model.records import Snapshot
from relgui.model.scope import Scope
from relgui.solver.exact import bounds, roles, worker
from relgui.solver.exact.forms import Derivation
from relgui.solver.exact.verdict import Verdict
from relgui.solver.structure import Structure


def closed_forms(
    snapshot: Snapshot, measures: Sequence[str], seconds: float = bounds.SECONDS
) -> Derivation:
    roles.check_solvable(snapshot)
    derivation: Derivation = worker.run(
        "relgui.solver.exact.deriving.derive", snapshot, measures, seconds=seconds
    )
    return derivation


def check_formula(snapshot: Snapshot, measure: str, pasted: str) -> Verdict:
    roles.check_solvable(snapshot)
    verdict: Verdict = worker.run("relgui.solver.exact.checking.check", snapshot, measure, pasted)
    return verdict


def essentials(snapshot: Snapshot) -> Snapshot:
    """The diagram without what its closed forms do not depend on, such as a symbol's value."""
    derived = roles.derived_parameters(snapshot)
    fixed = {canonical(p.name) for p in snapshot.parameters if p.closed_form == "number"}
    # A derived parameter that is fixed needs the values behind it.
    unread = set() if fixed & derived else {canonical(p.name) for p in roles.symbols_of(snapshot)}
    parameters = tuple(
        replace(p, value="") if canonical(p.name) in unread else p for p in snapshot.parameters
    )
    return replace(snapshot, parameters=parameters, title="", notes="", studies=(), annotations=())


def caveats(snapshot: Snapshot) -> list[str]:
    """Why the closed forms may not hold at the diagram's present values."""
    structure = Structure(snapshot)
    scope = Scope[Value](snapshot, NumericArithmetic())
    fixed = {canonical(p.name) for p in snapshot.parameters if p.closed_form == "number"}
    doubtful = []
    for index, text in enumerate(structure.rate_formulas):
        owner = structure.rate_owner(index)
        try:
            free = {name.name for name in names_in(scope.parse(text, owner))} - fixed
            zeros = {n for n in scope.depends_on(text, owner) & fixed if scope.value_of(n) == 0}
            if free and not zeros and scope.evaluate(text, owner) <= 0:
                doubtful.append(text)
        except InputError:
            continue
    if not doubtful:
        return []
    return [
        f"The closed forms take every rate to be above zero, but at the present values "
        f"{excerpt(', '.join(doubtful))} {'are' if doubtful[1:] else 'is'} not. To remove a "
        "transition, fix the parameter that makes its rate zero as a number."
    ]
