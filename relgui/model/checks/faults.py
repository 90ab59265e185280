"""Every formula that cannot be evaluated. The solver stops at the first; these are all of them."""

import math
from collections.abc import Iterable, Iterator

from relgui.errors import InputError, Place, excerpt, suggestion
from relgui.formulas.names import canonical
from relgui.model.amounts import SUM_TOLERANCE
from relgui.model.checks.problem import Problem, capped
from relgui.model.checks.trial import Outcome, Trial, part_owner
from relgui.model.saved_studies import Comparison, Goal, Study
from relgui.model.scope import TIME, Owner

_MOST_LISTED = 100


def of_chain(trial: Trial) -> list[Problem]:
    if not trial.snapshot.states:
        return [Problem("The diagram has no states yet.", Place("diagram"), is_error=True)]
    rates = trial.rate_outcomes.values()
    return _listed([*rates, *of_initial(trial), *_timeline(trial)])


def of_results(trial: Trial) -> list[Problem]:
    """Faults that spoil a measure or a study, but not the other results."""
    found = [*_parameters(trial), *_rewards(trial)]
    for measure in trial.snapshot.measures:
        owner = Owner(f"Measure {excerpt(measure.name)}", Place("measure", measure.name))
        found.append(trial.measure_fault(measure.formula, owner))
    for index, study in enumerate(trial.snapshot.studies):
        found += _study(trial, index, study)
    return _listed(found)


def _listed(outcomes: Iterable[Outcome]) -> list[Problem]:
    """A parameter's fault comes up in every formula that uses it, and is listed once."""
    faults = {(str(o), o.place): None for o in outcomes if isinstance(o, InputError)}
    return capped(list(faults), lambda fault: Problem(*fault, True), "faults", _MOST_LISTED)


def _parameters(trial: Trial) -> Iterator[Outcome]:
    for name, text, owner in trial.usual.definitions.values():
        # One that has no value is at fault only where it is used.
        if text.strip():
            yield trial.outcome(name, owner, signed=True, scope=trial.usual)


def of_initial(trial: Trial) -> list[Outcome]:
    given, by_text = trial.states.initial, dict[str, Outcome]()
    for state, text in given.items():
        if text not in by_text:
            owner = Owner(f"The initial probability of {excerpt(state)}", Place("state", state))
            by_text[text] = trial.outcome(text, owner, scope=trial.phases[0])
    shares = [share for text in given.values() if isinstance(share := by_text[text], float)]
    total = math.fsum(shares)
    if given and len(shares) == len(given) and abs(total - 1) > SUM_TOLERANCE:
        message = f"The initial probabilities (of {excerpt(', '.join(given))}) sum to {total:.15g}"
        return [InputError(f"{message}, not 1.", Place("state", next(iter(given))))]
    return list(by_text.values())


def _rewards(trial: Trial) -> Iterator[Outcome]:
    for (reward, text), state in trial.states.rewards.items():
        owner = Owner(f"The reward {excerpt(reward)} of {excerpt(state)}", Place("state", state))
        yield trial.outcome(text, owner, signed=True)


def _timeline(trial: Trial) -> Iterator[Outcome]:
    snapshot = trial.snapshot
    for index, event in enumerate(snapshot.events):
        for part, text in (("its first time", event.first), ("its interval", event.every)):
            if text.strip():
                owner = part_owner("event", index, event.name, part)
                yield trial.outcome(text, owner, scope=trial.usual)
        for text, move in {move.probability: move for move in reversed(event.moves)}.items():
            part = f"the probability of {excerpt(f'{move.source} → {move.target}')}"
            yield trial.outcome(text.strip() or "1", part_owner("event", index, event.name, part))
    for index, phase in enumerate(snapshot.phases):
        ends = index < len(snapshot.phases) - 1 or (snapshot.repeat_phases and index > 0)
        if ends:
            owner = part_owner("phase", index, phase.name, "its duration")
            yield trial.outcome(phase.duration, owner, scope=trial.usual)
        owner = part_owner("phase", index, phase.name, "its values")
        for name in phase.values:
            unknown = _unknown_parameter(trial, name, owner)
            yield unknown or trial.outcome(name, owner, signed=True, scope=trial.phases[index])


def _unknown_parameter(trial: Trial, name: str, owner: Owner) -> InputError | None:
    if name == TIME or canonical(name) in trial.usual.definitions:
        return None
    if any(canonical(name) in trial.names_in(rate) for rate in trial.rates.formulas):
        return None
    nearest = suggestion(name, (parameter.name for parameter in trial.snapshot.parameters))
    return owner.fault(f"there is no parameter {excerpt(name)}.{nearest}")


def _study(trial: Trial, index: int, study: Study) -> Iterator[Outcome]:
    designs = study.designs if isinstance(study, Comparison) else ()
    own_designs = [design for design in designs if not design.diagram]
    if designs and not own_designs:
        return  # All its names belong to other diagrams.
    owner = part_owner("study", index, study.name, study.title.lower())
    varied = [axis.name for axis in getattr(study, "vary", ()) if axis.name]
    settings = [*study.values.items(), *(pair for d in own_designs for pair in d.values.items())]
    if len(own_designs) == len(designs):
        for name in (*varied, *(name for name, _ in settings)):
            yield _unknown_parameter(trial, name, owner)
    texts = [*study.measures, *(text for _, text in settings)]
    texts += [
        text for axis in getattr(study, "vary", ()) for text in getattr(axis, "arguments", ())
    ]
    target = getattr(study, "target", "").strip()
    if not (isinstance(study, Goal) and target in ("max", "min")):
        texts.append(target)
    for text in filter(str.strip, texts):
        fault = trial.measure_fault(text, owner)
        # A parameter that the study sets or varies needs no value of its own.
        if fault is not None and fault.place == owner.place:
            yield fault
