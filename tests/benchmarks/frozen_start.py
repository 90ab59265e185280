"""The start of the frozen program beside that of the virtual environment's."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.timing import print_cost, side_by_side

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "packaging"))

import frozen  # noqa: E402

IN_VENV = shutil.which("relgui", path=Path(sys.executable).parent)
EXAMPLE = "example:kaur-with-substitute"


def command(program, *arguments):
    return lambda: subprocess.run([program, *arguments], check=True, stdout=subprocess.DEVNULL)


def until_shown(program, display):
    """Seconds until the X server shows a window of the program."""
    with tempfile.TemporaryDirectory() as home:
        folders = {f"XDG_{kind}_HOME": home for kind in ("CONFIG", "DATA", "STATE")}
        environment = {**os.environ, **folders, "DISPLAY": display, "QT_QPA_PLATFORM": "xcb"}
        start = time.perf_counter()
        with subprocess.Popen([program], env=environment) as window:
            search = ["xdotool", "search", "--onlyvisible", "--pid", str(window.pid)]
            # xdotool's own --sync looks only twice a second.
            while subprocess.run(search, env=environment, capture_output=True).returncode:
                if window.poll() is not None:
                    sys.exit(f"{program} showed no window.")
                time.sleep(0.01)
            taken = time.perf_counter() - start
            window.kill()
    return taken


def window_times(rounds=7):
    server = ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1366x768x24"]
    with subprocess.Popen(server, stdout=subprocess.PIPE, text=True) as xvfb:
        try:
            display = f":{xvfb.stdout.readline().strip()}"
            programs = (frozen.PROGRAM, IN_VENV)
            times = [[until_shown(each, display) for each in programs] for _ in range(rounds)]
        finally:
            xvfb.terminate()
    return map(min, zip(*times, strict=True))


def main():
    sources = (ROOT / "relgui").rglob("*.py")
    built = frozen.PROGRAM.stat().st_mtime if frozen.PROGRAM.exists() else 0
    if any(path.stat().st_mtime > built for path in sources):
        frozen.build()
    if shutil.which("Xvfb") and shutil.which("xdotool"):
        print_cost("Frozen, until the window shows", *window_times(), at_most=1)
    else:
        print("The window's start is not timed: that needs Xvfb and xdotool.")
    for arguments in (["solve", EXAMPLE], ["--version"]):
        times = side_by_side(command(frozen.PROGRAM, *arguments), command(IN_VENV, *arguments))
        print_cost(f"Frozen, relgui {arguments[0]}", *times, at_most=1)


if __name__ == "__main__":
    main()
