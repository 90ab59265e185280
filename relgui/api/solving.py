"""Solve a diagram."""

from collections.abc import Iterable

from relgui.model.diagram import Diagram
from relgui.model.overrides import Values
from relgui.solver.solution import Solution


def solve(
    diagram: Diagram, measures: Iterable[str] | None = None, values: Values | None = None
) -> Solution:
    """Map each measure, which is any formula, to a float: NaN if undefined, and maybe infinite.

    Without `measures`, the usual long-run ones and the diagram's own are given. `values` replace
    those of parameters. The result also has `probabilities`, `warnings` and `reasons`.
    """
    return Solution(
        diagram.snapshot(), [measures] if isinstance(measures, str) else measures, values
    )
