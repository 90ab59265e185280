"""Which states of a sparse chain can be reached, and which of them it never leaves."""

from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np
from scipy.sparse import csgraph, csr_array

from relgui.formulas.numeric import Floats
from relgui.solver.structure import Indices, Mask

if TYPE_CHECKING:
    Rates: TypeAlias = csr_array[np.float64, tuple[int, int]]
else:
    Rates = csr_array


class Classes(NamedTuple):
    labels: Indices
    """The communicating class of each state."""
    transient: Mask
    closed: Mask
    """Neither of the two holds a state that cannot be reached."""


def classify(rates: Rates, starts: Mask) -> Classes:
    count, labels = csgraph.connected_components(rates, connection="strong")
    if count == 1:
        return Classes(labels.astype(np.intp), np.zeros_like(starts), np.ones_like(starts))
    origins = labels[sources_of(rates)]
    is_left = np.zeros(count, dtype=bool)
    is_left[origins[origins != labels[rates.indices]]] = True
    reached = reachable(rates, starts)
    return Classes(labels.astype(np.intp), reached & is_left[labels], reached & ~is_left[labels])


def reachable(rates: Rates, starts: Mask) -> Mask:
    size = len(starts)
    rooted = bordered(rates, starts.astype(float), np.zeros(size))
    reached = np.zeros(size + 1, dtype=bool)
    reached[csgraph.breadth_first_order(rooted, size, return_predecessors=False)] = True
    return reached[:size]


def sources_of(rates: Rates) -> Indices:
    """The row of each stored rate."""
    return np.repeat(np.arange(rates.shape[0]), np.diff(rates.indptr))


def within(rates: Rates, states: Indices) -> Rates:
    """The rates among some states, which are given in rising order."""
    return rates if len(states) == rates.shape[0] else rates[states][:, states]


def stopped(rates: Rates, states: Mask) -> Rates:
    """The chain in which these states are never left."""
    counts = np.diff(rates.indptr)
    kept = np.repeat(~states, counts)
    rows = np.concatenate(([0], np.cumsum(counts * ~states))).astype(rates.indptr.dtype)
    return csr_array((rates.data[kept], rates.indices[kept], rows), shape=rates.shape)


def bordered(rates: Rates, out_of: Floats, into: Floats) -> Rates:
    """The chain with one more state, last, that has these rates out of it and into it."""
    size = len(into)
    entering, leaving = np.flatnonzero(into), np.flatnonzero(out_of)
    places = np.concatenate((rates.indptr[entering + 1], np.full(len(leaving), rates.nnz)))
    data = np.insert(rates.data, places, np.concatenate((into[entering], out_of[leaving])))
    columns = np.insert(rates.indices, places, np.append(np.full(len(entering), size), leaving))
    counts = np.append(np.diff(rates.indptr) + (into != 0), len(leaving))
    rows = np.concatenate(([0], np.cumsum(counts))).astype(columns.dtype)
    return csr_array((data, columns, rows), shape=(size + 1, size + 1))
