#!/usr/bin/env python3
"""Install relgui as a user of pip would, from a wheel and from a git URL, and try each.

Each goes into a clean environment, without the pinned versions, and runs outside the checkout.
The git URL gives the last commit.
"""

import json
import math
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from environment import ROOT

OPEN_EVERY_EXAMPLE = """
import sys, relgui
from pathlib import Path
from relgui.licences import bundled
from relgui.shipped import resource

assert Path(relgui.__file__).is_relative_to(sys.prefix), relgui.__file__
for name in sys.argv[1:]:
    relgui.load(f"example:{name}")
assert resource("docs", "index.md").is_file()
assert all(entry.text for entry in bundled())
assert "PySide6" not in sys.modules
"""


def check(requirement, folder):
    print(f"== {requirement}", flush=True)
    venv.create(folder, with_pip=True)
    scripts = folder / ("Scripts" if os.name == "nt" else "bin")

    def run(name, *arguments):
        command = [scripts / name, *arguments]
        return subprocess.check_output(command, cwd=folder, encoding="utf-8")

    run("python", "-m", "pip", "install", "--quiet", requirement)
    names = sorted(path.stem for path in (ROOT / "resources" / "examples").glob("*.relgui"))
    listing = run("relgui", "examples")
    if missing := [name for name in names if name not in listing]:
        sys.exit(f"These examples were not installed: {', '.join(missing)}")
    run("python", "-c", OPEN_EVERY_EXAMPLE, *names)
    measures = json.loads(run("relgui", "solve", "example:kaur-with-substitute", "--json"))
    availability = measures["measures"]["availability"]
    if not math.isclose(availability, 0.890244, abs_tol=5e-7):  # As the paper prints it.
        sys.exit(f"The availability is {availability}.")
    print(f"{len(names)} examples open.", run("relgui", "self-test"), sep="\n", flush=True)


def main():
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name).resolve()
        pip_wheel = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps"]
        subprocess.run([*pip_wheel, "--wheel-dir", scratch, ROOT], check=True)
        check(str(next(scratch.glob("*.whl"))), scratch / "from-wheel")
        check(f"git+{ROOT.as_uri()}", scratch / "from-git")


if __name__ == "__main__":
    main()
