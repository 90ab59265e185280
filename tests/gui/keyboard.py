"""Types into whatever has the focus, as a keyboard does."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

AWKWARD = ["<b>x</b>", "a&b", "Насос"]


def _focused():
    assert QApplication.focusWidget() is not None, "Nothing has the focus."
    return QApplication.focusWidget()


def press(*combinations):
    for combination in combinations:
        key = QKeySequence(combination)[0]
        QTest.keyClick(_focused(), key.key(), key.keyboardModifiers())
        # An editor in a table commits on a queued call.
        QApplication.processEvents()


def write(text):
    for letter in text:
        key = Qt.Key(ord(letter.upper())) if letter.isascii() else Qt.Key.Key_unknown
        event = QKeyEvent(QEvent.Type.KeyPress, key, Qt.KeyboardModifier.NoModifier, letter)
        QApplication.sendEvent(_focused(), event)


def type_over(field, text, *keys):
    field.setFocus()
    field.selectAll()
    write(text) if text else press("Del")
    press(*keys)


def enter(field, text):
    type_over(field, text, "Return")
