import math

import pytest

from relgui.model.sil import band


@pytest.mark.parametrize(
    ("measure", "value", "words"),
    [
        ("pfd_avg", 0.1, "too high for any SIL band"),
        ("pfd_avg", 0.01, "in the SIL 1 band"),
        ("pfd_avg", 1e-3, "in the SIL 2 band"),
        ("pfd_avg", 9.99e-4, "in the SIL 3 band"),
        ("pfd_avg", 1e-5, "in the SIL 4 band"),
        ("pfd_avg", 0, "below the SIL 4 band"),
        ("pfh", 1e-5, "too high for any SIL band"),
        ("pfh", 5e-7, "in the SIL 2 band"),
        ("pfh", 1e-9, "in the SIL 4 band"),
        ("pfh", math.nan, ""),
    ],
)
def test_a_band_includes_its_lower_end_only(measure, value, words):
    assert band(measure, value) == words
