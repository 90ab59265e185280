"""Every built-in measure in terms of a `Chain`, in whatever arithmetic that chain works."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, TypeVar

from relgui.errors import InputError, Place, UndefinedError, excerpt
from relgui.formulas import units
from relgui.formulas.evaluation import NoValueError, evaluate
from relgui.formulas.names import canonical
from relgui.formulas.syntax import Call, FormulaError, Label, Name, Node
from relgui.model import catalogue
from relgui.model.records import BUSY
from relgui.model.scope import Definition, Owner, Scope
from relgui.solver.chain import Chain, Flow, Occupancy, Reward
from relgui.solver.structure import Structure

T = TypeVar("T")


class MeasureScope(Scope[T]):
    """A diagram's parameters, with its own measures and the built-in ones besides."""

    def __init__(self, parameters: Scope[T], structure: Structure, chain: Chain[T]) -> None:
        snapshot = parameters.snapshot
        super().__init__(snapshot, parameters.arithmetic, parameters.formulas, parameters.bound)
        self.structure = structure
        self.chain = chain
        self._parameters = parameters
        for measure in snapshot.measures:
            owner = Owner(f"Measure {excerpt(measure.name)}", Place("measure", measure.name))
            self.definitions[canonical(measure.name)] = Definition(
                measure.name, measure.formula, owner
            )

    def measure(self, text: str) -> T:
        """The value of any formula, or of a measure of the diagram by its name."""
        text, owner = self.definition_of(text)
        for name in self.depends_on(text, owner) & self._parameters.definitions.keys():
            # A fault in a parameter is the user's to mend; it is no undefined measure.
            self._values[name] = self._parameters.value_of(name)
        return self.evaluate(text, owner)

    def definition_of(self, text: str) -> tuple[str, Owner]:
        name = canonical(text.strip())
        if name in self.definitions and name not in self._parameters.definitions:
            return self.definitions[name][1:]
        return text, Owner("Measure")

    def explain(self, text: str, owner: Owner, error: FormulaError) -> Exception:
        explained = owner.explain(text, error)
        if isinstance(error, NoValueError):
            return UndefinedError(str(explained), owner.place)
        return explained

    def known_names(self) -> list[str]:
        return [*super().known_names(), *sorted(catalogue.NAMES)]

    def look_up(self, node: Name | Call) -> T:
        if not self._is_built_in(node):
            return super().look_up(node)
        return self._built_in(node, _MEASURES[self._signature(node).call])

    def complement(self, node: Node) -> T | None:
        if isinstance(node, Name) and node.name in self.definitions:
            _, text, owner = self.definitions[node.name]
            inner = self.parse(text, owner)
            alias = node.name not in self.bound and self._is_built_in(inner)
            return self.complement(inner) if alias else None
        if isinstance(node, Name | Call) and self._is_built_in(node):
            opposite = _COMPLEMENTS.get(self._signature(node).call)
            return None if opposite is None else self._built_in(node, opposite)
        return None

    def _is_built_in(self, node: Node) -> bool:
        if not isinstance(node, Name | Call) or node.name not in catalogue.NAMES:
            return False
        return isinstance(node, Call) or not (
            node.name in self.definitions or node.name in self.bound
        )

    def _signature(self, node: Name | Call) -> catalogue.BuiltIn:
        count = len(node.arguments) if isinstance(node, Call) else 0
        if (node.name, count) not in catalogue.BY_SIGNATURE:
            calls = [b.call for b in catalogue.BUILT_INS if b.name == node.name]
            raise FormulaError(f"Write this as {' or '.join(calls)}.", node.start)
        return catalogue.BY_SIGNATURE[node.name, count]

    def _built_in(self, node: Name | Call, compute: Callable[..., T]) -> T:
        arguments: list[str | T] = []
        given = node.arguments if isinstance(node, Call) else ()
        for kind, argument in zip(self._signature(node).arguments, given, strict=True):
            if kind == "t":
                arguments.append(evaluate(argument, self.arithmetic, self.look_up))
            elif isinstance(argument, Label):
                arguments.append(argument.text)
            else:
                hint = 'A name with spaces or signs goes in quotes: "Both down".'
                raise FormulaError(f"{node.name} needs a name here. {hint}", argument.start)
        try:
            return compute(self, *arguments)
        except InputError as error:
            if error.place is not None:
                raise
            raise FormulaError(str(error), node.start) from None

    @property
    def up(self) -> Occupancy:
        return Occupancy(~self.structure.failed)

    @property
    def down(self) -> Occupancy:
        return Occupancy(self.structure.failed)

    @property
    def failures(self) -> Flow:
        failed = self.structure.failed
        return Flow(~failed[self.structure.sources] & failed[self.structure.targets], failed)

    def inside(self, name: str) -> Occupancy:
        return Occupancy(self.structure.states_in(name))

    def outside(self, name: str) -> Occupancy:
        return Occupancy(~self.structure.states_in(name))

    def entries(self, name: str) -> Flow:
        structure = self.structure
        firing = structure.transition_group(name)
        if firing.any():
            if name in structure.index or structure.group(name).any():
                raise InputError(f"“{excerpt(name)}” names both states and transitions.")
            return Flow(firing)
        states = structure.states_in(name)
        entering = states[structure.targets]
        # A self-loop enters its state again, but never leaves a group.
        if name not in structure.index:
            entering &= ~states[structure.sources]
        return Flow(entering, states)

    def times(self, factor: T, value: T) -> T:
        return self.arithmetic.apply("*", factor, value)

    def ratio(self, above: T, below: T, why_not: str) -> T:
        try:
            return self.arithmetic.apply("/", above, below)
        except ArithmeticError:
            raise UndefinedError(why_not) from None

    def per_failure(self, value: T) -> T:
        why_not = "No failures happen in the long run, so there is no mean time per failure."
        return self.ratio(value, self.chain.long_run(self.failures), why_not)

    def hour(self) -> T:
        return self.arithmetic.number(units.constants(self.snapshot.time_unit)["hour"])


