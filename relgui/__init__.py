"""Reliability measures from a state-transition diagram. Only what is exported here is public."""

from importlib import import_module
from typing import TYPE_CHECKING

from relgui.errors import InputError, RelguiError
from relgui.version import __version__

if TYPE_CHECKING:
    from relgui.api.building import build
    from relgui.api.files import load, save
    from relgui.api.solving import solve
    from relgui.api.studies import compare, seek, sensitivity, study, sweep, uncertainty
    from relgui.model.builder.system import SafetyChannels, Subsystem, Unit
    from relgui.model.diagram import Diagram

__all__ = [
    "Diagram",
    "InputError",
    "RelguiError",
    "SafetyChannels",
    "Subsystem",
    "Unit",
    "__version__",
    "build",
    "compare",
    "load",
    "save",
    "seek",
    "sensitivity",
    "solve",
    "study",
    "sweep",
    "uncertainty",
]

# Imported on first use, so that the window and `relgui --help` do not wait for every solver.
_HOMES = {
    "relgui.api.building": ("build",),
    "relgui.api.files": ("load", "save"),
    "relgui.api.solving": ("solve",),
    "relgui.api.studies": ("compare", "seek", "sensitivity", "study", "sweep", "uncertainty"),
    "relgui.model.builder.system": ("SafetyChannels", "Subsystem", "Unit"),
    "relgui.model.diagram": ("Diagram",),
}

if not TYPE_CHECKING:

    def __getattr__(name):
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(home), name)
                return globals()[name]
        raise AttributeError(f"module 'relgui' has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__all__})
