"""The version, and the licence of everything that relgui ships with."""

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QHeaderView,
    QPlainTextEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from relgui import licences
from relgui.gui.shell.controls import TAGLINE, heading, logo, marked, remark
from relgui.version import __version__


class About(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("About relgui")
        self._licences = licences.bundled()
        self.parts = marked(QTreeWidget(), style="roomy", spoken="What relgui ships with")
        self.parts.setRootIsDecorated(False)
        self.parts.setHeaderLabels(["Software", "Version", "Licence"])
        self.parts.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        for each in self._licences:
            QTreeWidgetItem(self.parts, [each.name, each.version, each.licence])
        self.text = marked(QPlainTextEdit(readOnly=True), spoken="Text of the licence")
        font = self.font()
        font.setFamilies(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).families())
        self.text.setFont(font)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)

        name = QVBoxLayout()
        name.addWidget(heading(f"relgui {__version__}", 1.7))
        name.addWidget(remark(TAGLINE))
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
