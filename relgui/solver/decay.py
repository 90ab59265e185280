"""A value of a large, stiff chain that has decayed far below its earlier size.

A projection is right relative to where it starts, so it is started again every few spans. That is
done twice, from a lower and from an upper estimate of each probability. Nothing is negative, so
the true value lies between the two runs. For the same reason, once a stage multiplies every
probability by at least, or at most, some factor, every later stage does too.
"""

import math

import numpy as np

from relgui import progress
from relgui.errors import UndefinedError
from relgui.formulas.numeric import Floats
from relgui.solver.classes import Rates, lumped, reachable, within
from relgui.solver.krylov import FEWEST_SPANS, Projection
from relgui.solver.passage import passage

_MOST_STAGES = 80
_SPANS_A_STAGE = 3
_WIDEST = 5e-10
_NEGLIGIBLE = 1e-250
_UNDERFLOW = math.log(1e-305)


def decayed(rates: Rates, initial: Floats, weights: Floats, times: Floats) -> Floats:
    """As `uniformization.weighed`, at rising times, for weights that are not negative.

    It is NaN where the two runs part, and raises `TooDense` as a `Projection` does.
    """
    is_lost = ~reachable(rates.T.tocsr(), weights.sum(axis=0) > 0)
    try:
        span = min(passage(rates, initial, is_lost).mean_time / 2, times[0] / 8)
    except UndefinedError:
        span = times[0] / 8
    rates, initial = lumped(rates, initial, is_lost)
    weights = np.pad(weights[:, ~is_lost], ((0, 0), (0, 1)))
    low, high = (_Run(rates, initial, sign) for sign in (-1, 1))
    values, now = np.full((len(times), len(weights)), np.nan), 0.0
    for _ in range(_MOST_STAGES):
        progress.report()
        left = np.isnan(values).any(axis=1) & (times >= now + FEWEST_SPANS * span)
        if not (left.any() and low.size > -math.inf):
            break
        before = high.size
        least, most = (run.stage(span, weights, times[left] - now) for run in (low, high))
        with np.errstate(invalid="ignore"):
            found = np.where(most - least <= _WIDEST, np.exp((least + most) / 2), np.nan)
        values[left] = np.where(most < _UNDERFLOW, 0, found)
        now += _SPANS_A_STAGE * span
        if not high.size - low.size < 1e-3:
            break
        # Up to twice the span leaves no time between two stages. Each should lose about e^2.
        span *= min(2 / max(before - high.size, 1e-9), 2)
    return values


class _Run:
    """`sign` is -1 for the lower estimate and 1 for the upper. The last state takes the loss."""

    def __init__(self, rates: Rates, initial: Floats, sign: int) -> None:
        self._rates, self._sign = rates, sign
        self.size = 0.0
        """The logarithm of the probability that is left."""
        self._keep(initial.copy())

    def _keep(self, vector: Floats) -> None:
        vector[-1] = 0
        total = float(vector.sum())
        self.size += math.log(total) if total > 0 else -math.inf
        self._vector = vector / (total or 1)

    def stage(self, span: float, weights: Floats, offsets: Floats) -> Floats:
        """Go on by one stage. The result is the logarithm of a bound at each offset before that."""
        start, length = self._vector, _SPANS_A_STAGE * span
        states = np.flatnonzero(reachable(self._rates, start > 0))
        projection = Projection(within(self._rates, states), start[states], span)
        middle, error = projection.distribution(length)
        end = np.zeros(len(start))
        end[states] = np.maximum(middle + self._sign * error, 0)
        counts = ((start if self._sign < 0 else end) > _NEGLIGIBLE)[:-1]
        skipped = np.maximum((offsets - FEWEST_SPANS * span) // length, 0)
        inside = np.clip(
            offsets - skipped * length, FEWEST_SPANS * span, length + FEWEST_SPANS * span
        )
        with np.errstate(all="ignore"):
            factors = end / start
            growth = self._sign * (self._sign * np.log(factors[:-1][counts])).max(initial=-np.inf)
            seen = np.log(projection.weighed(weights[:, states], inside, False))
            bounds = self.size + seen + np.where(skipped > 0, skipped * growth, 0)[:, None]
        if self._sign < 0:
            # What dies out sooner than the rest would hold the least factor down for ever.
            total = end[:-1].sum()
            end[(end < 1e-14 * total) & (factors < 0.9 * total)] = 0
        self._keep(end)
        return np.asarray(bounds)
