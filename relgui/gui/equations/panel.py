"""The equations of the current diagram and their closed forms."""

from relgui.gui.panel import Panel


class EquationsPanel(Panel):
    follows = ("model_changed",)

    def refresh(self) -> None:
        self.setEnabled(self.document is not None)
