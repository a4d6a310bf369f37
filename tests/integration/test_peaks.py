"""Where a peak rules the error, what is said of the error and of the mean still holds."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

import qmc
from qmc.integration.estimates.intervals import student_factor

pytestmark = pytest.mark.filterwarnings("ignore::qmc.QMCWarning")


def net(d):
    return qmc.NestedScramble(qmc.Sobol(d))


def stratified_error(strength, n):
    """That of one uniform point in each of n cells, on (1 - A) x^-A."""
    cell_means = n * np.diff(np.linspace(0, 1, n + 1) ** (1 - strength))
    square = quad(lambda x: (1 - strength) ** 2, 0, 1, weight="alg", wvar=(-2 * strength, 0))[0]
    return math.sqrt((square - np.mean(cell_means**2)) / n)


@pytest.mark.parametrize("strength", [0.05, 0.3, 0.49])
@pytest.mark.parametrize(("plain", "n"), [(qmc.Sobol(1), 4096), (qmc.VanDerCorput(3), 27)])
def test_the_exact_error_at_a_corner_is_that_of_strata_in_one_dimension(strength, plain, n):
    found = qmc.exact_error(qmc.CornerSingularity(1, strength), qmc.NestedScramble(plain), [n])
    assert found["rmse"][0] == pytest.approx(stratified_error(strength, n), rel=1e-5)


@pytest.mark.parametrize(("plain", "n"), [(qmc.Sobol(3), 16), (qmc.Faure(3), 9)])
def test_the_exact_error_at_a_weak_corner_is_that_of_many_scrambles(plain, n):
    f, s = qmc.CornerSingularity(3, 0.1), qmc.NestedScramble(plain)
    simulated = qmc.convergence(f, s, [n], 40_000, rng=0)["rmse"][0]
    assert qmc.known_error(f, s, [n])["rmse"][0] == pytest.approx(simulated, rel=0.03)


@pytest.mark.parametrize("strength", [0.1, 0.2, 0.3, 0.45])
@pytest.mark.parametrize("has_theory", [True, False])
def test_what_is_said_of_an_error_at_a_peak_holds(strength, has_theory):
    corner, truth = qmc.CornerSingularity(1, strength), stratified_error(strength, 256)
    f = corner if has_theory else qmc.Function(corner, 1, mean=1)
    studies = (qmc.convergence(f, net(1), [256], rng=seed) for seed in range(60))
    found = [qmc.summarize_study(each, variance=corner.variance) for each in studies]
    found = [each for each in found if each.error.basis != "doubtful"]
    assert sum(each.error.covers(truth) for each in found) >= 54
    needed = corner.variance / truth**2
    assert sum(each.equivalent.covers(needed) for each in found) >= 54


@pytest.mark.parametrize("f", [qmc.PointSingularity(), qmc.Formula("abs(x1-0.3)^(-0.3)")])
def test_a_peak_is_named_and_leaves_the_rate(f):
    with pytest.warns(qmc.QMCWarning, match="near a peak"):
        study = qmc.convergence(f, net(f.d), [2**k for k in range(4, 11)], rng=0)
    summary = qmc.summarize_study(study)
    assert (summary.error.basis, summary.typical_error.basis) == ("lower bound", "lower bound")
    assert summary.slope.covers(-0.7)


@pytest.mark.parametrize(
    "f", [qmc.Formula("exp(x1+x2)"), qmc.Formula("x1+x2>1.2"), qmc.AsianOption(4)]
)
def test_an_ordinary_error_keeps_both_ends(f):
    for seed in range(5):
        study = qmc.convergence(f, net(f.d), [1024], rng=seed)
        assert qmc.summarize_study(study).error.basis == "estimated"


@pytest.mark.parametrize(("place", "strength"), [(0.3, 0.3), (0.77, 0.1), (0.5, 0.35)])
def test_the_reference_holds_the_mean_of_a_peak_inside(place, strength):
    f, power = qmc.Formula(f"abs(x1-{place})^(-{strength})"), 1 - strength
    mean = (place**power + (1 - place) ** power) / power
    found = [qmc.reference_value(f, 1024, seed).mean for seed in range(100)]
    stated = [each for each in found if each.basis == "estimated"]
    assert len(stated) >= 70
    assert np.mean([each.covers(mean) for each in stated]) >= 0.93


def test_the_reference_holds_it_at_the_default_seed():
    found = qmc.reference_value(qmc.Formula("abs(x1-0.3)^(-0.3)")).mean
    assert found.covers((0.3**0.7 + 0.7**0.7) / 0.7)
    assert found.half_width < 1e-4


def test_students_factor_is_what_random_points_pay():
    f, s = qmc.ProductFunction([1]), qmc.IID(1)
    runs = (qmc.coverage(f, s, 32, 3, 2000, 0.9, kind, rng=0) for kind in ("t", "independent"))
    student, usual = ((each["high"] - each["low"]).median() for each in runs)
    assert student / usual == pytest.approx(student_factor(0.9, 3), rel=0.05)
