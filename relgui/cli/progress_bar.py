"""Show the progress of long work in a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from relgui import progress


@contextmanager
def progress_bar() -> Iterator[None]:
    """Draw a bar on standard error, if that is a terminal and the work takes over a second."""
    if not sys.stderr.isatty():
        yield
        return
    from tqdm import tqdm

    layout = "{percentage:3.0f}% |{bar}| {elapsed}"
    with tqdm(total=1.0, delay=1, leave=False, bar_format=layout, miniters=0) as bar:

        def show(done: float | None) -> None:
            bar.update(0 if done is None else min(done, 1.0) - bar.n)

        with progress.listening(show):
            yield
