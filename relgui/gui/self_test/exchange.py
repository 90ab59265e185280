"""Import and export."""

from pathlib import Path

from relgui.formats import table
from relgui.gui.exchange.dialog import ImportDialog
from relgui.gui.exchange.importing import import_text
from relgui.gui.self_test.checking import expect, wait_until
from relgui.gui.window import MainWindow

_EQUATIONS = "dP0/dt = -λP0 + μP1\ndP1/dt = λP0 - μP1\nλ = 0.01; μ = 0.04"


def paste_and_export(window: MainWindow, folder: Path) -> None:
    expect(import_text(window.workspace, _EQUATIONS), "pasted equations are recognised")
    (dialog,) = (found for found in window.findChildren(ImportDialog) if found.isVisible())
    wait_until(dialog.import_button.isEnabled, "the preview of the import is ready")
    dialog.import_button.click()
    wait_until(lambda: window.workspace.documents, "the import opens")
    snapshot = window.workspace.documents[0].diagram.snapshot()
    for entry in table.FORMATS:
        if entry.writer:
            table.write(snapshot, folder / f"export{entry.extensions[0]}")
    for name in ("export.xlsx", "export.graphml"):
        expect(table.read(folder / name) == snapshot, f"{name} reads back as the same diagram")
