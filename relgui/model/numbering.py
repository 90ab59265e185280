"""The graph as arrays of numbers, made once for each set of states and transitions."""

from operator import attrgetter
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray

from relgui.model.records import Snapshot


class Numbering:
    """States are numbered, and transitions listed, in the order of the snapshot.

    Transition k leads from `sources[k]` to `targets[k]` at `rate_formulas[rate_index[k]]`, so a
    formula that many transitions share is evaluated once.
    """

    def __init__(self, snapshot: Snapshot) -> None:
        self.states, self.transitions = states, transitions = snapshot.states, snapshot.transitions
        self.ids: list[str] = list(map(attrgetter("id"), states))
        self.index = dict(zip(self.ids, range(len(states)), strict=True))
        self.failed = np.array([state.status == "failed" for state in states], dtype=bool)
        self.initial_formulas = {i: s.initial for i, s in enumerate(states) if s.initial.strip()}
        self.reward_texts = {text for s in states if s.rewards for text in s.rewards.values()}
        self.sources = self._numbered("source", self.index)
        self.targets = self._numbered("target", self.index)
        self.rate_formulas: list[str] = list(dict.fromkeys(map(attrgetter("rate"), transitions)))
        self.rate_index = self._numbered("rate", {f: k for k, f in enumerate(self.rate_formulas)})
        links = np.flatnonzero(self.sources != self.targets)
        links = links[np.argsort((self.sources * len(states) + self.targets)[links], kind="stable")]
        rows = np.searchsorted(self.sources[links], np.arange(len(states) + 1))
        self.by_row = self.rate_index[links], self.targets[links].astype(np.int32), rows
        """The formula, the column and the start of each row of a sparse matrix without diagonal."""

    def _numbered(self, field: str, numbers: dict[str, int]) -> NDArray[np.intp]:
        values = map(numbers.__getitem__, map(attrgetter(field), self.transitions))
        return np.fromiter(values, np.intp, len(self.transitions))


# A numbering holds its tuples, so their ids cannot be reused while it is here.
_in_use: WeakValueDictionary[tuple[int, int], Numbering] = WeakValueDictionary()


def numbering_of(snapshot: Snapshot) -> Numbering:
    """Snapshots share what did not change, so a new parameter value finds its numbering made."""
    key = id(snapshot.states), id(snapshot.transitions)
    numbering = _in_use.get(key)
    if numbering is None:
        numbering = _in_use[key] = Numbering(snapshot)
    return numbering
