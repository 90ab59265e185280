"""The command that writes a report."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction

from relgui.gui import theme
from relgui.gui.workspace import Workspace


class ReportActions(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self.report = QAction(theme.icon("file-document-outline"), "Repor&t…", self)
        self.report.setIconText("Report")
        self.report.setShortcut("Ctrl+R")
        self.report.setStatusTip("Write the diagram, its equations and results as PDF or HTML")
        self.report.triggered.connect(self._ask)
        workspace.current_changed.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        self.report.setEnabled(self._workspace.current is not None)

    def _ask(self) -> None:
        from relgui.gui.report.dialog import ReportDialog

        if self._workspace.current is not None:
            ReportDialog(self._workspace, self._workspace.current).open()
