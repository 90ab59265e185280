"""Run, start and title a study of any kind."""

import importlib
from typing import Any, Protocol, cast

from relgui.errors import InputError, excerpt, suggestion
from relgui.model.records import Snapshot
from relgui.model.saved_studies import Study, kind_of
from relgui.studies.defaults import with_time
from relgui.studies.result import Loader, StudyResult


class Kind(Protocol):
    """What the module of a kind of study offers."""

    def run(self, snapshot: Snapshot, study: Any, load: Loader) -> StudyResult: ...

    def new(self, snapshot: Snapshot) -> Study:
        """A study that gives a plot as it is."""

    def describe(self, snapshot: Snapshot, study: Any) -> str: ...


def _module(kind: str) -> Kind:
    return cast(Kind, importlib.import_module(f"relgui.studies.{kind}"))


def run_study(snapshot: Snapshot, study: Study, load: Loader) -> StudyResult:
    return _module(kind_of(study)).run(snapshot, study, load)


def new_study(snapshot: Snapshot, kind: str) -> Study:
    return with_time(snapshot, _module(kind).new(snapshot))


def study_title(snapshot: Snapshot, study: Study) -> str:
    if study.name or not study.measures:
        return study.name or study.title
    return _module(kind_of(study)).describe(snapshot, study)


def find_study(snapshot: Snapshot, wanted: str | int) -> Study:
    """A saved study, by its title or by its number from 1."""
    titles = [study_title(snapshot, study) for study in snapshot.studies]
    numbers = [str(number + 1) for number in range(len(titles))]
    for names in (numbers,) if isinstance(wanted, int) else (titles, numbers):
        if str(wanted) in names:
            return snapshot.studies[names.index(str(wanted))]
    hint = suggestion(str(wanted), titles) or f" It has {len(titles) or 'none'}."
    raise InputError(f"The diagram has no study “{excerpt(str(wanted))}”.{hint}")
