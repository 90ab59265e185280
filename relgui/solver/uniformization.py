"""A sparse chain over a short time, as a Poisson number of jumps at a steady pace.

Nothing is negative, so small probabilities keep their digits. The work grows with the number of
jumps, which makes this the method for times that are short beside the fastest rate.
"""

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from scipy.sparse import diags_array

from relgui import progress
from relgui.formulas.numeric import Floats
from relgui.solver.classes import Rates, leaving

MOST_JUMPS = 2_000_000
"""Past this many, the rounding of the diagonal could reach the ninth digit."""


class _Poisson(NamedTuple):
    """From `first` jumps on: the chance of each number, and the share of time spent after it."""

    first: int
    chances: Floats
    shares: Floats


def _poisson(mean: float) -> _Poisson:
    mode, reach = int(mean), int(40 * math.sqrt(mean)) + 200
    first = max(mode - reach, 0)
    below = np.cumprod(np.arange(mode, first, -1) / (mean or 1))[::-1]
    above = np.cumprod(mean / np.arange(mode + 1, mode + reach))
    chances = np.concatenate((below, [1], above))
    chances /= chances.sum()
    shares = np.cumsum((chances / np.arange(first + 1, mode + reach + 1))[::-1])[::-1]
    return _Poisson(first, chances, shares)


def pace_of(rates: Rates) -> float:
    """A little above the fastest state's rate, so that no diagonal is a small difference."""
    return max(1.02 * float(leaving(rates).max()), 1e-300)


def _after_each_jump(rates: Rates, initial: Floats) -> Iterator[Floats]:
    pace = pace_of(rates)
    staying = 1 - leaving(rates) / pace
    jump = (rates.T / pace + diags_array(staying)).tocsr()
    while True:
        yield initial
        initial = np.asarray(jump @ initial)


def advance(
    rates: Rates, initial: Floats, time: float, floor: float = 1e-40
) -> tuple[Floats, Floats]:
    """The distribution at a time, and its average up to then. Each entry is right to `floor`."""
    first, chances, shares = _poisson(pace_of(rates) * time)
    count = first + int(np.flatnonzero(chances > floor / 1000)[-1]) + 1
    end, mean = np.zeros(len(initial)), np.zeros(len(initial))
    for jumps, now in enumerate(islice(_after_each_jump(rates, initial), count)):
        progress.report(jumps / count)
        mean += shares[max(jumps - first, 0)] * now
        if jumps >= first:
            end += chances[jumps - first] * now
    return end, mean


def weighed(rates: Rates, initial: Floats, weights: Floats, times: Floats, mean: bool) -> Floats:
    """The mean of each row of weights at each time, or averaged up to it: a row for each time.

    Jumps are followed until all that is left out is below 1e-13 of each result.
    """
    pace, heaviest = pace_of(rates), np.abs(weights).max(axis=1)
    first, chances, _ = _poisson(pace * float(times.max()))
    walk, seen = _after_each_jump(rates, initial), list[Floats]()
    left_out = 1e-20
    while True:
        count = first + int(np.flatnonzero(chances > left_out / len(chances))[-1]) + 1
        for now in islice(walk, max(count - len(seen), 0)):
            progress.report(len(seen) / count)
            seen.append(weights @ now)
        series = np.array(seen)
        sums = np.concatenate((0 * series[:1], np.cumsum(series, axis=0)))
        values = np.array([_mixed(series, sums, pace * time, mean) for time in times.tolist()])
        smallest = np.abs(values[times > 0]).min(axis=0, initial=np.inf)
        if left_out <= 1e-300 or (left_out * heaviest <= 1e-13 * smallest).all():
            return values
        left_out = max(left_out**2, 1e-300)


def _mixed(series: Floats, sums: Floats, expected: float, mean: bool) -> Floats:
    first, chances, shares = _poisson(expected)
    window = series[first : first + len(chances)]
    if mean:
        return np.asarray(shares[0] * sums[first] + shares[: len(window)] @ window)
    return chances[: len(window)] @ window
