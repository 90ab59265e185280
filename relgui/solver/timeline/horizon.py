"""The span of time over which a diagram with a timeline is worth plotting."""

import math
from contextlib import suppress

import numpy as np

from relgui.errors import UndefinedError
from relgui.formulas.numeric import NumericArithmetic, Value, to_float
from relgui.model.overrides import Values, as_formulas
from relgui.model.records import Snapshot
from relgui.model.scope import Scope
from relgui.solver.choice import structure_of
from relgui.solver.horizon import Horizon, constant_horizon
from relgui.solver.timeline.chain import TimelineChain
from relgui.solver.timeline.regime import Regime

_PERIODS_SHOWN = 5
_LIVES_SHOWN = 5
_AGES = np.geomspace(1e-9, 1e15, 24 * 8 + 1)


def horizon(snapshot: Snapshot, values: Values | None = None) -> Horizon:
    """`settled` is a few periods, or the length of the mission, where there is such a thing."""
    scope = Scope[Value](snapshot, NumericArithmetic(), as_formulas(snapshot, values))
    structure = structure_of(snapshot)
    chain = TimelineChain(structure, scope)
    schedule, last = chain.schedule, chain.regimes[-1]
    ticks = [c.first + (_PERIODS_SHOWN - 1) * c.every for c in schedule.clocks if c.every]
    if schedule.cycle:
        ticks = [*ticks, _PERIODS_SHOWN * schedule.cycle]
    wear = [_wearing_out(regime) for regime in chain.regimes if regime.ageing]
    if ticks:
        settled = failed = float(max(*ticks, schedule.settles))
    elif mission := schedule.mission():
        settled = failed = float(max(mission, schedule.settles))
    else:
        tail = constant_horizon(last.generator)[1:] if not last.ageing else (wear[-1], wear[-1])
        start = float(schedule.settles)
        settled, failed = max(start + tail[0], 1.5 * start), max(start + tail[1], 1.5 * start)
    if ticks:
        failed = max(failed, min(wear) if wear else _LIVES_SHOWN * _mean_life(chain, last))
    fastest = max(float(regime.generator.rates.max(initial=0)) for regime in chain.regimes)
    soon = [1 / fastest] if fastest else []
    soon += [float(clock.first) for clock in schedule.clocks if clock.first]
    return Horizon(0.01 * min(settled, *soon, *wear, 1e300), settled, failed)


def _mean_life(chain: TimelineChain, regime: Regime) -> float:
    """The MTTF, or 0 if it has no finite value."""
    with suppress(UndefinedError):
        life = float(to_float(chain.mean_time_to(regime.structure.failed)))
        return life if math.isfinite(life) else 0.0
    return 0.0


def _wearing_out(regime: Regime) -> float:
    """Roughly the age by which every rate that depends on t has had several chances to act."""
    rates = regime.rates_at(_AGES)[regime.ageing]
    exposure = np.cumsum(np.nan_to_num(rates) * np.diff(_AGES, prepend=0), axis=1)
    enough = np.minimum(exposure[:, -1:] * 0.99, 8)
    return float(_AGES[(exposure >= enough).argmax(axis=1).max()])
