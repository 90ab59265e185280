"""The one-folder program, for every system. packaging/frozen.py gives this to PyInstaller."""

# ruff: noqa: E402, F821
# PyInstaller defines SPECPATH, workpath and the classes.

import pkgutil
import sys
from pathlib import Path

sys.path[:0] = [SPECPATH, str(Path(SPECPATH).parent)]

import contents
import icons
import notices
import PySide6
from environment import ROOT
from PyInstaller.utils.hooks import collect_data_files, collect_submodules

from relgui import licences
from relgui.version import __version__

WORK = Path(workpath)
RESOURCES = "relgui/resources"

qt_used = contents.qt_modules()
qt_all = {each.name[2:] for each in pkgutil.iter_modules(PySide6.__path__) if each.name[:2] == "Qt"}
analysis = Analysis(
    [str(ROOT / "packaging" / "entry.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(ROOT / "resources"), RESOURCES),
        (str(ROOT / "docs"), f"{RESOURCES}/docs"),
        # PyInstaller misses the table that Sobol sampling reads.
        *collect_data_files("scipy.stats", includes=["_sobol_direction_numbers.npz"]),
    ],
    hiddenimports=[
        *contents.own_modules(),
        *(f"PySide6.Qt{name}" for name in qt_used),
        # Its compiled modules import each other, which the analysis cannot see.
        *collect_submodules("flint", filter=lambda name: ".test" not in name),
    ],
    excludes=[*contents.UNUSED_MODULES, *(f"PySide6.Qt{name}" for name in qt_all - qt_used)],
)

if sys.platform == "linux":
    # This hook would load Qt for every command. Here Qt finds its plugins without it.
    analysis.scripts = [each for each in analysis.scripts if each[0] != "pyi_rth_pyside6"]

files, system_libraries = [], []
for destination, source, kind in analysis.binaries + analysis.datas:
    if contents.is_system_library(destination, kind):
        if not contents.LINUX_LIBRARIES.match(destination):
            continue
        system_libraries.append(source)
    if contents.is_wanted(destination, qt_used):
        files.append((destination, source, kind))

entries = notices.collect(system_libraries)
for name, text in [
    (licences.RECORD, notices.as_record(entries)),
    ("LICENCES.txt", notices.as_text(entries)),
]:
    (WORK / name).write_text(text, encoding="utf-8")
    files.append((f"{RESOURCES}/licences/{name}", str(WORK / name), "DATA"))

modules = PYZ(analysis.pure)


def executable(name, **options):
    return EXE(modules, analysis.scripts, exclude_binaries=True, name=name, upx=False, **options)


if sys.platform == "win32":
    icon = WORK / "relgui.ico"
    icon.write_bytes(icons.ico())
    # A Windows program either always has a console or never has one.
    programs = [
        executable("relgui", console=True, icon=str(icon)),
        executable("relguiw", console=False, icon=str(icon)),
    ]
else:
    programs = [executable("relgui", console=sys.platform != "darwin")]

folder = COLLECT(*programs, files, name="relgui", upx=False)

if sys.platform == "darwin":
    icon = WORK / "relgui.icns"
    icon.write_bytes(icons.icns())
    diagram = "org.relgui.diagram"
    BUNDLE(
        folder,
        name="relgui.app",
        icon=str(icon),
        bundle_identifier="org.relgui.relgui",
        version=__version__,
        info_plist={
            "CFBundleVersion": __version__,
            "NSPrincipalClass": "NSApplication",
            "NSHighResolutionCapable": True,
            # With these, Finder sends a double-clicked file to the program as a QFileOpenEvent.
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "relgui diagram",
                    "CFBundleTypeRole": "Editor",
                    "CFBundleTypeIconFile": icon.name,
                    "LSHandlerRank": "Owner",
                    "LSItemContentTypes": [diagram],
                }
            ],
            "UTExportedTypeDeclarations": [
                {
                    "UTTypeIdentifier": diagram,
                    "UTTypeDescription": "relgui diagram",
                    "UTTypeConformsTo": ["public.json"],
                    "UTTypeTagSpecification": {"public.filename-extension": ["relgui"]},
                }
            ],
        },
    )
