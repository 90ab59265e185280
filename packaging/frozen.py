"""Build the frozen program into build/frozen, and run its self-test."""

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


def exit_after(*steps):
    try:
        for step in steps:
            step()
    except subprocess.SubprocessError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    exit_after(build, self_test)
