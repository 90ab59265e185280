"""The checkout's virtual environment, with the pinned dependencies."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
CONSTRAINTS = ROOT / "packaging" / "constraints.txt"
OLDEST_PYTHON = (3, 11)


class SetUpError(Exception):
    """Something is missing that the person at the terminal must provide."""


def program(name):
    """The path of a program in the environment."""
    return str(VENV / "Scripts" / f"{name}.exe" if os.name == "nt" else VENV / "bin" / name)


def prepare(*extras):
    """Install relgui and these extras of pyproject.toml, unless that is done already."""
    stamp = VENV / "relgui-installed.txt"
    if not _runs("import pip"):
        _create()
    fingerprint = _fingerprint()
    recorded = stamp.read_text(encoding="utf-8").split() if stamp.exists() else []
    installed = set(recorded[1:]) if recorded[:1] == [fingerprint] else None
    if installed is not None and installed.issuperset(extras):
        return
    wanted = sorted(set(extras).union(installed or ()))
    target = f".[{','.join(wanted)}]" if wanted else "."
    print(f"Installing {target} into {VENV}. This takes a minute or two.", file=sys.stderr)
    pip = [program("python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    # Standard output belongs to the command, which may print CSV or JSON.
    if subprocess.call([*pip, "-c", str(CONSTRAINTS), "-e", target], cwd=ROOT, stdout=sys.stderr):
        raise SetUpError("pip could not install the dependencies; its message is above.")
    stamp.write_text(" ".join([fingerprint, *wanted]), encoding="utf-8")


def _fingerprint():
    # The folder counts: an editable install and its scripts hold absolute paths.
    parts = [os.fsencode(ROOT), (ROOT / "pyproject.toml").read_bytes(), CONSTRAINTS.read_bytes()]
    return hashlib.sha256(b"\0".join(parts)).hexdigest()


def _runs(code):
    try:
        done = subprocess.run([program("python"), "-I", "-c", code], capture_output=True)
    except OSError:
        return False
    return done.returncode == 0


def _create():
    if sys.version_info < OLDEST_PYTHON:
        raise SetUpError(f"relgui needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    if Path(sys.prefix).resolve() == VENV.resolve():
        raise SetUpError(f"{VENV} has no pip. Deactivate it, delete it and try again.")
    if subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)], stdout=sys.stderr):
        raise SetUpError(f"Python could not make {VENV}; its message is above.")
