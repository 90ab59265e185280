"""Which states of a sparse chain can be reached, and which of them it never leaves."""

from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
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
    count, labels = 1, np.zeros(len(starts), dtype=np.int32)
    if not _is_linked_in_order(rates):
        count, labels = csgraph.connected_components(rates, connection="strong")
    if count == 1:
        return Classes(labels.astype(np.intp), np.zeros_like(starts), np.ones_like(starts))
    origins = labels[sources_of(rates)]
    is_left = np.zeros(count, dtype=bool)
    is_left[origins[origins != labels[rates.indices]]] = True
    reached = reachable(rates, starts)
    return Classes(labels.astype(np.intp), reached & is_left[labels], reached & ~is_left[labels])


def _is_linked_in_order(rates: Rates) -> bool:
    """A quick proof of one class: the first state reaches all, and each leads to an earlier."""
    if not np.diff(rates.indptr).all():
        return False
    first_targets = rates.indices[rates.indptr[1:-1]]
    if not (first_targets < np.arange(1, rates.shape[0])).all():
        return False
    return len(csgraph.breadth_first_order(rates, 0, return_predecessors=False)) == rates.shape[0]


def reachable(rates: Rates, starts: Mask) -> Mask:
    size, root = len(starts), int(starts.argmax())
    if starts.sum() != 1:
        rates, root = bordered(rates, starts.astype(float), np.zeros(size)), size
    reached = np.zeros(size + 1, dtype=bool)
    reached[csgraph.breadth_first_order(rates, root, return_predecessors=False)] = True
    return reached[:size]


def leaving(rates: Rates) -> Floats:
    """The rate out of each state."""
    return np.asarray(rates @ np.ones(rates.shape[1]))


def lumped(rates: Rates, initial: Floats, target: Mask) -> tuple[Rates, Floats]:
    """The chain on the other states, then one absorbing state for all the target states."""
    others = np.flatnonzero(~target)
    rows = rates[others]
    chain = bordered(rows[:, others], np.zeros(len(others)), rows @ target.astype(float))
    return chain, np.append(initial[others], initial[target].sum())


def sources_of(rates: Rates) -> NDArray[np.int32]:
    """The row of each stored rate."""
    return np.repeat(np.arange(rates.shape[0], dtype=np.int32), np.diff(rates.indptr))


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
