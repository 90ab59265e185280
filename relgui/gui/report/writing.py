"""Write a report in the format that a file's extension names."""

from collections.abc import Callable
from pathlib import Path

from relgui.errors import InputError
from relgui.gui.report.parts import Report
from relgui.gui.report.pdf import pdf
from relgui.gui.report.web_page import web_page

_FORMATS: dict[str, Callable[[Report], bytes]] = {".pdf": pdf, ".html": web_page, ".htm": web_page}


def renderer(path: Path) -> Callable[[Report], bytes]:
    """What it returns draws, so it belongs on the interface thread."""
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"A report is written as .pdf or .html, not as “{path.name}”.")
    return _FORMATS[path.suffix.lower()]
