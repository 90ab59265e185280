"""The panels' entries in the Diagram menu."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from relgui.errors import Place
from relgui.gui import theme
from relgui.gui.workspace import Workspace


class PanelActions(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self.diagram: list[QAction] = []
        for text, icon, keys, tip, act in (
            (
                "Add pr&ofit…",
                "cash-plus",
                "",
                "Work out profit from revenue and costs",
                self._profit,
            ),
            (
                "Add &measure…",
                "function-variant",
                "Ctrl+Shift+M",
                "Add any formula to Results",
                self._measure,
            ),
            (
                "&Properties…",
                "information-outline",
                "Alt+Return",
                "Edit the title, notes and time unit",
                self._properties,
            ),
        ):
            action = QAction(theme.icon(icon), text, self, statusTip=tip)
            action.setShortcut(QKeySequence(keys))
            action.triggered.connect(act)
            self.diagram.append(action)
        workspace.current_changed.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        for action in self.diagram:
            action.setEnabled(self._workspace.current is not None)

    def _profit(self) -> None:
        add_profit(self._workspace)

    def _measure(self) -> None:
        edit_measure(self._workspace)

    def _properties(self) -> None:
        if (document := self._workspace.current) is not None:
            document.select()
            self._workspace.panel_wanted.emit("Selection")
            document.reveal(Place("diagram"))


def add_profit(workspace: Workspace) -> None:
    from relgui.gui.panels.results.profit_dialog import ProfitDialog

    if workspace.current is not None:
        ProfitDialog(workspace, workspace.current).open()


def edit_measure(workspace: Workspace, name: str | None = None) -> None:
    """Without a name, add one."""
    from relgui.gui.panels.results.measure_dialog import MeasureDialog

    if workspace.current is not None:
        MeasureDialog(workspace, workspace.current, name).open()
