"""Draw typeset text: letters with subscripts and superscripts, and no other markup."""

import html
import re
from collections.abc import Callable
from contextvars import ContextVar
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF
from PySide6.QtGui import QFont, QFontMetricsF, QGuiApplication, QPainter

SIZE = 12
LINE = 16.0
_TAG = re.compile(r"(</?su[bp]>)")
_SHIFTS = {"<sub>": 0.22, "<sup>": -0.38}
_LONGEST = 400
_held: ContextVar[list[str] | None] = ContextVar("labels held for SVG", default=None)


class _Run(NamedTuple):
    x: float
    y: float
    size: int
    text: str


class Lettering(NamedTuple):
    runs: tuple[_Run, ...]
    width: float

    def draw(self, painter: QPainter, x: float, y: float, align: float = 0.0) -> None:
        """With its middle at height y. `align` is the share of its width that is left of x."""
        y += 0.36 * SIZE
        if self.runs and (held := _held.get()) is not None:
            painter.setFont(_font(SIZE))
            painter.drawText(QPointF(x, y), str(len(held)))
            held.append(self._as_svg(align))
            return
        x -= align * self.width
        for run in self.runs:
            painter.setFont(_font(run.size))
            painter.drawText(QPointF(x + run.x, y + run.y), run.text)

    def _as_svg(self, align: float) -> str:
        """The end of a text element, from inside its opening tag."""
        spans, level = [], 0.0
        for run in self.runs:
            place = f'dy="{run.y - level:.2f}" font-size="{run.size}"'
            spans.append(f"<tspan {place}>{html.escape(run.text)}</tspan>")
            level = run.y
        anchor = ("start", "middle", "end")[round(2 * align)]
        return f' text-anchor="{anchor}">{"".join(spans)}</text>'


def with_flowing_text(write_svg: Callable[[], str]) -> str:
    """Write each label as one text element, so that it holds together in a substitute font.

    Qt would place each subscript by itself. So it is given a number to write, which is replaced.
    """
    held: list[str] = []
    token = _held.set(held)
    try:
        return re.sub(r">(\d+)</text>", lambda number: held[int(number[1])], write_svg())
    finally:
        _held.reset(token)


@lru_cache(maxsize=8)
def _font(size: int) -> QFont:
    font = QFont(QGuiApplication.font().family())
    font.setPixelSize(size)
    # Hinted widths would hold at one resolution only.
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return font


@lru_cache(maxsize=2048)
def lettering(typeset: str, widest: float = 1e6) -> Lettering:
    """What does not fit in `widest` is cut short."""
    runs, x, levels = [], 0.0, [(0.0, SIZE)]
    for piece in filter(None, _TAG.split(typeset)):
        y, size = levels[-1]
        if piece in _SHIFTS:
            levels.append((y + _SHIFTS[piece] * size, max(round(size * 0.75), 7)))
        elif _TAG.fullmatch(piece):
            levels = levels[:-1] or levels
        else:
            letters = html.unescape(piece)[:_LONGEST]
            text = "".join(letter if letter.isprintable() else " " for letter in letters)
            metrics = QFontMetricsF(_font(size))
            is_cut = x + metrics.horizontalAdvance(text) > widest
            while is_cut and text and x + metrics.horizontalAdvance(text + "…") > widest:
                text = text[:-1]
            runs.append(_Run(x, y, size, text + "…" * is_cut))
            x += metrics.horizontalAdvance(runs[-1].text)
            if is_cut:
                break
    return Lettering(tuple(runs), x)
