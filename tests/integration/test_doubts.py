"""An error bar that may exclude the truth comes with a warning, and a sound one with none."""

import io
import math
from itertools import product

import numpy as np
import pytest
from scipy.stats.qmc import PoissonDisk

import qmc
from qmc.integration.estimates import tails
from qmc.integration.estimates.reference import reference_mean
from qmc.views.kit import catalog


def net(d):
    return qmc.NestedScramble(qmc.Sobol(d))


RARE = qmc.Formula("qnorm(x1)+qnorm(x2)>7")
BEHIND_ROUNDING = qmc.Formula("sin(2*pi*x1) + (x2>1-1e-9)")


class Overflows(qmc.MarkovChain):
    steps, inputs = 3, 1

    def start(self, n):
        return np.zeros((n, 1))

    def advance(self, states, u):
        return states + u, 1.0 * (states[:, 0] > 2 - 1e-6)


@pytest.mark.parametrize(
    "call",
    [
        lambda: qmc.integrate(RARE, net(2), 1024, rng=0),
        lambda: qmc.integrate(RARE, qmc.IID(2), 64, 2, rng=0),
        lambda: qmc.integrate(BEHIND_ROUNDING, qmc.Shift(qmc.LatticeSequence(2)), 256, rng=0),
        lambda: qmc.integrate(qmc.GeometricAsianOption(2, strike=600), net(2), 256, rng=0),
        lambda: qmc.integrate_accepted(RARE, qmc.QuarterDisc(), net(2), 256, rng=0),
        lambda: qmc.convergence(RARE, net(2), [64, 256], rng=0),
        lambda: qmc.convergence(qmc.Formula("x1>0.9995"), qmc.IID(1), [2, 8192], rng=0),
        lambda: qmc.coverage(qmc.Function(RARE, 2, 3.7e-7), net(2), 16, rng=0),
        lambda: qmc.coverage(
            qmc.Function(RARE, 2, 3.7e-7), net(2), 16, method="independent", rng=0
        ),
        lambda: qmc.reference_value(RARE, 1024),
        lambda: qmc.reference_value(qmc.Function(RARE, 2, 3.7e-7), 1024),
        lambda: qmc.array_rqmc(Overflows(), net(2), 64, rng=0),
        lambda: qmc.array_convergence(Overflows(), net(2), [16, 64], rng=0),
        lambda: qmc.mcmc_moments(qmc.Metropolis(step=1e6), qmc.IID(3), 20, 8, rng=0),
    ],
)
def test_replicates_that_agree_draw_one_warning_every_time(call):
    for _ in range(2):
        with pytest.warns(qmc.QMCWarning, match="agree") as caught:
            call()
        assert len(caught) == 1


def test_replicates_that_nearly_all_agree():
    with pytest.warns(qmc.QMCWarning, match="1[3-5] of the 16 replicates agree on 0"):
        estimate = qmc.integrate(qmc.Formula("x1>1-1e-4"), net(1), 1024, rng=0)
    assert "not to be trusted" in repr(estimate)


@pytest.mark.filterwarnings("ignore::qmc.QMCWarning")
@pytest.mark.parametrize("hits", [0.1, 1, 2, 4])
def test_a_rare_event_seldom_escapes_both_interval_and_warning(hits):
    chance, silent = hits / (16 * 32), 0
    for seed in range(100):
        estimate = qmc.integrate(lambda x: x[:, 0] < chance, qmc.IID(1), 32, rng=seed)
        low, high = estimate.interval()
        silent += not (estimate.doubt or low <= chance <= high)
    assert silent <= 1


def test_a_rule_that_is_known_to_be_exact_draws_no_warning():
    wave, rule = qmc.ProductFunction([0.5], "wave"), qmc.Shift(qmc.LatticeSequence(1))
    assert qmc.integrate(wave, rule, 64, rng=0).value == pytest.approx(1, abs=1e-14)
    assert qmc.convergence(wave, rule, [16, 64], rng=0)["rmse"].max() < 1e-14
    assert qmc.integrate_to_tolerance(wave, rule, 1e-9, rng=0).evaluations == 16 * 64
    odd = qmc.Function(lambda x: np.sin(2 * np.pi * x[:, 0]), 1, mean=0)
    assert qmc.coverage(odd, rule, 16, rng=0)["covers"].all()


@pytest.mark.parametrize("f", [qmc.Formula("x1^2+x2^2<1"), qmc.Jump(2), qmc.AsianOption(2)])
def test_ordinary_calls_draw_no_warning(f):
    for seed in range(30):
        assert qmc.integrate(f, net(2), 256, rng=seed).doubt is None


