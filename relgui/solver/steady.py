"""The limit distribution of any sparse chain.

`rates` lead from row to column, with no diagonal and no stored zero.
"""

import numpy as np

from relgui.formulas.numeric import Floats
from relgui.solver.classes import Rates, classify, within
from relgui.solver.passage import absorption
from relgui.solver.stationary import stationary


def long_run(rates: Rates, initial: Floats) -> Floats:
    """Each closed class gets its stationary distribution, times the chance of ending there."""
    classes = classify(rates, initial > 0)
    closed = np.flatnonzero(classes.closed)
    labels = classes.labels[closed]
    order = np.argsort(labels, kind="stable")
    closed, labels = closed[order], labels[order]
    starts = np.flatnonzero(np.diff(labels, prepend=-1))
    sizes = np.diff(starts, append=len(closed))
    limit = np.zeros(len(initial))
    if len(starts) == 1:
        limit[closed] = 1
    else:
        _, arrivals = absorption(rates, initial, classes.transient)
        limit[closed] = np.repeat(np.add.reduceat(arrivals[closed], starts), sizes)
    for start, size in zip(starts[sizes > 1], sizes[sizes > 1], strict=True):
        members = closed[start : start + size]
        likely = int(initial[members].argmax())
        limit[members] *= stationary(within(rates, members), likely)
    return limit / float(limit.sum())
