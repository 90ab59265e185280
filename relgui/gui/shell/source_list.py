"""A list on the welcome page, whose entries open on one click or on Enter."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

SOURCE = Qt.ItemDataRole.UserRole
DETAIL = Qt.ItemDataRole.AccessibleDescriptionRole


class SourceList(QListWidget):
    chosen = Signal(str)
    """With a path or `example:NAME`."""

    def __init__(self, style_name: str, accessible_name: str) -> None:
        super().__init__()
        self.setObjectName(style_name)
        self.setAccessibleName(accessible_name)
        self.setMouseTracking(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)

    def add_source(self, source: str, title: str, detail: str) -> QListWidgetItem:
        item = QListWidgetItem(title, self)
        item.setData(SOURCE, source)
        item.setData(DETAIL, detail)
        return item

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        item = self.itemAt(event.position().toPoint())
        if event.button() == Qt.MouseButton.LeftButton and item and item is self.currentItem():
            self.chosen.emit(item.data(SOURCE))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space)
        if is_enter and (item := self.currentItem()):
            self.chosen.emit(item.data(SOURCE))
        else:
            super().keyPressEvent(event)
