"""A heat map as an image, and its contours."""

from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QImage

from relgui.formulas.numeric import Floats
from relgui.gui.plots.figure import HeatMap
from relgui.gui.plots.scales import Extent, Tick, ticks

_PIXELS = 600
_LEVELS = 8


@cache
def _colours() -> NDArray[np.uint8]:
    """Viridis, whose lightness rises evenly, and a last, clear colour for gaps."""
    from pyqtgraph import colormap

    table = colormap.get("viridis").getLookupTable(nPts=256, alpha=True)
    return np.vstack([table, np.zeros((1, 4))]).astype(np.uint8)


def coloured(shares: Floats) -> QImage:
    """Rows run from the top."""
    numbers = np.where(np.isnan(shares), 256, np.clip(shares * 255, 0, 255)).astype(np.intp)
    pixels = np.ascontiguousarray(_colours()[numbers])
    height, width = shares.shape
    return QImage(pixels.data, width, height, 4 * width, QImage.Format.Format_RGBA8888).copy()


def nearest(places: Floats, wanted: Floats) -> NDArray[np.intp]:
    """For each wanted place, the index of the nearest of the rising `places`."""
    return np.searchsorted((places[1:] + places[:-1]) / 2, wanted)


def contour(x: Floats, y: Floats, z: Floats, level: float) -> Floats:
    """The segments [n, end, (x, y)] on which z[x, y] equals a level, by marching squares."""
    corners = ((0, 0), (1, 0), (1, 1), (0, 1))
    views = [z[a : len(x) - 1 + a, b : len(y) - 1 + b] for a, b in corners]
    is_crossed = (np.minimum.reduce(views) < level) & (np.maximum.reduce(views) >= level)
    i, j = np.nonzero(is_crossed)
    heights = np.stack([view[i, j] - level for view in views], axis=1)
    places = np.stack([np.stack([x[i + a], y[j + b]], axis=1) for a, b in corners], axis=1)
    # A cell's boundary crosses the level twice or four times, so the crossings pair up in order.
    cell, edge = np.nonzero((heights < 0) != (np.roll(heights, -1, axis=1) < 0))
    after = (edge + 1) % 4
    along = heights[cell, edge] / (heights[cell, edge] - heights[cell, after])
    start, end = places[cell, edge], places[cell, after]
    return np.reshape(start + along[:, None] * (end - start), (-1, 2, 2))


class Heat:
    """A heat map in shares of its three axes."""

    def __init__(self, heat: HeatMap, x: Extent, y: Extent) -> None:
        self.extent = Extent.around(heat.axis.scale, [heat.z], 0)
        self.x, self.y, self.z = x.shares(heat.x), y.shares(heat.y), self.extent.shares(heat.z)

    @cached_property
    def image(self) -> QImage:
        centres = (np.arange(_PIXELS) + 0.5) / _PIXELS
        return coloured(self.z[np.ix_(nearest(self.x, centres), nearest(self.y, centres[::-1]))].T)

    @cached_property
    def contours(self) -> list[tuple[Tick, Floats]]:
        levels = [tick for tick in ticks(self.extent, _LEVELS) if tick.label]
        found = [(tick, contour(self.x, self.y, self.z, tick.share)) for tick in levels]
        return [
            (tick, lines) for tick, lines in found if len(lines) and 1e-9 < tick.share < 1 - 1e-9
        ]
