"""A report as PDF: text that can be searched, and vectors."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial

from PySide6.QtCore import QBuffer, QIODevice, QLocale, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QColor, QPageSize, QPainter, QPdfWriter

from relgui.errors import excerpt
from relgui.gui.canvas.picture import Picture
from relgui.gui.equations.lettering import Box, Face, Ink, letters, printable, wrapped
from relgui.gui.equations.setting import Sizes, Strip, set_block
from relgui.gui.plots import export
from relgui.gui.plots.figure import Figure
from relgui.gui.report.parts import Drawing, Part, Report, Table
from relgui.gui.report.tables import set_table
from relgui.version import __version__

_DOTS_PER_INCH = 96
MARGIN = 72.0
SIZES = Sizes(text=12, math=15)
_PLOT_SIZE = QSizeF(460, 250)
_INKS: Mapping[Ink, QColor] = {
    "plain": QColor("#15181C"),
    "muted": QColor("#5F6670"),
    "error": QColor("#B3300B"),
    "line": QColor("#D5D9DE"),
}

Placed = tuple[float, Strip]
"""With its baseline, from the top of the text."""


def pdf(report: Report) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    is_american = QLocale().territory() in (QLocale.Country.UnitedStates, QLocale.Country.Canada)
    paper = QPageSize.PageSizeId.Letter if is_american else QPageSize.PageSizeId.A4
    writer.setPageSize(QPageSize(paper))
    writer.setPageMargins(QMarginsF())
    writer.setResolution(_DOTS_PER_INCH)
    writer.setTitle(printable(report.title))
    writer.setCreator(f"relgui {__version__}")
    area = QSizeF(writer.width() - 2 * MARGIN, writer.height() - 2 * MARGIN)
    pages = paginate(report, area)
    with QPainter(writer) as painter:
        for number, page in enumerate(pages, 1):
            if number > 1:
                writer.newPage()
            for baseline, strip in page:
                strip.box.paint(painter, MARGIN, MARGIN + baseline, _INKS)
            footer = _footer(report.title, f"{number} of {len(pages)}", area.width())
            footer.paint(painter, MARGIN, writer.height() - MARGIN / 2, _INKS)
    return bytes(buffer.data().data())


def paginate(report: Report, area: QSizeF) -> list[list[Placed]]:
    pages: list[list[Placed]] = [[]]
    bottom = 0.0

    def place(strip: Strip) -> None:
        nonlocal bottom
        baseline = bottom + strip.gap * bool(pages[-1]) + strip.box.ascent
        pages[-1].append((baseline, strip))
        bottom = baseline + strip.box.descent

    strips = [strip for part in report.parts for strip in _strips(part, area)]
    for group in _groups(strips, area.height()):
        if pages[-1] and bottom + _height(group) > area.height():
            pages.append([])
            bottom = 0.0
            if group[0].header:
                place(group[0].header)
        for strip in group:
            place(strip)
    return pages


def _height(strips: list[Strip]) -> float:
    return sum(strip.gap + strip.box.height for strip in strips)


def _groups(strips: list[Strip], most: float) -> Iterator[list[Strip]]:
    """The runs of strips that must share a page, as far as a page can hold them."""
    group: list[Strip] = []
    for strip in strips:
        repeated = [group[0].header] if group and group[0].header else []
        if group and (not group[-1].leads_on or _height([*repeated, *group, strip]) > most):
            yield group
            group = []
        group.append(strip)
    yield group


def _strips(part: Part, area: QSizeF) -> list[Strip]:
    room = area.width()
    if isinstance(part, Table):
        return set_table(part, SIZES, room)
    if isinstance(part, Drawing):
        picture = Picture.of(part.snapshot)
        most = (picture.size * 0.85).boundedTo(QSizeF(room, 0.8 * area.height()))
        scale = min(most.width() / picture.size.width(), most.height() / picture.size.height())
        return [_centred(picture.paint, picture.size * scale, room)]
    if isinstance(part, Figure):
        plot = _centred(partial(export.paint, part), _PLOT_SIZE, room)
        plot.leads_on = True  # To the study's other plots, and to what it found.
        return [plot]
    return set_block(part, SIZES, room)


def _centred(paint: Callable[[QPainter, QRectF], None], size: QSizeF, room: float) -> Strip:
    rect = QRectF((room - size.width()) / 2, 0, size.width(), size.height())
    return Strip(Box(room, 0, size.height(), [(0, 0, lambda painter: paint(painter, rect))]), 8)


def _footer(title: str, count: str, room: float) -> Box:
    face = Face("text", SIZES.text - 2)
    number = letters(count, face, "muted")
    name = wrapped(excerpt(title, 90), face, room - number.width - 20, "muted")[0]
    return Box().put(name, 0).put(number, room - number.width)
