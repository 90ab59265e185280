"""The stationary distribution of an irreducible sparse chain, by whichever method suits it."""

import decimal
from contextlib import suppress

import numpy as np

from relgui.errors import UndefinedError
from relgui.formulas.numeric import Floats
from relgui.solver import gth
from relgui.solver.aggregation import Aggregation
from relgui.solver.classes import Rates, leaving, sources_of, stopped
from relgui.solver.dissection import Front, TooDense
from relgui.solver.frontal import Factors, fronts_of
from relgui.solver.iteration import Iteration

MOST_ELIMINATED_FIRST = 1500
FIRST_SWEEPS, LAST_SWEEPS = 400, 3000
# Up to this width of a front, elimination is as quick as aggregation.
_NARROW = 1000
# Beyond this ratio of probabilities, what underflows on the way could matter.
_RANGE = 1e100


def stationary(rates: Rates, likely: int = 0) -> Floats:
    """`likely` is a guess at a probable state; it only affects the speed."""
    if rates.shape[0] <= MOST_ELIMINATED_FIRST:
        return by_elimination(rates, likely)
    with suppress(TooDense):
        way = quickest(rates, likely, rates)
        if isinstance(way, Iteration):
            return way.probabilities()
        return by_elimination(rates, likely, way)
    iteration = Iteration(rates, likely)
    if iteration.settle(LAST_SWEEPS):
        return iteration.probabilities()
    raise UndefinedError(
        "The chain is too large to eliminate, and iteration did not reach a proved result: it has "
        "groups of states between which it hardly ever moves. Lump states to make it smaller."
    )


def quickest(rates: Rates, likely: int, eliminated: Rates) -> Iteration | list[Front]:
    """An iteration that has settled, or else the fronts of `eliminated`, or else `TooDense`."""
    iteration = Iteration(rates, likely)
    if iteration.settle(FIRST_SWEEPS):
        return iteration
    fronts: list[Front] = []
    with suppress(TooDense):
        fronts = fronts_of(eliminated)
    if not fronts or max(len(front.states) + len(front.boundary) for front in fronts) > _NARROW:
        iteration = Aggregation(rates, likely)
        if iteration.settle(FIRST_SWEEPS):
            return iteration
    if not fronts:
        raise TooDense
    return fronts


def by_elimination(rates: Rates, likely: int, fronts: list[Front] | None = None) -> Floats:
    """Each state's weight is the time spent there between two stays in one probable state."""
    size, fronts = rates.shape[0], fronts or fronts_of(rates)
    pace = leaving(rates)
    for _ in range(3):
        is_kept = np.arange(size) == likely
        # The chain starts by leaving the kept state, and exits after its next stay there.
        rest, start = stopped(rates, is_kept), is_kept.astype(float) @ rates
        exits = is_kept.astype(float)
        factors = Factors(rest, exits * pace[likely], fronts)
        weights = factors.sojourn(start)
        if factors.most_visits < _RANGE and weights.max() < _RANGE**2:
            return weights / float(weights.sum())
        del factors
        # A slight leak from every state keeps all finite, and shows where the chain stays.
        weights = Factors(rest, (exits + 1 / _RANGE) * pace, fronts).sojourn(start)
        likely = int(np.nan_to_num(weights * pace).argmax())
    return _in_decimals(rates)


def _in_decimals(rates: Rates) -> Floats:
    size = rates.shape[0]
    if size > 400 and (size > 5000 or rates.nnz > 3 * size):
        raise UndefinedError(
            "The chain has groups of states between which it moves less than once in 1e100 jumps. "
            "At its size, that is beyond the range of the arithmetic."
        )
    edges = zip(sources_of(rates).tolist(), rates.indices.tolist(), strict=True)
    with decimal.localcontext(gth.WIDE_DECIMALS):
        exact = dict(zip(edges, map(decimal.Decimal, rates.data.tolist()), strict=True))
        weights = gth.relative_weights(exact, 0, decimal.Decimal(1))
        whole = sum(weights.values())
        return np.array([float(weights[state] / whole) for state in range(size)])
