"""Boxes of letters and rules, measured so that they look the same on a screen and on paper."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontInfo,
    QFontMetricsF,
    QGuiApplication,
    QPainter,
    QTextLayout,
    QTextOption,
)

Ink = Literal["plain", "muted", "error", "line", "accent"]

# Each has Greek italics; one of them is on nearly every machine.
MATH_FAMILIES = ("Cambria", "STIX Two Text", "Times New Roman", "Liberation Serif", "DejaVu Serif")


class Face(NamedTuple):
    style: Literal["text", "bold", "roman", "italic"]
    size: int
    """In pixels, at 96 an inch."""

    def font(self) -> QFont:
        return _font(self, QGuiApplication.font().family())

    def width(self, text: str) -> float:
        return _width(self, text)


@lru_cache(maxsize=256)
def _font(face: Face, interface_family: str) -> QFont:
    font = QFont(QFontInfo(QFont(interface_family)).family())
    if face.style in ("roman", "italic"):
        font.setFamilies(list(MATH_FAMILIES))
        font.setStyleHint(QFont.StyleHint.Serif)
    font.setItalic(face.style == "italic")
    font.setBold(face.style == "bold")
    font.setPixelSize(face.size)
    # Hinted widths would not hold at the resolution of a printer.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


@lru_cache(maxsize=1 << 14)
def _width(face: Face, text: str) -> float:
    return QFontMetricsF(face.font()).horizontalAdvance(text)


class Letters(NamedTuple):
    text: str
    face: Face
    ink: Ink


class Rule(NamedTuple):
    width: float
    height: float
    ink: Ink


Drawn = Letters | Rule | Callable[[QPainter], None]


@dataclass(slots=True)
class Box:
    """Its origin is at the left, on the baseline, and y runs down."""

    width: float = 0.0
    ascent: float = 0.0
    descent: float = 0.0
    parts: "list[tuple[float, float, Box | Drawn]]" = field(default_factory=list)

    @property
    def height(self) -> float:
        return self.ascent + self.descent

    def put(self, box: "Box", x: float, y: float = 0.0) -> "Box":
        self.parts.append((x, y, box))
        self.width = max(self.width, x + box.width)
        self.ascent = max(self.ascent, box.ascent - y)
        self.descent = max(self.descent, box.descent + y)
        return self

    def append(self, box: "Box", gap: float = 0.0) -> "Box":
        return self.put(box, self.width + gap)

    def rule(self, x: float, y: float, width: float, height: float, ink: Ink = "plain") -> None:
        self.parts.append((x, y, Rule(width, height, ink)))

    def paint(self, painter: QPainter, x: float, y: float, inks: Mapping[Ink, QColor]) -> None:
        for right, down, part in self.parts:
            if isinstance(part, Box):
                part.paint(painter, x + right, y + down, inks)
            elif isinstance(part, Letters):
                painter.setFont(part.face.font())
                painter.setPen(inks[part.ink])
                painter.drawText(QPointF(x + right, y + down), part.text)
            elif isinstance(part, Rule):
                shape = QRectF(x + right, y + down, part.width, part.height)
                painter.fillRect(shape, inks[part.ink])
            else:
                painter.save()
                painter.translate(x + right, y + down)
                part(painter)
                painter.restore()


def letters(text: str, face: Face, ink: Ink = "plain") -> Box:
    drawn = Letters(text, face, ink)
    return Box(face.width(text), 0.85 * face.size, 0.28 * face.size, [(0.0, 0.0, drawn)])


def stacked(lines: Iterable[Box], gap: float, centred: bool = False) -> Box:
    """Lines under each other, on the baseline of the first."""
    lines, stack = list(lines), Box()
    width = max((line.width for line in lines), default=0.0)
    for index, line in enumerate(lines):
        down = stack.descent + gap + line.ascent if index else 0.0
        stack.put(line, (width - line.width) / 2 if centred else 0.0, down)
    return stack


def printable(text: str) -> str:
    """A user's text without the control characters that a font or a browser cannot show."""
    return "".join(c if c.isprintable() or c == "\n" else " " * c.isspace() for c in text)


def wrapped(text: str, face: Face, room: float, ink: Ink = "plain") -> list[Box]:
    lines = []
    for paragraph in printable(text).split("\n"):
        if face.width(paragraph) <= room:
            lines.append(paragraph)
            continue
        layout = QTextLayout(paragraph, face.font())
        option = QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        layout.beginLayout()
        units = paragraph.encode("utf-16-le")  # Qt counts in these.
        while (line := layout.createLine()).isValid():
            line.setLineWidth(room)
            start, end = line.textStart(), line.textStart() + line.textLength()
            lines.append(units[2 * start : 2 * end].decode("utf-16-le", "ignore").rstrip())
        layout.endLayout()
    return [letters(line, face, ink) for line in lines]
