"""Settings at which a sentence about intervals, options or chains could easily be false."""

import re

import numpy as np
import pytest

import qmc
from qmc.views import render
from tests.views.showing import drawn


def labels(shown):
    return " ".join(each.text for each in shown.figure.layout.annotations)


def span(text, before):
    ends = re.search(rf"{before} ([\d,.]+) to ([\d,.]+) times", text).groups()
    return [float(each.replace(",", "")) for each in ends]


@pytest.mark.parametrize(
    ("link", "said", "unsaid"),
    [
        ("error-bars?tab=tolerance&integrand=corner&strength=0.9&digits=1", "never met", "±"),
        ("error-bars?tab=budget&integrand=corner&strength=0.9&n=128", "infinite", "least"),
        ("error-bars?tab=usual&integrand=corner&strength=0.9&n=16", "infinite", "times"),
        ("error-bars?sampler=iid&level=99&seed=8", "in keeping with", "too few"),
        ("error-bars?tab=budget&sampler=iid", "the same error", "least"),
        ("error-bars?formula=1/x1&n=16", "not known well enough", "hold the true mean"),
        ("error-bars?integrand=product&beta=0,0&n=16", "no width", "times"),
        ("error-bars?tab=usual&sampler=iid&n=16", "made for random points", "shorter"),
        ("asian-option?tab=reduction&d=1&n=32", "exact price, 14.2313", "at exact"),
        ("asian-option?tab=convergence&sampler=iid&n=64", "no difference", "bridge"),
        ("asian-option?tab=paths&d=4&k=4", "the whole path", "the rest"),
        ("markov-chains?sampler=halton&randomize=shift&load=1.5&n=128", "more variance", "0.0"),
        ("markov-chains?tab=step", "4 get a long service and 4 a long gap", "chance"),
        ("markov-chains?tab=step&sampler=latin-hypercube&seed=3", "left to chance", "fairly"),
        ("markov-chains?tab=step&n=4", "1 gets a long service", "chance"),
        ("error-bars?tab=shapes&part=three&integrand=disc&n=16", "a few values", "near normal"),
        ("error-bars?tab=shapes&part=fudge&interval=bootstrap-t&replicates=3", "endless", "times"),
        ("error-bars?tab=rules&fool=walsh&digits=4&n=2048", "run out of budget", "never"),
        ("asian-option?tab=multilevel&d=1", "only one level", "costs"),
        ("markov-chains?tab=step&sampler=iid", "left to chance", "fairly"),
    ],
)
def test_the_sentence_meets_the_case(link, said, unsaid):
    shown = drawn(link)
    assert said in f"{shown.takeaway} {shown.finding}"
    assert unsaid not in shown.finding


@pytest.mark.parametrize("tab", ["price", "convergence&part=16", "reduction&n=64"])
def test_a_price_that_hangs_on_a_rare_event_is_stated(tab):
    shown = drawn(f"asian-option?tab={tab}&strike=250")
    assert "1.43 × 10⁻⁵, hangs on a rare event" in shown.finding
    assert re.search("not to be trusted|no path has paid|no error seen yet", labels(shown))
    assert "exact" not in labels(shown)


def test_the_default_gains_hold_the_true_ones():
    low, high = span(drawn("asian-option").finding, "need")
    assert 1470 / 2 < low < 1470 < high < 1470 * 2
    low, high = span(drawn("markov-chains").finding, r"\(array-RQMC\)")
    assert low < 87 < high


@pytest.mark.parametrize("seed", range(1, 6))
def test_the_verdict_on_metropolis_does_not_hang_on_the_seed(seed):
    assert "gain little" in drawn(f"markov-chains?tab=metropolis&seed={seed}").finding


def test_timing_noise_names_no_best_plan(monkeypatch):
    """The last two plans are about as good, so a clock that is 40% off decides nothing."""
    for slow in 7, 8:
        readings = iter([t for k in range(9) for t in (0, 1.4 if k == slow else 1)] * 2)
        clock = type("Clock", (), {"perf_counter": readings.__next__})
        monkeypatch.setattr("qmc.integration.variance.reduction.time", clock)
        assert "No one plan" in render("asian-option?tab=reduction&n=64").finding


