"""A span of time as a short list of steps, in which what repeats is written once."""

from dataclasses import dataclass
from fractions import Fraction

from relgui import progress
from relgui.errors import UndefinedError
from relgui.solver.timeline.schedule import Schedule, common_multiple

MOST_CUTS = 20_000


@dataclass(frozen=True, slots=True)
class Wait:
    phase: int
    duration: Fraction


@dataclass(frozen=True, slots=True)
class Jump:
    phase: int
    event: int


@dataclass(frozen=True, slots=True)
class Repeat:
    body: tuple["Step", ...]
    period: Fraction
    count: int


Step = Wait | Jump | Repeat


def jumps_at(schedule: Schedule, time: Fraction) -> list[Step]:
    """Events that share an instant act in the order in which they are listed."""
    return [Jump(schedule.phase_at(time), event) for event in schedule.events_at(time)]


def plan(schedule: Schedule, start: Fraction, end: Fraction) -> list[Step]:
    """The steps from just after `start` to just after `end`."""
    return _Planner(schedule).span(start, end)


def phases_in(steps: tuple[Step, ...]) -> set[int]:
    inner = (phases_in(step.body) for step in steps if isinstance(step, Repeat))
    return {step.phase for step in steps if isinstance(step, Wait)}.union(*inner)


class _Planner:
    """Where the clocks repeat together, that is one `Repeat`.

    Elsewhere the span is cut at the ticks of the slowest clocks, and the faster ones may repeat
    between the cuts. So periods need no common multiple, as long as the slowest ticks seldom.
    """

    def __init__(self, schedule: Schedule) -> None:
        self._schedule = schedule
        self._cuts = 0

    def span(self, start: Fraction, end: Fraction) -> list[Step]:
        if end <= start:
            return []
        schedule = self._schedule
        ticks = {c: tick for c in schedule.clocks if (tick := c.after(start)) and tick < end}
        if not ticks:
            return [Wait(schedule.phase_at(start), end - start), *jumps_at(schedule, end)]
        periods = {c: c.every for c in ticks if c.every and c.first - c.every <= start}
        if len(periods) < len(ticks):
            return self._cut(start, sorted({ticks[c] for c in ticks if c not in periods}), end)
        longest = max(periods.values())
        firsts = {ticks[clock] for clock in periods if periods[clock] == longest}
        period, first = common_multiple(periods.values()), min(firsts)
        # The last instant stays outside, since other clocks may tick there too.
        count = -((first - end) // period) - 1
        if count < 2:
            cuts = [tick for each in firsts for tick in self._ticks(each, longest, end)]
            return self._cut(start, sorted(cuts), end)
        repeat = Repeat(tuple(self.span(first, first + period)), period, count)
        return [*self.span(start, first), repeat, *self.span(first + count * period, end)]

    def _ticks(self, first: Fraction, every: Fraction, end: Fraction) -> list[Fraction]:
        count = -((first - end) // every)
        self._cuts += count
        if self._cuts > MOST_CUTS:
            raise UndefinedError(
                "The intervals of the events and phases have no common multiple that is short "
                f"enough: more than {MOST_CUTS:,} of them would have to be followed one by one. "
                "Make one a simple multiple of the other, or ask for a measure over a shorter time."
            )
        return [first + number * every for number in range(count)]

    def _cut(self, start: Fraction, cuts: list[Fraction], end: Fraction) -> list[Step]:
        steps: list[Step] = []
        for before, after in zip([start, *cuts], [*cuts, end], strict=True):
            progress.report()
            steps += self.span(before, after)
        return steps
