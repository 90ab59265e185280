"""The span of time over which a diagram is worth plotting."""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from relgui.errors import UndefinedError
from relgui.formulas.numeric import Floats, NumericArithmetic, Value, to_float
from relgui.model.overrides import Values, as_formulas
from relgui.model.records import Snapshot
from relgui.model.scope import Scope
from relgui.solver import squaring, timeline
from relgui.solver.choice import NumericChain, constant_chain, structure_of
from relgui.solver.generator import Generator
from relgui.solver.transient import is_squared

_LEFT_TO_GO = 0.005
_LONGEST = 1e250


class Horizon(NamedTuple):
    first: float
    """When the first change shows."""
    settled: float
    """When the state probabilities and A(t) have come to rest."""
    failed: float
    """When R(t) has run its course."""


def horizon(snapshot: Snapshot, values: Values | None = None) -> Horizon:
    scope = Scope[Value](snapshot, NumericArithmetic(), as_formulas(snapshot, values))
    structure = structure_of(snapshot)
    if timeline.applies(structure, scope):
        from relgui.solver.timeline.horizon import horizon as with_timeline

        return with_timeline(snapshot, values)
    return constant_horizon(Generator(structure, scope))


def constant_horizon(generator: Generator) -> Horizon:
    structure = generator.structure
    moving = (generator.rates > 0) & (structure.sources != structure.targets)
    if not moving.any():
        return Horizon(0.01, 1.0, 1.0)
    leaving = np.bincount(structure.sources[moving], generator.rates[moving], generator.size)
    first, chain = min(0.01 / float(leaving.max()), _LONGEST / 100), constant_chain(generator)
    mean_life = _mean_life(chain, generator)
    if not is_squared(generator.size):
        # Following a large chain is dear, so its pace is judged by a typical stay in a state.
        settled = 10 * math.log(generator.size) / float(np.median(leaving[leaving > 0]))
        if not leaving[structure.failed].any():
            settled = 5 * mean_life or settled
        return Horizon(first, max(settled, 10 * first), max(5 * mean_life or settled, 10 * first))
    slowest = float(generator.rates[moving].min())
    last = min(max(100 * generator.size / slowest, 100 * mean_life), _LONGEST)
    times = np.geomspace(first, last, math.ceil(8 * (math.log10(last) - math.log10(first))) + 2)
    rows, limit = (
        squaring.evolve(generator.dense, generator.initial, times)[0],
        chain.probabilities(),
    )
    down = structure.failed.astype(float)
    by_state = _end_of(np.abs(rows - limit).sum(axis=1), times, 1.0)
    settled = max(by_state, _end_of(np.abs(rows @ down - limit @ down), times, limit @ down))
    settled = max(settled, 10 * first)
    survival = np.asarray(chain.first_failure(times, later=True), dtype=float)
    failed = _end_of(survival - survival[-1], times, 1.0) or settled
    return Horizon(first, settled, max(failed, 10 * first))


def _mean_life(chain: NumericChain, generator: Generator) -> float:
    """The MTTF, or 0 if it has no finite value."""
    with suppress(UndefinedError):
        life = float(to_float(chain.mean_time_to(generator.structure.failed)))
        return min(life, _LONGEST) if math.isfinite(life) else 0.0
    return 0.0


def _end_of(distance: Floats, times: Floats, scale: float | Floats) -> float:
    """When a distance has fallen for good to a small part of its greatest; 0 if it is all noise."""
    far = np.flatnonzero(distance > max(_LEFT_TO_GO * distance.max(), 1e-12 * scale))
    return float(times[min(far[-1] + 1, len(times) - 1)]) if len(far) else 0.0
