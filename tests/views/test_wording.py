import math
import re
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import qmc
from qmc import Quantity
from qmc.plots import wording
from qmc.views.pages.projections.healing import _course
from tests.views.showing import drawn


@pytest.mark.parametrize(
    ("words", "quantity", "text"),
    [
        (wording.known, Quantity.exact(0.003449), "0.0034"),
        (wording.known, Quantity.between(0.003449, 0.0025, 0.0052), "about 0.003"),
        (wording.known, Quantity.at_least(0.003499), "at least 0.0034"),
        (wording.known, Quantity.at_most(0.003401), "at most 0.0035"),
        (wording.known, Quantity.around(1e-3, 2.2e-3), "under 0.004"),
        (wording.with_interval, Quantity.around(268.07521, 0.00123), "268.0752 ± 0.0013"),
        (wording.with_interval, Quantity.around(1.432e-5, 2e-7), "(1.432 ± 0.020) × 10⁻⁵"),
        (wording.with_interval, Quantity.between(1470, 795, 2810), "1,500 (790 to 2,900)"),
        (wording.share, Quantity.around(0.412, 0.03), "41 ± 3%"),
        (wording.share, Quantity.around(8.36, 12), "0 to 100%"),
        (wording.share, Quantity.between(0.15, 0.07, 0.26), "15% (7 to 26%)"),
        (wording.share, Quantity.around(0.45, 0.11), "45 ± 11%"),
        (wording.share, Quantity.around(0.9996, 0.0005), "99.96% (99.91 to 100%)"),
        (wording.share, Quantity.around(1.0002, 0.0005), "99.97 to 100%"),
        (wording.share, Quantity.at_least(0.99964), "at least 99.96%"),
        (wording.count, Quantity.at_most(1.23e6), "at most 1.3 million"),
        (wording.slope, Quantity.around(-1.43, 0.18), "slope −1.4 ± 0.2"),
        (wording.count, Quantity.between(4e7, 2.04e7, 7.95e7), "20 to 80 million"),
    ],
)
def test_only_what_is_known_is_said(words, quantity, text):
    assert words(quantity).replace("\N{NO-BREAK SPACE}", " ") == text


def test_a_ratio_is_said_from_the_side_that_is_over_1_or_not_at_all():
    phrases = "{} less", "{} more", "alike"
    assert wording.times(Quantity.exact(0.028), *phrases) == "36 times more"
    assert wording.times(Quantity.between(1.5, 0.9, 2), *phrases) == "alike"
    assert wording.times(Quantity.doubtful(99), *phrases) == "alike"


def test_a_winner_is_clear_of_noise_rounding_and_doubt():
    one, two = Quantity.around(1, 0.4), Quantity.around(2, 0.4)
    assert wording.winner({"a": two, "b": one}) == "b"
    assert wording.winner({"a": two, "b": one}, largest=True) == "a"
    for rival in Quantity.around(1.5, 0.2), Quantity.doubtful(9), Quantity.at_most(9):
        assert wording.winner({"a": rival, "b": one}) is None
    assert wording.winner({"a": Quantity.exact(0.1 + 0.2), "b": Quantity.exact(0.3)}) is None


def test_bounds_turn_over_in_a_denominator():
    ratio = Quantity.exact(6) / Quantity.at_least(2)
    assert (ratio.basis, ratio.high, ratio.low) == ("upper bound", 3, 0)
    assert (Quantity.at_least(6) / Quantity.at_least(2)).basis == "doubtful"
    assert (Quantity.exact(1) / Quantity.exact(0)).value == math.inf


@pytest.mark.parametrize(
    ("link", "said", "not_said"),
    [
        ("integrand=f1&d=2&randomize=linear", "5.9 × 10⁻⁷ (slope −1.47", "10⁻¹³"),
        ("integrand=f1&d=1&randomize=linear", "(slope −1.50), though its 16", "exact"),
        ("integrand=exponential&d=1&randomize=linear", "keeps it in rare draws", "exact"),
        ("formula=(x1*x2*x3>0.99)", "No error has been seen yet", "exact"),
        ("tab=table&formula=1/x1", "No digit can be trusted", "15"),
        ("n=1000&sampler2=halton&sampler3=none", "With 1,000 points, Scrambled Sobol'", "512"),
        ("sampler3=none", "It beats Latin hypercube", "trails"),
        ("tab=running&formula=1/x1", "not known", "misses"),
        ("integrand=interaction&d=20", "as would 8,021 random", "trails"),
        ("integrand=interaction&d=20&sampler=iid", "error of 0.011.", "as would"),
    ],
)
def test_convergence_in_its_hard_cases(link, said, not_said):
    finding = drawn(f"convergence?{link}").finding
    assert said in finding
    assert not_said not in finding


