"""A dock beside the canvas, with a quiet heading."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDockWidget, QHBoxLayout, QLabel, QToolButton, QWidget

from relgui.gui import theme


class SideDock(QDockWidget):
    def __init__(self, title: str) -> None:
        super().__init__(title, objectName=title)
        features = QDockWidget.DockWidgetFeature
        self.setFeatures(features.DockWidgetMovable | features.DockWidgetClosable)
        areas = Qt.DockWidgetArea
        self.setAllowedAreas(areas.LeftDockWidgetArea | areas.RightDockWidgetArea)
        label = QLabel(title)
        font = label.font()
        font.setBold(True)
        label.setFont(font)
        hide = QToolButton(icon=theme.icon("minus"), accessibleName=f"Hide {title}")
        hide.setToolTip("Hide this panel. The View menu brings it back.")
        hide.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        hide.clicked.connect(self.close)
        heading = QWidget()
        row = QHBoxLayout(heading)
        row.setContentsMargins(10, 3, 4, 1)
        row.addWidget(label, 1)
        row.addWidget(hide)
        self.setTitleBarWidget(heading)
