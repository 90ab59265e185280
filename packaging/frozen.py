"""Build the frozen program into build/frozen, and check it."""

import os
import shutil
import subprocess
import sys
import tempfile

from environment import ROOT

BUILD = ROOT / "build"
FOLDER = BUILD / "frozen" / ("relgui.app" if sys.platform == "darwin" else "relgui")
PROGRAM = FOLDER / {"darwin": "Contents/MacOS/relgui", "win32": "relgui.exe"}.get(
    sys.platform, "relgui"
)
LICENCES = BUILD / "pyinstaller" / "relgui" / "LICENCES.txt"

# Libraries load modules and tables when first used. Between them, these commands use them all.
COMMANDS = """
solve FILE --measure mttf --measure reliability(10) --json
sweep FILE --vary alpha=0.01:0.1:5 --measure availability
sensitivity FILE --measure availability --json
seek FILE --measure availability --target 0.9 --vary alpha=0.0001:1 --json
uncertainty FILE --measure availability --vary alpha=gamma(2,0.01) --vary beta=beta(2,9) --json
formula FILE --measure mttf
convert FILE copy.xlsx
convert copy.xlsx copy.graphml
solve copy.graphml --json
"""


def build():
    print(f"Building {FOLDER}", flush=True)
    # --clean, because PyInstaller's cache does not notice a new file among the resources.
    options = ["--clean", "--noconfirm", "--log-level=WARN"]
    places = [f"--distpath={FOLDER.parent}", f"--workpath={BUILD / 'pyinstaller'}"]
    spec = ROOT / "packaging" / "relgui.spec"
    subprocess.run([sys.executable, "-m", "PyInstaller", *options, *places, spec], check=True)
    if sys.platform != "darwin":  # Nothing may be added to a finished bundle.
        shutil.copy(LICENCES, FOLDER)


def self_test():
    """Run it away from the checkout and, on Linux, on an X server of its own."""
    environment = dict(os.environ)
    environment.pop("QT_QPA_PLATFORM", None)
    server = []
    if sys.platform == "linux":
        environment["QT_QPA_PLATFORM"] = "xcb"
        server = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1366x768x24"]
    with tempfile.TemporaryDirectory() as elsewhere:
        command = [*server, PROGRAM, "self-test"]
        subprocess.run(command, cwd=elsewhere, env=environment, check=True, timeout=600)


def compare_commands():
    """A file that is left out can change a number and raise no error."""
    unfrozen = [sys.executable, "-m", "relgui"]
    with tempfile.TemporaryDirectory() as elsewhere:
        for line in COMMANDS.strip().splitlines():
            words = line.replace("FILE", "example:kaur-with-substitute").split()
            ours, expected = (
                subprocess.check_output([*program, *words], cwd=elsewhere, timeout=300)
                for program in ([PROGRAM], unfrozen)
            )
            if ours != expected:
                sys.exit(f"The frozen program answers `relgui {line}` differently:\n{ours!r}")
    print("The frozen program's commands print the same as the checkout's.", flush=True)


def exit_after(*steps):
    try:
        for step in steps:
            step()
    except subprocess.SubprocessError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    exit_after(build, self_test, compare_commands)
