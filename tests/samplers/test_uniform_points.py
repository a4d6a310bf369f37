"""`randomized` promises uniform points, and `uses_rng` that the seed matters, in any wrapping."""

from contextlib import suppress
from itertools import product

import numpy as np
import pytest
from scipy import stats

import qmc
from qmc.samplers.base import Request, Wrapper, generate
from qmc.samplers.replicates import prepare_replicates

WRAPPERS = [
    qmc.Shift,
    qmc.Baker,
    qmc.DigitalShift,
    qmc.LinearScramble,
    qmc.NestedScramble,
    qmc.PermutationScramble,
    qmc.RandomStart,
    qmc.Skip,
    qmc.AntitheticPairs,
    qmc.LocalAntithetic,
    lambda s: qmc.Leap(s, 2),
    lambda s: qmc.Lose(s, 1),
    lambda s: qmc.Interlaced(s, 1),
    lambda s: qmc.Stream(s, 2),
    lambda s: qmc.Padded(s, s.d + 1),
    lambda s: qmc.Reused(s, s.d + 1),
    lambda s: qmc.LatinSupercube(s, s.d + 1),
]
N, KEYS = 2, np.arange(200, dtype=np.uint64)


def wrapped(samplers):
    for wrap, s in product(WRAPPERS, samplers):
        with suppress(qmc.QMCError):
            yield wrap(s)


def looks_uniform(s):
    """Whether a point picked from each replicate fills a grid on every pair of coordinates."""
    x = prepare_replicates(s, N, KEYS)(0, N)[KEYS % N, KEYS]
    if any(len(np.unique(column)) < len(column) for column in x.T):
        return False
    pairs = [(i, j) for j in range(s.d) for i in range(j)]
    grids = [np.histogram2d(x[:, i], x[:, j], 4, [(0, 1)] * 2)[0] for i, j in pairs]
    grids.append(np.histogram(x[:, 0], 8, (0, 1))[0])
    return all(stats.chisquare(grid.ravel()).pvalue > 1e-6 for grid in grids)


def test_every_kind_of_wrapper_is_tried():
    public = {each for each in (vars(qmc) | vars(qmc.samplers)).values() if isinstance(each, type)}
    tried = {type(s) for s in wrapped([qmc.VanDerCorput()])}
    assert {each for each in public if issubclass(each, Wrapper)} <= tried


@pytest.mark.parametrize("plain", [qmc.VanDerCorput(), qmc.JitteredGrid(1), qmc.IID(1)], ids=repr)
@pytest.mark.in_full
def test_the_flags_of_every_wrapper_and_pair_of_wrappers_are_true(plain):
    once = list(wrapped([plain]))
    for s in [*once, *wrapped(once)]:
        first, *others = (generate(s, Request(8 * N, key, np.arange(s.d))) for key in range(12))
        assert s.uses_rng == (first != np.array(others)).any(), s
        if s.randomized:
            assert looks_uniform(s), s


@pytest.mark.parametrize(
    ("s", "cause"),
    [
        (qmc.Padded(qmc.Sobol(2), 3), "the padding is random"),
        (qmc.Baker(qmc.Padded(qmc.Sobol(2), 3, "latin-hypercube")), "the padding is random"),
        (qmc.LatinSupercube(qmc.Sobol(2), 3), "the order is random"),
        (qmc.Lose(qmc.Sobol(3), 1), "the loss is random"),
        (qmc.Stream(qmc.Shift(qmc.VanDerCorput()), 3), "consecutive numbers"),
        (qmc.Reused(qmc.JitteredGrid(1), 3), "the same cell"),
    ],
)
def test_random_points_that_are_not_uniform_give_no_error_bar(s, cause):
    assert not looks_uniform(s)
    assert looks_uniform(qmc.Shift(s))
    with pytest.raises(qmc.QMCError, match=f"random without being uniform: .*{cause}"):
        qmc.coverage(qmc.Exponential(3), s, 16, rng=0)


def test_what_is_uniform_keeps_its_error_bar():
    net = qmc.NestedScramble(qmc.Sobol(2))
    for s in qmc.Padded(net, 3), qmc.Stream(qmc.Shift(qmc.IID(1)), 3), qmc.LatinSupercube(net, 3):
        low, high = qmc.integrate(qmc.Exponential(3), s, 64, rng=0).interval()
        assert low < 1 < high
