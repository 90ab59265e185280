"""The licences of a frozen program: relgui's own list, and what freezing adds to it."""

import json
import shutil
import subprocess
from pathlib import Path

from relgui import licences
from relgui.licences import Licence


def collect(system_libraries):
    own, *others = licences.bundled()
    loader = licences.of_distribution("pyinstaller")
    others.append(loader._replace(name="PyInstaller loader", licence="GPL-2.0 with exception"))
    others.extend(set(filter(None, map(_of_system_library, system_libraries))))
    return [own, *sorted(others, key=lambda entry: entry.name.casefold())]


def as_record(entries):
    """What `relgui.licences.bundled` reads back."""
    return json.dumps(entries)


def as_text(entries):
    titles = [f"{entry.name} {entry.version}".strip() + f": {entry.licence}" for entry in entries]
    rule = "=" * 79
    sections = [
        f"{rule}\n{title}\n{rule}\n\n{entry.text}"
        for title, entry in zip(titles, entries, strict=True)
    ]
    return "\n\n".join(["relgui and what is shipped with it", "\n".join(titles), *sections]) + "\n"


def _of_system_library(path):
    """The copyright file of the Debian package that holds a library, if one does."""
    if Path(path).name.startswith("libpython") or not shutil.which("dpkg-query"):
        return None
    # By name, since the package may list it under /lib or under /usr/lib.
    owner = _dpkg_query("--search", f"*/lib/*/{Path(path).name}").partition(": ")[0]
    name = owner.partition(":")[0]
    notice = Path("/usr/share/doc", name, "copyright")
    if not notice.is_file():
        return None
    version = _dpkg_query("--show", "--showformat=${source:Upstream-Version}", owner)
    return Licence(name, version, "see the text", notice.read_text("utf-8", errors="replace"))


def _dpkg_query(*arguments):
    return subprocess.run(["dpkg-query", *arguments], capture_output=True, text=True).stdout
