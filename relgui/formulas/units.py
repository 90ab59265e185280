"""Units of time and of failure rate, as constants in a diagram's own time unit."""

from fractions import Fraction
from functools import cache
from typing import Literal

TimeUnit = Literal["second", "minute", "hour", "day", "week", "year"]

SECONDS: dict[TimeUnit, int] = {
    "second": 1,
    "minute": 60,
    "hour": 3600,
    "day": 24 * 3600,
    "week": 7 * 24 * 3600,
    "year": 8760 * 3600,
}
SYMBOLS: dict[TimeUnit, str] = {
    "second": "s",
    "minute": "min",
    "hour": "h",
    "day": "d",
    "week": "wk",
    "year": "yr",
}


@cache
def constants(time_unit: TimeUnit) -> dict[str, Fraction]:
    spans: dict[str, Fraction] = {
        unit: Fraction(seconds, SECONDS[time_unit]) for unit, seconds in SECONDS.items()
    }
    plurals = {f"{unit}s": span for unit, span in spans.items()}
    rates = {"FIT": 1 / (10**9 * spans["hour"]), "FPMH": 1 / (10**6 * spans["hour"])}
    return spans | plurals | rates
