"""The designs of a comparison: other diagrams, or this one with other values."""

from pathlib import Path

from PySide6.QtWidgets import QMenu

from relgui.errors import excerpt
from relgui.formats.examples import PREFIX, example_names
from relgui.gui.shell import dialogs
from relgui.gui.studies.form.list_row import ItemEditor, ListRow
from relgui.gui.studies.form.rows import ValuesField
from relgui.gui.studies.references import reference_to
from relgui.gui.widgets.notice import as_tooltip
from relgui.gui.widgets.text_field import TextField
from relgui.model.saved_studies import Design


class _DesignEditor(ItemEditor):
    def __init__(self) -> None:
        super().__init__("design")
        self.name, self.source = TextField(), TextField()
        self.values = ValuesField("Parameter values of this design")
        self.name.setAccessibleName("Name of the design")
        self.name.setPlaceholderText("Name")
        self.source.setAccessibleName("Diagram of the design")
        self.source.setPlaceholderText("this diagram")
        self.add_line((self.name, 1), self.remove)
        self.add_line((self.source, 1), (self.values, 1))
        self.name.committed.connect(lambda text: self.change(name=text.strip()))
        self.source.committed.connect(lambda text: self.change(diagram=text.strip()))
        self.values.values_committed.connect(lambda values: self.change(values=values))

    def refresh(self) -> None:
        self.name.show_text(self.study.name)
        self.source.show_text(self.study.diagram)
        self.source.setToolTip(as_tooltip(self.study.diagram or "A relative path or example:NAME"))
        self.values.set_diagram(self.diagram)
        self.values.show_values(self.study.values)


class DesignsRow(ListRow):
    def __init__(self) -> None:
        super().__init__("Designs", "designs", "design", _DesignEditor)

    def fill_menu(self) -> None:
        for child in self.menu.findChildren(QMenu):
            child.deleteLater()
        self.menu.clear()
        self._offer(self.menu, "This diagram, with other values", "")
        for document in self.workspace.documents:
            if document.diagram is not self.diagram:
                path = document.path
                reference = self._reference(path) if path else None
                self._offer(self.menu, document.name + " (save it first)" * (not path), reference)
        self.menu.addAction("A file…", self.add_files)
        examples = self.menu.addMenu("An example")
        for name in example_names():
            self._offer(examples, name, PREFIX + name)

    def _reference(self, path: Path) -> str:
        return reference_to(path, self.workspace.current.path if self.workspace.current else None)

    def _offer(self, menu: QMenu, title: str, reference: str | None) -> None:
        design = Design(diagram=reference or "")
        action = menu.addAction(excerpt(title).replace("&", "&&"), lambda: self.append(design))
        action.setEnabled(reference is not None)

    def add_files(self) -> None:
        filters = "Diagrams (*.relgui);;All files (*)"
        paths = dialogs.ask_open_paths(self, "Compare with", filters)
        self.append(*(Design(diagram=self._reference(p)) for p in paths))
