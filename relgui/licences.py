"""The licences of relgui and of all that it is shipped with."""

import json
import platform
import re
import sys
import sysconfig
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from relgui.shipped import resource
from relgui.version import __version__

# A frozen build has no package metadata, so the build leaves the list in this file.
RECORD = "bundled.json"

LIBRARIES = (
    "colorama",
    "defusedxml",
    "et_xmlfile",
    "msgspec",
    "networkx",
    "numpy",
    "openpyxl",
    "packaging",
    "psutil",
    "pyqtgraph",
    "python-flint",
    "QtAwesome",
    "QtPy",
    "scipy",
    "tqdm",
)
_LICENCE_FILE = re.compile(r"(licen[cs]e|copying|notice)(?!.*\.py[ci]?$)", re.IGNORECASE)


class Licence(NamedTuple):
    name: str
    version: str
    licence: str
    text: str


def bundled() -> list[Licence]:
    """relgui first, then the others by name."""
    record = resource("licences", RECORD)
    if record.is_file():
        return [Licence(*fields) for fields in json.loads(record.read_text(encoding="utf-8"))]
    others = [_python(), *_without_texts(), *map(of_distribution, LIBRARIES)]
    own = Licence("relgui", __version__, "MIT", _own_text())
    return [own, *sorted(others, key=lambda entry: entry.name.casefold())]


def of_distribution(name: str) -> Licence:
    """Read an installed package's licence, with those of the code that it holds from others."""
    distribution = metadata.distribution(name)
    files = [file for file in distribution.files or () if _LICENCE_FILE.search(file.name)]
    files.sort(key=lambda file: (not file.parts[0].endswith("-info"), len(file.parts), str(file)))
    texts = [_read(Path(str(file.locate()))) for file in files]
    texts[1:] = [f"---- {file} ----\n\n{text}" for file, text in zip(files, texts, strict=True)][1:]
    licence = _short_name(distribution.metadata)
    if "MPL-2.0" in licence:  # tqdm names it and holds only the notice.
        texts.append(_shipped("MPL-2.0"))
    return Licence(name, distribution.version, licence, "\n\n".join(filter(None, texts)) or licence)


def _short_name(fields: metadata.PackageMetadata) -> str:
    for stated in fields.get_all("License-Expression", []) + fields.get_all("License", []):
        if len(stated) < 80:  # Some packages put the whole text here.
            return str(stated)
    classifiers = fields.get_all("Classifier", [])
    return ", ".join(each.split(" :: ")[-1] for each in classifiers if each.startswith("License"))


def _without_texts() -> list[Licence]:
    """What comes inside a wheel that holds no licence text for it."""
    qt = metadata.version("shiboken6")
    return [
        Licence("Qt and PySide6", qt, "LGPL-3.0", _shipped("Qt", "LGPL-3.0", "GPL-3.0")),
        Licence("Material Design Icons", "6", "Apache-2.0", _shipped("Apache-2.0")),
        Licence("ICU (part of Qt on Linux)", "", "Unicode", _shipped("ICU")),
    ]


def _python() -> Licence:
    folders = (sysconfig.get_path("stdlib"), sys.base_prefix)
    texts = (_read(Path(folder, "LICENSE.txt")) for folder in folders)
    text = next(filter(None, texts), "See https://docs.python.org/3/license.html")
    return Licence("Python", platform.python_version(), "PSF-2.0", text)


def _own_text() -> str:
    in_checkout = Path(__file__).resolve().parent.parent / "LICENSE"
    return _read(resource("licences", "relgui.txt")) or _read(in_checkout)


def _shipped(*names: str) -> str:
    return "\n\n".join(_read(resource("licences", f"{name}.txt")) for name in names)


def _read(path: Path) -> str:
    # A Linux distribution may list a file in a package and keep it elsewhere.
    return path.read_text(encoding="utf-8", errors="replace").strip("\n") if path.is_file() else ""
