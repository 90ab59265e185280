"""The answers of a chain with constant rates that depend on time."""

from collections.abc import Callable
from functools import cached_property
from typing import Protocol

import numpy as np

from relgui.errors import InputError, UndefinedError
from relgui.formulas.numeric import Floats, Value, to_float
from relgui.model.amounts import LARGEST
from relgui.solver import squaring
from relgui.solver.chain import Occupancy, Quantity
from relgui.solver.generator import Generator
from relgui.solver.structure import Mask

MOST_SQUARED = 400
_MOST_HELD = 2_000_000


def is_squared(size: int) -> bool:
    """Whether a chain is small enough to be followed as a dense matrix."""
    return size <= MOST_SQUARED


class Course(Protocol):
    """How the distribution of a chain moves. Each method gives a value for each time."""

    def at(self, weights: Floats, times: Floats) -> Floats: ...

    def mean_over(self, weights: Floats, times: Floats) -> Floats: ...

    def hazard(self, times: Floats) -> Floats:
        """The rate into the last state, which absorbs, given that it has not been entered."""


class SquaredCourse:
    def __init__(self, rates: Floats, initial: Floats) -> None:
        self._rates, self._initial = rates, initial
        self._last: tuple[bytes, tuple[Floats, Floats]] | None = None

    def at(self, weights: Floats, times: Floats) -> Floats:
        return self._in_parts(times, lambda part: self._evolved(part)[0] @ weights)

    def mean_over(self, weights: Floats, times: Floats) -> Floats:
        return self._in_parts(times, lambda part: self._evolved(part)[1] @ weights)

    def hazard(self, times: Floats) -> Floats:
        rates, initial = self._rates, self._initial
        return self._in_parts(
            times, lambda part: squaring.evolve(rates, initial, part, True)[0] @ rates[:, -1]
        )

    def _in_parts(self, times: Floats, compute: Callable[[Floats], Floats]) -> Floats:
        length = _MOST_HELD // len(self._rates)
        starts = range(0, len(times), length)
        return np.concatenate([compute(times[start : start + length]) for start in starts])

    def _evolved(self, times: Floats) -> tuple[Floats, Floats]:
        if self._last is None or self._last[0] != times.tobytes():
            self._last = times.tobytes(), squaring.evolve(self._rates, self._initial, times)
        return self._last[1]


def over_times(time: Value, compute: Callable[[Floats], Floats], why_not: str) -> float | Floats:
    """Compute at one time, where a fault raises, or at an array of them, where it is NaN."""
    given = to_float(time)
    times = np.atleast_1d(given)
    valid = (times >= 0) & (times <= LARGEST)
    values = np.full(times.shape, np.nan)
    if valid.any():
        distinct, places = np.unique(times[valid], return_inverse=True)
        values[valid] = compute(distinct)[places]
    if isinstance(given, np.ndarray):
        return values
    if given < 0:
        raise InputError(f"A time cannot be negative, and this one is {given:.6g}.")
    if not valid[0]:
        raise UndefinedError("The time is infinite. For the long run, leave the time out.")
    if np.isnan(values[0]):
        raise UndefinedError(why_not)
    return float(values[0])


_UNSURE = "No method reached nine sure digits on this large chain at that time."


class Transient:
    def __init__(self, generator: Generator) -> None:
        self.generator = generator

    def at(self, quantity: Quantity, time: Value) -> Value:
        return self._weighed(quantity, time, self._whole.at)

    def mean_over(self, quantity: Quantity, time: Value) -> Value:
        return self._weighed(quantity, time, self._whole.mean_over)

    def first_failure(self, time: Value, later: bool = False) -> Value:
        course, size = self._until_failure
        weights = ((np.arange(size) == size - 1) != later).astype(float)
        return over_times(time, lambda times: np.minimum(course.at(weights, times), 1), _UNSURE)

    def hazard(self, time: Value) -> Value:
        course, size = self._until_failure
        why_not = _UNSURE if size > 1 else "The system starts failed, so it has no hazard."
        return over_times(time, course.hazard, why_not)

    def _weighed(
        self, quantity: Quantity, time: Value, method: Callable[[Floats, Floats], Floats]
    ) -> Value:
        weights = self.generator.weights(quantity)
        most = 1 if isinstance(quantity, Occupancy) else np.inf
        return over_times(time, lambda times: np.minimum(method(weights, times), most), _UNSURE)

    @cached_property
    def _whole(self) -> Course:
        generator = self.generator
        if is_squared(generator.size):
            return SquaredCourse(generator.dense, generator.initial)
        from relgui.solver.sparse_course import SparseCourse

        return SparseCourse(generator.matrix, generator.initial)

    @cached_property
    def _until_failure(self) -> tuple[Course, int]:
        """The up states that can be reached, then one state for all the failed ones."""
        generator, failed = self.generator, self.generator.structure.failed
        if not is_squared(generator.size):
            from relgui.solver.sparse_course import course_until

            return course_until(generator.matrix, generator.initial, failed)
        reached: Mask = (generator.initial > 0) & ~failed
        while (grown := reached | (reached @ generator.dense > 0) & ~failed).sum() > reached.sum():
            reached = grown
        rates, initial = until_failure(generator.dense, generator.initial, reached, failed)
        return SquaredCourse(rates, initial), len(initial)


def until_failure(rates: Floats, initial: Floats, up: Mask, failed: Mask) -> tuple[Floats, Floats]:
    """The dense chain, or stack of chains, on some up states and one absorbing failed state."""
    size = int(up.sum())
    rows = rates[..., up, :]
    lumped = np.zeros((*rates.shape[:-2], size + 1, size + 1))
    lumped[..., :size, :size] = rows[..., up]
    lumped[..., :size, size] = rows[..., failed].sum(axis=-1)
    starts_failed = initial[..., failed].sum(axis=-1, keepdims=True)
    return lumped, np.concatenate((initial[..., up], starts_failed), axis=-1)
