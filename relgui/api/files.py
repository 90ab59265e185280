"""Load and save diagrams."""

import os
from pathlib import Path

from relgui.formats import table
from relgui.model.diagram import Diagram


def load(source: str | os.PathLike[str]) -> Diagram:
    """Read a diagram from a file in any format that relgui reads, or from `example:NAME`."""
    return Diagram.from_snapshot(table.read(source))


def save(diagram: Diagram, path: str | os.PathLike[str]) -> None:
    """Write a diagram in the format that the extension names. If that fails, the old file stays."""
    table.write(diagram.snapshot(), Path(path))
