"""File → New from system."""

from PySide6.QtCore import QObject, Slot
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog

from relgui.gui import theme
from relgui.gui.workspace import Workspace


class BuilderActions(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._dialog: QDialog | None = None
        self.new_from_system = QAction(theme.icon("sitemap-outline"), "New from s&ystem…", self)
        self.new_from_system.setShortcut(QKeySequence("Ctrl+Shift+N"))
        self.new_from_system.setStatusTip(
            "Describe redundant units or safety channels, and get their diagram"
        )
        self.new_from_system.triggered.connect(self._open)

    @Slot()
    def _open(self) -> None:
        from relgui.gui.builder.dialog import BuilderDialog

        # It is kept, so that a description can be refined and is not lost to Esc.
        self._dialog = self._dialog or BuilderDialog(self._workspace)
        self._dialog.open()