def test_sizes_in_between_leave_the_finding_as_it_was():
    link = "convergence?integrand=f1&sampler=faure&randomize=none&n=1024"
    plain, between = drawn(link), drawn(f"{link}&between=on")
    assert (between.finding, between.notices) == (plain.finding, [])
    sizes = between.sheet.results["faure_error"]["n"].tolist()
    assert sizes == [25, 50, 75, 100, 125, 250, 375, 500, 625]


@pytest.mark.parametrize(
    ("link", "about"),
    [
        ("error-bars?tab=budget&integrand=disc&n=128", ["Scrambled Sobol' (and likewise Random)"]),
        ("error-bars?tab=budget&sampler=faure&n=128", ["Scrambled Faure"]),
        ("error-bars?integrand=disc&n=8", ["Scrambled Sobol' (and likewise Random)"]),
        ("sensitivity?integrand=spiky&d=6&n=64", ["Scrambled Sobol' (and likewise Random)"]),
    ],
)
def test_a_notice_names_the_methods_that_it_is_about(link, about):
    assert [each.partition(": ")[0] for each in drawn(link).notices] == about


def test_a_doubt_that_two_methods_share_is_said_once():
    (notice,) = drawn("sensitivity?integrand=interaction&d=20&n=1024").notices
    assert notice.startswith("Scrambled Sobol' and Random: A few values hold most of the variance")


def test_a_budget_counts_the_blind_intervals_of_all_its_splits():
    """Every point misses so thin a strip, so that all 3 × 20 intervals are [0, 0]."""
    f = qmc.Function(lambda x: 1e12 * (x[:, 0] < 1e-12), 1, 1)
    with pytest.warns(qmc.QMCWarning, match="60 of the 60 intervals") as caught:
        qmc.split_budget(f, qmc.IID(1), 32, [4, 8, 16], 20, rng=0)
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("rule", "written", "g"),
    [
        ("replicates", "30.72 on the strip $x_1 < 1/1024$", lambda x: 30.72 * (x < 1 / 1024)),
        (
            "walsh",
            r"\frac34 \cos(2\pi\, 349525\, x_1)",
            lambda x: np.cos(2 * np.pi * 349525 * x) * 3 / 4,
        ),
        (
            "fourier",
            r"\frac34 \cos(2\pi\, 10^5 x_1^2)",
            lambda x: np.cos(2 * np.pi * 10**5 * x**2) * 3 / 4,
        ),
        (
            "bayes",
            r"\frac1{10} \cos(2\pi\, 2^{16} x_1)",
            lambda x: np.cos(2 * np.pi * 2**16 * x) / 10,
        ),
    ],
)
def test_a_trap_is_what_its_formula_says(rule, written, g):
    assert written in render(f"error-bars?tab=rules&fool={rule}&digits=0").result.formula
    x = np.vstack([np.random.default_rng(0).random((50, 2)), [1e-4, 0.5]])
    mean = g((np.arange(2**20) + 0.5) / 2**20).mean()
    expected = 1 + (x[:, 1] - 0.5) / 10 + g(x[:, 0]) - mean
    np.testing.assert_allclose(qmc.Trap(rule)(x), expected, atol=1e-5)


def test_errors_drawn_at_the_floor_are_not_said_to_equal_it():
    figure = drawn("error-bars?tab=rules&fool=bayes").figure
    assert figure.layout.yaxis.ticktext[0] == "≤ 10<sup>−6</sup>"


def test_random_points_run_in_levels_are_told_from_their_theory():
    figure = drawn("asian-option?tab=multilevel&sampler=iid&d=4&n=262144").figure
    assert len({trace.name for trace in figure.data if trace.showlegend}) == 4


def test_points_at_the_edge_of_a_step_are_drawn_whole():
    figure = drawn("markov-chains?tab=step&seed=4").figure
    points = [trace for trace in figure.data if trace.name == "Scrambled Sobol'"]
    assert [trace.cliponaxis for trace in points] == [False, False]
