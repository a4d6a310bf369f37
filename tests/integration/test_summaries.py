"""The small calculations that views state, against definitions and SciPy."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import qmc


def test_coverage_is_summed_up_over_the_first_intervals():
    runs = pd.DataFrame({"low": 0.0, "high": [2, 4, 6, 80], "covers": [True, False, True, True]})
    found = qmc.summarize_coverage(runs, 0.5, 3)
    assert (found.count, found.covered, found.half_width.value) == (3, 2, 2.5)
    exact = stats.binomtest(2, 3).proportion_ci()
    assert (found.coverage.low, found.coverage.high) == pytest.approx(exact)
    assert found.table["share"].tolist() == [1, 1 / 2, 2 / 3, 3 / 4]


@pytest.mark.parametrize("scale", [1, 1e-170, 1e160])
def test_the_shape_of_replicates_is_scipys_at_any_scale(scale):
    values = np.random.default_rng(0).beta(1, 3, size=50)
    shape = qmc.replicate_shape(qmc.Estimate(scale * values, 1, True))
    assert shape.kurtosis.value == pytest.approx(stats.kurtosis(values))
    assert shape.skewness.value == pytest.approx(stats.skew(values))
    assert shape.deviation.value / scale == pytest.approx(values.std(ddof=1))
    np.testing.assert_allclose(shape.standardized, np.sort(stats.zscore(values)))


def test_components_of_a_product():
    f = qmc.ProductFunction([1, 0.5])  # Its components have variances 1, 1/4 and 1/4.
    np.testing.assert_allclose(qmc.random_rule_errors(f, 4, [[0], [0, 1]]), [1 / 2, 1 / 4])
    unknown = qmc.Function(f, 2)
    for g in f, unknown:
        share = qmc.effect_share(g, [1], qmc.effect_on_grid(g, [1], 64, 256), 1.5)
        assert share == pytest.approx(1 / 6, rel=0.01)
    scan = pd.DataFrame({"i": [0, 0, 1], "j": [1, 2, 2], "score": [1.0, 3, 1]})
    importance = np.array([[0, 1, 5], [1, 0, 7], [5, 7, 0]])
    assert qmc.exposed_pairs(scan, importance, [2, 1, 0])["importance"].tolist() == [5, 7, 1]


def test_tabulated_curves():
    known = qmc.worst_case_by_dimension(10, [1, 0.5, 9], [1, 2])
    np.testing.assert_allclose(known["random"] ** 2, [1 / 60, (7 / 6 * 13 / 12 - 1) / 10])
    curve = qmc.rms_discrepancy_curve(qmc.IID(1), [2, 6], [1])
    np.testing.assert_allclose(curve["rmse"] ** 2, [1 / 12, 1 / 36])
    stars = pd.DataFrame({"n": [1, 2, 3], "discrepancy": [1, 0.5, 0.75]})
    assert qmc.scaled_discrepancy(stars)["value"].tolist() == [1, 1, 2.25]
    assert qmc.scaled_discrepancy(stars, 2)["value"].tolist() == [1, 1, 1.5]
    n, ours, random = 10 ** qmc.crossover_rates(3).to_numpy().T
    np.testing.assert_allclose([ours, random], [np.log(n) ** 2 / n, n**-0.5])
    graph = qmc.graph_on_line(qmc.Formula("x1 < 0.3"), [0.3])
    assert graph["x"][graph["value"] == 1].max() == pytest.approx(0.3, abs=1e-8)
    assert qmc.mcmc_error(pd.DataFrame({"x1": [1, -7]})).value == 5


@pytest.mark.parametrize("summary", [qmc.summarize_study, qmc.mcmc_error, qmc.replicate_shape])
def test_what_is_no_result_is_refused(summary):
    with pytest.raises(qmc.QMCError, match="needs"):
        summary([1, 2])


def test_a_graph_holds_the_other_inputs_at_one_half():
    graph = qmc.uniformity.graph_on_line(qmc.Formula("x1 + x2 * x3"))
    assert np.allclose(graph["value"], graph["x"] + 1 / 4)
