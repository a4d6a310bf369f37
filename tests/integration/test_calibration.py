import numpy as np
import pytest
from scipy import stats

import qmc
from qmc.integration.experiments.calibration import LAWS

CDFS = {
    "exponential": stats.expon.cdf,
    "normal": stats.norm.cdf,
    "lognormal": stats.lognorm(1).cdf,
    "mixture": lambda x: stats.norm.cdf(x - 3) / 4 + 3 * stats.norm.cdf(x + 1) / 4,
    "student": stats.t(4).cdf,
    "triangular": lambda x: 2 * x - x * x,
    "uniform": stats.uniform.cdf,
}


@pytest.mark.parametrize("law", LAWS)
def test_each_law_has_its_distribution_and_its_mean(law):
    draw, mean = LAWS[law]
    sample = draw(np.random.default_rng(0), (20_000, 1)).ravel()
    assert stats.kstest(sample, CDFS[law]).pvalue > 0.001
    assert abs(sample.mean() - mean) < 4 * stats.sem(sample)


def test_students_interval_on_normal_replicates_has_the_coverage_of_his_law():
    found, reach = qmc.calibrate("normal", 6, level=0.9, rng=1), stats.t(5).ppf(0.95)
    for factor in 0.5, 1, 2:
        exact = 2 * stats.t(5).cdf(factor * reach) - 1
        assert found.coverage(factor).value == pytest.approx(exact, abs=0.015)
    interval = stats.binomtest(int((found.needed <= 1).sum()), 10_000).proportion_ci(0.95, "wilson")
    assert (found.coverage().low, found.coverage().high) == pytest.approx(tuple(interval))
    assert found.factor.value == pytest.approx(1, abs=0.04)


def test_the_bootstrap_t_needs_the_factor_that_plain_resampling_finds():
    rng, needed = np.random.default_rng(0), []
    for x in rng.exponential(size=(3000, 8)):
        again = rng.choice(x, (399, 8))
        t = (again.mean(axis=1) - x.mean()) / (again.std(axis=1) + 1e-12)
        needed.append(((x.mean() - 1) / x.std() / np.sort(t)[[39, -40]]).max())
    found = qmc.calibrate("exponential", 8, "bootstrap-t", 0.8, 3000, rng=0)
    assert found.factor.value == pytest.approx(np.quantile(needed, 0.8), rel=0.1)


def test_too_few_experiments_give_no_factor():
    assert qmc.calibrate("uniform", 6, experiments=100, rng=0).factor.basis == "doubtful"


def test_the_percentile_of_t_is_students_for_normal_replicates():
    sample = stats.norm.ppf((np.arange(1000) + 0.5) / 1000)
    found = qmc.t_percentile(qmc.Estimate(sample, 1, True), 0, 5, rng=0)
    assert found.covers(stats.t(4).ppf(0.995))
    assert found.half_width < 0.5
