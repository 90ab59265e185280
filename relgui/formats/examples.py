"""The diagrams that ship with relgui."""

from pathlib import Path

from relgui.errors import InputError, excerpt, suggestion
from relgui.shipped import resource

PREFIX = "example:"


def example_names() -> list[str]:
    return sorted(path.stem for path in resource("examples").glob("*.relgui"))


def example_path(name: str) -> Path:
    names = example_names()
    if name not in names:
        hint = suggestion(name, names) or " `relgui examples` lists them."
        raise InputError(f"There is no example “{excerpt(name)}”.{hint}")
    return resource("examples", f"{name}.relgui")
