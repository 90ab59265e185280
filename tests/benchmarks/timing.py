"""Time two pieces of work in one run, and print their ratio beside its target."""

import time


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def side_by_side(ours, peer, rounds=7):
    """The best time of each. They take turns, so that a busy machine slows both alike."""
    times = [(seconds(ours), seconds(peer)) for _ in range(rounds)]
    return min(pair[0] for pair in times), min(pair[1] for pair in times)


def print_faster(title, ours, peer, at_least):
    _print(
        title, ours, peer, f"{peer / ours:.1f}× faster", peer / ours >= at_least, f"≥ {at_least}"
    )


def print_cost(title, ours, peer, at_most):
    _print(title, ours, peer, f"costs {ours / peer:.2f}×", ours / peer <= at_most, f"≤ {at_most}")


def _print(title, ours, peer, ratio, met, target):
    verdict = "met" if met else "MISSED"
    print(f"{title}: {ours:.4g} s beside {peer:.4g} s, {ratio} ({target}×: {verdict})", flush=True)
