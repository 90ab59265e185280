"""The few questions that every measure comes down to. Each kind of solution answers them."""

from typing import NamedTuple, Protocol, TypeVar

from relgui.solver.structure import Mask

T = TypeVar("T")


class Occupancy(NamedTuple):
    """1 in these states, else 0."""

    states: Mask


class Flow(NamedTuple):
    """Firings of these transitions per unit time."""

    transitions: Mask
    into: Mask | None = None
    """Where set, an event's move into these states from outside them counts as well."""


class Reward(NamedTuple):
    name: str


Quantity = Occupancy | Flow | Reward


class Chain(Protocol[T]):
    """An answer that does not exist, or cannot be trusted, raises `UndefinedError`.

    Where T is an array, it is NaN at that point instead.
    """

    def long_run(self, quantity: Quantity) -> T: ...

    def mean_time_to(self, target: Mask) -> T: ...

    def reach(self, target: Mask, never: bool = False) -> T:
        """The probability of ever, or of never, being in a target state."""

    def at(self, quantity: Quantity, time: T) -> T: ...

    def mean_over(self, quantity: Quantity, time: T) -> T:
        """The average over 0 to `time`; at 0, the value there."""

    def first_failure(self, time: T, later: bool = False) -> T:
        """The probability that the first failure comes by `time`, or later."""

    def hazard(self, time: T) -> T: ...
