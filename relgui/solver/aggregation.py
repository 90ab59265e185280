"""Iteration for a nearly decomposable chain, with the same proof of its error.

The bound 2εh of `iteration` is of no use with ε near 1e-16 once h passes 1e5. So the imbalance is
summed to 32 digits, and the correction that removes it is held apart from the flows. What is left
of ε is then as much smaller as that correction is.
"""

import math

import numpy as np
from numpy.typing import NDArray

from relgui import progress
from relgui.formulas.numeric import Floats
from relgui.solver.basins import Basins
from relgui.solver.classes import Rates, sources_of
from relgui.solver.iteration import MOST_ERROR, ROUNDING, Iteration

_MOST_BALANCINGS = 60
_ROUNDS = 4
_RAREST = 1e-250


class Aggregation(Iteration):
    def _begin(self, jumps: Rates, inflow: Rates) -> None:
        self._start(inflow, 1.0)
        self._basins = Basins(jumps, self._sweep_once)
        self._sweep_once = self._basins.cycle

    def settle(self, sweeps: int) -> bool:
        try:
            with np.errstate(all="raise", under="ignore"):
                return self._balance() and self._refine(sweeps)
        except FloatingPointError:
            return False

    def _balance(self) -> bool:
        """Bring every flow near its size, which the linear corrections take for granted."""
        for _ in range(_MOST_BALANCINGS):
            progress.report()
            before, flows = self._flows, self._basins.balanced(self._flows)
            # Whole steps can cycle for ever.
            flows = np.sqrt(flows) * np.sqrt(self._basins.balanced(flows))
            self._flows = flows / flows.max()
            if not self._flows.min() > _RAREST:
                return False
            if np.ptp(np.log(self._flows / before)) < 1e-3:
                break
        return True

    def _refine(self, sweeps: int) -> bool:
        jumps = math.inf
        for _ in range(_ROUNDS):
            surplus = self._surplus()
            change = self._solve(surplus, sweeps, 0, 1e-9)
            if change is None:
                return False
            change -= change[self._flows.argmax()]
            size = float(np.abs(change).max())
            if size < 1e-6:
                jumps = self._most_jumps(sweeps) if math.isinf(jumps) else jumps
                if math.isinf(jumps):
                    return False
            left = float(np.abs(surplus - self._imbalance(change * self._flows)).max())
            self._flows = self._flows * np.maximum(1 + change, 0.01)
            if 2 * (left + ROUNDING * size + ROUNDING**2) * jumps <= MOST_ERROR:
                return True
            if size > 1e-3 and not self._balance():
                return False
        return False

    def _surplus(self) -> Floats:
        """Inflow less outflow, relative to each state's own flow, with no rounding in the sums.

        Rounding the flow along each jump is no worse than rounding its rate.
        """
        sources, targets = self._inflow.indices, sources_of(self._inflow)
        along = self._inflow.data * self._flows[sources]
        most = np.maximum(self._flows, np.asarray(self._inflow @ self._flows))
        # Added to a power of two above its sum, a term is rounded to a grid with exact sums.
        grid = np.ldexp(4.0, np.frexp(most)[1])

        def summed(ends: NDArray[np.int32]) -> Floats:
            coarse = along + grid[ends] - grid[ends]
            return np.array([np.bincount(ends, part) for part in (coarse, along - coarse)])

        return np.asarray((summed(targets) - summed(sources)).sum(axis=0) / self._flows)
