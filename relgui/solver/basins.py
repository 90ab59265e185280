"""Correct the flows of whole groups of states at once, where a sweep would hardly move them.

A set of states that is seldom left holds a cycle of likeliest jumps, and the states that lead to
one such cycle are its basin. The basins are the states of a coarser chain, which is treated alike
until it is small enough to eliminate. It is made from the jumps between basins alone, so they are
not lost beside those within.
"""

import numpy as np
from scipy.sparse import csgraph, csr_array

from relgui.formulas.numeric import Floats
from relgui.solver.classes import Rates, leaving, sources_of
from relgui.solver.dense import sojourn_matrix
from relgui.solver.sweeps import Sweep, sweep_for

_MOST_ELIMINATED = 300


class Basins:
    """`jumps` are probabilities from row to column, and `sweep` is one sweep of that chain."""

    def __init__(self, jumps: Rates, sweep: Sweep) -> None:
        self._sweep = sweep
        size, sources = jumps.shape[0], sources_of(jumps)
        likeliest = np.empty(size, dtype=np.int32)
        is_top = jumps.data == np.maximum.reduceat(jumps.data, jumps.indptr[:-1])[sources]
        likeliest[sources[is_top]] = jumps.indices[is_top]
        paths = csr_array((np.ones(size), likeliest, np.arange(size + 1)), shape=jumps.shape)
        self._count, self._basin = csgraph.connected_components(paths, connection="weak")
        crosses = self._basin[sources] != self._basin[jumps.indices]
        self._sources, self._chances = sources[crosses], jumps.data[crosses]
        self._ends = self._basin[self._sources], self._basin[jumps.indices[crosses]]
        self._coarse: Basins | _Eliminated | None = None
        self._shares = np.zeros(size)

    def balanced(self, flows: Floats) -> Floats:
        """Better flows, however far off these are. They also set the shape of each basin."""
        flows = self._sweep(flows, None)
        if self._count == 1:
            return flows
        crossing = flows[self._sources] * self._chances
        jumps = csr_array((crossing, self._ends), shape=(self._count, self._count))
        out = leaving(jumps)
        jumps.data /= out[sources_of(jumps)]
        if not (jumps.data > 0).all():
            raise FloatingPointError
        if self._count <= _MOST_ELIMINATED:
            self._coarse = _Eliminated(jumps.toarray())
        else:
            self._coarse = Basins(jumps, sweep_for(jumps.T.tocsr(), None))
        self._shares = flows / out[self._basin]
        return self._sweep(self._shares * self._coarse.balanced(out)[self._basin], None)

    def cycle(self, flows: Floats, added: Floats | None) -> Floats:
        """A sweep with corrections. Unlike `balanced`, it is linear."""
        flows = self._sweep(flows, added)
        if self._coarse is None:
            return flows
        crossing = flows[self._sources] * self._chances
        out, into = (np.bincount(end, crossing, self._count) for end in self._ends)
        surplus = into - out + (0 if added is None else np.bincount(self._basin, added))
        change = self._coarse.cycle(np.zeros(self._count), surplus)
        return self._sweep(flows + self._shares * change[self._basin], added)


class _Eliminated:
    """The coarsest chain. Each visit to its busiest state counts as an exit."""

    def __init__(self, jumps: Floats) -> None:
        self._jumps = jumps
        self._visits = np.zeros_like(jumps)

    def balanced(self, flows: Floats) -> Floats:
        kept = int(flows.argmax())
        others = np.flatnonzero(np.arange(len(flows)) != kept)
        among = np.ix_(others, others)
        self._visits[among] = sojourn_matrix(self._jumps[among], self._jumps[others, kept])
        found = self._jumps[kept] @ self._visits
        found[kept] = 1
        return np.asarray(found * (flows.sum() / found.sum()))

    def cycle(self, _flows: Floats, added: Floats) -> Floats:
        return added @ self._visits
