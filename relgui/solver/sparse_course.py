"""Follow a large chain over time, by whichever method suits each time."""

from contextlib import suppress

import numpy as np

from relgui import progress
from relgui.formulas.numeric import Floats
from relgui.solver import uniformization
from relgui.solver.classes import Rates, lumped, reachable, within
from relgui.solver.decay import decayed
from relgui.solver.dissection import TooDense
from relgui.solver.krylov import Projection, span_for
from relgui.solver.structure import Mask
from relgui.solver.transient import Course, SquaredCourse, is_squared

FEW_JUMPS = 600
_PROJECTIONS_A_DECAY = 10
_MOST_SQUARED_AT_NEED = 2500
_MOST_HELD = 40_000_000
_LEAST_SURVIVAL = 1e-280


def course_until(rates: Rates, initial: Floats, failed: Mask) -> tuple[Course, int]:
    """The course of the up states that can be reached, then one state for all the failed ones."""
    rates, initial = lumped(rates, initial, failed)
    is_kept = reachable(rates, initial > 0)
    is_kept[-1] = True
    rates, initial = within(rates, np.flatnonzero(is_kept)), initial[is_kept]
    if is_squared(len(initial)):
        return SquaredCourse(rates.toarray(), initial), len(initial)
    return SparseCourse(rates, initial), len(initial)


class SparseCourse:
    def __init__(self, rates: Rates, initial: Floats) -> None:
        self._failing = rates @ (np.arange(len(initial)) == len(initial) - 1).astype(float)
        self._states = np.flatnonzero(reachable(rates, initial > 0))
        self._rates, self._initial = within(rates, self._states), initial[self._states]
        self._pace = uniformization.pace_of(self._rates)
        self._projections: dict[float, Projection] = {}

    def at(self, weights: Floats, times: Floats) -> Floats:
        return self._weighed(weights[None, :], times, False)[:, 0]

    def mean_over(self, weights: Floats, times: Floats) -> Floats:
        return self._weighed(weights[None, :], times, True)[:, 0]

    def hazard(self, times: Floats) -> Floats:
        alive = np.arange(len(self._failing)) < len(self._failing) - 1
        flow, survival = self._weighed(np.array([self._failing, alive]), times, False).T
        return np.asarray(flow / np.where(survival > _LEAST_SURVIVAL, survival, np.nan))

    def _weighed(self, weights: Floats, times: Floats, mean: bool) -> Floats:
        """`times` rise. Those that a quick method leaves as NaN go to a slower one."""
        weights, rates, initial = weights[:, self._states], self._rates, self._initial
        values = np.full((len(times), len(weights)), np.nan)
        jumps = self._pace * times
        few_jumps = FEW_JUMPS * max(1, 6e4 / (rates.nnz + 1e4))
        far = np.flatnonzero(jumps > few_jumps)
        spans = span_for(times[far])
        for index, span in enumerate(distinct := np.unique(spans).tolist()):
            with progress.step(index, len(distinct) + 1), suppress(TooDense):
                group = far[spans == span]
                values[group] = self._projection(span).weighed(weights, times[group], mean)
        can_square = len(initial) <= _MOST_SQUARED_AT_NEED
        most_jumps = 100_000 if can_square else uniformization.MOST_JUMPS
        with progress.step(len(distinct), len(distinct) + 1):
            left = np.isnan(values).any(axis=1) & (jumps > _PROJECTIONS_A_DECAY * few_jumps)
            if left.any() and not mean and weights.min() >= 0:
                with suppress(TooDense):
                    values[left] = decayed(rates, initial, weights, times[left])
            if (left := np.isnan(values).any(axis=1) & (jumps <= most_jumps)).any():
                values[left] = uniformization.weighed(rates, initial, weights, times[left], mean)
            if can_square and (left := np.isnan(values).any(axis=1)).any():
                course = SquaredCourse(rates.toarray(), initial)
                method = course.mean_over if mean else course.at
                values[left] = np.transpose([method(row, times[left]) for row in weights])
        return values

    def _projection(self, span: float) -> Projection:
        if span in self._projections:
            return self._projections[span]
        projection = Projection(self._rates, self._initial, span)
        if sum(p.numbers_held for p in (projection, *self._projections.values())) < _MOST_HELD:
            self._projections[span] = projection
        return projection
