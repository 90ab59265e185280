"""A diagram with its schedule, in which some states may be made absorbing."""

from functools import lru_cache

import numpy as np

from relgui.errors import UndefinedError
from relgui.formulas.numeric import Floats
from relgui.solver import squaring
from relgui.solver.chain import Flow, Quantity
from relgui.solver.classes import Rates, stopped
from relgui.solver.structure import Mask
from relgui.solver.timeline.moves import Moves
from relgui.solver.timeline.plan import Jump, Wait
from relgui.solver.timeline.regime import Regime
from relgui.solver.timeline.schedule import Schedule

_MOST_HELD = 20_000_000
_EXTREME = 1e280


class Motion:
    """It keeps what all quantities share: the exponentials of the waits."""

    def __init__(self, schedule: Schedule, regimes: list[Regime], absorbing: Mask) -> None:
        self.schedule, self.regimes, self.absorbing = schedule, regimes, absorbing
        self.structure = regimes[0].structure
        self.size = self.structure.size
        self.initial = regimes[0].generator.initial
        self.exponential = lru_cache(max(1, _MOST_HELD // self.size**2))(self._exponential)

    def dense(self, phase: int) -> Floats:
        return np.where(self.absorbing[:, None], 0.0, self.regimes[phase].generator.dense)

    def sparse(self, phase: int) -> Rates:
        return stopped(self.regimes[phase].generator.matrix, self.absorbing)

    def moves(self, jump: Jump) -> Moves:
        return self.regimes[jump.phase].moves[jump.event].stopped(self.absorbing)

    def counted(self, jump: Jump, quantity: Quantity | None) -> Floats:
        """What an event adds to a quantity, from each state."""
        if isinstance(quantity, Flow) and quantity.into is not None:
            return self.moves(jump).entering(quantity.into)
        return np.zeros(self.size)

    def _exponential(self, wait: Wait) -> tuple[Floats, Floats]:
        rates, duration = self.dense(wait.phase), float(wait.duration)
        slowest = float(rates.min(where=rates > 0, initial=np.inf))
        if slowest * duration < 1 / _EXTREME or float(rates.max()) * duration > _EXTREME:
            raise UndefinedError(
                "A rate times the length of an interval is beyond 1e±280, too extreme to work with."
            )
        return squaring.exponential(rates, duration)
