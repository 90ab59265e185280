"""Long-run and first-passage answers as rational functions.

A rate that is not identically zero is taken to be positive. So the answers hold wherever the
parameters leave the same transitions in the diagram.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, NoReturn

import networkx as nx
import numpy as np

from relgui.errors import InputError, Place, UndefinedError, excerpt
from relgui.formulas.numeric import to_float
from relgui.model.amounts import SUM_TOLERANCE
from relgui.model.scope import Owner, Scope
from relgui.solver.chain import Flow, Occupancy, Quantity
from relgui.solver.exact.arithmetic import Exact, Infinite, as_fraction
from relgui.solver.exact.bounds import TooLargeError
from relgui.solver.exact.elimination import Rates, stationary_weights
from relgui.solver.exact.rational import ONE, ZERO, Rational
from relgui.solver.structure import Mask, Structure

_RESTART = -1


class _Weights(NamedTuple):
    """A value for each of some states, kept over one denominator until they have been summed."""

    above: dict[int, Rational]
    below: Rational

    def total(self, factors: dict[int, Rational]) -> Rational:
        terms = (self.above[state] * factors[state] for state in factors if state in self.above)
        return sum(terms, ZERO) / self.below


class ExactChain:
    def __init__(self, structure: Structure, scope: Scope[Exact]) -> None:
        self._structure = structure
        self._scope = scope
        values = [
            self._amount(text, structure.rate_owner(index))
            for index, text in enumerate(structure.rate_formulas)
        ]
        self._transitions = [
            (int(source), int(target), values[index])
            for source, target, index in zip(
                structure.sources, structure.targets, structure.rate_index, strict=True
            )
        ]
        self._rates: Rates = {state: {} for state in range(structure.size)}
        for source, target, rate in self._transitions:
            if source != target:
                row = self._rates[source]
                row[target] = row[target] + rate if target in row else rate
                if not row[target]:
                    del row[target]
        self._initial = self._initial_probabilities()
        self._solved: dict[tuple[int, ...], _Weights | TooLargeError] = {}

    def long_run(self, quantity: Quantity) -> Exact:
        factors = self._factors(quantity)
        total = ZERO
        for members in self._closed_classes:
            if not members.isdisjoint(factors):
                total += self._settles_in(members) * self._stationary(members).total(factors)
        return total

    def mean_time_to(self, target: Mask) -> Exact:
        before, doomed = self._on_the_way(target)
        if doomed:
            return Infinite()
        return self._stays(before).total(dict.fromkeys(before, ONE))

    def reach(self, target: Mask, never: bool = False) -> Exact:
        before, doomed = self._on_the_way(target)
        missed = self._ends_in(doomed, before - doomed) if doomed else ZERO
        return missed if never else ONE - missed

    def _depends_on_time(self, *_arguments: object, **_options: object) -> NoReturn:
        raise UndefinedError(
            "This measure depends on time. Only long-run and first-passage measures have closed "
            "forms."
        )

    at = mean_over = first_failure = hazard = _depends_on_time

    def _amount(self, text: str, owner: Owner, signed: bool = False) -> Rational:
        value = self._scope.evaluate(text, owner)
        assert isinstance(value, Rational)  # Only a measure can be infinite.
        number = as_fraction(value)
        if number is not None and number < 0 and not signed:
            raise owner.fault(
                f"“{excerpt(text)}” is {to_float(number):.6g}, but it cannot be negative."
            )
        return value

    def _initial_probabilities(self) -> dict[int, Rational]:
        structure = self._structure
        given = {
            state: self._amount(text, structure.state_owner(state, "initial probability"))
            for state, text in structure.initial_formulas.items()
        }
        total = sum(given.values(), ZERO)
        number = as_fraction(total)
        if number is not None and abs(number - 1) > Fraction(SUM_TOLERANCE):
            ids = [structure.ids[state] for state in given]
            raise InputError(
                f"The initial probabilities (of {excerpt(', '.join(ids))}) sum to "
                f"{to_float(number):.15g}, not 1.",
                Place("state", ids[0]),
            )
        # Symbols such as p and q may sum to 1 only at their values.
        return {state: value / total for state, value in given.items() if value}

    def _factors(self, quantity: Quantity) -> dict[int, Rational]:
        """What a unit of time in each state adds to a quantity, where that is not zero."""
        factors: dict[int, Rational] = {}
        if isinstance(quantity, Occupancy):
            return dict.fromkeys(np.flatnonzero(quantity.states).tolist(), ONE)
        if isinstance(quantity, Flow):
            for index in np.flatnonzero(quantity.transitions):
                source, _, rate = self._transitions[index]
                factors[source] = factors.get(source, ZERO) + rate
        else:
            for state, text in self._structure.reward_formulas(quantity.name).items():
                owner = self._structure.state_owner(state, f"reward {excerpt(quantity.name)}")
                factors[state] = self._amount(text, owner, signed=True)
        return {state: factor for state, factor in factors.items() if factor}

    @cached_property
    def _reachable(self) -> set[int]:
        return _closure(self._initial, self._rates.__getitem__)

    @cached_property
    def _closed_classes(self) -> list[set[int]]:
        following: dict[int, Iterable[int]] = {s: list(self._rates[s]) for s in self._reachable}
        graph: nx.DiGraph[int] = nx.DiGraph(following)
        return [
            members
            for members in nx.strongly_connected_components(graph)
            if all(members.issuperset(self._rates[state]) for state in members)
        ]

    def _on_the_way(self, target: Mask) -> tuple[set[int], set[int]]:
        """The states that can come before a target, and those of them that cannot reach one."""
        goal = set(np.flatnonzero(target).tolist())
        before = _closure(self._initial.keys() - goal, lambda s: self._rates[s].keys() - goal)
        sources: dict[int, list[int]] = {}
        for state in before:
            for following in self._rates[state]:
                sources.setdefault(following, []).append(state)
        return before, before - _closure(goal, lambda state: sources.get(state, ()))

    def _settles_in(self, members: set[int]) -> Rational:
        if len(self._closed_classes) == 1:
            return ONE
        return self._ends_in(members, self._reachable.difference(*self._closed_classes))

    def _ends_in(self, ends: set[int], passing: set[int]) -> Rational:
        """The probability that the first state outside `passing` is one of `ends`."""
        exits = {state: _total(self._rates[state], ends) for state in passing}
        return _total(self._initial, ends) + self._stays(passing).total(exits)

    def _stationary(self, members: set[int]) -> _Weights:
        return self._solve({state: self._rates[state] for state in sorted(members)})

    def _stays(self, passing: set[int]) -> _Weights:
        """The mean time in each of some states, from the start until the chain leaves them.

        Let it start again after a mean pause of 1: then these are the stationary weights, over
        that of the pause.
        """
        rates = {_RESTART: {s: value for s, value in self._initial.items() if s in passing}}
        for state in sorted(passing):
            row = self._rates[state]
            rates[state] = {target: rate for target, rate in row.items() if target in passing}
            if leaving := _total(row, row.keys() - passing):
                rates[state][_RESTART] = leaving
        return self._solve(rates)

    def _solve(self, rates: Rates) -> _Weights:
        key = tuple(rates)
        if key not in self._solved:
            symbols = max((r.symbols for row in rates.values() for r in row.values()), default=0)
            try:
                weights = stationary_weights(rates, symbols)
            except TooLargeError as error:
                self._solved[key] = error
            else:
                above = {state: Rational.of(weight) for state, weight in weights.items()}
                below = above.pop(_RESTART) if _RESTART in above else sum(above.values(), ZERO)
                self._solved[key] = _Weights(above, below)
        solved = self._solved[key]
        if isinstance(solved, TooLargeError):
            raise solved
        return solved


def _total(values: dict[int, Rational], states: set[int]) -> Rational:
    return sum((value for state, value in values.items() if state in states), ZERO)


def _closure(start: Iterable[int], following: Callable[[int], Iterable[int]]) -> set[int]:
    found = set(start)
    waiting = list(found)
    while waiting:
        new = set(following(waiting.pop())) - found
        found |= new
        waiting += new
    return found
