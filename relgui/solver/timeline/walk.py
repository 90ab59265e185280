"""Carry the distribution forward through the schedule, gathering one quantity on the way."""

from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from relgui import progress
from relgui.errors import UndefinedError
from relgui.formulas.numeric import Floats, as_typed, to_float
from relgui.solver import squaring, uniformization
from relgui.solver.chain import Quantity
from relgui.solver.structure import Mask
from relgui.solver.timeline import maps
from relgui.solver.timeline.integration import Integrator
from relgui.solver.timeline.motion import Motion
from relgui.solver.timeline.plan import Jump, Repeat, Step, Wait, jumps_at, phases_in, plan
from relgui.solver.timeline.schedule import ROUNDING, ZERO
from relgui.solver.transient import MOST_SQUARED

FLOORS = (1e-22, 1e-50, 1e-300)
"""The absolute errors allowed to step-by-step methods, tried in turn: a lower one is slower."""
ABOVE_FLOOR = 1e10
"""How far above the floor a probability must be for its digits to be sure."""

_MOST_HELD = 2_000_000
_FEW_REPEATS = 100
_FEW_JUMPS = 200_000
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
        self._is_integrated = False
        self._jumps = 0.0
        self.time, self.vector, self.gain = ZERO, motion.initial, 0.0
        self._weights = cache(self._constant_weights)
        self.maps = maps.Maps(motion, self._weights, lambda jump: motion.counted(jump, quantity))
        self._take(jumps_at(motion.schedule, ZERO))

    @property
    def effort(self) -> float:
        """The share of the integrator's steps that has been used."""
        return 1 - self._integrator.steps_left / self._most_steps

    def is_unsure(self, probabilities: Floats) -> Mask:
        """Where the floor may show. An integrator's 0 is a true one; a series cut short is not."""
        low = probabilities < self._floor * ABOVE_FLOOR
        return low & ((self._jumps > 0) | (self._is_integrated & (probabilities > 0)))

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
            edge = np.inf if following is None else to_float(following / (1 + ROUNDING))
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
        if self._is_dense([wait.phase], float(wait.duration)):
            self._apply(self.maps.of(wait))
        else:
            ((rows, gains),) = self._within(wait.phase, np.array([float(wait.duration)]))
            self.vector, self.gain = rows[0], self.gain + float(gains[0])
        self.time += wait.duration

    def _repeat(self, repeat: Repeat) -> None:
        phases = phases_in(repeat.body)
        if self._is_dense(phases, float(repeat.count * repeat.period), repeat.count):
            for power in self.maps.powers(repeat):
                self._apply(power)
            self.time += repeat.count * repeat.period
            return
        if repeat.count > _MOST_REPEATS:
            ages = self._ages(phases)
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
            self._is_integrated = True
            regime = motion.regimes[phase]
            yield from self._integrator.follow(regime, self.vector, float(self.time), offsets)
        elif not offsets[-1]:
            yield np.tile(self.vector, (len(offsets), 1)), offsets
        elif self._is_dense([phase], float(offsets[-1])):
            length = _MOST_HELD // motion.size
            for part in np.split(offsets, range(length, len(offsets), length)):
                rows, means = squaring.evolve(motion.dense(phase), self.vector, part)
                yield rows, part * (means @ self._weights(phase))
        else:
            yield from self._one_by_one(phase, offsets)

    def _one_by_one(self, phase: int, offsets: Floats) -> Iterator[tuple[Floats, Floats]]:
        rates, vector, gain = self._motion.sparse(phase), self.vector, 0.0
        for duration in np.diff(offsets, prepend=0).tolist():
            if duration:
                self._jumps += uniformization.pace_of(rates) * duration
                if self._jumps > uniformization.MOST_JUMPS:
                    raise UndefinedError(
                        f"With events or phases, a diagram of over {maps.MOST_STATES:,} states is "
                        f"followed for up to {uniformization.MOST_JUMPS:,} mean stays in its "
                        "fastest state. Ask for a shorter time."
                    )
                vector, mean = uniformization.advance(rates, vector, duration, self._floor)
                gain += duration * float(mean @ self._weights(phase))
            yield vector[None], np.array([gain])

    def _is_dense(self, phases: Collection[int], duration: float, repeats: int = 1) -> bool:
        """Whether to square matrices. At middling sizes, only where following jumps costs more."""
        size = self._motion.size
        if size > maps.MOST_STATES or self._ages(phases):
            return False
        if size <= MOST_SQUARED or repeats > _FEW_REPEATS:
            return True
        pace = max(uniformization.pace_of(self._motion.sparse(phase)) for phase in phases)
        return self._jumps + pace * duration > _FEW_JUMPS

    def _ages(self, phases: Iterable[int]) -> bool:
        return any(self._motion.regimes[phase].ages(self._quantity) for phase in phases)

    def _constant_weights(self, phase: int) -> Floats:
        if self._quantity is None:
            return np.zeros(self._motion.size)
        return self._motion.regimes[phase].generator.weights(self._quantity)

    @cached_property
    def _integrator(self) -> Integrator:
        motion = self._motion
        return Integrator(
            motion.structure, motion.absorbing, self._quantity, self._floor, self._most_steps
        )
