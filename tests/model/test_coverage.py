"""Intervals away from smooth and bounded models, against closed forms."""

import numpy as np
import pandas as pd
import pytest

import qmc
from qmc.model.distribution import mean_of
from qmc.model.given_data import shares_of
from tests.model.cases import FIRST, covers, finished

pytestmark = pytest.mark.filterwarnings("ignore::qmc.QMCWarning")
SKEWED = "a 0 1 lognorm; b 0 0.6 lognorm; c 0 0.4 lognorm"
PEAK = np.array([2.5 - 1 / 0.49, 1 / 12, 1 / 12]) / (2.5 - 1 / 0.49 + 1 / 6)


def of_a_product(parts):
    """First-order and total indices, from each factor's variance over its squared mean."""
    whole = np.prod(1 + parts)
    return np.r_[parts, parts * whole / (1 + parts)] / (whole - 1)


def analysed(inputs, formula, seed, runs=1000, purpose="indices"):
    table = qmc.make_design(inputs, runs, purpose=purpose, rng=seed)
    return qmc.analyze_runs(qmc.run_formula(table, formula))


@pytest.mark.parametrize(
    ("inputs", "parts"),
    [
        (SKEWED, np.expm1([1, 0.36, 0.16])),
        ("a 0.5 2 gamma; b 1 3 weibull; c 4 1 gamma", np.array([2, 1, 0.25])),
    ],
)
def test_a_product_of_skewed_inputs_is_exact(inputs, parts):
    found = analysed(inputs, "a*b*c", 0)
    np.testing.assert_allclose(np.r_[found.first, found.total], of_a_product(parts), atol=1e-6)


@pytest.mark.parametrize(
    ("inputs", "formula", "truth"),
    [
        (SKEWED, "sqrt(a*b*c)", of_a_product(np.expm1([0.25, 0.09, 0.04]))),
        ("a 0 1; b 0 1; c 0 1", "a^(-0.3) + b + c", np.r_[PEAK, PEAK]),
    ],
)
@pytest.mark.in_full
def test_a_design_allows_for_the_tail_beyond_its_runs(inputs, formula, truth):
    found = [analysed(inputs, formula, seed) for seed in range(16)]
    assert np.mean([covers([*f.first_interval, *f.total_interval], truth) for f in found]) > 0.95


def test_so_do_the_indices_of_an_integrand():
    f = qmc.Function(lambda x: x[:, 0] ** -0.3 + x[:, 1] + x[:, 2], 3)
    found = [qmc.sobol_indices(f, 2048, rng=seed) for seed in range(30)]
    assert np.mean([covers([f.first_interval, f.total_interval], PEAK) for f in found]) > 0.97


@pytest.mark.parametrize("sign", [1, -1])
def test_so_does_the_mean(sign):
    strata = (np.arange(32)[:, None] + np.random.default_rng(0).random((300, 32, 12))) / 32
    hits = [covers(mean_of(sign * u**-0.3).interval(), sign / 0.7) for u in strata]
    assert np.mean(hits) > 0.975


def test_the_mean_allows_for_a_jump_that_every_replicate_met_alike():
    strata = (np.arange(64)[:, None] + np.random.default_rng(0).random((300, 64, 8))) / 64
    assert (
        np.mean([covers(mean_of((u > 0.37) + 0.3 * u[::-1]).interval(), 0.78) for u in strata])
        > 0.97
    )


@pytest.mark.parametrize(
    ("f", "variances", "n", "widest"),
    [
        (lambda a, b: (a > 0.37) + 0.3 * b, [0.37 * 0.63, 0.0075], 2000, 0.02),
        (lambda a, b: np.sin(20 * np.pi * a) + b, [0.5, 1 / 12], 512, 0.1),
        (lambda a, b: 7 * a % 1 + (b > 0.93), [1 / 12, 0.93 * 0.07], 1000, 0.2),
        (lambda a, b: np.sin(100 * np.pi * a) + b, [0.5, 1 / 12], 512, 1),
    ],
)
def test_smoothing_covers_jumps_and_waves(f, variances, n, widest):
    xs = np.random.default_rng(0).random((20, n, 2))
    ends = np.array([shares_of(x, f(*x.T) / f(*x.T).std(), 0.99).first[1] for x in xs])
    assert covers(ends, np.divide(variances, sum(variances))).mean() >= 0.95
    assert np.median(np.ptp(ends[:, 0], axis=1)) < widest


def test_an_effect_too_fine_to_see_makes_the_indices_lower_bounds():
    def analysis(formula):
        return analysed("a 0 1; b 0 1", formula, 0, 512, "mean")

    assert "lower bound" in " ".join(analysis("sin(20000*pi*a) + b").doubts)
    assert "lower bound" in " ".join(analysis("sin(20000*pi*a) + 5*b").notes)
    seen = analysis("sin(20*pi*a) + b")
    assert seen.first[0] == pytest.approx(6 / 7, abs=0.02)
    assert "lower bound" not in " ".join(seen.notes + seen.doubts)


def test_an_interaction_in_one_net_is_not_taken_for_fine_detail():
    found = [qmc.analyze_runs(finished(512, "explore", seed)) for seed in range(12)]
    assert np.mean([covers(each.first_interval, FIRST) for each in found]) > 0.95


def test_a_weak_input_is_seen_beside_a_strong_one():
    x = np.random.default_rng(0).random((85, 3))
    found = qmc.analyze_runs(pd.DataFrame(x, columns=[*"abc"]).assign(y=x @ [6, 1, 0]), "y")
    np.testing.assert_allclose(found.first, [36 / 37, 1 / 37, 0], atol=0.01)
