"""The description of a system. Every rate, share and time is a number or a formula."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from relgui.formulas.units import TimeUnit

Amount = str | float
Standby = Literal["hot", "warm", "cold"]


@dataclass(frozen=True)
class Unit:
    """`count` like units. Without a repair rate they are never repaired."""

    failure_rate: Amount
    repair_rate: Amount | None = None
    _: KW_ONLY
    count: int = 1
    name: str = ""


@dataclass(frozen=True)
class Subsystem:
    """Works while `needed` of its units do.

    Units are used, and repaired, in the order given. A spare fails at the full rate if "hot", at
    `dormancy` times that if "warm", and not at all if "cold". With probability 1 - `coverage`,
    the failure of a running unit stops the subsystem though a spare is there, until it recovers
    at `recovery_rate`. A share `beta` of failures takes all units at once.
    """

    name: str
    units: Unit | Sequence[Unit]
    _: KW_ONLY
    needed: int = 1
    standby: Standby = "hot"
    dormancy: Amount | None = None
    crews: int = 1
    coverage: Amount | None = None
    recovery_rate: Amount | None = None
    beta: Amount | None = None

    @property
    def kinds(self) -> tuple[Unit, ...]:
        return (self.units,) if isinstance(self.units, Unit) else tuple(self.units)


@dataclass(frozen=True)
class SafetyChannels:
    """`needed` out of `count` like channels, in the terms of IEC 61508-6.

    `failure_rate` is that of dangerous failures. Diagnostics find a share `diagnostic_coverage`
    of them at once; the rest stay hidden until a proof test. `beta` and `beta_detected` are the
    shares of hidden and of detected failures that take all channels at once.
    """

    name: str
    _: KW_ONLY
    needed: int = 1
    count: int = 1
    failure_rate: Amount
    test_interval: Amount
    repair_time: Amount
    diagnostic_coverage: Amount | None = None
    beta: Amount | None = None
    beta_detected: Amount | None = None


@dataclass(frozen=True)
class System:
    """Subsystems in series."""

    subsystems: tuple[Subsystem | SafetyChannels, ...]
    title: str = ""
    time_unit: TimeUnit = "hour"
    stops_when_down: bool = True
    """While a `Subsystem` is down, no unit fails. Safety channels fail regardless."""
    mission_time: Amount | None = None
    """The span of PFDavg and PFH. Without one, they are over ten of the longest test interval."""
