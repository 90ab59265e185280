"""Try a diagram's formulas one by one, to learn their values and their faults."""

from collections.abc import Mapping
from functools import cached_property
from itertools import chain
from typing import Literal

import numpy as np

from relgui import progress
from relgui.errors import InputError, Place, excerpt, suggestion
from relgui.formulas.evaluation import evaluate
from relgui.formulas.names import canonical
from relgui.formulas.numeric import Floats, NumericArithmetic, Value
from relgui.formulas.syntax import Call, FormulaError, Label, Name
from relgui.formulas.tokens import replace_name, tokenize
from relgui.model import catalogue
from relgui.model.amounts import amount, is_plain_number
from relgui.model.checks.survey import RateFacts, StateFacts, Survey
from relgui.model.records import BUSY, Phase, Snapshot
from relgui.model.scope import TIME, Definition, Owner, Scope

# It stands for `t` and for results. As an array, it makes no arithmetic raise.
_ANY_VALUE = np.array([0.5])
_STANDING_GROUPS = ("up", "degraded", "failed", BUSY)

Outcome = float | InputError | None
"""A value, a fault, or None for a sound formula whose value changes with time."""


class _AtHand(Owner):
    """The owner of the formula that the user is looking at, which needs no introduction."""

    def fault(self, message: str) -> InputError:
        return InputError(message)

    def explain(self, text: str, error: InputError) -> InputError:
        return InputError(str(error))


AT_HAND = _AtHand("")


class Trial:
    def __init__(
        self,
        snapshot: Snapshot,
        formulas: Mapping[str, str] | None = None,
        survey: Survey | None = None,
    ) -> None:
        self.snapshot = snapshot
        self.survey = survey or Survey()
        self.formulas = formulas or {}

    @cached_property
    def usual(self) -> Scope[Value]:
        """The parameters as no phase changes them."""
        if any(parameter.name == TIME for parameter in self.snapshot.parameters):
            return Scope(self.snapshot, NumericArithmetic(), self.formulas)
        formulas = {name: text for name, text in self.formulas.items() if name != TIME}
        return Scope(self.snapshot, NumericArithmetic(), formulas, {TIME: _ANY_VALUE})

    @property
    def states(self) -> StateFacts:
        return self.survey.of_states(self.snapshot.states)

    @property
    def rates(self) -> RateFacts:
        return self.survey.of_rates(self.snapshot.transitions)

    @cached_property
    def phases(self) -> list[Scope[Value]]:
        """The parameters in each phase; without phases, the usual ones."""
        phases = self.snapshot.phases
        return [self._in_phase(index, phase) for index, phase in enumerate(phases)] or [self.usual]

    def _in_phase(self, index: int, phase: Phase) -> Scope[Value]:
        usual = self.usual
        scope = Scope(self.snapshot, usual.arithmetic, usual.formulas, usual.bound)
        for name, text in phase.values.items():
            # In its own value, a name means its usual value.
            before = f"usual{index}_{len(scope.definitions)}"
            if canonical(name) in usual.definitions and canonical(name) in self.names_in(text):
                scope.definitions[canonical(before)] = usual.definitions[canonical(name)]
                text = replace_name(text, usual.vocabulary, name, before)
            owner = part_owner("phase", index, phase.name, f"the value of {excerpt(name)}")
            scope.definitions[canonical(name)] = Definition(name, text, owner)
        return scope

    def names_in(self, text: str) -> set[str]:
        """The canonical names in a formula, even in one that does not parse."""
        if is_plain_number(text):
            return set()
        tokens = tokenize(text, self.usual.vocabulary)
        return {canonical(token.text) for token in tokens if token.kind == "name"}

    def outcome(
        self, text: str, owner: Owner, signed: bool = False, scope: Scope[Value] | None = None
    ) -> Outcome:
        """That of the first phase with a fault; None if the phases disagree."""
        progress.report()
        try:
            values = [amount(s, text, owner, signed) for s in ([scope] if scope else self.phases)]
        except InputError as error:
            return error
        steady = all(isinstance(value, float) and value == values[0] for value in values)
        return float(values[0]) if steady else None

    def fault(self, text: str, signed: bool = False) -> str | None:
        """What to say beside the field that holds a rate, a probability or a reward."""
        outcome = self.outcome(text, AT_HAND, signed)
        return str(outcome) if isinstance(outcome, InputError) else None

    @cached_property
    def rate_outcomes(self) -> dict[str, Outcome]:
        transitions = self.snapshot.transitions
        return {
            text: self.outcome(text, rate_owner(transitions[index].arrow, index))
            for text, index in self.rates.formulas.items()
        }

    def measure_fault(self, text: str, owner: Owner = AT_HAND) -> InputError | None:
        """A fault in a measure's formula that shows without solving."""
        try:
            self._measures.evaluate(text, owner)
        except InputError as error:
            return error
        return None

    @cached_property
    def _measures(self) -> "_Rehearsal":
        return _Rehearsal(self)


