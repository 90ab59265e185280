"""The stationary distribution of an irreducible sparse chain, by whichever method suits it."""

import numpy as np

from relgui.formulas.numeric import Floats
from relgui.solver.classes import Rates
from relgui.solver.dense import sojourn_matrix


def stationary(rates: Rates, likely: int = 0) -> Floats:
    """`likely` is a guess at a probable state; it only affects the speed."""
    matrix = rates.toarray()
    rest = np.delete(np.arange(len(matrix)), likely)
    weights = np.ones(len(matrix))
    weights[rest] = matrix[likely, rest] @ sojourn_matrix(
        matrix[np.ix_(rest, rest)], matrix[rest, likely]
    )
    return weights / float(weights.sum())
