"""Tie a field to one value in a document."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from relgui.errors import InputError
from relgui.gui.document import Document, Gesture
from relgui.gui.widgets.text_field import TextField
from relgui.model.diagram import Diagram

_PAUSE_MILLISECONDS = 700
# In a larger diagram an edit takes long enough to hold up the next keystroke.
_MOST_STATES_LIVE = 5000

Write = Callable[[Diagram, str], object]


class Target(NamedTuple):
    document: Document
    subject: Hashable
    """Whose value it is. What was typed for one subject is never written to another."""
    label: str
    """Of the undo step."""
    write: Write
    finish: Write | None = None
    """What follows only the last write, such as adopting new names."""


class Binding(QObject):
    """Writes a field's text when it is committed, as one undo step. Esc takes it back.

    Given `is_sound`, it also writes while the user types: sound text at once, and any other after
    a pause, so that a half-typed formula does not make the results flicker.
    """

    written = Signal()

    def __init__(self, field: TextField, is_sound: Callable[[str], bool] | None = None) -> None:
        super().__init__(field)
        self.field = field
        self._is_sound = is_sound
        self._target: Target | None = None
        self._text = ""
        self._gesture: Gesture | None = None
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._write_so_far)
        field.textEdited.connect(self._follow_typing)
        field.committed.connect(self._commit)
        field.reverted.connect(self._revert)

    def show(self, target: Target, text: str, fault: str | None = None) -> None:
        if self._target is not None and self._target[:2] != target[:2]:
            self.release()
        self._target, self._text = target, text
        self.field.show_text(text)
        self.field.show_fault(fault)

    def release(self) -> None:
        """Let go of the subject. Unfinished typing is still written to it, if it exists."""
        target, gesture, text = self._target, self._gesture, self.field.text()
        if target is not None and self.field.is_being_edited:
            # This may be in the middle of an edit or an undo, where no step can be pushed.
            QTimer.singleShot(0, target.document, lambda: _write(target, gesture, text, True))
        self._pause.stop()
        self._target = self._gesture = None
        self.field.setText("")

    def _follow_typing(self, text: str) -> None:
        if self._is_sound is None or self._target is None:
            return
        if len(self._target.document.diagram.graph) <= _MOST_STATES_LIVE and self._is_sound(text):
            self._write_so_far()
        else:
            self._pause.start()

    def _write_so_far(self) -> None:
        self._pause.stop()
        if self._target is not None and self.field.is_being_edited:
            self._gesture = self._gesture or self._target.document.gesture(self._target.label)
            if refusal := _write(self._target, self._gesture, self.field.text(), False):
                self.field.show_fault(refusal)

    def _commit(self, text: str) -> None:
        self._pause.stop()
        gesture, self._gesture = self._gesture, None
        if self._target is None:
            return
        if text.strip() == self._text and gesture is None:
            self.field.setText(self._text)
            if self._is_sound is None:
                self.field.show_fault(None)
        elif refusal := _write(self._target, gesture, text, True):
            self.field.show_fault(refusal)
        else:
            self.written.emit()

    def _revert(self) -> None:
        self._pause.stop()
        gesture, self._gesture = self._gesture, None
        if gesture is not None:
            gesture.cancel()
        self.field.setText(self._text)
        if self._is_sound is None:
            self.field.show_fault(None)


def _write(target: Target, gesture: Gesture | None, text: str, is_last: bool) -> str | None:
    """Returns why the diagram refused the text, if it did."""
    try:
        with (gesture or target.document.gesture(target.label)).edit() as diagram:
            target.write(diagram, text.strip())
            if is_last and target.finish is not None:
                target.finish(diagram, text.strip())
    except InputError as error:
        return str(error)
    return None


def always(_text: str) -> bool:
    """For words, which are sound however far they have been typed."""
    return True
