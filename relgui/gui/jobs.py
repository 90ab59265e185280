"""Run work off the interface thread, keeping only the latest result.

Work takes a snapshot and returns plain data. Its thread never touches a Qt object: the interface
thread polls for the outcome.
"""

import threading
from collections.abc import Callable
from queue import SimpleQueue

from PySide6.QtCore import QObject, QTimer, Signal

from relgui import progress
from relgui.errors import RelguiError

# Work that ends within this many seconds is shown at once, with no flicker of a busy state.
_PATIENCE = 0.04
_POLL_MILLISECONDS = 30

_running: "set[_Run]" = set()
# Starting a thread takes longer than solving a small diagram does, so threads are kept.
_idle: "list[SimpleQueue[_Run]]" = []


def _serve(inbox: "SimpleQueue[_Run]") -> None:
    while True:
        run = inbox.get()
        run.perform()
        _running.discard(run)
        _idle.append(inbox)
        ended = run.ended
        # What the work holds must not be freed later, or from this thread.
        del run
        ended.set()


class _Run:
    def __init__(self, work: Callable[[], object], after: "_Run | None") -> None:
        self._work = work
        self.ended = threading.Event()
        self._after = after
        self.is_wanted = True
        self.done: float | None = None
        self.result: object = None
        self.error: BaseException | None = None

    def start(self) -> None:
        _running.add(self)
        if _idle:
            inbox = _idle.pop()
        else:
            inbox = SimpleQueue()
            threading.Thread(target=_serve, args=(inbox,), daemon=True, name="relgui job").start()
        inbox.put(self)

    def perform(self) -> None:
        if self._after is not None:
            self._after.ended.wait()
            self._after = None
        try:
            with progress.listening(self._note):
                progress.report()
                self.result = self._work()
        except MemoryError:
            self.error = RelguiError("There is not enough memory for this.")
        except BaseException as error:
            self.error = error

    def _note(self, done: float | None) -> None:
        if not self.is_wanted:
            raise progress.Cancelled
        self.done = self.done if done is None else done


class Job(QObject):
    finished = Signal(object)
    """With the result of the work that was started last."""
    failed = Signal(object)
    """With a `RelguiError`."""
    cancelled = Signal()
    busy_changed = Signal(bool)
    """While True, what was shown before is stale."""
    progressed = Signal(object)
    """The share done, or None if that is not known."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.is_busy = False
        self._run: _Run | None = None
        self._timer = QTimer(self, interval=_POLL_MILLISECONDS)
        self._timer.timeout.connect(self._poll)

    def start(self, work: Callable[[], object]) -> None:
        """Drop the work under way and start this. If it is quick, it ends before this returns."""
        if self._run is not None:
            self._run.is_wanted = False
        self._run = _Run(work, self._run)
        self._run.start()
        self._run.ended.wait(0 if self.is_busy else _PATIENCE)
        self._poll()

    def cancel(self) -> None:
        """Stop at the user's wish."""
        was_busy = self.is_busy
        self.drop()
        if was_busy:
            self.cancelled.emit()

    def drop(self) -> None:
        """Stop, and report nothing."""
        if self._run is not None:
            self._run.is_wanted = False
        self._set_busy(False)

    def wait(self) -> None:
        """Block until the work under way has ended and been reported."""
        while self.is_busy and self._run is not None:
            self._run.ended.wait()
            self._poll()

    def _poll(self) -> None:
        run = self._run
        if run is None or not run.is_wanted:
            self._set_busy(False)
        elif not run.ended.is_set():
            self._set_busy(True)
            self.progressed.emit(run.done)
        else:
            self._run = None
            self._set_busy(False)
            if run.error is None:
                self.finished.emit(run.result)
            elif isinstance(run.error, RelguiError):
                self.failed.emit(run.error)
            else:
                self.failed.emit(RelguiError(f"An unexpected error stopped this: {run.error!r}"))
                raise run.error

    def _set_busy(self, busy: bool) -> None:
        if busy != self.is_busy:
            self.is_busy = busy
            if busy:
                self._timer.start()
            else:
                self._timer.stop()
            self.busy_changed.emit(busy)


def stop_all(seconds: float = 2.0) -> None:
    """Cancel all work, and give it a moment to end before the program does."""
    runs = list(_running)
    for run in runs:
        run.is_wanted = False
    for run in runs:
        run.ended.wait(seconds / len(runs))
