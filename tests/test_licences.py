import json
import tomllib
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from relgui import licences


def with_dependencies(requirements):
    for requirement in map(Requirement, requirements):
        if not requirement.marker or requirement.marker.evaluate({"extra": ""}):
            yield canonicalize_name(requirement.name)
            yield from with_dependencies(metadata.requires(requirement.name) or ())


def test_every_dependency_is_listed_and_nothing_else():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    needed = set(with_dependencies(project["project"]["dependencies"]))
    qt = {"pyside6-essentials", "shiboken6"}
    assert set(map(canonicalize_name, licences.LIBRARIES)) | qt == needed


def test_every_entry_has_a_short_name_and_a_whole_text():
    entries = licences.bundled()
    assert entries[0].name == "relgui"
    for entry in entries:
        assert 0 < len(entry.licence) < 80, entry.name
        assert len(entry.text) > 1000 or entry.name == "Python", entry.name


def test_the_lgpl_comes_with_the_gpl_that_it_builds_on():
    texts = {entry.name: entry.text for entry in licences.bundled()}
    for name in ("Qt and PySide6", "python-flint"):
        assert "GNU LESSER GENERAL PUBLIC LICENSE" in texts[name]
        assert "GNU GENERAL PUBLIC LICENSE" in texts[name]


def test_a_frozen_build_reads_the_list_that_was_recorded(tmp_path, monkeypatch):
    (tmp_path / "licences").mkdir()
    record = json.dumps([["libffi", "3", "MIT", "©"]])
    (tmp_path / "licences" / licences.RECORD).write_text(record, encoding="utf-8")
    monkeypatch.setattr(licences, "resource", tmp_path.joinpath)
    assert licences.bundled() == [licences.Licence("libffi", "3", "MIT", "©")]
