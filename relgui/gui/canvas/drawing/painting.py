"""Paint a drawing on any painter: the screen, an image, SVG, PDF or a printer."""

from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from relgui.gui.canvas.drawing import lettering
from relgui.gui.canvas.drawing.boxes import Box, grown, overlap, to_rect
from relgui.gui.canvas.drawing.curves import Curve, Outline
from relgui.gui.canvas.drawing.figures import BADGE_RADIUS, RING, Arrow, StateFigure
from relgui.gui.canvas.drawing.look import Look
from relgui.gui.canvas.drawing.scale import Shading
from relgui.gui.canvas.drawing.sheet import Sheet

LINE_WIDTH = 1.4


class Fault(NamedTuple):
    message: str
    is_waiting: bool
    """The rate itself is sound, but one of its parameters is not ready."""


def pen(colour: QColor, width: float = LINE_WIDTH, dashes: tuple[float, ...] = ()) -> QPen:
    made = QPen(colour, width)
    made.setCapStyle(Qt.PenCapStyle.FlatCap)
    if dashes:
        made.setDashPattern([length / width for length in dashes])
    return made


def flow_width(level: float) -> float:
    return 0.8 + 4.7 * level


def paint_outline(painter: QPainter, outline: Outline, beyond: float = 0.0) -> None:
    rect, corner = to_rect(grown(outline.box, beyond)), outline.corner + beyond
    if outline.half_width == outline.corner:
        painter.drawEllipse(rect)
    else:
        painter.drawRoundedRect(rect, corner, corner)


def paint_curve(painter: QPainter, curve: Curve, stroke: QPen, head_scale: float = 1.0) -> None:
    line, head = curve.paths if head_scale == 1 else curve.line_and_head(head_scale)
    painter.strokePath(line, stroke)
    painter.fillPath(head, stroke.brush())


class Painting:
    """Pens and brushes are made once, since a frame of a drag has little time."""

    def __init__(
        self, look: Look, shading: Shading | None = None, faults: Mapping[int, Fault] | None = None
    ) -> None:
        self.look = look
        self.shading = shading or Shading()
        self.faults = faults or {}
        self.margin = 4.5 if self.shading.flow is None else 7.5
        """How far paint, halos included, can reach outside the box of a figure."""
        self._line = pen(look.line)
        self._move = pen(look.event, dashes=(6, 4))
        self._ink = pen(look.ink)
        self._outlines = {status: pen(colour, 1.7) for status, colour in look.outlines.items()}
        self._ring = pen(look.outlines["degraded"], 1.3, (4.5, 3))
        self._fills = {status: QBrush(colour) for status, colour in look.fills.items()}

    def paint(self, painter: QPainter, sheet: Sheet, box: Box, with_text: bool = True) -> None:
        """Paint all that reaches into a box."""
        for arrow in sheet.lines_near(grown(box, self.margin)):
            self._paint_line(painter, arrow)
        for figure in sheet.states_near(box):
            if figure.initial or figure.is_busy or figure.outline.comes_within(1.5, box):
                self._paint_state(painter, figure, with_text)
        if not with_text:
            return
        painter.setPen(self._ink)
        box = grown(box, 4)
        for arrow in sheet.labels_near(box):
            self._paint_label(painter, arrow)
        for note in sheet.notes:
            if overlap(note.box, box):
                note.text.paint(painter, *note.centre)

    def _paint_line(self, painter: QPainter, arrow: Arrow) -> None:
        if not isinstance(arrow.key, int):
            paint_curve(painter, arrow.curve, self._move)
        elif self.shading.flow is None:
            paint_curve(painter, arrow.curve, self._line)
        else:
            level = self.shading.flow.level(arrow.key)
            stroke = pen(self.look.line, flow_width(level))
            paint_curve(painter, arrow.curve, stroke, 0.9 + 0.75 * level)

    def _paint_label(self, painter: QPainter, arrow: Arrow) -> None:
        if not arrow.is_label_clear:
            veil = QColor(self.look.paper)
            veil.setAlphaF(0.92)
            painter.fillRect(to_rect(arrow.label_box), veil)
        fault = self.faults.get(arrow.key) if isinstance(arrow.key, int) else None
        if fault is None and not arrow.is_move:
            arrow.text.paint(painter, *arrow.label)
            return
        if fault is None:
            painter.setPen(self.look.event)
        else:
            left, _, right, bottom = arrow.label_box
            colour = self.look.waiting if fault.is_waiting else self.look.fault
            painter.setPen(pen(colour, 1.6, (2, 2) if fault.is_waiting else ()))
            painter.drawLine(QLineF(left, bottom + 3, right, bottom + 3))
            painter.setPen(self.look.ink if fault.is_waiting else colour)
        arrow.text.paint(painter, *arrow.label)
        painter.setPen(self._ink)

    def _paint_state(self, painter: QPainter, figure: StateFigure, with_text: bool) -> None:
        fill, ink = self._fills[figure.status], self._ink
        if self.shading.probability is not None:
            level = self.shading.probability.level(figure.id)
            fill = QBrush(self.look.shade(level))
            ink = pen(self.look.paper) if level > 0.62 else ink
        if figure.status == "degraded":
            painter.setPen(self._ring)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            paint_outline(painter, figure.outline)
        painter.setPen(self._outlines[figure.status])
        painter.setBrush(fill)
        paint_outline(painter, figure.outline, -RING if figure.status == "degraded" else 0)
        if with_text:
            painter.setPen(ink)
            figure.name.paint(painter, *figure.centre)
        if figure.initial:
            tail, tip = figure.entry
            paint_curve(painter, Curve(tail, tail, tail, tip), self._line)
            if with_text and (label := figure.entry_label()):
                painter.setPen(self._ink)
                label[0].paint(painter, *label[1])
        if figure.is_busy:
            painter.setPen(pen(self.look.paper, 1.2))
            painter.setBrush(self.look.line)
            painter.drawEllipse(QPointF(*figure.badge), BADGE_RADIUS, BADGE_RADIUS)
            if with_text:
                lettering.words("B", 10).paint(painter, *figure.badge)
