"""The answers of a diagram with events, phases, or formulas that depend on `t`."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import TypeVar

import numpy as np

from relgui.errors import UndefinedError
from relgui.formulas.numeric import Floats, Value
from relgui.model.scope import Scope
from relgui.solver.chain import Flow, Occupancy, Quantity
from relgui.solver.passage import Passage
from relgui.solver.structure import Mask, Structure
from relgui.solver.timeline.motion import Motion
from relgui.solver.timeline.regime import Regime
from relgui.solver.timeline.schedule import Schedule
from relgui.solver.timeline.settling import LongRun, first_passage
from relgui.solver.timeline.walk import FLOORS, Stretch, Walk
from relgui.solver.transient import over_times

T = TypeVar("T")

_Reading = Callable[[Stretch, Floats], tuple[Floats, Floats]]
"""Gives the value at each time of a stretch, and the probability that its digits rest on."""

_MOST_KEPT = 1_000_000
_WALKS_KEPT = 8
_RAREST = 1e-250
_NO_VALUE = "A rate or reward that depends on t has no finite value at that time."


class TimelineChain:
    def __init__(self, structure: Structure, scope: Scope[Value]) -> None:
        self.schedule = Schedule(scope)
        phases = range(len(scope.snapshot.phases) or 1)
        self.regimes = [Regime(structure, scope, phase) for phase in phases]
        self._structure = structure
        self._motions: dict[bytes, Motion] = {}
        self._passages: dict[bytes, Passage | UndefinedError] = {}
        self._walked: dict[tuple[Motion, float, bytes], tuple[Walk, list[Stretch]]] = {}
        self._whole = self._motion(np.zeros(structure.size, dtype=bool))

    def _motion(self, absorbing: Mask) -> Motion:
        key = absorbing.tobytes()
        if key not in self._motions:
            self._motions[key] = Motion(self.schedule, self.regimes, absorbing)
        return self._motions[key]

    @cached_property
    def _long_run(self) -> LongRun | UndefinedError:
        return _outcome(lambda: LongRun(self._whole))

    def _passage(self, target: Mask) -> Passage:
        key = target.tobytes()
        if key not in self._passages:
            self._passages[key] = _outcome(lambda: first_passage(self._motion(target)))
        return _value(self._passages[key])

    def probabilities(self) -> Floats:
        return _value(self._long_run).probabilities

    def long_run(self, quantity: Quantity) -> Value:
        return min(_value(self._long_run).of(quantity), _most(quantity))

    def mean_time_to(self, target: Mask) -> Value:
        return self._passage(target).mean_time

    def reach(self, target: Mask, never: bool = False) -> Value:
        return self._passage(target).never if never else self._passage(target).ever

    def at(self, quantity: Quantity, time: Value) -> Value:
        return self._over(time, self._whole, None, self._weighing(quantity))

    def first_failure(self, time: Value, later: bool = False) -> Value:
        failed = self._structure.failed
        reading = self._weighing(Occupancy(failed != later))
        return self._over(time, self._motion(failed), None, reading)

    def mean_over(self, quantity: Quantity, time: Value) -> Value:
        def read(stretch: Stretch, times: Floats) -> tuple[Floats, Floats]:
            with np.errstate(all="ignore"):
                means = stretch.gains / times
            if times[0] == 0 and not stretch.gains[0]:
                first = stretch._replace(rows=stretch.rows[:1])
                means[0] = self._weighing(quantity)(first, times[:1])[0][0]
            means[np.isinf(means)] = np.nan
            sizes = np.minimum(np.abs(means), np.abs(stretch.gains))
            return np.minimum(means, _most(quantity)), sizes

        why_not = "The average overflows, as where an event or an infinite rate acts at t = 0."
        return self._over(time, self._whole, quantity, read, why_not)

    def hazard(self, time: Value) -> Value:
        structure, failed = self._structure, self._structure.failed
        failing = self._weighing(Flow(~failed[structure.sources] & failed[structure.targets]))

        def read(stretch: Stretch, times: Floats) -> tuple[Floats, Floats]:
            flows, sizes = failing(stretch, times)
            surviving = stretch.rows @ ~failed
            hazards = flows / np.where(surviving > _RAREST, surviving, np.nan)
            return hazards, np.where(sizes > 0, sizes, surviving)

        why_not = (
            "Either failure is certain by that time, to 250 digits, or a rate that depends on t "
            "has no finite value there."
        )
        return self._over(time, self._motion(failed), None, read, why_not)

    def _weighing(self, quantity: Quantity) -> _Reading:
        def read(stretch: Stretch, times: Floats) -> tuple[Floats, Floats]:
            regime = self.regimes[stretch.phase]
            if regime.ages(quantity):
                weights = regime.weights_at(quantity, times).T
            else:
                weights = regime.generator.weights(quantity)
            values = np.minimum((stretch.rows * weights).sum(axis=1), _most(quantity))
            return values, (stretch.rows * (weights != 0)).sum(axis=1)

        return read

    def _walk(
        self, motion: Motion, gathered: Quantity | None, floor: float, times: Floats
    ) -> tuple[Walk, Iterator[Stretch]]:
        """The curves of one plot read the same distributions, so recent ones are kept."""
        key = motion, floor, times.tobytes()
        if gathered is None and key in self._walked:
            walk, kept = self._walked[key]
            return walk, iter(kept)
        walk = Walk(motion, gathered, floor)
        if len(times) * motion.size > _MOST_KEPT:
            return walk, walk.through(times)

        def keeping() -> Iterator[Stretch]:
            stretches = []
            for stretch in walk.through(times):
                stretches.append(stretch)
                yield stretch
            self._walked = dict([*self._walked.items(), (key, (walk, stretches))][-_WALKS_KEPT:])

        return walk, keeping()

    def _over(
        self,
        time: Value,
        motion: Motion,
        gathered: Quantity | None,
        read: _Reading,
        why_not: str = _NO_VALUE,
    ) -> Value:
        """Read at each time. Where the floor on errors may show, walk again with a lower one."""

        def compute(times: Floats) -> Floats:
            values, unsure = np.full(len(times), np.nan), np.arange(len(times))
            for floor in FLOORS:
                values[unsure], sizes = np.nan, np.ones(len(times))
                (walk, stretches), done = self._walk(motion, gathered, floor, times[unsure]), 0
                try:
                    for stretch in stretches:
                        places = unsure[done : done + len(stretch.rows)]
                        values[places], sizes[places] = read(stretch, times[places])
                        done += len(places)
                except UndefinedError:
                    if not isinstance(time, np.ndarray):
                        raise
                unsure = np.flatnonzero(walk.is_unsure(sizes))
                if not len(unsure):
                    return values
            # These are as good as an underflow.
            values[unsure] *= 0
            return values

        return over_times(time, compute, why_not)


def _most(quantity: Quantity) -> float:
    return 1.0 if isinstance(quantity, Occupancy) else np.inf


def _outcome(compute: Callable[[], T]) -> T | UndefinedError:
    """Keep a refusal as well as a result: finding out may have taken as long."""
    try:
        return compute()
    except UndefinedError as error:
        return error


def _value(outcome: T | UndefinedError) -> T:
    if isinstance(outcome, UndefinedError):
        raise outcome
    return outcome
