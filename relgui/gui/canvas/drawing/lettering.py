"""Set names, rates and notes as runs of plain text, so that nothing is ever read as HTML."""

import re
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF
from PySide6.QtGui import QFont, QFontInfo, QFontMetricsF, QGuiApplication, QPainter

from relgui.errors import excerpt
from relgui.formulas import names
from relgui.formulas.typeset import Style

RATE_SIZE = 16
NAME_SIZE = 17
NOTE_SIZE = 14

# Control characters mark the levels; `_printable` keeps them out of what a user wrote.
_LOWER, _RAISE, _BACK = "\x01", "\x02", "\x03"
_MARKS = re.compile(f"([{_LOWER}{_RAISE}{_BACK}])")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_NUMBERED = re.compile(r"([A-Za-z])([0-9]{1,4})")
_LINE = 1.25
_LONGEST_RATE = 60
_NOTE_WIDTH = 420
_NOTE_CHARACTERS = 4000


class Run(NamedTuple):
    x: float
    y: float
    """The start of the baseline, from the centre of the whole text."""
    text: str
    font: QFont


class Text(NamedTuple):
    runs: tuple[Run, ...]
    width: float
    height: float

    def __str__(self) -> str:
        return "".join(run.text for run in self.runs)

    def paint(self, painter: QPainter, x: float, y: float) -> None:
        """Draw with the painter's pen, centred on a point."""
        for run in self.runs:
            painter.setFont(run.font)
            painter.drawText(QPointF(x + run.x, y + run.y), run.text)


class _MarkedStyle(Style):
    def text(self, text: str) -> str:
        return _printable(text)

    def name(self, name: str) -> str:
        base, subscript = names.base_and_subscript(name)
        return f"{base}{_LOWER}{subscript}{_BACK}" if subscript else base

    def power(self, base: str, exponent: str) -> str:
        return f"{base}{_RAISE}{exponent}{_BACK}"


_MARKED = _MarkedStyle()


@lru_cache
def font(size: int) -> QFont:
    """Sized in pixels and unhinted, so that text keeps its width at any zoom and on paper."""
    made = QFont(QFontInfo(QGuiApplication.font()).family())
    made.setPixelSize(size)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return made


@lru_cache(maxsize=8192)
def rate(formula: str, prefix: str = "", size: int = RATE_SIZE) -> Text:
    """A typeset formula, after some plain words."""
    marked = _printable(prefix) + _MARKED.formula(formula)
    if len(_MARKS.sub("", marked)) > _LONGEST_RATE:
        marked = marked[:_LONGEST_RATE] + _BACK * marked.count(_RAISE) + _BACK + "…"
    return _set([marked.strip() or "?"], size)


@lru_cache(maxsize=4096)
def state_name(name: str) -> Text:
    """S0 is set as S₀; any other name is shown as typed, on up to three lines."""
    if numbered := _NUMBERED.fullmatch(name):
        return _set([f"{numbered[1]}{_LOWER}{numbered[2]}{_BACK}"], NAME_SIZE)
    shown = _printable(excerpt(name, 48))
    if len(shown) <= 4:
        return _set([shown], NAME_SIZE - 1)
    whole = _width(shown, NOTE_SIZE)
    return _set(_wrapped(shown, max(64, whole / 2.2), NOTE_SIZE), NOTE_SIZE)


@lru_cache(maxsize=1024)
def words(text: str, size: int = NOTE_SIZE) -> Text:
    """Plain text, flush left, wrapped where a line grows long."""
    paragraphs = text[:_NOTE_CHARACTERS].splitlines() or [""]
    lines = [line for part in paragraphs for line in _wrapped(_printable(part), _NOTE_WIDTH, size)]
    return _set(lines, size, centred=False)


def _printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def _width(text: str, size: int) -> float:
    return QFontMetricsF(font(size)).horizontalAdvance(text)


def _wrapped(text: str, width: float, size: int) -> list[str]:
    lines = [""]
    for word in re.findall(r"[^ _]*[ _]?", text):
        if lines[-1] and word and _width((lines[-1] + word).rstrip(), size) > width:
            lines.append("")
        lines[-1] += word
    return [line.rstrip() for line in lines]


def _set(lines: list[str], size: int, centred: bool = True) -> Text:
    rows = [_runs(line, size) for line in lines]
    width = max(length for _, length in rows)
    height = size * _LINE * len(rows)
    placed = []
    for number, (runs, length) in enumerate(rows):
        left = -(length if centred else width) / 2
        baseline = size * (_LINE * (number + 0.5) + 0.33) - height / 2
        placed += [run._replace(x=run.x + left, y=run.y + baseline) for run in runs]
    return Text(tuple(placed), width, height)


def _runs(line: str, size: int) -> tuple[list[Run], float]:
    runs, x, levels = [], 0.0, [(0.0, size)]
    for part in filter(None, _MARKS.split(line)):
        y, current = levels[-1]
        if part == _BACK:
            levels = levels[:-1] or levels
        elif part in (_LOWER, _RAISE):
            shift = 0.24 if part == _LOWER else -0.38
            levels.append((y + shift * current, max(round(current * 0.72), 8)))
        else:
            runs.append(Run(x, y, part, font(current)))
            x += _width(part, current)
    return runs, x
