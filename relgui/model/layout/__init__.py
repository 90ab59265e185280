"""Where states go: columns by distance from the initial state, ordered for few crossings."""

from relgui.model.layout.placing import (
    GRID,
    MOST_STATES,
    MOST_TRANSITIONS,
    arranged,
    free_spot,
    is_drawable,
    positioned,
    shifted,
)

__all__ = [
    "GRID",
    "MOST_STATES",
    "MOST_TRANSITIONS",
    "arranged",
    "free_spot",
    "is_drawable",
    "positioned",
    "shifted",
]
