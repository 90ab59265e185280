"""First passages in any sparse chain."""

import math
from typing import NamedTuple

import numpy as np

from relgui.errors import UndefinedError
from relgui.formulas.numeric import Floats
from relgui.solver.classes import Rates, bordered, classify, lumped, within
from relgui.solver.stationary import stationary
from relgui.solver.structure import Mask

_RAREST = 1e-290


class Passage(NamedTuple):
    ever: float
    never: float
    mean_time: float


def passage(rates: Rates, initial: Floats, target: Mask) -> Passage:
    rates, initial = lumped(rates, initial, target)
    target = np.arange(len(initial)) == len(initial) - 1
    classes = classify(rates, initial > 0)
    if not (classes.closed & target).any():
        return Passage(0.0, 1.0, math.inf)
    times, arrivals = absorption(rates, initial, classes.transient)
    if not (classes.closed & ~target).any():
        return Passage(1.0, 0.0, float(times.sum()))
    ever, never = float(arrivals[target].sum()), float(arrivals[~target].sum())
    return Passage(ever / (ever + never), never / (ever + never), math.inf)


def absorption(rates: Rates, initial: Floats, transient: Mask) -> tuple[Floats, Floats]:
    """The mean time in each transient state, and the probability of first leaving to each other.

    The transient states must all be reachable. One more state takes all that leaves them and starts
    it again. That chain settles as fast as repairs do, however rare the exits are.
    """
    times = np.zeros(len(initial))
    states = np.flatnonzero(transient)
    if len(states):
        exits = (rates @ (~transient).astype(float))[states]
        closed = bordered(within(rates, states), initial[states], exits)
        weights = stationary(closed, int(initial[states].argmax()))
        if weights[-1] < _RAREST:
            raise UndefinedError("The mean time is above 1e290, too long to work with.")
        times[states] = weights[:-1] / weights[-1]
    return times, np.where(transient, 0.0, initial + times @ rates)
