"""What a reader or a writer hands back, and the words that they share."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from relgui.errors import InputError, excerpt
from relgui.model.records import Snapshot

Span = tuple[int, int]
"""The first character of a piece of text, and the one after its last."""


class Imported(NamedTuple):
    snapshot: Snapshot
    notes: Sequence[str] = ()
    """What the reader assumed or left out."""


class Destination(NamedTuple):
    path: Path
    load: Callable[[str], Snapshot]
    """Finds a diagram that a study refers to."""


class Exported(NamedTuple):
    data: bytes
    notes: Sequence[str] = ()
    """What the format cannot hold."""
    companions: Sequence[tuple[Path, bytes]] = ()
    """Files that go beside the one asked for."""


class TextFault(InputError):
    """A fault that an editor can point at: by spans of the text, or by a line counted from 1."""

    def __init__(self, message: str, spans: Sequence[Span] = (), line: int = 0) -> None:
        super().__init__(message)
        self.spans = spans
        self.line = line


def listing(names: Iterable[str], most: int = 6) -> str:
    """Names for a message: “a, b and c”, or “a, b, … and 7 more”."""
    every = list(names)
    shown = [excerpt(name) for name in every[:most]]
    if len(every) > most:
        shown.append(f"{len(every) - most:,} more")
    return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))
