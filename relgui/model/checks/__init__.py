"""What is wrong with a diagram, and what looks wrong, found without solving it.

The work is linear in the size of the diagram, and no kind of problem is listed without end.
"""

from collections.abc import Mapping

from relgui.model.checks import doubts, faults
from relgui.model.checks.problem import Problem
from relgui.model.checks.survey import Survey
from relgui.model.checks.trial import Trial
from relgui.model.records import Snapshot

__all__ = ["Problem", "Survey", "Trial", "errors", "problems", "warnings"]


def warnings(snapshot: Snapshot, formulas: Mapping[str, str] | None = None) -> list[Problem]:
    """Doubts that do not stop a solution. `formulas` replace the values of parameters."""
    return doubts.find(Trial(snapshot, formulas))


def errors(snapshot: Snapshot, survey: Survey | None = None) -> list[Problem]:
    """The faults that stop the diagram itself from being solved."""
    return faults.of_chain(Trial(snapshot, survey=survey))


def problems(snapshot: Snapshot, survey: Survey | None = None) -> list[Problem]:
    """Every fault, those of measures and studies included, and then every doubt."""
    trial = Trial(snapshot, survey=survey)
    found = [*faults.of_chain(trial), *faults.of_results(trial), *doubts.find(trial)]
    return list(dict.fromkeys(found))
