from decimal import Decimal

import numpy as np
import pytest

from qmc.core.floats import as_float, take_logs


def test_words_become_the_floats_that_they_equal():
    for word in [0, 1, 2**32, 2**52 - 1, *np.random.default_rng(0).integers(2**52, size=99)]:
        assert as_float(word) == int(word)


def test_logs_are_within_two_units_of_the_last_place():
    rng = np.random.default_rng(0)
    seams = np.outer([0.5**0.5, 1, 2**0.5, 2, 2.0**-1022], 1 + np.arange(-9, 10) * 2.0**-52)
    ends = [5e-324, np.finfo(float).max]
    x = np.concatenate([3 * rng.random(4000), 2 ** rng.uniform(-1074, 1023, 999), *seams, ends])
    for number, found in zip(x, take_logs(x.copy()), strict=True):
        exact = Decimal(number).ln()
        assert abs(Decimal(found) - exact) <= 2 * Decimal(np.spacing(abs(float(exact))))


def test_numbers_without_a_finite_log_give_what_numpy_gives():
    x = np.tile([0.0, -0.0, -1e-320, -2.0, -np.inf, np.inf, np.nan, 1.0], (9, 1))
    with np.errstate(all="ignore"):
        np.testing.assert_array_equal(take_logs(x.copy()), np.log(x))


def test_an_array_that_cannot_be_overwritten_in_order_is_refused():
    with pytest.raises(ValueError, match="copy"):
        take_logs(np.ones((3, 4)).T)
