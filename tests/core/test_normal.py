import numpy as np
from scipy.special import ndtri

from qmc.core.normal import normal_quantiles


def test_the_quantiles_are_scipys_from_the_middle_to_the_last_float():
    small = np.geomspace(1e-320, 0.5, 5001)
    seams = np.outer([0.075, 0.925, np.exp(-25), 0.5], 1 + np.arange(-9, 10) * 2.0**-52).ravel()
    p = np.concatenate([np.random.default_rng(0).random(9999), small, 1 - small, seams])
    p = p[p < 1]
    np.testing.assert_allclose(normal_quantiles(p), ndtri(p), rtol=4e-15, atol=0)


def test_any_layout_will_do():
    p = np.random.default_rng(0).random((7, 6))
    p.flags.writeable = False
    for view in p, p.T, p[::2, 1::3], p[:0]:
        np.testing.assert_allclose(normal_quantiles(view), ndtri(view), rtol=4e-15)
