import warnings

import numpy as np
import pytest
from scipy import stats

import qmc


def net(d):
    return qmc.NestedScramble(qmc.Sobol(d))


SKEWED = qmc.Estimate(np.random.default_rng(0).exponential(size=20), 1, True)


def test_the_percentile_interval_is_scipys():
    theirs = stats.bootstrap(
        [SKEWED.replicates], np.mean, confidence_level=0.9, method="percentile", rng=0
    ).confidence_interval
    assert SKEWED.interval(0.9, "percentile") == pytest.approx(theirs, abs=0.12 * SKEWED.stderr)


def test_the_bootstrap_t_interval_follows_its_definition():
    resamples = np.random.default_rng(1).choice(SKEWED.replicates, (20_000, 20))
    t = (resamples.mean(axis=1) - SKEWED.value) / stats.sem(resamples, axis=1)
    expected = SKEWED.value - np.quantile(t, [0.95, 0.05]) * SKEWED.stderr
    assert SKEWED.interval(0.9, "bootstrap-t") == pytest.approx(expected, abs=0.25 * SKEWED.stderr)


def test_bootstraps_of_degenerate_replicates():
    for method in "t", "percentile", "bootstrap-t":
        assert qmc.Estimate(np.full(4, 2.0), 1, True).interval(0.9, method) == (2, 2)
    assert qmc.Estimate(np.array([1.0, 2]), 1, True).interval(0.9, "bootstrap-t") == (
        -np.inf,
        np.inf,
    )


@pytest.mark.parametrize(
    ("method", "least", "most"),
    [("t", 0.92, 0.98), ("bootstrap-t", 0.92, 0.98), ("percentile", 0.85, 0.93)],
)
def test_intervals_cover_near_their_level(method, least, most):
    runs = qmc.coverage(qmc.Exponential(2), net(2), 32, 8, 500, 0.95, method, rng=0)
    assert least < runs["covers"].mean() < most


def test_the_usual_formula_is_right_for_random_points_and_156_times_too_wide_for_a_net():
    f = qmc.Exponential(2)
    random = qmc.coverage(f, qmc.IID(2), 256, 1, 500, method="independent", rng=0)
    assert 0.92 < random["covers"].mean() < 0.98
    even = qmc.coverage(f, net(2), 256, 1, 500, method="independent", rng=0)
    claimed = (even["high"] - even["low"]).mean() / 2 / 1.96
    assert claimed / even["estimate"].std() == pytest.approx(156, rel=0.12)


def test_the_shapes_of_the_replicates():
    f = qmc.ProductFunction([0.6, 0.6], "b4")
    lattice, linear, nested = (
        stats.kurtosis(qmc.integrate(f, s, 256, 600, rng=0).replicates)
        for s in (qmc.Shift(qmc.LatticeSequence(2)), qmc.LinearScramble(qmc.Sobol(2)), net(2))
    )
    assert lattice < -1 < nested < 1 < linear


def test_splitting_a_budget_matters_to_a_net_but_not_to_random_points():
    f = qmc.Exponential(2)
    random, even = (qmc.split_budget(f, s, 512, [32, 256], rng=0) for s in (qmc.IID(2), net(2)))
    np.testing.assert_allclose(random["rmse"], (f.variance / 512) ** 0.5, rtol=0.25)
    assert even["replicates"].tolist() == [16, 2]
    assert even["rmse"][0] > 3 * even["rmse"][1]


@pytest.mark.parametrize("s", [net(2), qmc.Shift(qmc.Korobov(2)), qmc.LatinHypercube(2)])
def test_a_tolerance_is_met_and_the_values_are_counted(s):
    calls = []
    f = qmc.Function(lambda x: calls.append(len(x)) or np.exp(x.sum(axis=1)), 2)
    attempt = qmc.integrate_to_tolerance(f, s, 1e-3, rng=0)
    assert attempt.met
    assert abs(attempt.estimate.value - (np.e - 1) ** 2) < 1e-3
    assert attempt.evaluations == sum(calls)
    whole = qmc.integrate(f, s, attempt.estimate.n, rng=0)
    np.testing.assert_allclose(attempt.estimate.replicates, whole.replicates, rtol=1e-13)


def test_a_spent_budget_is_reported():
    with pytest.warns(qmc.QMCWarning, match="budget of 5,000 values ran out"):
        attempt = qmc.integrate_to_tolerance(qmc.QuarterDisc(), net(2), 1e-9, rng=0, budget=5000)
    assert (attempt.met, attempt.evaluations) == (False, 4096)
    with pytest.raises(qmc.QMCError, match="Raise it"):
        qmc.integrate_to_tolerance(qmc.QuarterDisc(), net(2), 0.1, budget=100)
    with pytest.raises(qmc.QMCError, match="Randomize"):
        qmc.integrate_to_tolerance(qmc.QuarterDisc(), qmc.Sobol(2), 0.1)


def test_replicates_that_all_agree_do_not_pass_for_accuracy():
    for seed in range(6):
        with warnings.catch_warnings(action="ignore"):
            attempt = qmc.integrate_to_tolerance(qmc.Jump(1), net(1), 1e-6, rng=seed, budget=2**16)
        assert not attempt.met
    with pytest.warns(qmc.QMCWarning, match="all replicates equal"):
        qmc.integrate_to_tolerance(qmc.AsianOption(2, strike=1e4), net(2), 1, budget=2**12)


@pytest.mark.parametrize("terms", [{"strike": 250}, {"volatility": 1, "maturity": 10}])
def test_a_variance_that_lies_in_rare_values_is_found(terms):
    f, z = qmc.AsianOption(1, **terms), np.linspace(-15, 15, 300_001)
    second = np.trapezoid(f.of_normals(z[:, None]) ** 2 * stats.norm.pdf(z), z)
    assert qmc.reference_value(f, 2048).variance == pytest.approx(second - f.mean**2, rel=0.05)
