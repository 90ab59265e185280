"""The legend of shaded states and weighted transitions."""

from typing import Any

from PySide6.QtCore import QLineF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter

from relgui.formulas.numerals import readable
from relgui.gui.canvas.drawing import lettering
from relgui.gui.canvas.drawing.look import Look
from relgui.gui.canvas.drawing.painting import flow_width, pen
from relgui.gui.canvas.drawing.scale import Scale, Shading

_SIZE = 12
_PADDING = 9.0
_BAR = 200.0
_ROW = 52.0
_STEPS = 8


def size(shading: Shading) -> QSizeF:
    scales = _scales(shading)
    remarks = [lettering.words(shading.remark, _SIZE)] if shading.remark else []
    if not scales and not remarks:
        return QSizeF(0, 0)
    texts = remarks + [lettering.words(scale.title, _SIZE) for scale in scales]
    width = max(_BAR if scales else 0, *(text.width for text in texts))
    height = _ROW * len(scales) + sum(text.height for text in remarks)
    return QSizeF(width + 2 * _PADDING, height + 2 * _PADDING - (0 if remarks else 5))


def paint(painter: QPainter, shading: Shading, look: Look, left: float, top: float) -> None:
    extent = size(shading)
    if extent.isEmpty():
        return
    painter.setPen(pen(look.grid, 1))
    painter.setBrush(look.paper)
    painter.drawRoundedRect(QRectF(left, top, extent.width(), extent.height()), 5, 5)
    x, y, bar = left + _PADDING, top + _PADDING, extent.width() - 2 * _PADDING

    def write(words: str, y: float, flush_right: bool = False) -> None:
        text = lettering.words(words, _SIZE)
        painter.setPen(look.ink)
        centre = x + (bar - text.width / 2 if flush_right else text.width / 2)
        text.paint(painter, centre, y + text.height / 2)

    for scale in _scales(shading):
        write(scale.title, y)
        for step in range(_STEPS):
            level, start = step / (_STEPS - 1), x + bar * step / _STEPS
            if scale is shading.probability:
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(look.shade(level))
                painter.drawRect(QRectF(start, y + 18, bar / _STEPS - 1, 11))
            else:
                painter.setPen(pen(look.line, flow_width(level)))
                painter.drawLine(QLineF(start, y + 24, start + bar / _STEPS - 3, y + 24))
        write(_rounded(scale.low), y + 31)
        write(_rounded(scale.high), y + 31, flush_right=True)
        y += _ROW
    if shading.remark:
        write(shading.remark, y)


def _scales(shading: Shading) -> list[Scale[Any]]:
    return [scale for scale in (shading.probability, shading.flow) if scale is not None]


def _rounded(value: float) -> str:
    """Three digits, unless that would round a probability up to 1."""
    short = float(f"{value:.3g}")
    return readable(value if short == 1 else short)
