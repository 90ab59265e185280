"""Choose how a diagram is solved."""

from typing import Protocol

from relgui.formulas.numeric import Floats, Value
from relgui.model.records import Snapshot
from relgui.model.scope import Scope
from relgui.solver.chain import Chain
from relgui.solver.structure import Structure


class NumericChain(Chain[Value], Protocol):
    """A chain at one setting of its parameters. A time may be an array."""

    def probabilities(self) -> Floats:
        """The long-run probability of each state."""


def structure_of(snapshot: Snapshot) -> Structure:
    return Structure(snapshot)


def chain_for(structure: Structure, scope: Scope[Value]) -> NumericChain:
    raise NotImplementedError