def test_the_exact_error_of_a_pure_interaction_is_that_of_many_scrambles():
    f, net = qmc.PureInteraction(3), qmc.NestedScramble(qmc.Sobol(3))
    simulated = qmc.convergence(f, net, [4, 32], 20_000, rng=0)["rmse"]
    assert list(qmc.exact_error(f, net, [4, 32])["rmse"]) == pytest.approx(simulated, rel=0.03)


@pytest.mark.parametrize("seed", range(4))
def test_a_share_holds_its_interval_and_is_not_much_wider(seed):
    random = np.random.default_rng(seed)
    for _ in range(500):
        gap = 10 ** random.uniform(-5, -0.3)
        value, reach = random.choice([gap, 1 - gap]), gap * 10 ** random.uniform(-2, 1)
        quantity = Quantity.between(value, value - reach, value + reach * random.choice([1, 1.5]))
        text = wording.share(quantity)
        *_, low, high = (float(each) / 100 for each in re.findall(r"[\d.]+", _unraised(text)))
        low, high = (low - high, low + high) if "±" in text else (low, high)
        true_low, true_high = max(quantity.low, 0), min(quantity.high, 1)
        slack = 0.15 * (true_high - true_low)  # The centre of a ± is rounded too.
        assert -1e-12 <= low <= true_low + slack, text
        assert true_high - slack <= high <= 1 + 1e-12, text
        assert high - low <= 2 * (true_high - true_low), text


def _unraised(text):
    """A share with any power of ten multiplied out."""
    text, _, power = text.removesuffix("%").partition(" × 10")
    scale = 10.0 ** int(power.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")) or 0)
    return " ".join(f"{float(each) * scale:.20f}" for each in re.findall(r"[\d.]+", text))


def test_a_ratio_near_1_is_not_called_1():
    phrases = "{} less", "{} more", "alike"
    assert wording.times(Quantity.exact(1.0031), *phrases) == "1.003 times less"
    assert wording.times(Quantity.around(1.0055, 0.002), *phrases) == "1.003 to 1.008 times less"


@pytest.mark.parametrize(
    ("link", "said", "not_said"),
    [
        ("error-bars?tab=budget&sampler=iid&n=128", "the same error", "least"),
        ("error-bars?tab=usual&sampler=iid&n=16", "Student's factor", "evenly"),
        ("error-bars?tab=usual&integrand=interaction&d=4&n=4&replicates=2", "Student", "evenly"),
        ("error-bars?tab=usual&n=64", "evenly", "Student"),
        ("discrepancy?tab=curves&sampler=sobol&randomize=nested&n=64", "Scrambled Sobol'", "yard"),
        ("convergence?integrand=corner&sampler2=none&sampler3=none&seed=3", "of 0.0016,", "about"),
        ("convergence?integrand=point&n=256", "error of at least", "about"),
        ("convergence?formula=x1^(-0.3)&n=256", "as would at most", "about"),
    ],
)
def test_a_finding_gives_the_right_cause_and_subject(link, said, not_said):
    finding = drawn(link).finding
    assert said in finding
    assert not_said not in finding


def test_only_a_defect_that_was_there_returns():
    for first, words in (1.5, "a defect **appears**"), (3, "the defect **returns**"):
        curve = pd.DataFrame({"n": [8, 16, 32], "score": [first, 0.5, 4]})
        story = SimpleNamespace(curve=curve, falls_at=16, heals_at=None)
        assert words in _course(story, is_poor=True)[0]


@pytest.mark.parametrize(
    "page", ["points?tab=plane", "convergence?tab=error", "discrepancy?tab=curves"]
)
def test_methods_of_one_name_are_told_apart(page):
    vectors = {"": "1,19", "2": "1,27", "3": "1,19,5,7,9"}
    query = "&".join(f"sampler{k}=lattice&vector{k}={z}" for k, z in vectors.items())
    shown = drawn(f"{page}&n=64&{query}")
    labels = [each for each in shown.data["method"].unique() if each != "Random"]
    assert sorted(each.partition("lattice ")[2] for each in labels) == [
        "(z = 1, 19)",
        "(z = 1, 27)",
        "(z₂ = 19, z₃ = 5)",
    ]
    assert "(z = 1, 19)" in shown.finding