@pytest.mark.parametrize("option", [qmc.AsianOption, qmc.DigitalOption])
def test_an_estimate_that_theory_rules_out(option):
    with pytest.warns(qmc.QMCWarning, match="missed rare values"):
        qmc.integrate(option(16, volatility=3, maturity=10), net(16), 256, rng=0)


def test_infinite_variance_meets_no_tolerance():
    with pytest.warns(qmc.QMCWarning, match="infinite variance"):
        attempt = qmc.integrate_to_tolerance(
            qmc.CornerSingularity(2, 0.9), net(2), 0.1, rng=0, budget=2**14
        )
    assert not attempt.met


@pytest.mark.filterwarnings("ignore::qmc.QMCWarning")
@pytest.mark.parametrize("sampler", [net(1), qmc.IID(1)])
@pytest.mark.parametrize(
    ("text", "fewest"),
    [("exp(5*qnorm(x1))", 20), ("1/x1", 20), ("1/sqrt(x1)", 16), ("1000 - 1/sqrt(x1)", 16)],
)
def test_heavy_tails_are_seen_without_a_known_mean(text, fewest, sampler):
    doubts = [qmc.integrate(qmc.Formula(text), sampler, 1024, rng=k).doubt for k in range(20)]
    assert sum("fall off as slowly" in str(doubt) for doubt in doubts) >= fewest


@pytest.mark.parametrize(
    "call",
    [
        lambda f: qmc.integrate(f, net(1), 2**18, 2, rng=0),
        lambda f: qmc.integrate(lambda x: 1e200 * f(x), net(1), 1024, rng=0),
        lambda f: qmc.integrate(lambda x: 1e-200 * f(x), net(1), 1024, rng=0),
        lambda f: qmc.convergence(f, net(1), [64, 1024], rng=0),
        lambda f: qmc.convergence(f, qmc.LatinHypercube(1), [64, 1024], rng=0),
        lambda f: qmc.reference_value(f, 1024),
        lambda f: qmc.integrate_to_tolerance(f, net(1), 1e9, rng=0, budget=2**14),
    ],
)
def test_a_heavy_tail_draws_one_warning(call):
    with pytest.warns(qmc.QMCWarning, match="fall off as slowly") as caught:
        call(qmc.Formula("exp(5*qnorm(x1))"))
    assert len(caught) == 1


@pytest.mark.parametrize(
    "f",
    [
        *(entry.make() for entry in catalog.INTEGRANDS.values() if entry.make().mean is None),
        qmc.AsianOption(4, volatility=1),
        *map(qmc.Formula, ["exp(qnorm(x1))", "log(x1)", "qnorm(x1)*qnorm(x2)"]),
    ],
    ids=repr,
)
def test_light_tails_draw_no_warning(f):
    for s, n, seed in product([net(f.d), qmc.IID(f.d)], [16, 128, 1024], range(3)):
        assert qmc.integrate(f, s, n, rng=seed).doubt is None


@pytest.mark.parametrize("count", [1, 63, 5000])
def test_the_extremes_are_those_that_sorting_finds(count):
    values = np.append(np.zeros(3 * count), np.random.default_rng(0).normal(size=count))
    found = tails.merged(tails.NO_EXTREMES, tails.extremes_of(values))
    assert found[found > 0].tolist() == sorted(abs(values[values != 0]), reverse=True)[:64]


@pytest.mark.parametrize(("text", "mean"), [("2/3 + pi", 2 / 3 + math.pi), ("sum(j) + d", 5)])
def test_a_formula_that_uses_no_input_knows_its_mean(text, mean):
    f = qmc.Formula(text, 2)
    assert f.mean == mean
    assert qmc.integrate(f, net(2), 16, rng=0).doubt is None


def test_other_formulas_claim_no_mean():
    assert [qmc.Formula(text, 1).mean for text in ["sum(x)", "x1", "1/0"]] == [None] * 3
    assert qmc.Formula("r", inputs="r 0 1").mean is None


@pytest.mark.parametrize(
    "s",
    [
        qmc.Padded(qmc.Sobol(1), 2),
        qmc.Stream(net(1), 2),
        qmc.FromScipy(PoissonDisk(2, radius=0.05)),
    ],
    ids=["padded", "stream", "disks"],
)
def test_points_that_are_random_but_not_uniform_say_why_they_give_no_error_bar(s):
    f, reason = qmc.Exponential(2), "no error bar, because .* random without being uniform"
    with pytest.warns(qmc.QMCWarning, match=reason):
        qmc.convergence(f, s, [16], rng=0)
    for integrate in qmc.integrate, lambda f, *rest: qmc.integrate_accepted(f, f, *rest):
        with pytest.warns(qmc.QMCWarning, match=reason):
            estimate = integrate(f, s, 16, 16, 0)
        assert "random but not uniform" in repr(estimate)
        with pytest.raises(qmc.QMCError, match="random but not uniform"):
            estimate.interval()


