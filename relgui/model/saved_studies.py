"""Studies as a diagram saves them. `relgui.studies` runs them."""

from typing import Literal

from msgspec import field

from relgui.model.record import Formula, Record


class Axis(Record, frozen=True):
    name: str
    values: str
    """`v1,v2,…`, `start:stop:count` or `start:stop:count:log`."""

    parameter_fields = ("name",)


class Design(Record, frozen=True):
    """One of the things compared: a diagram, with parameter values of its own."""

    name: str = ""
    diagram: str = ""
    """A relative path or `example:NAME`; empty for the diagram that holds the study."""
    values: dict[str, Formula] = field(name="set", default_factory=dict)

    formula_fields = ("values",)
    parameter_fields = ("values",)


class _Study(Record, frozen=True, tag_field="kind"):
    name: str = ""
    measures: tuple[Formula, ...] = ()
    values: dict[str, Formula] = field(name="set", default_factory=dict)

    formula_fields = ("measures", "values")
    parameter_fields = ("values",)


class Sweep(_Study, frozen=True, tag="sweep"):
    vary: tuple[Axis, ...] = ()
    view: Literal["curves", "heat map"] = "curves"
    scale: Literal["linear", "log", "nines"] = "linear"


class Comparison(_Study, frozen=True, tag="compare"):
    vary: tuple[Axis, ...] = ()
    designs: tuple[Design, ...] = ()
    scale: Literal["linear", "log", "nines"] = "linear"


Study = Sweep | Comparison