def rate_owner(arrow: str, index: int) -> Owner:
    return Owner(f"The rate of {excerpt(arrow)}", Place("transition", index))


def part_owner(kind: Literal["event", "phase", "study"], index: int, name: str, part: str) -> Owner:
    label = f"“{excerpt(name)}”" if name.strip() else index + 1
    return Owner(f"{kind.capitalize()} {label}, {part}", Place(kind, index))


class _Rehearsal(Scope[Value]):
    """Evaluates measures with a stand-in for each result, and checks how they are called."""

    def __init__(self, trial: Trial) -> None:
        usual = trial.usual
        super().__init__(trial.snapshot, usual.arithmetic, usual.formulas, usual.bound)
        self._trial = trial
        for measure in self.snapshot.measures:
            owner = Owner(f"Measure {excerpt(measure.name)}", Place("measure", measure.name))
            self.definitions[canonical(measure.name)] = Definition(
                measure.name, measure.formula, owner
            )

    def known_names(self) -> list[str]:
        return [*super().known_names(), *sorted(catalogue.NAMES)]

    def look_up(self, node: Name | Call) -> Value:
        is_own = isinstance(node, Name) and node.name in self.definitions
        return (
            super().look_up(node)
            if is_own or node.name not in catalogue.NAMES
            else self._call(node)
        )

    def _call(self, node: Name | Call) -> Floats:
        given = node.arguments if isinstance(node, Call) else ()
        built_in = catalogue.BY_SIGNATURE.get((node.name, len(given)))
        if built_in is None:
            calls = [b.call for b in catalogue.BUILT_INS if b.name == node.name]
            raise FormulaError(f"Write this as {' or '.join(calls)}.", node.start)
        for kind, argument in zip(built_in.arguments, given, strict=True):
            if kind == "t":
                evaluate(argument, self.arithmetic, self.look_up)
            elif not isinstance(argument, Label):
                hint = 'A name with spaces or signs goes in quotes: "Both down".'
                raise FormulaError(f"{node.name} needs a name here. {hint}", argument.start)
            elif fault := self._label_fault(node.name, argument.text):
                raise FormulaError(fault, argument.start)
        return _ANY_VALUE

    def _label_fault(self, function: str, label: str) -> str | None:
        states, shown = self._trial.states, excerpt(label)
        if function in catalogue.TAKING_REWARDS:
            rewards = sorted({reward for reward, _ in states.rewards})
            missing = f"No state has a reward “{shown}”."
            return None if label in rewards else missing + suggestion(label, rewards)
        is_state, members = label in states.ids, states.groups[label]
        if function in ("freq", "count") and label in self._trial.rates.groups:
            return f"“{shown}” names both states and transitions." if is_state or members else None
        if is_state and any(label in s.groups and s.id != label for s in self.snapshot.states):
            return f"“{shown}” names both a state and a group. Rename one."
        if is_state or members or label in _STANDING_GROUPS:
            return None
        known = chain(states.groups, _STANDING_GROUPS, (s.id for s in self.snapshot.states))
        return f"There is no state or group “{shown}”.{suggestion(label, known)}"
