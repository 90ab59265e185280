"""Colours and icons, in light and dark."""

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


def is_dark() -> bool:
    """A widget learns of a switch by `QEvent.Type.PaletteChange`."""
    return QGuiApplication.palette().color(QPalette.ColorRole.Window).lightness() < 128


def error_colour() -> QColor:
    return QColor("#FF9A7A" if is_dark() else "#B3300B")


def muted_colour() -> QColor:
    return QColor("#A5ABB3" if is_dark() else "#5F6670")


def icon(name: str) -> QIcon:
    """A Material Design icon, by its name: "content-save-outline"."""
    import qtawesome

    found: QIcon = qtawesome.icon(f"mdi6.{name}")
    return found
