"""Carry the distribution forward through the schedule, gathering one quantity on the way."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache, cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from relgui import progress
from relgui.errors import UndefinedError
from relgui.formulas.numeric import Floats, as_typed
from relgui.solver import squaring
from relgui.solver.chain import Quantity
from relgui.solver.timeline import maps
from relgui.solver.timeline.motion import Motion
from relgui.solver.timeline.plan import Jump, Repeat, Step, Wait, jumps_at, phases_in, plan
from relgui.solver.timeline.schedule import ROUNDING, ZERO
from relgui.solver.transient import MOST_SQUARED

if TYPE_CHECKING:
    from relgui.solver.timeline.integration import Integrator

FLOORS = (1e-22, 1e-50, 1e-300)
"""The absolute errors allowed where rates depend on t, tried in turn: a lower one takes longer."""
ABOVE_FLOOR = 1e10
"""How far above the floor a probability must be for its digits to be sure."""

_MOST_HELD = 2_000_000
_FEW_REPEATS = 20
_MOST_REPEATS = 2000
_MOST_STEPS = 50_000


class Stretch(NamedTuple):
    """The next few of the times asked for, all in one phase."""

    phase: int
    rows: Floats
    gains: Floats


class Walk:
    """`vector` is the distribution just after `time`, and `gain` what has been gathered by then."""

    def __init__(
        self,
        motion: Motion,
        quantity: Quantity | None = None,
        floor: float = FLOORS[0],
        most_steps: int = _MOST_STEPS,
    ) -> None:
        self._motion, self._quantity = motion, quantity
        self._floor, self._most_steps = floor, most_steps
        self.is_integrated = False
        """Whether the floor has had a part in the result."""
        self.time, self.vector, self.gain = ZERO, motion.initial, 0.0
        self._weights = cache(self._constant_weights)
        self.maps = maps.Maps(motion, self._weights, lambda jump: motion.counted(jump, quantity))
        self._take(jumps_at(motion.schedule, ZERO))

    def advance(self, time: Fraction) -> None:
        self._take(plan(self._motion.schedule, self.time, time))

    def through(self, times: Floats) -> Iterator[Stretch]:
        """The distribution and the gain at each of some rising times."""
        schedule = self._motion.schedule
        done = 0
        while done < len(times):
            progress.report(done / len(times))
            typed = Fraction(as_typed(times[done]))
            self.advance(schedule.last_instant(typed))
            following = schedule.next_instant(self.time)
            edge = np.inf if following is None else float(min(following / (1 + ROUNDING), 1e308))
            stop = max(int(np.searchsorted(times, edge)), done + 1)
            offsets = times[done:stop] - float(self.time)
            offsets[0] = typed - self.time
            phase = schedule.phase_at(self.time)
            for rows, gains in self._within(phase, np.maximum.accumulate(np.maximum(offsets, 0))):
                yield Stretch(phase, rows, self.gain + gains)
            done = stop

    def _take(self, steps: Iterable[Step]) -> None:
        motion = self._motion
        for step in steps:
            progress.report()
            if isinstance(step, Jump):
                self.gain += float(self.vector @ motion.counted(step, self._quantity))
                self.vector = motion.moves(step).apply(self.vector)
            elif isinstance(step, Repeat):
                self._repeat(step)
            else:
                self._wait(step)

    def _wait(self, wait: Wait) -> None:
        if self._motion.size <= MOST_SQUARED and not self._ages([wait.phase]):
            self._apply(self.maps.of(wait))
        else:
            ((rows, gains),) = self._within(wait.phase, np.array([float(wait.duration)]))
            self.vector, self.gain = rows[0], self.gain + float(gains[0])
        self.time += wait.duration

    def _repeat(self, repeat: Repeat) -> None:
        size, ages = self._motion.size, self._ages(phases_in(repeat.body))
        most = maps.MOST_STATES if repeat.count > _FEW_REPEATS else MOST_SQUARED
        if size <= most and not ages:
            for power in self.maps.powers(repeat):
                self._apply(power)
            self.time += repeat.count * repeat.period
            return
        if repeat.count > _MOST_REPEATS:
            cause = "formulas that depend on t" if ages else f"over {maps.MOST_STATES:,} states"
            raise UndefinedError(
                f"With {cause}, periods are followed one by one, and this takes more than "
                f"{_MOST_REPEATS:,} of them. Ask for a shorter time."
            )
        for _ in range(repeat.count):
            self._take(repeat.body)

    def _apply(self, step: maps.Map) -> None:
        self.gain += float(self.vector @ step.gains)
        self.vector = squaring.stochastic(self.vector @ step.matrix)

    def _within(self, phase: int, offsets: Floats) -> Iterator[tuple[Floats, Floats]]:
        """Rows and gains at rising offsets from now, before anything more is scheduled."""
        motion = self._motion
        if self._ages([phase]):
            self.is_integrated = True
            regime = motion.regimes[phase]
            yield from self._integrator.follow(regime, self.vector, float(self.time), offsets)
        elif not offsets[-1]:
            yield np.tile(self.vector, (len(offsets), 1)), offsets
        elif motion.size <= MOST_SQUARED:
            length = _MOST_HELD // motion.size
            for part in np.split(offsets, range(length, len(offsets), length)):
                rows, means = squaring.evolve(motion.dense(phase), self.vector, part)
                yield rows, part * (means @ self._weights(phase))
        else:
            yield from self._one_by_one(phase, offsets)

    def _one_by_one(self, phase: int, offsets: Floats) -> Iterator[tuple[Floats, Floats]]:
        from relgui.solver.uniformization import advance

        rates, vector, gain = self._motion.sparse(phase), self.vector, 0.0
        for duration in np.diff(offsets, prepend=0).tolist():
            if duration:
                vector, mean = advance(rates, vector, duration)
                gain += duration * float(mean @ self._weights(phase))
            yield vector[None], np.array([gain])

    def _ages(self, phases: Iterable[int]) -> bool:
        return any(self._motion.regimes[phase].ages(self._quantity) for phase in phases)

    def _constant_weights(self, phase: int) -> Floats:
        if self._quantity is None:
            return np.zeros(self._motion.size)
        return self._motion.regimes[phase].generator.weights(self._quantity)

    @cached_property
    def _integrator(self) -> "Integrator":
        from relgui.solver.timeline.integration import Integrator

        motion = self._motion
        return Integrator(
            motion.structure, motion.absorbing, self._quantity, self._floor, self._most_steps
        )
