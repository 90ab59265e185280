"""Steps as dense matrices. Only sums and products of probabilities occur, so rare ones keep their
digits, and a `Repeat` takes a number of squarings that grows with the logarithm of its count.
"""

from collections.abc import Callable, Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from relgui import progress
from relgui.formulas.numeric import Floats
from relgui.solver.squaring import stochastic
from relgui.solver.timeline.motion import Motion
from relgui.solver.timeline.plan import Jump, Repeat, Step, Wait

MOST_STATES = 1500


class Map(NamedTuple):
    matrix: Floats
    """From the row's state at the start to the column's at the end."""
    gains: Floats
    """What is gathered on the way, from each state."""

    def then(self, later: "Map") -> "Map":
        progress.report()
        return Map(stochastic(self.matrix @ later.matrix), self.gains + self.matrix @ later.gains)


class Maps:
    def __init__(
        self, motion: Motion, weights: Callable[[int], Floats], counted: Callable[[Jump], Floats]
    ) -> None:
        """A phase's `weights` are gathered per unit time, and what is `counted` at a jump."""
        self._motion, self._weights, self._counted = motion, weights, counted
        self._ladders: dict[tuple[Step, ...], list[Map]] = {}

    def of(self, step: Step) -> Map:
        if isinstance(step, Wait):
            matrix, mean = self._motion.exponential(step)
            return Map(matrix, float(step.duration) * (mean @ self._weights(step.phase)))
        if isinstance(step, Jump):
            return Map(self._motion.moves(step).matrix(), self._counted(step))
        return reduce(Map.then, self.powers(step))

    def of_all(self, steps: tuple[Step, ...]) -> Map:
        return reduce(Map.then, map(self.of, steps))

    def powers(self, repeat: Repeat) -> Iterator[Map]:
        """The maps of 1, 2, 4, … periods that add up to the count."""
        ladder = self._ladders.get(repeat.body)
        if ladder is None:
            ladder = self._ladders[repeat.body] = [self.of_all(repeat.body)]
        for level in range(repeat.count.bit_length()):
            if level == len(ladder):
                with np.errstate(over="ignore", invalid="ignore"):
                    ladder.append(ladder[-1].then(ladder[-1]))
            if repeat.count >> level & 1:
                yield ladder[level]
