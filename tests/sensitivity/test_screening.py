import numpy as np
import pandas as pd
import pytest

import qmc
from qmc.sensitivity.screening import input_cost, pair_cost

BETA = np.array([0.2, 0.8, 0.0, 0.5])
PRODUCT = qmc.ProductFunction(BETA)
VARIANCE = np.prod(1 + BETA**2) - 1


def superset(*u):
    """The share of the variance in components with these inputs, in closed form."""
    squares = BETA[list(u)] ** 2
    return np.prod(squares / (1 + squares)) * (VARIANCE + 1) / VARIANCE


@pytest.mark.parametrize("unit", [None, 1, 1e200])
def test_screens_agree_with_a_closed_form(unit):
    f = qmc.Function(lambda x: unit * PRODUCT(x), 4) if unit else PRODUCT
    inputs = qmc.sensitivity.screen_inputs(f, 2**14)
    assert inputs["input"].tolist() == [1, 3, 0, 2]
    np.testing.assert_allclose(inputs["total"], [superset(j) for j in (1, 3, 0, 2)], rtol=0.1)
    pairs = qmc.sensitivity.screen_pairs(f, [(1, 3), (0, 1), (1, 2)], 2**14)
    np.testing.assert_allclose(pairs["importance"], [superset(1, 3), superset(0, 1), 0], rtol=0.1)
    np.testing.assert_allclose(pairs["sigma"], (unit or 1) * VARIANCE**0.5, rtol=0.05)


def test_their_costs_are_as_stated_and_a_constant_gets_zeros():
    counts = []
    f = qmc.Function(lambda x: counts.append(len(x)) or np.ones(len(x)), 6)
    assert not qmc.sensitivity.screen_inputs(f, 16)["total"].any()
    assert sum(counts) == input_cost(f, 16)
    assert not qmc.sensitivity.screen_pairs(f, [(0, 1), (2, 3)], 16)["importance"].any()
    assert sum(counts) == input_cost(f, 16) + pair_cost(f, 2, 16)


def test_only_leading_inputs_and_the_riskiest_bad_pairs_are_read():
    scan = pd.DataFrame({"i": [0, 2, 0], "j": [1, 3, 3], "score": [9.0, 3.0, 1.9]})
    inputs, order = qmc.sensitivity.screen_inputs(PRODUCT), [2, 3, 1, 0]
    suspects = qmc.sensitivity.suspect_pairs(scan, inputs, order)
    assert suspects[["first", "second"]].to_numpy().tolist() == [[1, 0], [2, 3]]
    shares = qmc.sensitivity.screened_importance(PRODUCT, scan, inputs, [order], 2, 1)
    assert np.argwhere(np.triu(~np.isnan(shares), 1)).tolist() == [[0, 1], [1, 3]]
    assert shares[1, 0] == pytest.approx(superset(0, 1))
