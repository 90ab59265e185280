"""Build a diagram from a description of the system."""

from collections.abc import Iterable

from relgui.formulas.units import TimeUnit
from relgui.model.builder.blueprint import Blueprint
from relgui.model.builder.system import Amount, SafetyChannels, Subsystem, System
from relgui.model.diagram import Diagram


def build(
    subsystems: Subsystem | SafetyChannels | Iterable[Subsystem | SafetyChannels],
    *,
    title: str = "",
    time_unit: TimeUnit = "hour",
    stops_when_down: bool = True,
    mission_time: Amount | None = None,
) -> Diagram:
    """An ordinary diagram of subsystems in series, with a parameter for every value given.

    With `stops_when_down`, no unit fails while a `Subsystem` is down; without, the subsystems are
    independent. Safety channels bring the measures PFDavg and PFH, taken over `mission_time`,
    or else over ten of the longest test interval.
    """
    parts = tuple(subsystems) if isinstance(subsystems, Iterable) else (subsystems,)
    system = System(parts, title, time_unit, stops_when_down, mission_time)
    return Diagram.from_snapshot(Blueprint(system).snapshot())
