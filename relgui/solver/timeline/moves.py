"""What an event does to the probabilities of the states."""

from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from relgui.errors import excerpt
from relgui.formulas.numeric import Floats, Value
from relgui.model.amounts import SUM_TOLERANCE
from relgui.model.scope import Scope
from relgui.solver.structure import Indices, Mask, Structure
from relgui.solver.timeline.ageing import using_time
from relgui.solver.timeline.schedule import exact_amount
from relgui.solver.timeline.scopes import event_owner


class Moves(NamedTuple):
    sources: Indices
    targets: Indices
    shares: Floats
    staying: Floats
    """For each state. It is found in fractions, so 1 - 0.999999999 keeps its digits."""

    def stopped(self, states: Mask) -> "Moves":
        """Without the moves out of these states."""
        kept = ~states[self.sources]
        staying = np.where(states, 1.0, self.staying)
        return Moves(self.sources[kept], self.targets[kept], self.shares[kept], staying)

    def apply(self, vector: Floats) -> Floats:
        moved = np.bincount(self.targets, vector[self.sources] * self.shares, len(vector))
        return vector * self.staying + moved

    def matrix(self) -> Floats:
        matrix = np.diag(self.staying)
        np.add.at(matrix, (self.sources, self.targets), self.shares)
        return matrix

    def entering(self, states: Mask) -> Floats:
        """The probability, from each state outside these, of being moved into them."""
        counted = states[self.targets] & ~states[self.sources]
        shares = np.bincount(self.sources[counted], self.shares[counted], len(states))
        return shares.astype(float)


def moves_of(structure: Structure, scope: Scope[Value], event: int) -> Moves:
    snapshot = scope.snapshot
    moves = snapshot.events[event].moves
    shares: dict[str, Fraction] = {}
    leaving: dict[str, Fraction] = defaultdict(Fraction)
    for move in moves:
        if move.probability not in shares:
            arrow = excerpt(f"{move.source} → {move.target}")
            owner = event_owner(snapshot, event, f"the probability of {arrow}")
            if using_time(scope, [move.probability]):
                raise owner.fault("it cannot depend on t.")
            shares[move.probability] = exact_amount(scope, move.probability.strip() or "1", owner)
        leaving[move.source] += shares[move.probability]
    staying = np.ones(structure.size)
    for state, total in leaving.items():
        if total > 1 + SUM_TOLERANCE:
            owner = event_owner(snapshot, event, f"the moves out of {excerpt(state)}")
            raise owner.fault(f"their probabilities sum to {float(total):.15g}, more than 1.")
        staying[structure.index[state]] = max(float(1 - total), 0.0)
    return Moves(
        np.array([structure.index[move.source] for move in moves], dtype=np.intp),
        np.array([structure.index[move.target] for move in moves], dtype=np.intp),
        np.array([float(shares[move.probability]) for move in moves]),
        staying,
    )
