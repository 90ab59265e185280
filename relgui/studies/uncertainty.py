"""The spread of a measure when parameters are uncertain."""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from relgui import limits, progress
from relgui.errors import InputError, excerpt
from relgui.formulas.numeric import Floats
from relgui.model.description import describe_measure
from relgui.model.overrides import Values
from relgui.model.records import Snapshot
from relgui.model.saved_studies import Spread, Uncertainty
from relgui.solver.points import evaluate_points
from relgui.studies import defaults, measuring
from relgui.studies.distributions import quantile_of, usual_spread
from relgui.studies.ranges import number, parameter_scope
from relgui.studies.result import GridRows, Loader, NearOne, Row, StudyResult, Table, Words
from relgui.studies.sampling import CHUNK, Sampler

PERCENTS = (1, 5, 10, 25, 50, 75, 90, 95, 99)
_MOST_KEPT = 8_000_000
"""Sampled parameter values, in all. Past that, only the measure is kept for each sample."""


class UncertaintyResult(StudyResult):
    """Has `mean`, `deviation`, `percentiles`, `samples` and, given a target, `probability`.

    The parameters are independent. Samples with no value are left out, with a warning.
    """

    def __init__(
        self,
        snapshot: Snapshot,
        measure: str,
        vary: Sequence[Spread],
        samples: int = 4096,
        seed: int = 1,
        target: str | float | None = None,
        better: str = "auto",
        values: Values | None = None,
    ) -> None:
        if not vary:
            raise InputError("Give at least one parameter a distribution.")
        if not isinstance(samples, int | np.integer) or samples < 2:
            raise InputError("The number of samples must be a whole number from 2.")
        if not isinstance(seed, int | np.integer) or seed < 0:
            raise InputError("The seed must be a whole number from 0.")
        limits.STUDY_POINTS.check(samples)
        scope = parameter_scope(snapshot, values, [measure], [spread.name for spread in vary])
        self.measure, self._snapshot, self._values = measure, snapshot, values
        self.higher_is_better = measuring.higher_is_better(snapshot, measure, better)
        has_target = target is not None and str(target).strip()
        goal = number(scope, str(target), "The target") if has_target else None
        self.target = None if goal is None else NearOne(float(goal), float(1 - goal))
        self._draw(Sampler({s.name: quantile_of(scope, s) for s in vary}, int(samples), int(seed)))
        self._summarise(goal)

    def _draw(self, sampler: Sampler) -> None:
        """Where a probability is very near 1, its complement is what is computed."""
        count, asked = sampler.count, self.measure
        self.is_near_one = False
        self.inputs: dict[str, Floats] = {}
        """The sampled values of each parameter, unless there are too many to keep."""
        if count * len(sampler.names) <= _MOST_KEPT:
            self.inputs = {name: np.empty(count) for name in sampler.names}
        self._drawn = np.empty(count)
        gap: dict[str, float] = {}
        starts = range(0, count, CHUNK)
        for index, (start, points) in enumerate(zip(starts, sampler.chunks(), strict=True)):
            with progress.step(index, len(starts)):
                if index == 0 and self._stays_near_one({n: v[:8] for n, v in points.items()}):
                    self.is_near_one, asked = True, measuring.complement_of(asked)
                found = evaluate_points(self._snapshot, [asked], points, self._values)[asked]
            self._drawn[start : start + CHUNK] = found
            for name, kept in self.inputs.items():
                kept[start : start + CHUNK] = points[name]
            if not gap and (gaps := np.isnan(found)).any():
                gap = {name: float(drawn[gaps.argmax()]) for name, drawn in points.items()}
        ordered = np.sort(self._drawn)
        self.ordered = ordered[: np.searchsorted(ordered, math.nan)]
        """The values, or if `is_near_one` their complements, rising and without gaps."""
        if missing := count - len(self.ordered):
            warning = measuring.gap_warning(
                self._snapshot, self.measure, self._values, gap, missing, count
            )
            if missing == count:
                raise InputError(warning)
            self.warnings = [f"{warning} Those samples are left out."]

    def _stays_near_one(self, few: dict[str, Floats]) -> bool:
        if not measuring.is_probability(self._snapshot, self.measure):
            return False
        with progress.step(0, 1000):
            found = evaluate_points(self._snapshot, [self.measure], few, self._values)
        return bool((found[self.measure] > 0.999).any())

    def _summarise(self, goal: Fraction | None) -> None:
        ordered, count = self.ordered, len(self.ordered)
        with np.errstate(all="ignore"):
            self.mean = self._restored(float(ordered.mean()))
            self.deviation = float(ordered.std(ddof=1)) if count > 1 else math.nan
        self.percentiles = {percent: self.percentile(percent) for percent in PERCENTS}
        self.probability: float | None = None
        """Of meeting the target."""
        title, unit, *_ = describe_measure(self._snapshot, self.measure)
        low, high = (measuring.written(self.percentiles[percent], unit) for percent in (5, 95))
        mean = measuring.written(self.mean, unit)
        self.findings = [f"{excerpt(title)} has mean {mean}; 90% lies between {low} and {high}."]
        if goal is None:
            return
        level = float(1 - goal if self.is_near_one else goal)
        if self.higher_is_better != self.is_near_one:
            met = count - int(np.searchsorted(ordered, level, "left"))
        else:
            met = int(np.searchsorted(ordered, level, "right"))
        self.probability = met / count
        side = "at least" if self.higher_is_better else "at most"
        self._aim = f"{side} {measuring.written(self.target or 0.0, unit)}"
        sentence = f"It is {self._aim} in {met:,} of {count:,} samples"
        share = "" if self.probability > 0.9995 else f" ({self.probability:.3g})"
        self.findings = [*self.findings, f"{sentence}{share}."]

    def _restored(self, value: float) -> float:
        return NearOne(1 - value, value) if self.is_near_one else value

    @property
    def samples(self) -> Floats:
        """The measure at each sample; NaN where it has no value."""
        return 1 - self._drawn if self.is_near_one else self._drawn

    def percentile(self, percent: float) -> float:
        """Each sample stands in the middle of its share of the probability."""
        if not 0 <= percent <= 100:
            raise InputError("A percentile is from 0 to 100.")
        share, last = percent / 100, len(self.ordered) - 1
        place = min(max((1 - share if self.is_near_one else share) * (last + 1) - 0.5, 0), last)
        low, high = float(self.ordered[math.floor(place)]), float(self.ordered[math.ceil(place)])
        is_finite = math.isfinite(high - low)
        return self._restored(low + (high - low) * (place % 1) if is_finite else high)

    def tables(self) -> dict[str, Table]:
        rows: list[Row] = [("Mean", self.mean), ("Standard deviation", self.deviation)]
        if self.probability is not None:
            rows.append((f"Probability of {self._aim}", self.probability))
        rows += [(f"Percentile {percent}", value) for percent, value in self.percentiles.items()]
        rests = {len(self.inputs): self._drawn} if self.is_near_one else {}
        data = GridRows([*self.inputs.values(), self.samples], rests)
        return {
            "Summary": Table([Words("Statistic"), self.measure], rows),
            "Samples": Table([*self.inputs, self.measure], data),
        }


def run(snapshot: Snapshot, study: Uncertainty, load: Loader) -> UncertaintyResult:
    measure = measuring.only_measure(study)
    options = study.samples, study.seed, study.target, study.better, study.values
    return UncertaintyResult(snapshot, measure, study.vary, *options)


def fitting_spread(snapshot: Snapshot, name: str) -> Spread:
    if defaults.is_share(snapshot, name):
        return usual_spread(name, "beta")
    if defaults.current_value(snapshot, name) > 0:
        return usual_spread(name, "lognormal")
    return Spread(name, "uniform", ("0", "1"))


def new(snapshot: Snapshot) -> Uncertainty:
    vary = tuple(fitting_spread(snapshot, n) for n in defaults.rate_parameters(snapshot)[:1])
    # With events or many states, every sample is a solution of its own.
    is_slow = (
        snapshot.events or snapshot.phases or len(snapshot.states) > defaults.MOST_STATES_TRIED
    )
    measures = (defaults.usual_measure(snapshot),)
    return Uncertainty(measures=measures, vary=vary, samples=512 if is_slow else 4096)


def describe(snapshot: Snapshot, study: Uncertainty) -> str:
    return f"Uncertainty of {measuring.titled(snapshot, study.measures[0])}"
