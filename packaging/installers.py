"""Build the installers of this system into dist/, from a frozen program that passed its test."""

import os
import platform
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import debian_package
import frozen
import icons
from environment import ROOT

from relgui.version import __version__

DIST = ROOT / "dist"
STEM = f"relgui-{__version__}-{{system}}-{platform.machine().lower()}"


def portable_archive(folder=frozen.FOLDER, dist=DIST):
    def for_anyone(member):
        member.mode = 0o755 if member.mode & 0o100 else 0o644
        member.uid = member.gid = 0
        member.uname = member.gname = ""
        return member

    path = dist / f"{STEM.format(system='linux')}.tar.gz"
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        archive.add(folder, f"relgui-{__version__}", filter=for_anyone)
    return path


def deb():
    return debian_package.build(frozen.FOLDER, DIST)


def windows_installer(folder=frozen.FOLDER, dist=DIST):
    path = dist / f"{STEM.format(system='windows')}-setup.exe"
    with tempfile.TemporaryDirectory() as scratch:
        icon = Path(scratch, "relgui.ico")
        icon.write_bytes(icons.ico())
        kilobytes = sum(file.stat().st_size for file in folder.rglob("*")) // 1024
        values = {
            "VERSION": __version__,
            "FOLDER": folder,
            "KILOBYTES": kilobytes,
            "ICON": icon,
            "OUTPUT": path,
        }
        defines = [f"-D{name}={value}" for name, value in values.items()]
        script = ROOT / "packaging" / "windows" / "relgui.nsi"
        # -WX makes a warning an error.
        subprocess.run([_makensis(), "-V2", "-WX", *defines, script], check=True)
    return path


def disk_image():
    path = DIST / f"{STEM.format(system='macos')}.dmg"
    with tempfile.TemporaryDirectory() as scratch:
        # ditto keeps the links and the ad hoc signature, without which Apple silicon runs nothing.
        subprocess.run(["ditto", frozen.FOLDER, Path(scratch, frozen.FOLDER.name)], check=True)
        shutil.copy(frozen.LICENCES, scratch)
        Path(scratch, "Applications").symlink_to("/Applications")
        options = ["-volname", "relgui", "-fs", "HFS+", "-format", "UDZO", "-ov"]
        subprocess.run(["hdiutil", "create", *options, "-srcfolder", scratch, path], check=True)
    return path


def _makensis():
    """Find NSIS; on Windows, install it if there is none."""
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    search = os.pathsep.join([os.environ.get("PATH", ""), str(usual)])
    for install in (
        ["winget", "install", "--exact", "--id", "NSIS.NSIS"],
        ["choco", "install", "nsis", "--yes"],
    ):
        if not shutil.which("makensis", path=search) and shutil.which(install[0]):
            subprocess.run(install)
    return shutil.which("makensis", path=search) or sys.exit(
        "The Windows installer needs NSIS. Install it with: winget install NSIS.NSIS"
    )


def build_all():
    if sys.platform == "win32":
        makers = [windows_installer]
    elif sys.platform == "darwin":
        makers = [disk_image]
    elif shutil.which("dpkg-shlibdeps"):
        makers = [portable_archive, deb]
    else:
        print("No .deb is built: that takes a system of the Debian family.")
        makers = [portable_archive]
    DIST.mkdir(exist_ok=True)
    for make in makers:
        path = make()
        print(f"{path}: {path.stat().st_size / 1e6:.1f} MB", flush=True)


if __name__ == "__main__":
    frozen.exit_after(frozen.build, frozen.self_test, frozen.compare_commands, build_all)
