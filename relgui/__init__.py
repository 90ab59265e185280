"""Reliability measures from a state-transition diagram. Only what is exported here is public."""

from relgui.api.building import build
from relgui.api.files import load, save
from relgui.api.solving import solve
from relgui.api.studies import compare, seek, sensitivity, study, sweep, uncertainty
from relgui.errors import InputError, RelguiError
from relgui.model.builder.system import SafetyChannels, Subsystem, Unit
from relgui.model.diagram import Diagram
from relgui.version import __version__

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
