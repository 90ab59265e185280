"""Long-run and first-passage measures to hundreds of digits.

Formulas are evaluated in fractions and the chain is eliminated in decimals, without subtraction.
So the difference of two such values keeps its digits, however small the step between them.
"""

import decimal
import math
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import NoReturn

from relgui.formulas.numeric import Value
from relgui.model.scope import Owner, Scope
from relgui.solver import generator, timeline
from relgui.solver.chain import Quantity
from relgui.solver.eliminated import Eliminated
from relgui.solver.measures import MeasureScope
from relgui.solver.structure import Mask, Structure

MOST_STATES = 300
_DIGITS = decimal.Context(prec=360, Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)


class OnlyInDoubles(Exception):
    """The measure depends on time, or the chain is too large or has a timeline."""


def precise_value(structure: Structure, scope: Scope[Value], measure: str) -> Fraction | float:
    """A fraction, or infinity."""
    if structure.size > MOST_STATES or timeline.applies(structure, scope):
        raise OnlyInDoubles
    with decimal.localcontext(_DIGITS):
        value = MeasureScope(scope, structure, _PreciseChain(structure, scope)).measure(measure)
    return value if isinstance(value, Fraction) else float(value)


class _PreciseChain:
    def __init__(self, structure: Structure, scope: Scope[Value]) -> None:
        self._scope = scope
        # These refuse what is negative or does not sum to 1, in the usual words.
        generator.rate_values(structure, scope)
        generator.initial_values(structure, scope)
        initial = self._decimals(structure.initial_formulas)
        self._eliminated = Eliminated(
            structure,
            [self._decimal(text) or None for text in structure.rate_formulas],
            {state: share for state, share in initial.items() if share},
            lambda reward: self._decimals(structure.reward_formulas(reward)),
            Decimal(1),
        )

    def _decimal(self, text: str) -> Decimal:
        value = self._scope.evaluate(text, Owner("A reward"))
        if isinstance(value, Fraction):
            return Decimal(value.numerator) / value.denominator
        return Decimal(float(value))

    def _decimals(self, formulas: Mapping[int, str]) -> dict[int, Decimal]:
        return {state: self._decimal(text) for state, text in formulas.items()}

    def long_run(self, quantity: Quantity) -> Value:
        return Fraction(self._eliminated.long_run(quantity))

    def mean_time_to(self, target: Mask) -> Value:
        time = self._eliminated.mean_time_to(target)
        return math.inf if time is None else Fraction(time)

    def reach(self, target: Mask, never: bool = False) -> Value:
        return Fraction(self._eliminated.reach(target, never))

    def _over_time(self, *arguments: object, **options: object) -> NoReturn:
        raise OnlyInDoubles

    at = mean_over = first_failure = hazard = _over_time
