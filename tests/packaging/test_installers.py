import shutil
import subprocess
import sys
import tarfile

import contents
import debian_package
import icons
import installers
import pytest
from PySide6.QtGui import QImageReader

from relgui import __version__
from relgui.cli.main import COMMANDS


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


@pytest.fixture
def folder(tmp_path):
    """A stand-in for the frozen program."""
    path = tmp_path / "frozen"
    (path / "_internal").mkdir(parents=True)
    for name in ("relgui.exe", "relguiw.exe", "LICENCES.txt", "_internal/data"):
        (path / name).write_text(name, encoding="utf-8")
    return path


def test_the_modules_that_are_imported_by_name_are_collected():
    commands = {f"relgui.cli.commands.{name.replace('-', '_')}" for name in (*COMMANDS, "window")}
    assert commands | {"relgui", "relgui.formats"} <= set(contents.own_modules())


@pytest.mark.parametrize(
    ("path", "wanted"),
    [
        ("PySide6/Qt/lib/libQt6Gui.so.6", True),
        ("PySide6/Qt/lib/libQt6Quick.so.6", False),
        ("libQt6Quick.so.6", False),
        ("PySide6/Qt/lib/libicuuc.so.73", True),
        ("PySide6/Qt6Gui.dll", True),
        ("PySide6/Qt6Quick.dll", False),
        ("PySide6/QtGui.pyd", True),
        ("PySide6/Qt/lib/QtGui.framework/Versions/A/QtGui", True),
        ("PySide6/Qt/lib/QtQuick.framework/Resources", False),
        ("QtQuick", False),
        ("PySide6/plugins/platforms/qwindows.dll", True),
        ("PySide6/plugins/styles/qmodernwindowsstyle.dll", True),
        ("PySide6/Qt/plugins/platforms/libqcocoa.dylib", True),
        ("PySide6/Qt/plugins/platforms/libqvnc.so", False),
        ("PySide6/Qt/plugins/tls/libqopensslbackend.so", False),
        ("qtawesome/fonts/materialdesignicons6-webfont-6.9.96.ttf", True),
        ("qtawesome/fonts/phosphor-1.3.0.ttf", False),
        ("relgui/resources/licences/Qt.txt", True),
    ],
)
def test_only_the_parts_of_qt_in_use_are_kept_on_every_system(path, wanted):
    assert contents.is_wanted(path, {"Core", "Gui"}) is wanted


@pytest.mark.parametrize(
    ("kind", "sizes"), [("ico", {16, 32, 48, 256}), ("icns", {32, 128, 512, 1024})]
)
def test_qt_reads_the_icons_back_in_the_usual_sizes(qapp, tmp_path, kind, sizes):
    path = tmp_path / f"relgui.{kind}"
    path.write_bytes(getattr(icons, kind)())
    reader = QImageReader(str(path))
    widths = {reader.read().width() for n in range(reader.imageCount()) if reader.jumpToImage(n)}
    assert sizes <= widths


@pytest.mark.skipif(sys.platform != "linux", reason="The archive is for Linux")
def test_anyone_can_run_the_program_in_the_archive(folder, tmp_path):
    (folder / "relgui").touch(mode=0o700)
    with tarfile.open(installers.portable_archive(folder, tmp_path)) as archive:
        assert archive.getmember(f"relgui-{__version__}/relgui").mode == 0o755
        assert archive.getmember(f"relgui-{__version__}/_internal/data").mode == 0o644


@needs("makensis")
def test_the_windows_installer_compiles_and_asks_for_no_administrator(folder, tmp_path):
    installer = installers.windows_installer(folder, tmp_path).read_bytes()
    assert installer.startswith(b"MZ")
    assert b'requestedExecutionLevel level="asInvoker"' in installer


@needs("dpkg-shlibdeps")
def test_the_deb_has_the_command_the_menu_entry_and_the_libraries_needed(folder, tmp_path):
    shutil.copy(shutil.which("true"), folder / "relgui")
    deb = debian_package.build(folder, tmp_path)
    fields = subprocess.check_output(["dpkg-deb", "--field", deb], text=True)
    assert f"Version: {__version__}\n" in fields
    assert "Depends: libc6 (>= " in fields
    subprocess.run(["dpkg-deb", "--extract", deb, tmp_path / "root"], check=True)
    usr = tmp_path / "root" / "usr"
    assert subprocess.call([usr / "bin" / "relgui"]) == 0
    assert (usr / "share/applications/relgui.desktop").is_file()
    assert (usr / "share/mime/packages/relgui.xml").is_file()
    assert (usr / "share/icons/hicolor/48x48/apps/relgui.png").is_file()
