"""Line states up, or space them evenly. Axis 0 is x, and axis 1 is y."""

from collections.abc import Mapping

from relgui.model.layout.placing import GRID
from relgui.model.records import Point


def aligned(positions: Mapping[str, Point], axis: int) -> dict[str, Point]:
    """Give all the same coordinate: the one that most have already, else their mean."""
    values = [point[axis] for point in positions.values()]
    level = max(values, key=values.count)
    if values.count(level) == 1:
        level = float(round(sum(values) / len(values) / GRID) * GRID)
    return {state: _with(point, axis, level) for state, point in positions.items()}


def distributed(positions: Mapping[str, Point], axis: int) -> dict[str, Point]:
    """Keep the outer two, and put the others at equal steps between them."""
    order = sorted(positions, key=lambda state: (positions[state][axis], state))
    first, last = positions[order[0]][axis], positions[order[-1]][axis]
    step = (last - first) / max(len(order) - 1, 1)
    return {
        state: _with(positions[state], axis, round(first + number * step, 1))
        for number, state in enumerate(order)
    }


def _with(point: Point, axis: int, value: float) -> Point:
    return (value, point[1]) if axis == 0 else (point[0], value)
