"""When events act and phases change. Times are fractions, so that instants coincide exactly."""

import math
from bisect import bisect_right
from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from relgui.formulas.names import canonical
from relgui.formulas.numeric import NumericArithmetic, Value
from relgui.model.amounts import amount
from relgui.model.overrides import Values, as_formulas
from relgui.model.records import Snapshot
from relgui.model.scope import TIME, Owner, Scope
from relgui.solver.timeline.scopes import event_owner, for_schedule, phase_owner

ZERO = Fraction(0)
ROUNDING = Fraction(1, 10**14)
"""A time short of an instant by less than this share of itself is taken for that instant."""
MOST_MARKS = 5000


class Clock(NamedTuple):
    """Ticks at `first`, and then every `every` if that is set."""

    first: Fraction
    every: Fraction | None
    event: int | None = None
    """None for a change of phase."""

    def ticks_at(self, time: Fraction) -> bool:
        if self.every is None or time <= self.first:
            return time == self.first
        return (time - self.first) % self.every == 0

    def last(self, time: Fraction) -> Fraction | None:
        """The latest tick at or before a time."""
        if time < self.first:
            return None
        return self.first if self.every is None else time - (time - self.first) % self.every

    def after(self, time: Fraction) -> Fraction | None:
        last = self.last(time)
        if last is None:
            return self.first
        return None if self.every is None else last + self.every

    def count(self, until: Fraction) -> int:
        if until < self.first:
            return 0
        return 1 if self.every is None else (until - self.first) // self.every + 1


def common_multiple(periods: Iterable[Fraction]) -> Fraction:
    above, below = zip(*(period.as_integer_ratio() for period in periods), strict=True)
    return Fraction(math.lcm(*above), math.gcd(*below))


class Schedule:
    def __init__(self, scope: Scope[Value]) -> None:
        self._scope = for_schedule(scope)
        snapshot = self._snapshot = scope.snapshot
        self.clocks = [
            self._event_clock(index) for index, event in enumerate(snapshot.events) if event.moves
        ]
        repeats = snapshot.repeat_phases and len(snapshot.phases) > 1
        durations = [
            self._time(phase.duration, phase_owner(snapshot, index, "its duration"))
            for index, phase in enumerate(snapshot.phases if repeats else snapshot.phases[:-1])
        ]
        self._ends = list(accumulate(durations))
        self.cycle = self._ends[-1] if repeats else None
        """The time after which the phases start again."""
        if self.cycle == 0:
            owner = phase_owner(snapshot, 0, "its duration")
            raise owner.fault("phases that repeat cannot all last no time.")
        self.clocks += [Clock(end, self.cycle) for end in sorted(set(self._ends)) if end > 0]
        periods = [clock.every for clock in self.clocks if clock.every is not None]
        self.period = common_multiple(periods) if periods else None
        self.settles = max((clock.first for clock in self.clocks), default=ZERO)
        """After this time, all repeats with `period`; without one, nothing more happens."""

    def _event_clock(self, index: int) -> Clock:
        event = self._snapshot.events[index]
        first_owner = event_owner(self._snapshot, index, "its first time")
        every_owner = event_owner(self._snapshot, index, "its interval")
        if not event.every.strip():
            if not event.first.strip():
                raise every_owner.fault("give an interval, or a first time for a single event.")
            return Clock(self._time(event.first, first_owner), None, index)
        every = self._time(event.every, every_owner)
        if every == 0:
            raise every_owner.fault("it must be above zero. Leave it empty for a single event.")
        first = self._time(event.first, first_owner) if event.first.strip() else every
        return Clock(first, every, index)

    def _time(self, text: str, owner: Owner) -> Fraction:
        used = self._scope.depends_on(text, owner)
        if TIME in used and TIME not in self._scope.definitions:
            raise owner.fault("it cannot depend on t.")
        for phase in self._snapshot.phases:
            for name in phase.values:
                if canonical(name) in used:
                    raise owner.fault(f"it cannot use {name}, because a phase changes that.")
        return exact_amount(self._scope, text, owner)

    def mission(self) -> Fraction | None:
        """The end of the last phase, if it has a duration, though that phase goes on for ever."""
        phases = self._snapshot.phases
        if not phases or not phases[-1].duration.strip():
            return None
        owner = phase_owner(self._snapshot, len(phases) - 1, "its duration")
        return self.cycle or max(self._ends, default=ZERO) + self._time(phases[-1].duration, owner)

    def phase_at(self, time: Fraction) -> int:
        """The phase in force just after a time; 0 where there are none."""
        return bisect_right(self._ends, time if self.cycle is None else time % self.cycle)

    def events_at(self, time: Fraction) -> list[int]:
        return [c.event for c in self.clocks if c.event is not None and c.ticks_at(time)]

    def last_instant(self, time: Fraction) -> Fraction:
        """The latest event or change of phase that a time has reached, rounding aside, or 0."""
        last = max((clock.last(time) or ZERO for clock in self.clocks), default=ZERO)
        reach = time + time * ROUNDING
        coming = [tick for clock in self.clocks if (tick := clock.after(time)) and tick <= reach]
        return max(coming, default=last)

    def next_instant(self, time: Fraction) -> Fraction | None:
        return min(filter(None, (clock.after(time) for clock in self.clocks)), default=None)


def exact_amount(scope: Scope[Value], text: str, owner: Owner) -> Fraction:
    """A checked `amount`, before it is rounded."""
    rounded = amount(scope, text, owner)
    exact = scope.evaluate(text, owner)
    return exact if isinstance(exact, Fraction) else Fraction(float(rounded))


class Marks(NamedTuple):
    jumps: tuple[float, ...]
    """The times of events, in order."""
    phases: tuple[tuple[float, float, str], ...]
    """Start, end and name."""


def marks(snapshot: Snapshot, values: Values | None, until: float) -> Marks:
    """What a plot over 0 to `until` marks. Jumps or phases too many to draw are left out."""
    schedule = Schedule(Scope[Value](snapshot, NumericArithmetic(), as_formulas(snapshot, values)))
    end = Fraction(until)
    events = [clock for clock in schedule.clocks if clock.event is not None]
    jumps = _ticks(events, end + end * ROUNDING) or []
    changes = _ticks([clock for clock in schedule.clocks if clock.event is None], end)
    if changes is None or not snapshot.phases:
        return Marks(tuple(map(float, jumps)), ())
    spans = []
    for start, stop in zip([ZERO, *changes], [*changes, end], strict=True):
        if float(start) < float(stop):
            index = schedule.phase_at(start)
            name = snapshot.phases[index].name or f"Phase {index + 1}"
            spans.append((float(start), float(stop), name))
    return Marks(tuple(map(float, jumps)), tuple(spans))


def _ticks(clocks: list[Clock], until: Fraction) -> list[Fraction] | None:
    if sum(clock.count(until) for clock in clocks) > MOST_MARKS:
        return None
    return sorted({c.first + k * (c.every or ZERO) for c in clocks for k in range(c.count(until))})
