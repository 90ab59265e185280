"""What Linux must provide beside Python. The wheels for Windows and macOS bring everything."""

import ctypes
import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import NamedTuple

from environment import SetUpError

INSTALL = {
    "apt-get": ["install", "-y", "--no-install-recommends"],
    "dnf": ["install", "-y"],
    "pacman": ["-S", "--needed", "--noconfirm"],
}


class Need(NamedTuple):
    """A library, program or other thing, and the package that holds it for each tool in INSTALL."""

    name: str
    apt_get: str
    dnf: str = ""
    pacman: str = ""

    def package(self, tool):
        return getattr(self, tool.replace("-", "_"))

    def is_met(self):
        if self.name == "fonts":
            fonts = Path("/usr/share/fonts")
            return any(fonts.rglob("*.[ot]t[fc]"))
        if self.name == "ensurepip":
            return importlib.util.find_spec(self.name) is not None
        if self.name == "libpython":
            # Debian's Python is linked statically, and its shared library is a package apart.
            folder, name = sysconfig.get_config_vars("LIBDIR", "INSTSONAME")
            return sys.base_prefix != "/usr" or Path(folder, name).exists()
        if ".so." not in self.name:
            return shutil.which(self.name) is not None
        try:
            ctypes.CDLL(self.name)
        except OSError:
            return False
        return True


QT = (
    Need("ensurepip", "python{}.{}-venv".format(*sys.version_info), "python3", "python"),
    Need("fonts", "fonts-dejavu-core", "dejavu-sans-fonts", "ttf-dejavu"),
    Need("libEGL.so.1", "libegl1", "libglvnd-egl", "libglvnd"),
    Need("libGL.so.1", "libgl1", "libglvnd-glx", "libglvnd"),
    Need("libX11-xcb.so.1", "libx11-xcb1", "libX11-xcb", "libx11"),
    Need("libX11.so.6", "libx11-6", "libX11", "libx11"),
    Need("libbrotlidec.so.1", "libbrotli1", "libbrotli", "brotli"),
    Need("libdbus-1.so.3", "libdbus-1-3", "dbus-libs", "dbus"),
    Need("libfontconfig.so.1", "libfontconfig1", "fontconfig", "fontconfig"),
    Need("libfreetype.so.6", "libfreetype6", "freetype", "freetype2"),
    Need("libglib-2.0.so.0", "libglib2.0-0", "glib2", "glib2"),
    Need("libgssapi_krb5.so.2", "libgssapi-krb5-2", "krb5-libs", "krb5"),
    Need("libwayland-client.so.0", "libwayland-client0", "libwayland-client", "wayland"),
    Need("libwayland-cursor.so.0", "libwayland-cursor0", "libwayland-cursor", "wayland"),
    Need("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
    Need("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
    Need("libxcb-image.so.0", "libxcb-image0", "xcb-util-image", "xcb-util-image"),
    Need("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
    Need("libxcb-randr.so.0", "libxcb-randr0", "libxcb", "libxcb"),
    Need(
        "libxcb-render-util.so.0",
        "libxcb-render-util0",
        "xcb-util-renderutil",
        "xcb-util-renderutil",
    ),
    Need("libxcb-render.so.0", "libxcb-render0", "libxcb", "libxcb"),
    Need("libxcb-shape.so.0", "libxcb-shape0", "libxcb", "libxcb"),
    Need("libxcb-shm.so.0", "libxcb-shm0", "libxcb", "libxcb"),
    Need("libxcb-sync.so.1", "libxcb-sync1", "libxcb", "libxcb"),
    Need("libxcb-util.so.1", "libxcb-util1", "xcb-util", "xcb-util"),
    Need("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb", "libxcb"),
    Need("libxcb-xkb.so.1", "libxcb-xkb1", "libxcb", "libxcb"),
    Need("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
    Need("libxkbcommon.so.0", "libxkbcommon0", "libxkbcommon", "libxkbcommon"),
    Need("libzstd.so.1", "libzstd1", "libzstd", "zstd"),
)
# Independent readers of what relgui writes. A test that lacks one is skipped.
TEST_TOOLS = (
    Need("dot", "graphviz", "graphviz", "graphviz"),
    Need("git", "git", "git", "git"),
    Need("libatomic.so.1", "libatomic1", "libatomic", "gcc-libs"),  # For Storm.
    Need("makensis", "nsis", "mingw32-nsis"),
    Need("pdftotext", "poppler-utils", "poppler-utils", "poppler"),
)
FREEZE_TOOLS = (
    Need("libpython", "libpython{}.{}".format(*sys.version_info), "python3-libs", "python"),
    Need("Xvfb", "xvfb", "xorg-x11-server-Xvfb", "xorg-server-xvfb"),
    Need("objdump", "binutils", "binutils", "binutils"),
    Need("xauth", "xauth", "xorg-x11-xauth", "xorg-xauth"),
)
# A .deb takes its dependencies from the system that builds it, so only apt's systems build one.
DEB_TOOLS = (Need("dpkg-shlibdeps", "dpkg-dev"),) if shutil.which("apt-get") else ()


def require(needs, or_else="stop"):
    """Install what is missing, as root. Otherwise give the command, and "stop" or "warn"."""
    missing = [need for need in needs if not need.is_met()] if sys.platform == "linux" else []
    if not missing:
        return
    commands = install_commands(missing)
    if commands and os.geteuid() == 0 and _run_all(commands):
        return
    message = f"This system lacks {', '.join(need.name for need in missing)}."
    if commands:
        sudo = "" if os.geteuid() == 0 else "sudo "
        line = " && ".join(sudo + shlex.join(command) for command in commands)
        message += f" To install what is missing:\n\n    {line}\n"
    if or_else == "stop":
        raise SetUpError(message)
    print(f"dev.py: {message}", file=sys.stderr)


def install_commands(needs):
    """The commands for this system's package tool; none if we know no way."""
    tool = next(filter(shutil.which, INSTALL), None)
    packages = sorted({need.package(tool) for need in needs} - {""}) if tool else []
    if not packages:
        return []
    update = [["apt-get", "update"]] if tool == "apt-get" else []
    return [*update, [tool, *INSTALL[tool], *packages]]


def _run_all(commands):
    """Only the last command decides: one dead source fails an update, but seldom the install."""
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    for command in commands:
        print("+", *command, file=sys.stderr, flush=True)
        done = subprocess.run(command, env=environment, stdout=subprocess.DEVNULL)
    return done.returncode == 0


if __name__ == "__main__":
    # For a build machine, where only this step runs as root.
    try:
        require(QT + TEST_TOOLS + FREEZE_TOOLS + DEB_TOOLS)
    except SetUpError as error:
        sys.exit(str(error))
