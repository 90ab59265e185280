import re
import subprocess
import sys
import tomllib

import dev
import environment
import pytest
import system_packages
from environment import CONSTRAINTS, ROOT, SetUpError
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from system_packages import Need

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux lacks libraries")
ABSENT = Need("libabsent.so.0", "libabsent0", "absent", "absent")
PRESENT = Need("libm.so.6", "libc6", "glibc", "glibc")


@pytest.fixture
def commands(monkeypatch):
    """What would have been run."""
    called = []

    def run(command, **_):
        called.append(command)
        return subprocess.CompletedProcess(command, 0)

    monkeypatch.setattr(subprocess, "run", run)
    monkeypatch.setattr(subprocess, "call", lambda command, **_: run(command).returncode)
    return called


def on_system(monkeypatch, tool, user):
    monkeypatch.setattr("shutil.which", lambda name: name if name == tool else None)
    monkeypatch.setattr("os.geteuid", lambda: user)


def test_every_requirement_is_pinned_by_name_and_version_alone():
    lines = CONSTRAINTS.read_text(encoding="utf-8").splitlines()
    pins = [re.fullmatch(r"([\w.-]+)==([\w.]+)", line) for line in lines if line[0] != "#"]
    assert all(pins)
    versions = {canonicalize_name(pin[1]): pin[2] for pin in pins}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for group in (project["dependencies"], *project["optional-dependencies"].values()):
        for requirement in map(Requirement, group):
            assert versions[canonicalize_name(requirement.name)] in requirement.specifier


def test_the_script_needs_only_the_standard_library():
    command = [sys.executable, "-S", ROOT / "packaging" / "dev.py", "--help"]
    assert b"dev.py run" in subprocess.check_output(command)


def test_run_passes_its_arguments_on(commands, monkeypatch):
    monkeypatch.setattr(dev, "prepare", lambda: None)
    monkeypatch.setattr(system_packages, "QT", ())
    assert dev.main(["run", "solve", "my pump.relgui", "--help"]) == 0
    assert commands == [[environment.program("relgui"), "solve", "my pump.relgui", "--help"]]


def test_pip_runs_again_only_for_a_new_extra_or_a_new_pin(commands, monkeypatch, tmp_path):
    pins = tmp_path / "constraints.txt"
    pins.write_bytes(b"numpy==2.0")
    monkeypatch.setattr(environment, "VENV", tmp_path)
    monkeypatch.setattr(environment, "CONSTRAINTS", pins)
    for extras in ([], [], ["test"], ["lint"], ["test"], []):
        environment.prepare(*extras)
    pins.write_bytes(b"numpy==2.1")
    environment.prepare("test")
    targets = [command[-1] for command in commands if "install" in command]
    assert targets == [".", ".[test]", ".[lint,test]", ".[test]"]


@linux_only
def test_root_installs_only_what_is_missing(commands, monkeypatch):
    on_system(monkeypatch, "apt-get", user=0)
    system_packages.require([PRESENT])
    assert commands == []
    system_packages.require([PRESENT, ABSENT])
    assert [" ".join(command) for command in commands] == [
        "apt-get update",
        "apt-get install -y --no-install-recommends libabsent0",
    ]


@linux_only
@pytest.mark.parametrize(
    ("tool", "advice"),
    [
        ("apt-get", "sudo apt-get install -y --no-install-recommends libabsent0"),
        ("dnf", "sudo dnf install -y absent"),
        ("pacman", "sudo pacman -S --needed --noconfirm absent"),
        ("another", "lacks libabsent.so.0"),
    ],
)
def test_anyone_else_is_given_the_command(commands, monkeypatch, tool, advice):
    on_system(monkeypatch, tool, user=1000)
    with pytest.raises(SetUpError, match=advice):
        system_packages.require([PRESENT, ABSENT])
    assert commands == []
