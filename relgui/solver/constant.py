"""A chain with constant rates, at one setting of its parameters."""

import decimal
import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from relgui.errors import UndefinedError
from relgui.formulas.numeric import Floats, Value
from relgui.model.amounts import LARGEST
from relgui.solver.chain import Occupancy, Quantity
from relgui.solver.eliminated import Eliminated
from relgui.solver.generator import Generator, reward_values
from relgui.solver.gth import WIDE_DECIMALS
from relgui.solver.structure import Mask
from relgui.solver.transient import Transient

if TYPE_CHECKING:
    from relgui.solver.passage import Passage

MOST_IN_DECIMALS = 60


class SmallChain(Transient):
    """Elimination in 60-digit decimals: nothing overflows, and a measure may subtract results."""

    def __init__(self, generator: Generator) -> None:
        super().__init__(generator)
        self._known: dict[object, Value] = {}
        structure, scope = generator.structure, generator.scope
        with decimal.localcontext(WIDE_DECIMALS):
            self._eliminated = Eliminated(
                structure,
                [_decimal(rate) if rate else None for rate in generator.formula_rates.tolist()],
                {s: _decimal(p) for s, p in enumerate(generator.initial.tolist()) if p},
                lambda name: {
                    state: _decimal(float(amount))
                    for state, amount in reward_values(structure, scope, name).items()
                },
                Decimal(1),
            )

    def probabilities(self) -> Floats:
        with decimal.localcontext(WIDE_DECIMALS):
            limit = self._eliminated.probabilities()
        return np.array([float(limit.get(state, 0)) for state in range(self.generator.size)])

    def long_run(self, quantity: Quantity) -> Value:
        key = type(quantity), *(p.tobytes() if isinstance(p, np.ndarray) else p for p in quantity)
        if key not in self._known:
            self._known[key] = _exactly(lambda: self._eliminated.long_run(quantity))
        return self._known[key]

    def mean_time_to(self, target: Mask) -> Value:
        time = _exactly(lambda: self._eliminated.mean_time_to(target))
        if isinstance(time, Fraction) and time > LARGEST:
            raise UndefinedError("The mean time is above 1e300, too long to work with.")
        return time

    def reach(self, target: Mask, never: bool = False) -> Value:
        return _exactly(lambda: self._eliminated.reach(target, never))


def _decimal(number: float) -> Decimal:
    # By way of the shortest text, 0.1 is the decimal that was typed.
    return Decimal(repr(number))


def _exactly(compute: Callable[[], Decimal | None]) -> Fraction | float:
    with decimal.localcontext(WIDE_DECIMALS):
        value = compute()
    return math.inf if value is None else Fraction(value)


class LargeChain(Transient):
    """Sparse methods in double precision. They load scipy, so they are imported when needed."""

    def __init__(self, generator: Generator) -> None:
        super().__init__(generator)
        self._passages: dict[bytes, Passage | UndefinedError] = {}

    @cached_property
    def _limit(self) -> Floats | UndefinedError:
        from relgui.solver.steady import long_run

        try:
            return long_run(self.generator.matrix, self.generator.initial)
        except UndefinedError as error:
            return error

    def probabilities(self) -> Floats:
        if isinstance(self._limit, UndefinedError):
            raise self._limit
        return self._limit

    def long_run(self, quantity: Quantity) -> Value:
        weights = self.generator.weights(quantity)
        value = float((self.probabilities() * weights).sum())
        return min(value, 1.0) if isinstance(quantity, Occupancy) else value

    def mean_time_to(self, target: Mask) -> Value:
        return self._passage(target).mean_time

    def reach(self, target: Mask, never: bool = False) -> Value:
        return self._passage(target).never if never else self._passage(target).ever

    def _passage(self, target: Mask) -> "Passage":
        from relgui.solver.passage import passage

        key = target.tobytes()
        if key not in self._passages:
            try:
                self._passages[key] = passage(self.generator.matrix, self.generator.initial, target)
            except UndefinedError as error:
                self._passages[key] = error
        found = self._passages[key]
        if isinstance(found, UndefinedError):
            raise found
        return found
