"""What happens for ever: the long run, and first passages.

Once every clock has started, one period is one step of a chain in discrete time. Its matrix,
without the diagonal, serves as the rates of a chain with the same limits and the same exits, so
the subtraction-free methods for constant rates apply.
"""

import math
from fractions import Fraction
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from relgui.errors import UndefinedError
from relgui.formulas.numeric import Floats
from relgui.solver import steady
from relgui.solver.chain import Occupancy, Quantity
from relgui.solver.classes import Rates, reachable
from relgui.solver.passage import Passage, passage
from relgui.solver.structure import Mask
from relgui.solver.timeline import maps
from relgui.solver.timeline.integration import too_long
from relgui.solver.timeline.motion import Motion
from relgui.solver.timeline.plan import Step, plan
from relgui.solver.timeline.regime import Regime
from relgui.solver.timeline.walk import ABOVE_FLOOR, FLOORS, Walk

_MOST_STEPS = 4000
_SPENT = 1e-13
_CERTAIN = 1e-20


def lasting_regimes(motion: Motion) -> list[Regime]:
    schedule = motion.schedule
    changes = (clock.first for clock in schedule.clocks if clock.event is None and clock.every)
    return [motion.regimes[p] for p in {*map(schedule.phase_at, (schedule.settles, *changes))}]


def _period(motion: Motion, period: Fraction) -> tuple[Step, ...]:
    if motion.size > maps.MOST_STATES:
        raise UndefinedError(
            "With periodic events or repeated phases, long-run measures and mean times are found "
            f"for up to {maps.MOST_STATES:,} states; this has {motion.size:,}. Measures with a "
            "time, such as mean_availability(t), are still given."
        )
    start = motion.schedule.settles
    return tuple(plan(motion.schedule, start, start + period))


def _as_rates(matrix: Floats) -> Rates:
    return csr_array(np.where(np.eye(len(matrix), dtype=bool), 0, matrix))


class LongRun:
    """The limit, or with a period, the average over one that has settled."""

    def __init__(self, motion: Motion) -> None:
        self._motion = motion
        self._require_constant(None)
        schedule = motion.schedule
        self._steps = _period(motion, schedule.period) if schedule.period else ()
        self._last_phase = schedule.phase_at(schedule.settles)
        walk = Walk(motion, floor=FLOORS[-1])
        walk.advance(schedule.settles)
        if self._steps:
            rates = _as_rates(walk.maps.of_all(self._steps).matrix)
        else:
            rates = motion.sparse(self._last_phase)
        self._limit = steady.long_run(rates, walk.vector)

    def _require_constant(self, quantity: Quantity | None) -> None:
        for regime in lasting_regimes(self._motion):
            if regime.ages(quantity):
                raise regime.why_no_long_run(quantity)

    def of(self, quantity: Quantity) -> float:
        self._require_constant(quantity)
        if self._steps:
            return float(self._averaged(Walk(self._motion, quantity).maps))
        weights = self._motion.regimes[self._last_phase].generator.weights(quantity)
        return float(self._limit @ weights)

    @cached_property
    def probabilities(self) -> Floats:
        if not self._steps:
            return self._limit
        each = np.eye(self._motion.size)
        return self._averaged(maps.Maps(self._motion, lambda _: each, lambda _: 0 * each))

    def _averaged(self, gathering: maps.Maps) -> Floats:
        gains = gathering.of_all(self._steps).gains
        return self._limit @ gains / float(self._motion.schedule.period or 1)


def first_passage(motion: Motion) -> Passage:
    """Into the absorbing states of a motion."""
    target, schedule = motion.absorbing, motion.schedule
    if not target.any():
        return Passage(0.0, 1.0, math.inf)
    if any(regime.ageing for regime in lasting_regimes(motion)):
        return _followed_to_the_end(motion)
    steps = _period(motion, schedule.period) if schedule.period else ()
    walk = Walk(motion, Occupancy(~target), FLOORS[-1])
    walk.advance(schedule.settles)
    if steps:
        # A visit lasts as long as the chain stays outside the target in that period.
        matrix, outside = walk.maps.of_all(steps)
        rates = _as_rates(matrix / np.where(target, 1, outside)[:, None])
    else:
        rates = motion.sparse(schedule.phase_at(schedule.settles))
    rest = passage(rates, walk.vector, target)
    return rest._replace(mean_time=walk.gain + rest.mean_time)


def _followed_to_the_end(motion: Motion) -> Passage:
    """With rates that keep changing, go on until what may still arrive no longer matters."""
    target, hopeful = motion.absorbing, _leading_to_target(motion)
    for floor in FLOORS:
        walk = Walk(motion, Occupancy(~target), floor, _MOST_STEPS)
        walk.advance(motion.schedule.settles)
        before = 0.0
        while True:
            ever, never, left = (
                float(walk.vector[states].sum()) for states in (target, ~hopeful, hopeful & ~target)
            )
            rarest = min(ever, never or 1)
            is_timed = never > 0 or left * float(walk.time) <= _SPENT * walk.gain
            if left <= max(min(_CERTAIN, _SPENT * rarest), floor) and is_timed:
                break
            if walk.time > 1e100:
                raise UndefinedError(
                    "The rates fade with t so fast that this may never happen, or take "
                    "infinitely long on average."
                )
            exposure = -math.log(left or floor)
            if motion.schedule.period and _is_hopeless(walk.effort, before, exposure):
                raise too_long(float(walk.time))
            before = exposure
            walk.advance(2 * walk.time or Fraction(1))
        if not 0 < rarest < floor * ABOVE_FLOOR:
            break
    return Passage(ever / (ever + never), never / (ever + never), math.inf if never else walk.gain)


def _is_hopeless(effort: float, before: float, exposure: float) -> bool:
    """Periods cost alike. Will the steps run out, if exposure grows as in the last doubling?"""
    if effort < 0.05 or before <= 0:
        return False
    doublings_left = 1 - math.log2(effort)
    return bool(exposure * min(exposure / before, 1e6) ** doublings_left < -math.log(_CERTAIN))


def _leading_to_target(motion: Motion) -> Mask:
    structure = motion.structure
    periodic = [c.event for c in motion.schedule.clocks if c.every and c.event is not None]
    sources, targets = [], []
    for regime in lasting_regimes(motion):
        real = (regime.generator.rates > 0) | np.isin(structure.rate_index, regime.ageing)
        sources.append(structure.sources[real])
        targets.append(structure.targets[real])
        for moves in map(regime.moves.__getitem__, periodic):
            sources.append(moves.sources[moves.shares > 0])
            targets.append(moves.targets[moves.shares > 0])
    ends = np.concatenate(targets), np.concatenate(sources)
    backwards = csr_array((np.ones(len(ends[0])), ends), shape=(motion.size, motion.size))
    return reachable(backwards, motion.absorbing)