_Table = Mapping[str, Callable[..., Any]]

_MEASURES: _Table = {
    "mttf": lambda s: s.chain.mean_time_to(s.structure.failed),
    "mtsf": lambda s: s.chain.mean_time_to(s.structure.failed),
    "availability": lambda s: s.chain.long_run(s.up),
    "unavailability": lambda s: s.chain.long_run(s.down),
    "busy_period": lambda s: s.chain.long_run(Occupancy(s.structure.group(BUSY))),
    "failure_frequency": lambda s: s.chain.long_run(s.failures),
    "mtbf": lambda s: s.per_failure(s.arithmetic.number(Fraction(1))),
    "mut": lambda s: s.per_failure(s.chain.long_run(s.up)),
    "mdt": lambda s: s.per_failure(s.chain.long_run(s.down)),
    "vesely_rate": lambda s: s.ratio(
        s.chain.long_run(s.failures),
        s.chain.long_run(s.up),
        "The system is never up in the long run, so it has no failure rate while up.",
    ),
    "prob(X)": lambda s, x: s.chain.long_run(s.inside(x)),
    "freq(X)": lambda s, x: s.chain.long_run(s.entries(x)),
    "mean(reward)": lambda s, reward: s.chain.long_run(Reward(reward)),
    "mean_time_to(X)": lambda s, x: s.chain.mean_time_to(s.structure.states_in(x)),
    "reach(X)": lambda s, x: s.chain.reach(s.structure.states_in(x)),
    "reliability(t)": lambda s, t: s.chain.first_failure(t, later=True),
    "unreliability(t)": lambda s, t: s.chain.first_failure(t),
    "hazard(t)": lambda s, t: s.chain.hazard(t),
    "availability(t)": lambda s, t: s.chain.at(s.up, t),
    "unavailability(t)": lambda s, t: s.chain.at(s.down, t),
    "failure_frequency(t)": lambda s, t: s.chain.at(s.failures, t),
    "prob(X, t)": lambda s, x, t: s.chain.at(s.inside(x), t),
    "mean(reward, t)": lambda s, reward, t: s.chain.at(Reward(reward), t),
    "mean_availability(t)": lambda s, t: s.chain.mean_over(s.up, t),
    "mean_unavailability(t)": lambda s, t: s.chain.mean_over(s.down, t),
    "expected_failures(t)": lambda s, t: s.times(t, s.chain.mean_over(s.failures, t)),
    "time_in(X, t)": lambda s, x, t: s.times(t, s.chain.mean_over(s.inside(x), t)),
    "count(X, t)": lambda s, x, t: s.times(t, s.chain.mean_over(s.entries(x), t)),
    "total(reward, t)": lambda s, reward, t: s.times(t, s.chain.mean_over(Reward(reward), t)),
    "pfd_avg(t)": lambda s, t: s.chain.mean_over(s.down, t),
    "pfh(t)": lambda s, t: s.times(s.hour(), s.chain.mean_over(s.failures, t)),
}

_OPPOSITES = [
    ("availability", "unavailability"),
    ("availability(t)", "unavailability(t)"),
    ("reliability(t)", "unreliability(t)"),
    ("mean_availability(t)", "pfd_avg(t)"),
    ("mean_availability(t)", "mean_unavailability(t)"),
]
_COMPLEMENTS: _Table = {
    **{one: _MEASURES[other] for pair in _OPPOSITES for one, other in (pair, pair[::-1])},
    "busy_period": lambda s: s.chain.long_run(Occupancy(~s.structure.group(BUSY))),
    "prob(X)": lambda s, x: s.chain.long_run(s.outside(x)),
    "prob(X, t)": lambda s, x, t: s.chain.at(s.outside(x), t),
    "reach(X)": lambda s, x: s.chain.reach(s.structure.states_in(x), never=True),
}
