import math
import threading
import tracemalloc

import numpy as np
import pytest
from scipy import stats

import qmc
from qmc.integration.estimates import chunks

WING, NET = qmc.WingWeight(), qmc.NestedScramble(qmc.Sobol(10))


@pytest.mark.parametrize(
    ("n", "a", "printed"),
    [
        (1021, 76, "268.0803 268.0743 267.4654"),
        (2039, 1487, "267.9789 268.0739 267.5688"),
        (4093, 1516, "268.0776 268.0750 267.8209"),
        (8191, 5130, "268.0763 268.0753 267.9668"),
        (16381, 4026, "268.0753 268.0752 268.0193"),
    ],
)
def test_owens_table_16_3(n, a, printed):
    rule = qmc.Korobov(10, a)
    values = [qmc.integrate(WING, s, n).value for s in (rule, qmc.Baker(rule))]
    values.append(WING(qmc.Halton(10).points(n, start=1)).mean())
    assert " ".join(f"{value:.4f}" for value in values) == printed
    assert qmc.Korobov(10).vector(n) == rule.vector(n)


@pytest.mark.parametrize(
    ("n", "baker", "half_width"),
    [(1021, False, 0.155), (1021, True, 0.0028), (16381, False, 0.010), (16381, True, 0.000025)],
)
def test_half_widths_to_expect_in_table_17_1(n, baker, half_width):
    rule = qmc.Shift(qmc.Korobov(10))
    rmse = qmc.convergence(WING, qmc.Baker(rule) if baker else rule, [n], 200, rng=0)["rmse"][0]
    assert stats.t.ppf(0.995, 4) * rmse / math.sqrt(5) == pytest.approx(half_width, rel=0.2)


def test_the_interval_is_students():
    estimate = qmc.integrate(WING, NET, 64, replicates=5, rng=0)
    assert estimate.replicates.shape == (5,)
    expected = stats.t.interval(0.9, 4, estimate.replicates.mean(), stats.sem(estimate.replicates))
    assert estimate.interval(0.9) == pytest.approx(expected, rel=1e-13)


def test_intervals_cover_and_are_far_narrower_than_the_independent_formula():
    f = qmc.Function(lambda x: np.exp(x.sum(axis=1)), 2)
    s, truth = qmc.NestedScramble(qmc.Sobol(2)), (math.e - 1) ** 2
    estimates = [qmc.integrate(f, s, 256, 8, rng=seed) for seed in range(400)]
    covered = [low < truth < high for low, high in (each.interval(0.9) for each in estimates)]
    assert 0.85 < np.mean(covered) < 0.95
    naive = math.sqrt(((math.e**2 - 1) / 2) ** 2 - truth**2) / math.sqrt(256 * 8)
    assert naive / np.mean([each.stderr for each in estimates]) > 50


def test_a_deterministic_rule_has_no_standard_error_and_says_so():
    estimate = qmc.integrate(WING, qmc.Sobol(10), 256)
    assert estimate.stderr is None
    assert "deterministic rule has no standard error" in repr(estimate)
    with pytest.raises(qmc.QMCError, match="Randomize"):
        estimate.interval()
    with pytest.raises(qmc.QMCError, match="at least 2 replicates"):
        qmc.integrate(WING, NET, 256, replicates=1).interval()


@pytest.mark.parametrize("s", [NET, qmc.LatinHypercube(10), qmc.Halton(10)])
def test_a_study_equals_separate_estimates_whatever_the_chunk_size(s, monkeypatch):
    sizes = [1, 32, 64, 512]
    separate = [qmc.integrate(WING, s, n, 3, rng=5).replicates for n in sizes]
    monkeypatch.setattr(chunks, "rows_per_block", lambda d: 21)
    study = qmc.convergence(WING, s, sizes[::-1], 3, rng=5)
    assert study["n"].tolist() == sizes
    np.testing.assert_allclose(study["estimate"], np.mean(separate, axis=1), rtol=1e-14)
    rmse = np.sqrt(np.mean((np.array(separate) - WING.mean) ** 2, axis=1))
    np.testing.assert_allclose(study["rmse"], rmse, rtol=1e-9)


