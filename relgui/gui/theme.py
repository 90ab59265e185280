"""Colours and icons, in light and dark."""

from functools import cache
from pathlib import Path
from typing import Any

from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPalette

# Okabe and Ito's palette, which stays distinct for colour-blind readers.
BLUE = "#0072B2"
VERMILION = "#D55E00"
GREEN = "#009E73"
PURPLE = "#CC79A7"
ORANGE = "#E69F00"
SKY = "#56B4E9"
YELLOW = "#F0E442"
SERIES = (BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY)

# Every icon holds these very objects, so changing them recolours all icons.
_INK, _FAINT_INK = QColor(), QColor()


def is_dark() -> bool:
    """A widget learns of a switch by `QEvent.Type.PaletteChange`."""
    return QGuiApplication.palette().color(QPalette.ColorRole.Window).lightness() < 128


def error_colour() -> QColor:
    return QColor("#FF9A7A" if is_dark() else "#B3300B")


def muted_colour() -> QColor:
    return QColor("#A5ABB3" if is_dark() else "#5F6670")


def icon(name: str) -> QIcon:
    """A Material Design icon, by its name: "content-save-outline". It follows light and dark."""
    recolour_icons()
    found: QIcon = _icon_font().icon(f"mdi6.{name}", color=_INK, color_disabled=_FAINT_INK)
    return QIcon(found)


def recolour_icons() -> None:
    _INK.setRgb(0xD5D9DF if is_dark() else 0x39414D)
    _FAINT_INK.setRgb(0x60666F if is_dark() else 0xB0B6BF)


@cache
def _icon_font() -> Any:
    """Load one font: `qtawesome.icon` would load all twelve."""
    import qtawesome

    folder = Path(qtawesome.__file__).with_name("fonts")
    font, names = (next(folder.glob(f"materialdesignicons6-*.{end}")) for end in ("ttf", "json"))
    return qtawesome.IconicFont(("mdi6", font.name, names.name, str(folder)))
