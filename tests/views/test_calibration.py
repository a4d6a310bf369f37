"""Over many seeds, intervals cover as they claim, and noise is seldom called a difference."""

import numpy as np
import pytest

import qmc
from qmc.plots import wording

SEEDS, SIZES = range(300), [16, 32, 64, 128, 256]
F = qmc.ProductFunction.f1()


def summaries(s, f=F, offset=0):
    studies = (qmc.convergence(f, s, SIZES, rng=seed + offset) for seed in SEEDS)
    return [qmc.summarize_study(each, variance=f.variance) for each in studies]


def assert_about_95(quantities, truth):
    assert 0.89 <= np.mean([each.covers(truth) for each in quantities]) <= 0.995


@pytest.mark.in_full
def test_the_intervals_of_random_points_cover_theory():
    found, others = summaries(qmc.IID(F.d)), summaries(qmc.IID(F.d), offset=1000)
    assert_about_95([each.error for each in found], (F.variance / 256) ** 0.5)
    assert_about_95([each.slope for each in found], -0.5)
    assert_about_95([each.equivalent for each in found], 256)
    pairs = [(one.error, other.error) for one, other in zip(found, others, strict=True)]
    assert_about_95([(one / other) ** 2 for one, other in pairs], 1)
    assert np.mean([wording.winner(dict(enumerate(pair))) is not None for pair in pairs]) <= 0.05


def test_those_of_a_scrambled_net_cover_its_exact_error():
    net = qmc.NestedScramble(qmc.Sobol(F.d))
    exact, found = qmc.exact_error(F, net, SIZES), summaries(net)
    assert_about_95([each.error for each in found], exact["rmse"].iloc[-1])
    assert_about_95([each.slope for each in found], qmc.fitted_slope(SIZES, exact["rmse"]))


def test_those_of_a_mean_and_a_spread_cover():
    found = [qmc.integrate(F, qmc.IID(F.d), 32, rng=seed) for seed in SEEDS]
    assert_about_95([each.quantity for each in found], 1)
    spreads = [qmc.root_mean_square(each.replicates, centred=True) for each in found]
    assert_about_95(spreads, (F.variance / 32) ** 0.5)


@pytest.mark.parametrize("f", [qmc.WingWeight(), qmc.AsianOption(4), qmc.PureInteraction(8)])
def test_no_winner_among_random_points_on_other_integrands(f):
    errors = [
        qmc.summarize_study(qmc.convergence(f, qmc.IID(f.d), [64], rng=k)).error for k in SEEDS
    ]
    winners = [wording.winner(dict(enumerate(errors[k : k + 2]))) for k in SEEDS[::2]]
    assert np.mean([each is not None for each in winners]) <= 0.05
