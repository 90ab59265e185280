"""The version, and the licence of everything that relgui ships with."""

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QPlainTextEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from relgui import licences
from relgui.gui.shell.welcome import TAGLINE, heading, logo
from relgui.version import __version__


class About(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("About relgui")
        self._licences = licences.bundled()
        self.parts = QTreeWidget(accessibleName="What relgui ships with", rootIsDecorated=False)
        self.parts.setObjectName("roomy")
        self.parts.setHeaderLabels(["Software", "Version", "Licence"])
        self.parts.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        for each in self._licences:
            QTreeWidgetItem(self.parts, [each.name, each.version, each.licence])
        self.text = QPlainTextEdit(readOnly=True, accessibleName="Text of the licence")
        font = self.font()
        font.setFamilies(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).families())
        self.text.setFont(font)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)

        name = QVBoxLayout()
        name.addWidget(heading(f"relgui {__version__}", 1.7))
        name.addWidget(QLabel(TAGLINE, wordWrap=True, objectName="muted"))
        top = QHBoxLayout()
        top.setSpacing(12)
        top.addWidget(logo(56))
        top.addLayout(name, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(16, 16, 16, 12)
        column.setSpacing(10)
        column.addLayout(top)
        column.addWidget(self.parts, 1)
        column.addWidget(self.text, 1)
        column.addWidget(buttons)
        self.resize(self.fontMetrics().height() * 50, 600)

        buttons.rejected.connect(self.reject)
        self.parts.currentItemChanged.connect(self._show_text)
        self.parts.setCurrentIndex(self.parts.model().index(0, 0))

    def _show_text(self, item: QTreeWidgetItem) -> None:
        self.text.setPlainText(self._licences[self.parts.indexOfTopLevelItem(item)].text)
