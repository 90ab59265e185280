"""Percentiles of a large sample, without sorting it: that would cost more than the solving."""

from collections.abc import Sequence

import numpy as np

from relgui.formulas.numeric import Floats

_BUCKET_BITS = 13


def percentiles(values: Floats, shares: Sequence[float]) -> list[float]:
    """Each value stands in the middle of its share of the probability (Hazen). None may be NaN."""
    places = np.clip(np.array(shares) * len(values) - 0.5, 0, len(values) - 1)
    ranks = np.concatenate([np.floor(places), np.ceil(places)]).astype(np.intp)
    low, high = np.split(_at_ranks(values, ranks), 2)
    with np.errstate(invalid="ignore"):
        between = low + (high - low) * (places % 1)
    found: list[float] = np.where(np.isfinite(between), between, high).tolist()
    return found


def _at_ranks(values: Floats, ranks: np.typing.NDArray[np.intp]) -> Floats:
    """Count the values into rising buckets, and sort only those buckets that hold a wanted rank."""
    # The bits of a double, read as a whole number, rise with it; for a negative one they fall.
    keys = values.view(np.int64)
    if keys.min() < 0:
        keys = np.where(keys < 0, keys ^ np.iinfo(np.int64).max, keys) >> 1
    lowest = int(keys.min())
    buckets = keys - lowest
    buckets >>= max((int(keys.max()) - lowest).bit_length() - _BUCKET_BITS, 0)
    counts = np.bincount(buckets)
    holding = np.searchsorted(np.cumsum(counts), ranks, side="right")
    is_wanted = np.zeros(len(counts), bool)
    is_wanted[holding] = True
    skipped = np.cumsum(np.where(is_wanted, 0, counts))
    return np.asarray(np.sort(values[is_wanted.take(buckets)])[ranks - skipped[holding]])
