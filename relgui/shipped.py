"""Where the files that ship with relgui are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def resource(*parts: str) -> Path:
    """Find a path under `resources/`, or under `docs/` if the first part is "docs".

    A wheel and a frozen build hold both inside the package; a checkout holds them beside it.
    """
    bundled = _PACKAGE / "resources"
    if bundled.is_dir():
        return bundled.joinpath(*parts)
    root = _PACKAGE.parent if parts[:1] == ("docs",) else _PACKAGE.parent / "resources"
    return root.joinpath(*parts)
