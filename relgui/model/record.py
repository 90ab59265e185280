"""What all parts of a diagram have in common."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, ClassVar

from msgspec import Struct
from msgspec.structs import force_setattr

# A file or a caller may give a number for a formula; a record holds it as text.
if TYPE_CHECKING:
    Formula = str
else:
    Formula = str | int | float


class Record(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True, gc=False):
    formula_fields: ClassVar[tuple[str, ...]] = ()
    """Fields that hold a formula, or a tuple or dict of formulas. Renaming rewrites these."""
    parameter_fields: ClassVar[tuple[str, ...]] = ()
    """Fields that hold a parameter's name, or a dict keyed by such names."""

    def __post_init__(self) -> None:
        for name in self.formula_fields:
            held = getattr(self, name)
            if isinstance(held, dict):
                force_setattr(self, name, {key: str(value) for key, value in held.items()})
            elif isinstance(held, tuple | list):
                force_setattr(self, name, tuple(map(str, held)))
            elif type(held) is not str:
                force_setattr(self, name, str(held))

    def formulas(self) -> Iterator[str]:
        """The formulas in this record and in the records inside it, leaving out empty ones."""
        for name in self.__struct_fields__:
            held = getattr(self, name)
            parts = held.values() if isinstance(held, dict) else held
            for part in parts if isinstance(held, dict | tuple) else (held,):
                if isinstance(part, Record):
                    yield from part.formulas()
                elif name in self.formula_fields and part:
                    yield part
