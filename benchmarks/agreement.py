"""Checks that a peer and qmc answer the same question, so that their times can be compared.

Two libraries never draw the same randomization. So the points under it are compared exactly, and
the randomized ones by what it must keep.
"""

import warnings
from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
import qmcpy
from numpy.testing import assert_allclose, assert_array_equal
from scipy.stats import qmc as scipy_qmc

import qmc
from qmc.core.arrays import Floats
from qmc.core.primes import nth_primes


def sobol_points(*samples: Floats) -> None:
    n, d = samples[0].shape
    plain, index = qmc.Sobol(d).points(n), np.arange(n)
    assert_array_equal(plain[index ^ index >> 1], scipy_qmc.Sobol(d, scramble=False).random(n))
    with warnings.catch_warnings(action="ignore"):  # QMCPy warns of the origin.
        assert_array_equal(plain, qmcpy.DigitalNetB2(d, randomize="FALSE")(n))
    for x in samples:
        _stratified(x, [2] * d)


def halton_points(*samples: Floats) -> None:
    n, d = samples[0].shape
    assert_allclose(
        qmc.Halton(d).points(n), scipy_qmc.Halton(d, scramble=False).random(n), atol=1e-14
    )
    for x in samples:
        _stratified(x, nth_primes(np.arange(d)).tolist())


def _stratified(x: Floats, bases: Sequence[int]) -> None:
    for column, base in zip(x.T, bases, strict=True):
        n = base ** int(np.log(len(x) + 0.5) / np.log(base))
        assert_array_equal(np.sort(np.floor(n * column[:n])), np.arange(n))


def lattice_points(ours: Floats, theirs: Floats) -> None:
    """Both were given one generating vector, so they differ by a shift."""
    difference = ours - theirs
    assert_allclose(np.sin(np.pi * (difference - difference[0])), 0, atol=1e-12)


def root_and_square(ours: float, theirs: float) -> None:
    assert_allclose(ours**2, theirs, rtol=1e-8)


def pair_scores(x: Floats, scores: Floats) -> None:
    """The score is not L2-star, but follows from SciPy's wrap-around discrepancies."""

    def square(*dims: int) -> float:
        return scipy_qmc.discrepancy(x[:, dims], method="WD")

    for i, j in list(combinations(range(x.shape[1]), 2))[::20]:
        two_way = square(i, j) - 4 / 3 * (square(i) + square(j))
        assert_allclose(scores[i, j], np.sqrt(36 * len(x) * two_way), rtol=1e-5)


def prices(ours: qmc.Estimate, theirs: Floats) -> None:
    spread = np.hypot(ours.stderr or 0, theirs.std(ddof=1) / np.sqrt(len(theirs)))
    assert_allclose(ours.value, theirs.mean(), atol=5 * spread)


def indices(ours: qmc.sensitivity.SobolIndices, theirs: Any) -> None:
    assert_allclose(ours.first, theirs.first_order, atol=0.003)
    assert_allclose(ours.total, theirs.total_order, atol=0.003)
