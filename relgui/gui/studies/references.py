"""The other diagrams that a study refers to."""

import os
from pathlib import Path

from relgui.api.studies import loader, resolved
from relgui.gui.document import Document
from relgui.gui.workspace import Workspace
from relgui.model.records import Snapshot
from relgui.studies.result import Loader


def reference_to(path: Path, document: Document | None) -> str:
    """Relative, unless the document has no folder yet or is on another drive."""
    if document is not None and document.path is not None:
        try:
            return Path(os.path.relpath(path, document.path.parent)).as_posix()
        except ValueError:
            pass
    return path.absolute().as_posix()


def live_loader(workspace: Workspace, document: Document) -> Loader:
    """A diagram that is open in a tab is taken as it is there, saved or not."""
    folder = document.path.parent if document.path else None
    opened = {
        resolved(None, str(other.path)): other.diagram.snapshot()
        for other in workspace.documents
        if other.path is not None
    }
    from_disk = loader(folder)

    def load(reference: str) -> Snapshot:
        return opened.get(resolved(folder, reference)) or from_disk(reference)

    return load