def test_a_deterministic_rule_is_called_so_and_draws_no_warning():
    assert "a deterministic rule" in repr(qmc.integrate(qmc.Exponential(2), qmc.Sobol(2), 16))


def test_a_rule_that_is_partly_random_gets_no_weights():
    s = qmc.Padded(qmc.Sobol(2), 3)
    with pytest.raises(qmc.QMCError, match="deterministic sequence"):
        qmc.weighted_convergence(qmc.Exponential(3), qmc.Shift(s), [16])


@pytest.mark.parametrize(
    ("text", "sign"),
    [
        ("x1 + 1000*(x2>0.99999)", "exactly 0"),
        ("x1 + x2 > 1.97", "rests on only"),
        ("1e160 * (x1 + x2 > 1.97)", "rests on only"),
        ("1e-170 * (x1 + x2 > 1.97)", "rests on only"),
    ],
)
@pytest.mark.parametrize("estimate", [qmc.sobol_indices, qmc.shapley_values])
def test_indices_that_rest_on_rare_events(text, sign, estimate):
    with pytest.warns(qmc.QMCWarning, match=sign):
        estimate(qmc.Formula(text), 4096, rng=0)


def test_an_input_that_does_nothing_draws_no_warning():
    indices = qmc.sobol_indices(qmc.Formula("x1 + x3^2"), 1024, rng=0)
    assert indices.total_interval[1].tolist() == [0, 0]


@pytest.mark.parametrize("estimate", [qmc.sobol_indices, qmc.dimensions])
def test_too_many_inputs_are_counted_as_given(estimate):
    with pytest.raises(qmc.QMCError, match=r"has 12,000 inputs.*at most (10,600|7,067)"):
        estimate(qmc.Function(math.fsum, 12_000, vectorized=False), 64)


MASKED = np.ma.masked_greater([[1.0, 2], [3, 4], [0, 1]], 3)


@pytest.mark.parametrize(
    "call",
    [
        lambda: qmc.integrate(lambda x: np.ma.log(x[:, 0] - 0.5), net(1), 16),
        lambda: qmc.Function(lambda x: np.ma.log(x[0] - 0.5), 1, vectorized=False)([[1], [0]]),
        lambda: qmc.Exponential(2)(MASKED / 4),
        lambda: qmc.table_anova(MASKED),
        lambda: qmc.hilbert_order(MASKED),
        lambda: qmc.fitted_slope([1, 2, 4], MASKED[:, 1]),
        lambda: qmc.to_triangle([[0.5, 0.5]], MASKED),
        lambda: qmc.Estimate(MASKED[:, 1], 1, True),
        lambda: qmc.read_table(io.StringIO("1 2\n3 5")).rescaled(high=MASKED[1]),
        lambda: qmc.read_table(io.StringIO("1 2\n3 5")).rescaled(low=-MASKED[1]),
    ],
)
def test_masks_are_not_dropped(call):
    with pytest.raises(qmc.QMCError, match="masked"):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda: qmc.ProductFunction({1: 0.5, 2: 0.25}),
        lambda: qmc.ImportanceSampled(qmc.Keister(1), {0: 2.0}),
        lambda: qmc.reduce_variance(qmc.Keister(1), {"antithetic": False}, net(1), 16),
    ],
)
def test_a_dict_is_not_read_by_its_keys(call):
    with pytest.raises(qmc.QMCError):
        call()


def test_a_set_is_not_taken_for_an_order():
    with pytest.raises(qmc.QMCError, match="is a set"):
        qmc.Reordered(qmc.Exponential(3), {2, 0, 1})


@pytest.mark.parametrize(
    ("formula", "mean", "digits"),
    [
        ("x1^(-0.3)", 1 / 0.7, 6),
        ("(1-x1)^(-0.4)", 1 / 0.6, 6),
        ("exp(qnorm(x1))", np.exp(0.5), 6),
        ("(x1*x2*x3)^(-0.2)", 1.25**3, 4),
    ],
)
def test_the_reference_holds_the_mean_of_a_peak_at_a_face(formula, mean, digits):
    found = reference_mean(qmc.Formula(formula))
    assert found.doubt is None
    assert abs(found.value - mean) < 2.13 * found.stderr < 10.0**-digits
