from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from relgui.errors import Place

T = TypeVar("T")


class Problem(NamedTuple):
    message: str
    place: Place | None = None
    is_error: bool = False
    """Otherwise it is a doubt: the numbers are right for the diagram as it stands."""
    advice: str = ""
    """For a doubt that probably spoils the results: a few words to show beside its field."""


def capped(cases: Sequence[T], word: Callable[[T], Problem], rest: str, most: int) -> list[Problem]:
    """Word the first few cases. One more line, "N more `rest`.", leads to the next."""
    if len(cases) <= most + 1:
        return list(map(word, cases))
    *first, following = map(word, cases[: most + 1])
    return [*first, following._replace(message=f"{len(cases) - most:,} more {rest}.")]
