"""Gauss–Seidel on a large irreducible chain, with a proof of how far off the result can be.

The unknowns are the flows out of the states. Small changes between sweeps prove nothing on a nearly
decomposable chain, so the result is checked in another way. If every state's flow balances to a
relative ε, then no ratio of two probabilities is off by more than 2εh, where h is the mean number
of jumps in which the time-reversed chain reaches one fixed state. An upper bound on h is found by
the same iteration and verified by one product, since an M-matrix has a non-negative inverse.
"""

import math

import numpy as np
from scipy.sparse import csgraph, csr_array
from scipy.sparse.linalg import LinearOperator, gmres

from relgui import progress
from relgui.formulas.numeric import Floats
from relgui.solver.classes import Rates, leaving
from relgui.solver.sweeps import levels_of, sweep_for

MOST_ERROR = 1e-10
ROUNDING = 1e-15
_SETTLED = 1e-14
_PLAIN_SWEEPS = 40
_KRYLOV_SWEEPS = 30
_RANGE = 1e100


class Iteration:
    """States are held in the order of the sweep, each flow as a number times a power of two."""

    def __init__(self, rates: Rates, likely: int) -> None:
        self._size = size = rates.shape[0]
        self._order, parents = csgraph.breadth_first_order(rates, likely)
        self._place = np.empty(size, dtype=np.int32)
        self._place[self._order] = np.arange(size)
        parents[likely] = likely
        self._levels = levels_of(self._place[parents[self._order]], rates.nnz)
        jumps = rates[self._order]
        self._stays = 1 / leaving(jumps)
        jumps.data *= np.repeat(self._stays, np.diff(jumps.indptr))
        jumps.indices = self._place.take(jumps.indices)
        self._exponents = np.zeros(size, dtype=np.int32)
        self._sweeps = 0
        self._begin(jumps, jumps.T.tocsr())

    def _begin(self, jumps: Rates, inflow: Rates) -> None:
        self._start(inflow, 1.0)
        if self._flows.min() < 1e-90:
            # The likeliest path to a state gives a first idea of its size, and a sweep a better.
            jumps.data = 1e-9 - np.log2(jumps.data + 1e-320)
            self._exponents = -csgraph.dijkstra(jumps, indices=[0])[0].astype(np.int32)
            self._start(self._scaled(inflow), 1e-250)
            self._exponents += np.frexp(self._flows)[1] - 1
            self._start(self._scaled(inflow), 1.0)

    def _scaled(self, inflow: Rates) -> Rates:
        targets = np.repeat(self._exponents, np.diff(inflow.indptr))
        with np.errstate(over="ignore"):
            data = np.ldexp(inflow.data, self._exponents[inflow.indices] - targets)
        # An infinite entry would stop the substitution; a huge one shows as flows out of range.
        data = np.minimum(data, 1e250)
        return csr_array((data, inflow.indices, inflow.indptr), shape=inflow.shape)

    def _start(self, inflow: Rates, first_flow: float) -> None:
        self._inflow, self._sweep_once = inflow, sweep_for(inflow, self._levels)
        added = first_flow * np.eye(1, self._size)[0]
        self._flows = self._sweep_once(np.zeros(self._size), added)

    def _sweep(self, flows: Floats, added: Floats | None = None) -> Floats:
        progress.report()
        self._sweeps += 1
        return self._sweep_once(flows, added)

    def _imbalance(self, flows: Floats) -> Floats:
        """Outflow less inflow, relative to each state's own flow."""
        return np.asarray((flows - self._inflow @ flows) / self._flows)

    def settle(self, sweeps: int) -> bool:
        """Go on for about so many sweeps. True if the result is proved to `MOST_ERROR`."""
        last = self._sweeps + sweeps
        before = math.inf
        while self._sweeps < last:
            with np.errstate(all="ignore"):
                swept = self._sweep(self._flows)
                ratios = swept / self._flows
            lowest, highest = float(ratios.min()), float(ratios.max())
            if not 1 / _RANGE < swept.min() <= swept.max() < _RANGE:
                return False
            change = highest / lowest - 1
            if change < _SETTLED or before <= change < 5 * _SETTLED:
                self._flows = swept
                imbalance = float(np.abs(self._imbalance(swept)).max()) + ROUNDING
                return 2 * imbalance * self._most_jumps(sweeps) <= MOST_ERROR
            if self._sweeps > _PLAIN_SWEEPS and 0.5 * before < change < 1e-2:
                self._flows = self._flows * np.maximum(1 + self._correction(ratios - 1, 1e-8), 0.1)
                change = math.inf
            elif self._sweeps > _PLAIN_SWEEPS and self._sweeps % 4 == 0:
                # A plain sweep can cycle for ever.
                self._flows = (self._flows + swept) / 2
            else:
                self._flows = swept
            before = change
        return False

    def _correction(self, change: Floats, tolerance: float) -> Floats:
        """Where many more sweeps would lead, by GMRES. Both are relative to the flows."""

        def unswept(relative: Floats) -> Floats:
            return relative - self._sweep(relative * self._flows) / self._flows

        operator = LinearOperator((self._size, self._size), unswept, dtype=float)
        # Below the noise of rounding, GMRES would only drift along the solution itself.
        noise = 2e-16 * math.sqrt(self._size)
        found, _ = gmres(
            operator, change, rtol=tolerance, atol=noise, restart=_KRYLOV_SWEEPS, maxiter=1
        )
        return np.asarray(found)

    def _solve(self, added: Floats, sweeps: int, absolute: float, relative: float) -> Floats | None:
        """The relative flows whose imbalance is `added`, which must carry no net flow."""
        last, source = self._sweeps + sweeps, added * self._flows
        found, before, plain = np.zeros(self._size), math.inf, 0
        while self._sweeps < last:
            swept = self._sweep(found * self._flows, source) / self._flows
            step = swept - found
            # A constant changes nothing, and rounding makes the sweeps drift by one.
            change, scale = float(np.ptp(step)), float(np.ptp(swept))
            if change <= max(absolute, relative * scale):
                return swept
            plain += 1
            if plain > _PLAIN_SWEEPS and change > 0.5 * before:
                wanted = max(absolute, relative * scale) / change / 10
                swept = found + scale * self._correction(step / scale, wanted)
                change = math.inf
            found, before = swept, change
        return None

    def _most_jumps(self, sweeps: int) -> float:
        """An upper bound on h."""
        flows = self._sized(self._flows)
        fixed = int(flows.argmax())
        added = np.ones(self._size)
        added[fixed] -= flows.sum() / flows[fixed]
        jumps = self._solve(added, sweeps, 0.5, 1e-15)
        if jumps is None:
            return math.inf
        jumps -= jumps[fixed]
        progress_made = self._imbalance(jumps * self._flows)
        progress_made[fixed] = 1
        most = float(np.abs(jumps).max())
        least = float(progress_made.min()) - ROUNDING * most
        return most / least if least > 0.1 else math.inf

    def _sized(self, numbers: Floats) -> Floats:
        return np.asarray(np.ldexp(numbers, self._exponents - self._exponents.max()))

    def probabilities(self) -> Floats:
        weights = self._sized(self._flows * self._stays)[self._place]
        return np.asarray(weights / weights.sum())

    def response(self, added: Floats, sweeps: int, tolerance: float) -> Floats | None:
        """The change of the probabilities when `added` is fed in per unit time, summing to zero.

        Both are relative to the probabilities. The result is fixed but for a constant.
        """
        found = self._solve(added[self._order] * self._stays, sweeps, 0, tolerance)
        return None if found is None else found[self._place]
