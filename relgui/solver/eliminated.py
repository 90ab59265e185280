"""The long-run and first-passage answers of a small chain, in any kind of number."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from relgui.solver import gth
from relgui.solver.chain import Flow, Occupancy, Quantity
from relgui.solver.structure import Mask, Structure


class Eliminated:
    """`rates` go with `structure.rate_formulas`, None for zero. `initial` holds no zero."""

    def __init__(
        self,
        structure: Structure,
        rates: Sequence[Any],
        initial: gth.ByState,
        rewards: Callable[[str], gth.ByState],
        one: Any,
    ) -> None:
        self._initial, self._rewards, self._one = initial, rewards, one
        self._zero = one * 0
        self._sources: list[int] = structure.sources.tolist()
        self._by_transition = [rates[formula] for formula in structure.rate_index.tolist()]
        self._rates: dict[gth.Edge, Any] = {}
        edges = zip(self._sources, structure.targets.tolist(), strict=True)
        for edge, rate in zip(edges, self._by_transition, strict=True):
            if rate is not None and edge[0] != edge[1]:
                self._rates[edge] = self._rates[edge] + rate if edge in self._rates else rate
        self._passages: dict[bytes, gth.Passage] = {}

    @cached_property
    def _weights(self) -> gth.ByState:
        return gth.long_run_weights(self._rates, self._initial, self._one)

    @cached_property
    def _whole(self) -> Any:
        return gth.total(self._weights.values())

    def probabilities(self) -> gth.ByState:
        return {state: weight / self._whole for state, weight in self._weights.items()}

    def long_run(self, quantity: Quantity) -> Any:
        weights = self._weights
        if isinstance(quantity, Occupancy):
            inside = gth.total(w for state, w in weights.items() if quantity.states[state])
            outside = gth.total(w for state, w in weights.items() if not quantity.states[state])
            if inside is None or outside is None:
                return self._zero if inside is None else self._one
            # Summed in this way, a probability cannot round to more than 1.
            return inside / (inside + outside)
        if isinstance(quantity, Flow):
            firing = np.flatnonzero(quantity.transitions).tolist()
            amounts = [(self._sources[k], self._by_transition[k]) for k in firing]
        else:
            amounts = list(self._rewards(quantity.name).items())
        gained = gth.total(weights[s] * a for s, a in amounts if a is not None and s in weights)
        return self._zero if gained is None else gained / self._whole

    def mean_time_to(self, target: Mask) -> Any:
        """None if it is infinite."""
        return self._passage(target).mean_time

    def reach(self, target: Mask, never: bool = False) -> Any:
        passage = self._passage(target)
        probability = passage.never if never else passage.ever
        return self._zero if probability is None else probability

    def _passage(self, target: Mask) -> gth.Passage:
        key = target.tobytes()
        if key not in self._passages:
            states = set(np.flatnonzero(target).tolist())
            self._passages[key] = gth.passage(self._rates, self._initial, states, self._one)
        return self._passages[key]
