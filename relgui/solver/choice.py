"""Choose how a diagram is solved."""

from typing import Protocol

from relgui.formulas.numeric import Floats, Value
from relgui.model.records import Snapshot
from relgui.model.scope import Scope
from relgui.solver import timeline
from relgui.solver.chain import Chain
from relgui.solver.constant import MOST_IN_DECIMALS, LargeChain, SmallChain
from relgui.solver.generator import Generator
from relgui.solver.structure import Structure


class NumericChain(Chain[Value], Protocol):
    """A chain at one setting of its parameters. A time may be an array."""

    def probabilities(self) -> Floats:
        """The long-run probability of each state."""


_latest: list[Structure] = []


def structure_of(snapshot: Snapshot) -> Structure:
    """Snapshots share what did not change, so a new parameter value finds its structure made."""
    for structure in _latest[:]:
        if structure.states is snapshot.states and structure.transitions is snapshot.transitions:
            return structure
    structure = Structure(snapshot)
    _latest[:] = [structure]
    return structure


def chain_for(structure: Structure, scope: Scope[Value]) -> NumericChain:
    if timeline.applies(structure, scope):
        from relgui.solver.timeline.chain import TimelineChain

        return TimelineChain(structure, scope)
    return constant_chain(Generator(structure, scope))


def constant_chain(generator: Generator) -> NumericChain:
    return SmallChain(generator) if generator.size <= MOST_IN_DECIMALS else LargeChain(generator)