def test_a_study_walks_a_sequence_once_and_on_the_calling_thread():
    calls = []

    def counting(x):
        calls.append((len(x), threading.get_ident()))
        return x[:, 0]

    qmc.convergence(counting, NET, [2**k for k in range(16)], 4, rng=0)
    assert sum(count for count, _ in calls) == 4 * 2**15
    assert {thread for _, thread in calls} == {threading.get_ident()}


def test_running_mean_is_the_cumulative_mean():
    expected = WING(qmc.Halton(10).points(20_000)).cumsum() / np.arange(1, 20_001)
    run = qmc.running_mean(WING, qmc.Halton(10), range(1, 20_001))
    np.testing.assert_allclose(run["mean"], expected, rtol=1e-12)


@pytest.mark.parametrize(
    "s", [qmc.LinearScramble(qmc.Sobol(8)), qmc.Shift(qmc.Lattice(range(1, 16, 2)))]
)
def test_memory_does_not_grow_with_n(s):
    f = qmc.ProductFunction.f1(8)
    qmc.integrate(f, s, 2**16, 1)
    tracemalloc.start()
    qmc.integrate(f, s, 2**23, 1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2**23 * 8 * 8 / 10


@pytest.mark.parametrize(
    ("s", "slope"),
    [
        (qmc.IID(2), -0.5),
        (qmc.Sobol(2), -1),
        (qmc.JitteredGrid(2), -1),
        (qmc.NestedScramble(qmc.Sobol(2)), -1.5),
    ],
)
def test_known_rates(s, slope):
    study = qmc.convergence(
        qmc.ProductFunction([0.3, 0.3]), s, [4**k for k in range(2, 8)], 100, rng=0
    )
    assert qmc.fitted_slope(study["n"], study["rmse"]) == pytest.approx(slope, abs=0.08)


@pytest.mark.parametrize("known_mean", [0.5, None])
def test_the_band_covers_the_true_error(known_mean):
    f, truth = qmc.Function(lambda x: x[:, 0], 1, mean=known_mean), math.sqrt(1 / 12 / 32)
    bands = [qmc.convergence(f, qmc.IID(1), [32], 10, rng=seed).iloc[0] for seed in range(300)]
    assert 0.92 < np.mean([band["low"] < truth < band["high"] for band in bands]) < 0.99
    assert np.mean([band["rmse"] ** 2 for band in bands]) == pytest.approx(truth**2, rel=0.08)


def test_a_deterministic_rule_is_measured_against_a_computed_reference():
    row = qmc.convergence(lambda x: x[:, 0] ** 2, qmc.Grid(1), [10]).iloc[0]
    assert row["rmse"] == pytest.approx(1 / 1200, rel=1e-4)
    assert row["low"] < row["rmse"] < row["high"]


def test_slopes_ignore_exact_zeros():
    assert qmc.fitted_slope([1, 2, 4, 8], [1, 0.5, 0.25, 0]) == pytest.approx(-1)
    assert qmc.fitted_slope([1, 2], [0, 0]) is None


def test_a_spoiling_size_draws_one_warning():
    with pytest.warns(qmc.QMCWarning, match="64 or 128") as caught:
        qmc.convergence(WING, NET, [100, 200, 300], 2)
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: qmc.integrate(WING, qmc.Sobol(3), 8), "d = 10"),
        (lambda: qmc.integrate(qmc.WingWeight, NET, 8), "is a class"),
        (lambda: qmc.integrate(WING, NET, 8, replicates=0), "at least 1"),
        (lambda: qmc.integrate(WING, NET, 8).interval(95), "0.99 for 99%"),
        (lambda: qmc.convergence(WING, NET, 1024), "list"),
    ],
)
def test_mistakes_are_explained(call, message):
    with pytest.raises(qmc.QMCError, match=message):
        call()
