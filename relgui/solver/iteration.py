"""Gauss–Seidel on a large irreducible chain, with a proof of how far off the result can be.

The unknowns are the flows out of the states. Small changes between sweeps prove nothing on a nearly
decomposable chain, so the result is checked in another way. If every state's flow balances to a
relative ε, then no ratio of two probabilities is off by more than 2εh, where h is the mean number
of jumps in which the time-reversed chain reaches one fixed state. An upper bound on h is found by
the same iteration and verified by one product, since an M-matrix has a non-negative inverse.
"""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array, csgraph, csr_array
from scipy.sparse.linalg import LinearOperator, gmres, splu

from relgui import progress
from relgui.formulas.numeric import Floats
from relgui.solver.classes import Rates, sources_of

MOST_ERROR = 1e-10
_ROUNDING = 1e-15
_SETTLED = 3e-15
_PLAIN_SWEEPS = 40
_KRYLOV_SWEEPS = 30
_RANGE = 1e100


class Iteration:
    """States are held in the order of the sweep, each flow as a number times a power of two."""

    def __init__(self, rates: Rates, likely: int) -> None:
        self._size = rates.shape[0]
        self._leaving = rates @ np.ones(self._size)
        sources = sources_of(rates)
        jumps = rates.data / self._leaving[sources]
        self._order, parents = csgraph.breadth_first_order(rates, likely)
        self._place = np.empty(self._size, dtype=np.int32)
        self._place[self._order] = np.arange(self._size)
        self._sources, self._targets = self._place[sources], self._place[rates.indices]
        self._jumps = jumps
        self._exponents = np.zeros(self._size, dtype=np.int32)
        self._sweeps = 0
        self.depth = _depth(parents, int(self._order[-1]))
        self._is_scaled = self.depth * -math.log10(max(jumps.min(), 1e-300)) > 90
        start = np.zeros(self._size)
        start[0] = 1
        if self._is_scaled:
            # The likeliest path to a state gives the first idea of its size.
            costs = csr_array((1e-9 - np.log2(jumps + 1e-320), rates.indices, rates.indptr))
            self._exponents = -csgraph.dijkstra(costs, indices=likely)[self._order].astype(np.int32)
            start[0] = 1e-250
        self._split()
        self._flows: Floats = self._forward.solve(start)
        if self._is_scaled and np.isfinite(self._flows).all():
            self._flows, more = np.frexp(self._flows)
            self._exponents += more
            self._split()

    def _split(self) -> None:
        """Part the jumps into those that go with the sweep, and those that go against it."""
        sources, targets, jumps = self._sources, self._targets, self._jumps
        if self._is_scaled:
            jumps = np.ldexp(jumps, self._exponents[sources] - self._exponents[targets])
        shape, own = (self._size, self._size), np.arange(self._size, dtype=np.int32)
        onward = sources < targets
        back = ~onward
        self._backward = csr_array((jumps[back], (targets[back], sources[back])), shape=shape)
        ends = np.append(own, targets[onward]), np.append(own, sources[onward])
        self._lower = csc_array((np.append(np.ones(self._size), -jumps[onward]), ends), shape=shape)
        # The matrix is triangular already: this only hands it to a compiled substitution.
        plain = {"Equil": False, "SymmetricMode": True}
        self._forward = splu(self._lower, "NATURAL", 0, relax=1, panel_size=1, options=plain)

    def _sweep(self, flows: Floats, added: Floats | float = 0.0) -> Floats:
        progress.report()
        self._sweeps += 1
        return self._forward.solve(self._backward @ flows + added)

    def _imbalance(self, flows: Floats) -> Floats:
        """Outflow less inflow, relative to each state's own flow."""
        return (self._lower @ flows - self._backward @ flows) / self._flows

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
            if change < _SETTLED or before <= change < 10 * _SETTLED:
                self._flows = swept
                return self._error_bound(sweeps) <= MOST_ERROR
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
            change, scale = float(np.abs(step).max()), float(np.abs(swept).max())
            if change <= max(absolute, relative * scale):
                return swept
            plain += 1
            if plain > _PLAIN_SWEEPS and change > 0.5 * before:
                wanted = max(absolute, relative * scale) / change / 10
                swept = found + scale * self._correction(step / scale, wanted)
                change = math.inf
            found, before = swept, change
        return None

    def _error_bound(self, sweeps: int) -> float:
        imbalance = float(np.abs(self._imbalance(self._flows)).max()) + _ROUNDING
        flows = self._sized(self._flows)
        fixed = int(flows.argmax())
        added = np.ones(self._size)
        added[fixed] -= flows.sum() / flows[fixed]
        jumps = self._solve(added, sweeps, 0.3, 0)
        if jumps is None:
            return math.inf
        jumps -= jumps[fixed]
        progress_made = self._imbalance(jumps * self._flows)
        progress_made[fixed] = 1
        least = float(progress_made.min())
        return 2 * imbalance * float(np.abs(jumps).max()) / least if least > 0.1 else math.inf

    def _sized(self, numbers: Floats) -> Floats:
        return np.ldexp(numbers, self._exponents - self._exponents.max())

    def probabilities(self) -> Floats:
        weights = self._sized(self._flows / self._leaving[self._order])[self._place]
        return weights / float(weights.sum())

    @cached_property
    def _stays(self) -> Floats:
        return 1 / self._leaving[self._order]

    def response(self, added: Floats, sweeps: int, tolerance: float) -> Floats | None:
        """The change of the probabilities when `added` is fed in per unit time, summing to zero.

        Both are relative to the probabilities. The result is fixed but for a constant.
        """
        found = self._solve(added[self._order] * self._stays, sweeps, 0, tolerance)
        return None if found is None else found[self._place]


def _depth(parents: NDArray[np.int32], state: int) -> int:
    depth = 0
    while (state := int(parents[state])) >= 0:
        depth += 1
    return depth
