"""Subtraction-free elimination of a sparse chain, a dense front at a time."""

from typing import NamedTuple

import numpy as np

from relgui import progress
from relgui.formulas.numeric import Floats
from relgui.solver.classes import Rates, leaving
from relgui.solver.dense import sojourn_matrix
from relgui.solver.dissection import Front, dissect, stored_in
from relgui.solver.structure import Indices

_ONE_FRONT = 500


class _Block(NamedTuple):
    front: Front
    times: Floats
    onward: Floats
    detours: Floats


def fronts_of(rates: Rates) -> list[Front]:
    size = rates.shape[0]
    return [Front(np.arange(size), np.arange(0), 0)] if size <= _ONE_FRONT else dissect(rates)


class Factors:
    """A chain that is left at the rates `exits`, made ready to give its mean times in states."""

    def __init__(self, rates: Rates, exits: Floats, fronts: list[Front]) -> None:
        self._blocks: list[_Block] = []
        self.most_visits = 0.0
        """The most that a state is visited before the chain leaves its front; NaN on overflow."""
        pace = leaving(rates) + exits
        reversed_rates = rates.T.tocsr()
        place = np.full(len(exits), -1)
        waiting: list[tuple[Indices, Floats]] = []
        for index, front in enumerate(fronts):
            progress.report(index / len(fronts))
            states, boundary, below = front
            count, members = len(states), np.concatenate((states, boundary))
            place[members] = np.arange(len(members))
            # The last column holds the exits.
            matrix = np.zeros((len(members), len(members) + 1))
            _gather(matrix, rates, states, place)
            _gather(matrix.T, reversed_rates, states, place)
            matrix[:count, -1] = exits[states]
            for _ in range(below):
                linked, update = waiting.pop()
                matrix[place[linked, None], np.append(place[linked], -1)] += update
            place[members] = -1
            onward = matrix[:count, count:].copy()
            with np.errstate(all="ignore"):
                times = sojourn_matrix(matrix[:count, :count], onward.sum(axis=1))
                detours = matrix[count:, :count] @ times
                waiting.append((boundary, matrix[count:, count:] + detours @ onward))
                visits = times.diagonal() * pace[states]
            self.most_visits = float(visits.max(initial=self.most_visits))
            self._blocks.append(_Block(front, times, onward[:, :-1], detours))

    @property
    def numbers_held(self) -> int:
        return sum(block.times.size + 2 * block.onward.size for block in self._blocks)

    def sojourn(self, initial: Floats) -> Floats:
        """The mean time in each state until the chain exits."""
        found = initial.copy()
        with np.errstate(all="ignore"):
            for (states, boundary, _), times, onward, _ in self._blocks:
                found[states] = found[states] @ times
                found[boundary] += found[states] @ onward
            for (states, boundary, _), _, _, detours in reversed(self._blocks):
                found[states] += found[boundary] @ detours
        return found


def _gather(matrix: Floats, rates: Rates, states: Indices, place: Indices) -> None:
    """Copy the rates from these states to the states of the front."""
    stored = stored_in(rates, states)
    rows = np.repeat(place[states], rates.indptr[states + 1] - rates.indptr[states])
    columns = place[rates.indices[stored]]
    inside = columns >= 0
    matrix[rows[inside], columns[inside]] = rates.data[stored[inside]]
