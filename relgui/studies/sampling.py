"""Seeded quasi-random samples: a scrambled Sobol sequence, through each quantile function."""

from collections.abc import Iterator, Mapping

from relgui.formulas.numeric import Floats
from relgui.studies.distributions import Quantile

CHUNK = 1 << 17
_BITS = 30


class Sampler:
    def __init__(self, quantiles: Mapping[str, Quantile], count: int, seed: int) -> None:
        self.names, self.count = list(quantiles), count
        self._quantiles, self._seed = quantiles, seed

    def chunks(self) -> Iterator[dict[str, Floats]]:
        from scipy.stats import qmc

        sobol = qmc.Sobol(len(self.names), bits=_BITS, rng=self._seed)
        for start in range(0, self.count, CHUNK):
            size = min(CHUNK, self.count - start)
            shares = sobol.random(1 << (size - 1).bit_length())[:size].T + 2.0 ** -(_BITS + 1)
            yield {n: self._quantiles[n](u) for n, u in zip(self.names, shares, strict=True)}
