"""Read and write a diagram in the format that a file's extension names."""

import os
from pathlib import Path

from relgui.errors import InputError
from relgui.formats import examples, native
from relgui.formats.atomic import write_atomically
from relgui.formats.text import read_bytes
from relgui.model import integrity
from relgui.model.records import Snapshot


def read(source: str | os.PathLike[str]) -> Snapshot:
    """Read a file or `example:NAME`. An error names the file."""
    name = os.fspath(source)
    is_example = name.startswith(examples.PREFIX)
    path = examples.example_path(name.removeprefix(examples.PREFIX)) if is_example else Path(name)
    try:
        snapshot = native.loads(read_bytes(path))
        integrity.check_snapshot(snapshot)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return snapshot


def write(snapshot: Snapshot, path: Path) -> None:
    write_atomically(path, native.dumps(snapshot))
