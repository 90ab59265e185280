"""The .deb: the frozen program in /usr/lib/relgui, with its command, menu entry and file type.

It has no maintainer scripts: the desktop's own packages renew their caches by dpkg's triggers.
"""

import hashlib
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import icons
from environment import ROOT

from relgui.version import __version__

LARGEST = 120_000_000
SOURCES = ROOT / "packaging" / "linux"
ICON_SIZES = (16, 24, 32, 48, 64, 128, 256)
# Qt does without these plugins if their libraries are missing.
OPTIONAL_PLUGINS = ("libqgtk3.so", "libcupsprintersupport.so")


def build(program_folder, dist):
    architecture = _output("dpkg", "--print-architecture")
    path = dist / f"relgui_{__version__}_{architecture}.deb"
    with tempfile.TemporaryDirectory() as scratch:
        # dpkg-shlibdeps works only in the layout of a source package.
        tree = Path(scratch, "debian", "relgui")
        _lay_out(program_folder, tree / "usr")
        (tree / "DEBIAN").mkdir()
        _write_control(tree, architecture)
        for each in (tree, *tree.rglob("*")):
            if not each.is_symlink():
                is_program = each == tree / "usr/lib/relgui/relgui"
                each.chmod(0o755 if each.is_dir() or is_program else 0o644)
        _output("dpkg-deb", "--root-owner-group", "-Zxz", "--build", tree, path)
    if path.stat().st_size > LARGEST:
        sys.exit(f"{path} is over the limit of {LARGEST // 10**6} MB.")
    return path


def _lay_out(program_folder, usr):
    shutil.copytree(program_folder, usr / "lib" / "relgui", symlinks=True)
    (usr / "bin").mkdir()
    (usr / "bin" / "relgui").symlink_to("../lib/relgui/relgui")
    files = {
        "applications/relgui.desktop": (SOURCES / "relgui.desktop").read_bytes(),
        "mime/packages/relgui.xml": (SOURCES / "relgui.xml").read_bytes(),
        "doc/relgui/copyright": (program_folder / "LICENCES.txt").read_bytes(),
        "icons/hicolor/scalable/apps/relgui.svg": icons.DRAWING.read_bytes(),
        **{f"icons/hicolor/{n}x{n}/apps/relgui.png": icons.png(n) for n in ICON_SIZES},
    }
    for name, content in files.items():
        path = usr / "share" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def _write_control(tree, architecture):
    files = sorted(path for path in tree.rglob("*") if path.is_file() and not path.is_symlink())
    control = (SOURCES / "control").read_text(encoding="utf-8")
    control = control.format(
        version=__version__,
        architecture=architecture,
        kilobytes=sum(path.stat().st_size // 1024 + 1 for path in files),
        libraries=_library_packages(tree, files),
    )
    sums = [f"{hashlib.md5(f.read_bytes()).hexdigest()}  {f.relative_to(tree)}\n" for f in files]
    (tree / "DEBIAN" / "control").write_text(control, encoding="utf-8")
    (tree / "DEBIAN" / "md5sums").write_text("".join(sums), encoding="utf-8")


def _library_packages(tree, files):
    """Read the dependencies from the binaries. A library that no package holds is an error."""
    binaries = [path for path in files if _is_binary(path) and path.name not in OPTIONAL_PLUGINS]
    (tree.parent / "control").write_text("Source: relgui\n\nPackage: relgui\nArchitecture: any\n")
    private = {f"-l{path.parent}" for path in binaries if path.name.startswith("lib")}
    found = _output(
        "dpkg-shlibdeps", "-O", "--warnings=0", *sorted(private), *binaries, cwd=tree.parent.parent
    )
    return found.removeprefix("shlibs:Depends=")


def _is_binary(path):
    with path.open("rb") as file:
        return file.read(4) == b"\x7fELF"


def _output(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, stdout=subprocess.PIPE, text=True)
    if done.returncode:
        sys.exit(f"{command[0]} failed; its message is above.")
    return done.stdout.strip()
