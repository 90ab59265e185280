#!/usr/bin/env python3
"""Set up a checkout and work in it. Needs only Python 3.11 or later.

    python3 packaging/dev.py run [ARGUMENT...]     start relgui
    python3 packaging/dev.py test [ARGUMENT...]    run the tests; the arguments go to pytest
    python3 packaging/dev.py lint                  ruff, mypy and import-linter
    python3 packaging/dev.py benchmark [TOPIC...]  run tests/benchmarks/TOPIC.py, or all of them
    python3 packaging/dev.py freeze                build the frozen program and self-test it
    python3 packaging/dev.py package               build this system's installers into dist/

Each command first installs what it needs into .venv.
"""

import os
import subprocess
import sys

import system_packages
from environment import ROOT, SetUpError, prepare, program


def run(arguments):
    system_packages.require(system_packages.QT, or_else="warn")
    prepare()
    # The caller's folder stays the current one, so that relative file names work.
    return subprocess.call([program("relgui"), *arguments])


def test(arguments):
    system_packages.require(system_packages.QT)
    system_packages.require(system_packages.TEST_TOOLS, or_else="warn")
    # Storm checks our exports, but it is large and has no wheel for some systems.
    peers = ["peers"] if os.environ.get("CI") and sys.platform == "linux" else []
    prepare("test", *peers)
    # The test processes use every core already.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    return _in_checkout("python", "-m", "pytest", *(arguments or ["-q", "-n", "auto"]))


def lint(_arguments):
    prepare("lint")
    checks = [("ruff", "check"), ("ruff", "format", "--check"), ("mypy",), ("lint-imports",)]
    return max([abs(_in_checkout(*check)) for check in checks])


def benchmark(topics):
    known = sorted(path.stem for path in (ROOT / "tests" / "benchmarks").glob("*.py"))
    known.remove("timing")
    for topic in topics:
        if topic not in known:
            raise SetUpError(f"There is no benchmark {topic}. There are: {', '.join(known)}.")
    system_packages.require(system_packages.QT)
    prepare("test", "peers", "package")
    modules = [f"tests.benchmarks.{topic}" for topic in topics or known]
    return max([abs(_in_checkout("python", "-m", module)) for module in modules])


def freeze(_arguments):
    system_packages.require(system_packages.QT + system_packages.FREEZE_TOOLS)
    prepare("package")
    return _in_checkout("python", "packaging/frozen.py")


def package(_arguments):
    system_packages.require(
        system_packages.QT + system_packages.FREEZE_TOOLS + system_packages.DEB_TOOLS
    )
    prepare("package")
    return _in_checkout("python", "packaging/installers.py")


def _in_checkout(name, *arguments):
    print("+", name, *arguments, file=sys.stderr, flush=True)
    return subprocess.call([program(name), *arguments], cwd=ROOT)


def main(words):
    commands = {each.__name__: each for each in (run, test, lint, benchmark, freeze, package)}
    if words[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if not words or words[0] not in commands:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        return commands[words[0]](words[1:])
    except SetUpError as error:
        print(f"dev.py: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
