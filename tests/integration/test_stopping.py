import numpy as np
import pytest
from scipy import linalg, optimize, stats

import qmc
from qmc.integration.stopping.spectral_bounds import (
    fourier_transform,
    spectral_bound,
    walsh_transform,
)
from qmc.integration.stopping.tolerance import RULES
from tests.oracles import radical_inverse


def points_for(rule, d=2):
    if rule in {"fourier", "bayes"}:
        return qmc.Baker(qmc.Shift(qmc.LatticeSequence(d)))
    return (qmc.LinearScramble if rule == "walsh" else qmc.NestedScramble)(qmc.Sobol(d))


def test_the_transforms_are_the_sums_that_define_them():
    values = np.random.default_rng(0).normal(size=64)
    np.testing.assert_allclose(walsh_transform(values), abs(linalg.hadamard(64) @ values) / 64)
    places = [float(radical_inverse(i, 2)) for i in range(64)]
    waves = np.exp(-2j * np.pi * np.outer(range(64), places))
    np.testing.assert_allclose(fourier_transform(values), abs(waves @ values) / 64)


def test_the_decay_bound_adds_the_coefficients_in_its_band_of_ranks():
    """Coefficients that fall with ν are in order already. Exchanging aliases changes nothing."""
    sizes, waves = 1 / np.arange(1, 1025) ** 2, linalg.hadamard(1024)
    expected = 5 / 1024 * sizes[32:64].sum()
    for _ in range(2):
        bound = spectral_bound("walsh", points_for("walsh"), 0.99)
        assert bound(waves @ sizes) == pytest.approx(expected)
        sizes[[40, 552]], sizes[[33, 97]] = sizes[[552, 40]], sizes[[97, 33]]


def test_the_bayesian_bound_is_that_of_dense_gaussian_process_regression():
    s = qmc.Shift(qmc.LatticeSequence(3))
    x = s.points(128, rng=0)
    y, gaps = qmc.Ishigami()(x), (x[:, None] - x) % 1

    def fit(log_shape):
        covariance = (1 + np.exp(log_shape) * (gaps**2 - gaps + 1 / 6)).prod(axis=2)
        inverse = np.linalg.inv(covariance)
        residuals = y - inverse.sum(axis=0) @ y / inverse.sum()
        scale = residuals @ inverse @ residuals / 128
        return np.log(scale) + np.linalg.slogdet(covariance)[1] / 128, scale * (1 - inverse.sum())

    best = optimize.minimize_scalar(lambda each: fit(each)[0], bounds=(-9, 9)).x
    expected = stats.norm.ppf(0.975) * fit(best)[1] ** 0.5
    assert spectral_bound("bayes", s, 0.95)(y) == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_meets_its_tolerance_on_a_smooth_integrand(rule):
    trials = qmc.stopping_trials(qmc.Exponential(3), points_for(rule, 3), 2e-4, rule, 20, rng=0)
    assert trials.stopped == 20
    assert trials.fooled <= 1
    assert 1024 < trials.cost <= 2**16  # Random points would need 44 million.
    np.testing.assert_array_equal(trials.table["error"], abs(trials.table["estimate"] - 1))


@pytest.mark.parametrize(
    ("rule", "spared"),
    [("replicates", "walsh"), ("walsh", "fourier"), ("fourier", "replicates"), ("bayes", "walsh")],
)
def test_each_trap_fools_its_rule_and_not_every_other(rule, spared):
    fooled = [
        qmc.stopping_trials(qmc.Trap(rule), points_for(each), 0.01, each, 30, rng=0).fooled
        for each in (rule, spared)
    ]
    assert fooled[0] >= 6
    assert fooled[1] <= 2


@pytest.mark.parametrize("rule", RULES)
def test_a_trap_has_the_mean_that_it_claims(rule):
    middles = np.column_stack([(np.arange(2**20) + 0.5) / 2**20, np.full(2**20, 0.5)])
    assert qmc.Trap(rule)(middles).mean() == pytest.approx(qmc.Trap(rule).mean, abs=1e-6)


@pytest.mark.parametrize("rule", RULES[1:])
def test_one_sequence_is_walked_once_and_its_bound_scales(rule):
    seen = []

    def f(x):
        seen.append(np.exp(x.sum(axis=1)))
        return seen[-1]

    attempt = qmc.integrate_to_tolerance(f, points_for(rule), 1e-4, rng=0, rule=rule)
    values = np.concatenate(seen)
    assert len(values) == attempt.evaluations == attempt.estimate.n
    assert attempt.estimate.value == pytest.approx(values.mean())
    assert attempt.half_width <= 1e-4
    assert (attempt.steps["half_width"].iloc[:-1] > 1e-4).all()
    huge = qmc.integrate_to_tolerance(
        lambda x: 1e200 * f(x), points_for(rule), 1e196, rng=0, rule=rule
    )
    assert huge.half_width == pytest.approx(1e200 * attempt.half_width, rel=1e-3)


@pytest.mark.parametrize("rule", RULES[1:])
@pytest.mark.parametrize(
    ("f", "words"),
    [
        (lambda x: x.sum(axis=1) < 1e-4, "values agree"),
        (qmc.CornerSingularity(2, 0.7), "infinite variance"),
    ],
)
def test_no_rule_stops_on_values_that_can_say_nothing(rule, f, words):
    with pytest.warns(qmc.QMCWarning, match=words):
        attempt = qmc.integrate_to_tolerance(f, points_for(rule), 9, rng=0, rule=rule, budget=2048)
    assert not attempt.met


@pytest.mark.parametrize(
    ("s", "options", "words"),
    [
        (qmc.IID(2), {"rule": "walsh"}, "base 2"),
        (qmc.NestedScramble(qmc.Faure(3)), {"rule": "walsh"}, "base 2"),
        (points_for("walsh"), {"rule": "bayes"}, "lattice sequence"),
        (qmc.Shift(qmc.Baker(qmc.LatticeSequence(2))), {"rule": "fourier"}, "lattice sequence"),
        (points_for("walsh"), {"rule": "walsh", "budget": 1000}, "Raise the budget"),
        (points_for("walsh"), {"rule": "Walsh"}, "rule must be"),
    ],
)
def test_a_rule_refuses_points_that_it_cannot_read(s, options, words):
    with pytest.raises(qmc.QMCError, match=words):
        qmc.integrate_to_tolerance(qmc.Exponential(s.d), s, 0.01, **options)
