"""Progress and cancellation for long work, without a callback in every signature."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[float | None], None]
"""Takes the share done, or None where that is unknown. It cancels by raising `Cancelled`."""

_listener: ContextVar[Listener | None] = ContextVar("progress listener", default=None)


class Cancelled(Exception):
    """The result is no longer wanted."""


def report(done: float | None = None) -> None:
    """Tell the listener how far the work is. Call it a few times a second in a long loop."""
    listener = _listener.get()
    if listener is not None:
        listener(done)


def current() -> Listener | None:
    """The listener, for one that takes its place and passes reports on."""
    return _listener.get()


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def step(index: int, count: int) -> Iterator[None]:
    """Count what is reported inside as one of `count` equal steps of the work."""
    outer = _listener.get()
    if outer is None:
        yield
        return

    def scaled(done: float | None) -> None:
        outer(done if count == 1 else (index + (done or 0.0)) / count)

    scaled(None)
    with listening(scaled):
        yield
