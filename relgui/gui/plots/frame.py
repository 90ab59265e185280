"""What surrounds the data: axes, their titles, and a legend that lies outside the plot."""

import html
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from relgui.gui.plots.figure import Axis, with_unit
from relgui.gui.plots.heat import coloured
from relgui.gui.plots.ink import Ink, curve_pen
from relgui.gui.plots.lettering import LINE, Lettering, lettering
from relgui.gui.plots.placing import Placed
from relgui.gui.plots.scales import Extent, Tick, ticks

_EDGE, _GAP, _TICK = 4.0, 6.0, 4.0
_SAMPLE = 30.0
"""The length of a curve's sample in the legend."""
_COLOUR_BAR = 12.0

Zoom = tuple[float, float, float, float]
"""The left, right, bottom and top of what is shown, in shares of the whole."""
WHOLE: Zoom = (0.0, 1.0, 0.0, 1.0)


def _title(axis: Axis, room: float) -> Lettering:
    title = with_unit(axis.title, html.escape(axis.unit))
    if axis.about and (full := lettering(f"{axis.about}, {title}")).width <= room:
        return full
    return lettering(title, room)


class Frame:
    """The layout of a figure in a rectangle. `area` is where the data go."""

    def __init__(self, placed: Placed, rect: QRectF, zoom: Zoom = WHOLE) -> None:
        self.placed, self.figure, self.zoom = placed, placed.figure, zoom
        self._rect = rect
        left, top = rect.left() + _EDGE, rect.top() + _EDGE + 4
        right, bottom = rect.right() - _EDGE, rect.bottom() - _EDGE - 2 * LINE - _TICK
        self._legend: list[tuple[int, Lettering, float, float]] = []
        top, right = self._lay_out_legend(left, top, right, bottom)
        top += (LINE - 4) * bool(self.figure.bands)
        rows = int((bottom - top) / 28)
        self._y_ticks = _ticks(self.figure.y, placed.y.part(*zoom[2:]), rows)
        self._widest_label = rect.width() * 0.35
        left += (LINE + _GAP if self.figure.y.title else 0) + self._width(self._y_ticks) + _GAP
        self._z_ticks = ticks(placed.heat.extent, rows) if placed.heat else ()
        if placed.heat:
            right -= 4 * _GAP + _COLOUR_BAR + self._width(self._z_ticks) + LINE
        extent = placed.x.part(*zoom[:2])
        for count in range(min(int((right - left) / 45), 10), 2, -1) or (3,):
            self._x_ticks = _ticks(self.figure.x, extent, count)
            labelled = [tick.share for tick in self._x_ticks if tick.label]
            room = min((abs(b - a) for a, b in pairwise(labelled)), default=1) * (right - left - 20)
            if room > self._width(self._x_ticks) + 10:
                break
        right = min(right, rect.right() - max(self._width(self._x_ticks) / 2 + 2, 10))
        self.area = QRectF(left, top, max(right - left, 1), max(bottom - top, 1)).toRect().toRectF()

    def _width(self, of: tuple[Tick, ...]) -> float:
        widths = (lettering(tick.label, self._widest_label).width for tick in of if tick.label)
        return max(widths, default=0)

    def _lay_out_legend(
        self, left: float, top: float, right: float, bottom: float
    ) -> tuple[float, float]:
        """Above the plot if two rows hold it, else beside. Returns the plot's top and right."""
        labels = [(n, curve.label) for n, curve in enumerate(self.figure.curves) if curve.label]
        x, y = left + LINE + _GAP, top + LINE / 2 - 4
        for style, label in labels:
            text = lettering(label, right - left - 2 * _SAMPLE)
            if self._legend and x + _SAMPLE + _GAP + text.width > right:
                x, y = left + LINE + _GAP, y + LINE
            self._legend.append((style, text, x, y))
            x += _SAMPLE + text.width + 3.5 * _GAP
        if y < top + 2 * LINE - 4:
            return y + LINE - 2 if labels else top, right
        texts = [lettering(label, (right - left) * 0.3) for _, label in labels]
        x = right - max(text.width for text in texts) - _SAMPLE - _GAP
        step = min(LINE, (bottom + 2 * LINE - top) / len(texts))
        self._legend = [
            (style, text, x, top + step * (row + 0.4))
            for row, ((style, _), text) in enumerate(zip(labels, texts, strict=True))
        ]
        return top, x - 2 * _GAP

    def point(self, x: float, y: float) -> QPointF:
        """Where shares of the whole figure are."""
        left, right, bottom, top = self.zoom
        return self._inside((x - left) / (right - left), (y - bottom) / (top - bottom))

    def shares(self, point: QPointF) -> tuple[float, float]:
        left, right, bottom, top = self.zoom
        return (
            left + (point.x() - self.area.left()) / self.area.width() * (right - left),
            bottom + (self.area.bottom() - point.y()) / self.area.height() * (top - bottom),
        )

    def _inside(self, x: float, y: float) -> QPointF:
        area = self.area
        return QPointF(area.left() + x * area.width(), area.bottom() - y * area.height())

    def band_boxes(self) -> list[tuple[str, QRectF]]:
        bands, x = self.figure.bands, self.placed.x
        if not bands:
            return []
        ends = np.nan_to_num(x.shares([band[:2] for band in bands])).clip(0, 1).tolist()
        boxes = (QRectF(self.point(start, 1), self.point(end, 0)) for start, end in ends)
        return [(band.name, box & self.area) for band, box in zip(bands, boxes, strict=True)]

    def _name_bands(self, painter: QPainter) -> None:
        """Above the plot, each name once, where there is first room."""
        named, free = set(), self._rect.left()
        for name, box in self.band_boxes():
            text = lettering(name, self._widest_label)
            left = min(box.center().x() - text.width / 2, self._rect.right() - text.width - 1)
            left = max(left, free)
            fits = left <= box.center().x() and left + text.width <= self._rect.right()
            if box.width() and name not in named and fits:
                text.draw(painter, left, self.area.top() - LINE / 2)
                named.add(name)
                free = left + text.width + 1.5 * _GAP

    def paint_grid(self, painter: QPainter, ink: Ink) -> None:
        left, top, right, bottom = self._sides()
        lines = [QLineF(x, top, x, bottom) for x, label in self._across() if label]
        if not self.figure.y.categories:
            lines += [QLineF(left, y, right, y) for y, label in self._up(self._y_ticks) if label]
        _rule(painter, ink.grid, lines)

    def _sides(self) -> tuple[float, float, float, float]:
        return self.area.left(), self.area.top(), self.area.right(), self.area.bottom()

    def _across(self) -> list[tuple[float, str]]:
        left, width = self.area.left(), self.area.width()
        return [(left + share * width, label) for share, label in self._x_ticks]

    def _up(self, these: tuple[Tick, ...]) -> list[tuple[float, str]]:
        bottom, height = self.area.bottom(), self.area.height()
        return [(bottom - share * height, label) for share, label in these]

    @property
    def surroundings(self) -> object:
        """Equal for frames whose `paint_surroundings` paints the same."""
        figure = self.figure
        colours = figure.heat and (figure.heat.axis, self._z_ticks)
        across = figure.x, self._x_ticks, self.band_boxes()
        return self._rect, self.area, across, figure.y, self._legend, colours

    def paint_axes(self, painter: QPainter, ink: Ink) -> None:
        left, top, right, bottom = self._sides()
        across, up = self._across(), self._up(self._y_ticks)
        lines = [QLineF(left, top, left, bottom), QLineF(left, bottom, right, bottom)]
        lines += [QLineF(x, bottom, x, bottom + (_TICK if label else 2)) for x, label in across]
        lines += [QLineF(left - (_TICK if label else 2), y, left, y) for y, label in up]
        _rule(painter, ink.rule, lines)
        painter.setPen(QColor(ink.text))
        for y, label in up:
            if label:
                lettering(label, self._widest_label).draw(painter, left - _GAP, y, 1)

    def paint_surroundings(self, painter: QPainter, ink: Ink) -> None:
        """The words that mostly stay as they are while the values change."""
        left, _, right, bottom = self._sides()
        painter.setPen(QColor(ink.text))
        for x, label in self._across():
            if label:
                lettering(label).draw(painter, x, bottom + _TICK + LINE / 2 + 1, 0.5)
        title = _title(self.figure.x, self._rect.width() - 2 * _EDGE)
        half = title.width / 2 + _EDGE
        middle = min(max((left + right) / 2, self._rect.left() + half), self._rect.right() - half)
        title.draw(painter, middle, bottom + _TICK + 1.5 * LINE + 1, 0.5)
        self._paint_upright(painter, self.figure.y, self._rect.left() + _EDGE + LINE / 2)
        self._name_bands(painter)
        for _, text, x, y in self._legend:
            text.draw(painter, x + _SAMPLE + _GAP, y)
        if self.figure.heat is not None:
            self._paint_colour_bar(painter, self.figure.heat.axis)
        for style, _, x, y in self._legend:
            painter.setPen(curve_pen(ink, style))
            painter.drawLine(QLineF(x, y, x + _SAMPLE, y))

    def _paint_upright(self, painter: QPainter, axis: Axis, x: float) -> None:
        title = _title(axis, self._rect.height() - 2 * _EDGE)
        painter.save()
        painter.translate(x, max(self.area.center().y(), self._rect.top() + title.width / 2 + 2))
        painter.rotate(-90)
        title.draw(painter, 0, 0, 0.5)
        painter.restore()

    def _paint_colour_bar(self, painter: QPainter, axis: Axis) -> None:
        left = self.area.right() + 2 * _GAP
        bar = QRectF(left, self.area.top(), _COLOUR_BAR, self.area.height())
        painter.drawImage(bar, coloured(np.linspace([1] * 8, [0] * 8, 256)))
        for y, label in self._up(self._z_ticks):
            if label:
                painter.drawLine(QLineF(bar.right(), y, bar.right() + 3, y))
                lettering(label).draw(painter, bar.right() + _GAP, y)
        beyond = bar.right() + 2 * _GAP + self._width(self._z_ticks)
        self._paint_upright(painter, axis, beyond + LINE / 2)


def _ticks(axis: Axis, extent: Extent, most: int) -> tuple[Tick, ...]:
    if not axis.categories:
        return ticks(extent, most)
    shares = extent.shares(np.arange(len(axis.categories))).tolist()
    return tuple(
        Tick(*pair) for pair in zip(shares, axis.categories, strict=True) if 0 <= pair[0] <= 1
    )


def _rule(painter: QPainter, colour: str, lines: list[QLineF]) -> None:
    """Thin lines, which on a screen fill whole pixels."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setPen(QPen(QColor(colour), 1, c=Qt.PenCapStyle.FlatCap))
    painter.drawLines(lines)
    painter.restore()
