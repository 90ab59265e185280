"""The picture of a diagram, for a paper: SVG, PDF, PNG, or any painter."""

import math
import re
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QPageSize, QPainter, QPdfWriter

from relgui.errors import InputError, excerpt
from relgui.formats.atomic import write_atomically
from relgui.gui.canvas.drawing import legend
from relgui.gui.canvas.drawing.boxes import grown
from relgui.gui.canvas.drawing.drawing import Content, Drawing
from relgui.gui.canvas.drawing.look import look
from relgui.gui.canvas.drawing.painting import Painting
from relgui.gui.canvas.drawing.scale import Shading
from relgui.gui.canvas.drawing.sheet import Sheet
from relgui.model import layout
from relgui.model.records import Snapshot

SUFFIXES = (".svg", ".pdf", ".png")

_BORDER = 12.0
_UNITS_PER_INCH = 96
_PNG_SCALE = 300 / _UNITS_PER_INCH
_MOST_PIXELS = 40_000_000
_LONGEST_SIDE = 16_000
_LARGEST_PAGE = 14_400
"""In points; PDF readers refuse more."""


class Picture:
    def __init__(self, sheet: Sheet, shading: Shading | None = None, title: str = "") -> None:
        self._sheet = sheet
        self._shading = (shading or Shading())._replace(remark="")
        self._title = excerpt("".join(filter(str.isprintable, title)), 200)
        self._box = left, top, right, bottom = grown(sheet.bounds() or (0, 0, 0, 0), _BORDER)
        key = legend.size(self._shading)
        self.size = QSizeF(
            math.ceil(max(right - left, key.width() + 2 * _BORDER)),
            math.ceil(bottom - top + (key.height() + _BORDER if key.height() else 0)),
        )

    @classmethod
    def of(cls, snapshot: Snapshot) -> "Picture":
        if not can_draw(snapshot):
            raise InputError(
                f"The diagram is too large to draw: it has {len(snapshot.states):,} states and "
                f"{len(snapshot.transitions):,} transitions, and a picture holds at most "
                f"{layout.MOST_STATES:,} and {layout.MOST_TRANSITIONS:,}."
            )
        return cls(Drawing(Content.of(snapshot)), title=snapshot.title)

    def paint(self, painter: QPainter, rect: QRectF, dark: bool = False) -> None:
        """Fill as much of a rectangle as the proportions allow, in its centre."""
        width, height = self.size.width(), self.size.height()
        scale = min(rect.width() / width, rect.height() / height)
        left, top, _, bottom = self._box
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(rect.center())
        painter.scale(scale, scale)
        painter.translate(-width / 2 - left, -height / 2 - top)
        Painting(look(dark), self._shading).paint(painter, self._sheet, self._box)
        legend.paint(painter, self._shading, look(dark), left + _BORDER, bottom)
        painter.restore()

    def image(self, size: QSize | None = None, dark: bool = False) -> QImage:
        """Without a size: 300 dots an inch, or fewer if that would be a huge image."""
        width, height = self.size.width(), self.size.height()
        if size is None:
            scale = min(
                _PNG_SCALE,
                math.sqrt(_MOST_PIXELS / (width * height)),
                _LONGEST_SIDE / max(width, height),
            )
            size = QSize(math.ceil(width * scale), math.ceil(height * scale))
        made = QImage(size, QImage.Format.Format_ARGB32_Premultiplied)
        made.fill(look(dark).paper)
        with QPainter(made) as painter:
            self.paint(painter, QRectF(made.rect()), dark)
        dots_per_metre = max(round(size.width() / width * _UNITS_PER_INCH / 0.0254), 1)
        made.setDotsPerMeterX(dots_per_metre)
        made.setDotsPerMeterY(dots_per_metre)
        return made

    def svg(self) -> str:
        from PySide6.QtSvg import QSvgGenerator

        buffer = QBuffer()
        generator = QSvgGenerator()
        generator.setOutputDevice(buffer)
        generator.setResolution(_UNITS_PER_INCH)
        generator.setSize(self.size.boundedTo(QSizeF(1e9, 1e9)).toSize())
        generator.setViewBox(QRectF(0, 0, self.size.width(), self.size.height()))
        generator.setTitle(self._title or "State-transition diagram")
        generator.setDescription("")
        with QPainter(generator) as painter:
            self.paint(painter, generator.viewBoxF())
        text = _bytes(buffer).decode()
        # Qt opens a group at each change of pen or font, and names no font to fall back on.
        text = re.sub(r"<g [^>]*>\s*</g>\s*", "", text)
        return re.sub(r'(<text [^>]*font-family="[^"]*)"', r'\1, Arial, sans-serif"', text)

    def pdf(self) -> bytes:
        """One page, cut to the picture."""
        buffer = QBuffer()
        buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        writer = QPdfWriter(buffer)
        longest = max(self.size.width(), self.size.height())
        points = self.size * min(72 / _UNITS_PER_INCH, _LARGEST_PAGE / longest)
        exactly = QPageSize.SizeMatchPolicy.ExactMatch
        page = points.expandedTo(QSizeF(10, 10))
        writer.setPageSize(QPageSize(page, QPageSize.Unit.Point, "", exactly))
        writer.setPageMargins(QMarginsF())
        writer.setTitle(self._title)
        writer.setCreator("relgui")
        with QPainter(writer) as painter:
            self.paint(painter, QRectF(0, 0, writer.width(), writer.height()))
        return _bytes(buffer)

    def png(self) -> bytes:
        buffer = QBuffer()
        self.image().save(buffer, "PNG")  # type: ignore[call-overload]
        return _bytes(buffer)

    def export(self, path: Path) -> None:
        suffix = path.suffix.lower()
        if suffix not in SUFFIXES:
            raise InputError(f"A picture is written as .svg, .pdf or .png, not as “{path.name}”.")
        writers = {".svg": lambda: self.svg().encode(), ".pdf": self.pdf, ".png": self.png}
        write_atomically(path, writers[suffix]())


def _bytes(buffer: QBuffer) -> bytes:
    return bytes(buffer.data().data())


def can_draw(snapshot: Snapshot) -> bool:
    moves = sum(len(event.moves) for event in snapshot.events)
    return layout.is_drawable(len(snapshot.states), len(snapshot.transitions) + moves)


def size(snapshot: Snapshot) -> QSizeF:
    """The natural size, at 96 units an inch."""
    return Picture.of(snapshot).size


def paint(snapshot: Snapshot, painter: QPainter, rect: QRectF) -> None:
    Picture.of(snapshot).paint(painter, QRectF(rect))


def svg(snapshot: Snapshot) -> str:
    return Picture.of(snapshot).svg()


def image(snapshot: Snapshot, size: QSize, dark: bool = False) -> QImage:
    return Picture.of(snapshot).image(size, dark)


def export(snapshot: Snapshot, path: Path) -> None:
    Picture.of(snapshot).export(Path(path))
