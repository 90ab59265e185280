"""Tell a transition table from a rate matrix, and read it."""

from itertools import chain, islice

from relgui.errors import InputError
from relgui.formats.assembly import Assembly
from relgui.formats.cells import delimited, header, matrix, matrix_shape, transitions
from relgui.formats.cells.grid import Grid, Row
from relgui.formats.outcome import listing

_ROWS_SEARCHED_FOR_HEADER = 40


class NoTableError(InputError):
    """The cells have the shape of neither a transition table nor a matrix."""

    def __init__(self) -> None:
        super().__init__(
            "Found no transition table, rate matrix or Kolmogorov equations. A table has the "
            "header from, to, rate. A matrix is square, with the same names above and beside it. "
            "An equation reads dP0/dt = -λP0 + μP1."
        )


def read(grid: Grid, assembly: Assembly) -> None:
    rest = iter(grid.rows)
    top = list(islice(rest, _ROWS_SEARCHED_FOR_HEADER))
    for index, row in enumerate(top):
        if columns := header.find_columns(row):
            _take_title(grid, top[:index], assembly)
            body = grid._replace(rows=chain(top[index + 1 :], rest))
            transitions.read(body, row, columns, assembly)
            return
    rows = [*top, *rest]
    if transitions.is_headless(rows):
        assembly.notes.append("The table has no header, and was read as from, to and rate.")
        first = rows[0].cells.index(rows[0].filled[0])
        columns = header.Columns(first, first + 1, first + 2)
        transitions.read(grid._replace(rows=rows), Row(0, []), columns, assembly)
        return
    _refuse_partial_header(grid, top)
    shape = matrix_shape.find(grid, rows)
    if shape is None:
        raise NoTableError
    _take_title(grid, shape.above, assembly)
    matrix.read(grid, shape, assembly)


def has_header(text: str) -> bool:
    rows = islice(delimited.grid(text).rows, _ROWS_SEARCHED_FOR_HEADER)
    try:
        return any(header.find_columns(row) for row in rows)
    except InputError:
        return False


def _take_title(grid: Grid, above: list[Row], assembly: Assembly) -> None:
    if above:
        assembly.fields.setdefault("title", " ".join(above[0].filled).lstrip("# "))
    if len(above) > 1:
        assembly.fields.setdefault("notes", "\n".join(" ".join(row.filled) for row in above[1:]))
    for row in above:
        words = header.key(" ".join(row.filled))
        if any(unit in words for unit in ("peryear", "perday", "permillion", "per10", "fpmh")):
            assembly.notes.append(
                f"{grid.place(row.number)} seems to give a unit, which was not applied: "
                "the rates were taken as they stand."
            )


def _refuse_partial_header(grid: Grid, top: list[Row]) -> None:
    titles = {"source": "from", "target": "to", "rate": "rate"}
    for row in top[:5]:
        found = [row.cells[columns[0]].casefold() for columns in header.roles(row).values()]
        sure = {"from", "to", "rate", "source", "target"}.intersection(found)
        if len(sure) == 2:
            missing = listing(titles[role] for role in titles if role not in header.roles(row))
            raise grid.fault(row.number, None, f"the header has no column “{missing}”.")
