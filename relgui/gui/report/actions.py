"""The command that writes a report."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction

from relgui.gui import theme
from relgui.gui.workspace import Workspace


class ReportActions(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.report = QAction(theme.icon("file-document-outline"), "&Report…", self)
        self.report.setEnabled(False)
