"""Large chains beside Storm: `python -m tests.benchmarks.storm [FAMILY...]`.

Our time counts from a loaded diagram, with nothing kept from an earlier solution. Storm has its
defaults and its model loaded, and is stopped after `CAP` seconds or at `MEMORY_CAP` bytes.
"""

import multiprocessing
import resource
import sys
import tempfile
import time
from functools import partial

import stormpy

import relgui
from tests.benchmarks.timing import print_faster, seconds
from tests.solver import families

CAP = 30
MEMORY_CAP = 8 * 2**30
MODELS = {
    "crews": [partial(families.shared_crews, units, fails_at=units - 7) for units in (14, 17)],
    "pools": [partial(families.two_pools, size, 8, size // 4) for size in (100, 386)],
    "stiff": [partial(families.switch_overs, trains) for trains in (6, 7)],
    # Few of these states are up, so the first failure is a small problem.
    "frail": [partial(families.shared_crews, 17, fails_at=4)],
}
WORK = [
    ("unavailability", 'LRA=? ["failed"]', 5),
    ("mttf", 'T=? [F "failed"]', 50),
    ("unreliability(2000)", 'P=? [F<=2000 "failed"]', 2),
]


def repeated(work):
    """The seconds of each run. Quick work, ours or Storm's, is repeated for two seconds."""
    began = time.perf_counter()
    while time.perf_counter() - began < 2:
        yield seconds(work)


def storm_model(diagram):
    with tempfile.TemporaryDirectory() as folder:
        relgui.save(diagram, f"{folder}/model.drn")
        return stormpy.build_model_from_drn(f"{folder}/model.drn")


def storm_answer(model, formula):
    """Seconds and value, from a forked process that can be stopped."""

    def check(pipe):
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
        wanted, values = stormpy.parse_properties(formula)[0], []

        def work():
            result = stormpy.model_checking(model, wanted, only_initial_states=True)
            values.append(result.get_value(0))

        for taken in repeated(work):
            pipe.send((taken, values[-1]))
        pipe.send(None)

    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(target=check, args=(theirs,))
    process.start()
    runs = []
    while ours.poll(CAP) and (run := ours.recv()):
        runs.append(run)
    if not runs and not process.is_alive():
        raise SystemExit(f"Storm ended with code {process.exitcode} on {formula}")
    process.kill()
    process.join()
    return min(runs, default=(CAP, None))


def main(names):
    for name in names or MODELS:
        for make in MODELS[name]:
            diagram = make()
            model = storm_model(diagram)
            print(f"{name}: {len(diagram.states):,} states, {len(diagram.transitions):,} rates")
            for measure, formula, target in WORK:
                ours = min(repeated(partial(relgui.solve, diagram, [measure])))
                value = relgui.solve(diagram, [measure])[measure]
                peer, peer_value = storm_answer(model, formula)
                print_faster(f"  {measure}", ours, peer, target)
                if peer_value is None:
                    print(f"    {value:.12g}; Storm was stopped, so the ratio is a lower bound")
                else:
                    print(f"    {value:.12g}; Storm is off by {abs(peer_value / value - 1):.0e}")


if __name__ == "__main__":
    main(sys.argv[1:])
