"""State elimination after Grassmann, Taksar and Heyman (1985), in any kind of number.

It only adds, multiplies and divides positive numbers, so every result is accurate relative to its
own size, however stiff the chain. The numbers may be floats, decimals, fractions or arrays.
"""

import decimal
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache, reduce
from operator import add
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from relgui import progress

Edge = tuple[int, int]
Rates = Mapping[Edge, Any]
"""The rates that are not zero, between different states."""
ByState = dict[int, Any]

WIDE_DECIMALS = decimal.Context(prec=60, Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)

_OUTSIDE = -1
# What work on an array is taken to cost beside work on one number, in choosing the order.
_ARRAY_COST = 30


class Step(NamedTuple):
    state: int
    sources: tuple[int, ...]
    targets: tuple[int, ...]


class Passage(NamedTuple):
    """A part that the structure rules out is None: `never` where the target is certain."""

    ever: Any
    never: Any
    mean_time: Any


def total(terms: Iterable[Any]) -> Any:
    """The sum, or None for no terms. Arrays come last, so that what is scalar stays so."""
    ordered = sorted(terms, key=lambda term: isinstance(term, np.ndarray))
    return reduce(add, ordered) if ordered else None


@lru_cache(maxsize=64)
def plan(edges: tuple[Edge, ...], varying: frozenset[Edge], kept: int) -> tuple[Step, ...]:
    """An order of elimination that makes little fill-in, and touches varying rates late."""
    into: dict[int, dict[int, bool]] = defaultdict(dict)
    out: dict[int, dict[int, bool]] = defaultdict(dict)
    for source, target in edges:
        out[source][target] = into[target][source] = (source, target) in varying

    def cost(state: int) -> int:
        dear = len(into[state]) if any(out[state].values()) else sum(into[state].values())
        return (len(into[state]) + _ARRAY_COST * dear) * len(out[state])

    costs = {state: cost(state) for state in list(out) if state != kept}
    steps = []
    while costs:
        progress.report()
        state = min(costs, key=costs.__getitem__)
        del costs[state]
        sources, targets = into.pop(state), out.pop(state)
        leaving_varies = any(targets.values())
        for target in targets:
            del into[target][state]
        for source, varies in sources.items():
            row = out[source]
            del row[state]
            for target in targets.keys() - {source}:
                row[target] = into[target][source] = (
                    varies or leaving_varies or row.get(target, False)
                )
        costs |= {near: cost(near) for near in (*sources, *targets) if near in costs}
        steps.append(Step(state, tuple(sources), tuple(targets)))
    return tuple(steps)


def relative_weights(rates: Rates, kept: int, one: Any) -> ByState:
    """The stationary probabilities of an irreducible chain, over that of the state `kept`."""
    varying = frozenset(edge for edge, rate in rates.items() if isinstance(rate, np.ndarray))
    steps = plan(tuple(rates), varying, kept)
    left = dict(rates)
    shares = []
    for state, sources, targets in steps:
        progress.report()
        onward = [left.pop((state, target)) for target in targets]
        leaving = total(onward)
        entering = [left.pop((source, state)) for source in sources]
        shares.append([rate / leaving for rate in entering])
        for source, rate, share in zip(sources, entering, shares[-1], strict=True):
            for target, onward_rate in zip(targets, onward, strict=True):
                if target != source:
                    detour = rate if len(targets) == 1 else share * onward_rate
                    direct = left.get((source, target))
                    left[source, target] = detour if direct is None else direct + detour
    weights = {kept: one}
    for (state, sources, _), row in zip(reversed(steps), reversed(shares), strict=True):
        weights[state] = total(
            share if source == kept else weights[source] * share
            for source, share in zip(sources, row, strict=True)
        )
    return weights


@lru_cache(maxsize=64)
def _classes(
    edges: tuple[Edge, ...], starts: tuple[int, ...]
) -> tuple[frozenset[int], tuple[frozenset[int], ...]]:
    """The transient states and the closed classes that can be reached."""
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_edges_from([*edges, *((_OUTSIDE, start) for start in starts)])
    reached = nx.descendants(graph, _OUTSIDE)
    closed = tuple(frozenset(c) for c in nx.attracting_components(graph) if c <= reached)
    return frozenset(reached.difference(*closed)), closed


def _absorption(
    rates: Rates, initial: ByState, transient: Collection[int], one: Any
) -> tuple[ByState, ByState]:
    """The mean time in each transient state, and the probability of first leaving to each other.

    The chain is closed by one more state, which takes all that leaves and starts it again.
    """
    closed = {(_OUTSIDE, state): share for state, share in initial.items() if state in transient}
    exits = {}
    for (source, target), rate in rates.items():
        if source in transient and target in transient:
            closed[source, target] = rate
        elif source in transient:
            exits[source, target] = rate
            other = closed.get((source, _OUTSIDE))
            closed[source, _OUTSIDE] = rate if other is None else other + rate
    times = relative_weights(closed, _OUTSIDE, one)
    del times[_OUTSIDE]
    arrivals = {state: [share] for state, share in initial.items() if state not in transient}
    for (source, target), rate in exits.items():
        arrivals.setdefault(target, []).append(times[source] * rate)
    return times, {state: total(terms) for state, terms in arrivals.items()}


def long_run_weights(rates: Rates, initial: ByState, one: Any) -> ByState:
    """Numbers in proportion to the limit probabilities, for the states where those are not 0."""
    transient, closed = _classes(tuple(rates), tuple(initial))
    by_class = [
        relative_weights({e: r for e, r in rates.items() if e[0] in members}, min(members), one)
        for members in closed
    ]
    if len(closed) == 1:
        return by_class[0]
    _, arrivals = _absorption(rates, initial, transient, one)
    limit: ByState = {}
    for weights in by_class:
        scale = total(p for state, p in arrivals.items() if state in weights)
        scale = scale / total(weights.values())
        limit |= {state: weight * scale for state, weight in weights.items()}
    return limit


def passage(rates: Rates, initial: ByState, target: Collection[int], one: Any) -> Passage:
    """The first passage into the target states."""
    stopped = {edge: rate for edge, rate in rates.items() if edge[0] not in target}
    transient, closed = _classes(tuple(stopped), tuple(initial))
    if all(members.isdisjoint(target) for members in closed):
        return Passage(None, one, None)
    times, arrivals = _absorption(stopped, initial, transient, one)
    never = total(p for state, p in arrivals.items() if state not in target)
    if never is None:
        return Passage(one, None, total(times.values()) if times else one * 0)
    ever = total(p for state, p in arrivals.items() if state in target)
    both = ever + never
    return Passage(ever / both, never / both, None)
