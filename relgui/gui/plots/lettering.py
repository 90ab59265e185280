"""Draw typeset text: letters with subscripts and superscripts, and no other markup."""

import html
import re
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF
from PySide6.QtGui import QFont, QFontMetricsF, QGuiApplication, QPainter

SIZE = 12
LINE = 16.0
_TAG = re.compile(r"(</?su[bp]>)")
_SHIFTS = {"<sub>": 0.22, "<sup>": -0.38}
_LONGEST = 400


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
        x, y = x - align * self.width, y + 0.36 * SIZE
        for run in self.runs:
            painter.setFont(_font(run.size))
            painter.drawText(QPointF(x + run.x, y + run.y), run.text)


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
