"""Over many seeds, the intervals about coverages, shapes and gains hold what theory gives."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import qmc
from qmc.integration.estimates.summaries import likely_counts
from qmc.plots import wording

F = qmc.ProductFunction([1])  # Uniform values of variance 1.
RANDOM = qmc.IID(1)


def assert_about_95(quantities, truth, most=0.995):
    assert 0.88 <= np.mean([each.covers(truth) for each in quantities]) <= most


@pytest.mark.parametrize("level", [0.5, 0.8, 0.95, 0.99])
@pytest.mark.parametrize("count", [1, 7, 100])
def test_a_right_level_raises_a_false_alarm_at_most_one_time_in_twenty(level, count):
    fewest, most = likely_counts(count, level)
    assert (fewest, most) == stats.binom.interval(0.95, count, level)
    alarms = 0
    for k in range(max(fewest - 12, 0), min(most + 12, count) + 1):
        runs = pd.DataFrame({"low": 0.0, "high": 1.0, "covers": np.arange(count) < k})
        is_alarm = not qmc.summarize_coverage(runs, level).coverage.covers(level)
        assert is_alarm == (not fewest <= k <= most)
        alarms += is_alarm * stats.binom.pmf(k, count, level)
    assert alarms <= 0.05


def test_the_median_half_width_of_students_intervals():
    runs = (qmc.coverage(F, RANDOM, 16, 5, 50, rng=seed) for seed in range(150))
    truth = stats.t.ppf(0.975, 4) * (stats.chi2.median(4) / 4 / 80) ** 0.5
    assert_about_95([qmc.summarize_coverage(each, 0.95).half_width for each in runs], truth)


@pytest.mark.parametrize("law", [stats.norm(), stats.uniform(), stats.beta(1, 3)])
def test_the_shape_of_replicates(law):
    samples = law.rvs((300, 1000), random_state=0)
    shapes = [qmc.replicate_shape(qmc.Estimate(each, 1, True)) for each in samples]
    skewness, kurtosis = law.stats("sk")
    assert_about_95([each.kurtosis for each in shapes], kurtosis)
    assert_about_95([each.skewness for each in shapes], skewness)
    assert_about_95([each.deviation for each in shapes], law.std(), most=1)


def test_a_heavy_tail_has_a_lower_bound_for_its_kurtosis():
    samples = stats.lognorm(1).rvs((100, 1000), random_state=0)
    found = [qmc.replicate_shape(qmc.Estimate(each, 1, True)).kurtosis for each in samples]
    assert {each.basis for each in found} == {"lower bound"}
    assert_about_95(found, stats.lognorm(1).stats("k"), most=1)


@pytest.mark.in_full
@pytest.mark.parametrize("replicates", [5, 30])
def test_the_attained_coverage_of_normal_replicates_is_the_level(replicates):
    estimates = [
        qmc.Estimate(each, 1, True) for each in stats.norm.rvs(size=(60, 1000), random_state=0)
    ]
    found = [qmc.attained_coverage(each, 0, replicates, rng=k) for k, each in enumerate(estimates)]
    assert_about_95(found, 0.99, most=1)
    assert np.median([each.half_width for each in found]) < 3 * np.std([q.value for q in found])


def test_random_points_have_no_best_split():
    errors, alarms = [], []
    for seed in range(100):
        table = qmc.split_budget(F, RANDOM, 64, [4, 8, 16, 32], rng=seed)
        found = [
            qmc.Quantity.between(*row)
            for row in table[["rmse", "rmse_low", "rmse_high"]].to_numpy()
        ]
        errors += found
        alarms.append(len(wording.contenders(dict(enumerate(found)))) < len(found))
    assert_about_95(errors, 1 / 8)
    assert np.mean(alarms) <= 0.05


def test_the_gain_of_a_reduction():
    f = qmc.Exponential(1)
    paired = (f.variance + np.e / (np.e - 1) ** 2 - 1) / 2  # The variance of a pair's mean.
    tables = (
        qmc.compare_reductions(f, [[], ["antithetic"]], RANDOM, 16, None, 48, k) for k in range(150)
    )
    plain, antithetic = zip(*(qmc.reduction_gains(t, f.variance) for t in tables), strict=True)
    assert_about_95(plain, 1)
    assert_about_95(antithetic, f.variance / (2 * paired))


def test_the_error_of_a_gibbs_sampler_and_no_gain_of_random_on_random():
    walk, n = qmc.Gibbs(0), 16  # Its states are then independent.
    errors = [qmc.mcmc_error(qmc.mcmc_moments(walk, qmc.IID(2), n, 30, k)) for k in range(200)]
    assert_about_95(errors, n**-0.5)
    assert_about_95([(a / b) ** 2 for a, b in zip(errors[::2], errors[1::2], strict=True)], 1, 1)


@pytest.mark.parametrize("stations", [1, 2])
def test_the_steps_shown_are_those_of_array_rqmc(stations):
    chain = qmc.Queue(12, 0.9, stations)
    s = qmc.NestedScramble(qmc.Sobol(chain.inputs + 1))
    steps = qmc.array_steps(chain, s, 32, rng=3)
    first = qmc.array_rqmc(chain, s, 32, 4, rng=3).replicates[0]
    assert steps["cost"].sum() / 32 == pytest.approx(first)
    after, before = steps.query("step == 4")["next1"], steps.query("step == 5")["state1"]
    assert sorted(after) == sorted(before)
