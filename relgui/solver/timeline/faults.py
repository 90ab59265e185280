"""Check the events and phases alone, without solving."""

from relgui.errors import InputError
from relgui.formulas.numeric import NumericArithmetic, Value
from relgui.model.records import Snapshot
from relgui.model.scope import Scope
from relgui.solver.choice import structure_of
from relgui.solver.timeline.moves import moves_of
from relgui.solver.timeline.schedule import Schedule
from relgui.solver.timeline.scopes import in_phase


def first_fault(snapshot: Snapshot) -> InputError | None:
    scope = Scope[Value](snapshot, NumericArithmetic())
    try:
        Schedule(scope)
        for phase in range(len(snapshot.phases) or 1):
            during = in_phase(scope, phase)
            for index, event in enumerate(snapshot.events):
                if event.moves:
                    moves_of(structure_of(snapshot), during, index)
    except InputError as error:
        return error
    return None
