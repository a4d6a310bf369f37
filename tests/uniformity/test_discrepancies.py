import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import stats
from scipy.stats import qmc as scipy_qmc

import qmc
from qmc.uniformity.discrepancies.measures import origin_dominates
from tests.oracles import star_by_brute_force

KINDS = {"l2-star": "L2-star", "centered": "CD", "wrap-around": "WD", "mixture": "MD"}
TABLE = [
    (qmc.Hammersley(2), 32, 0.09765625, 0.0385132212, 0.0352012441),
    (qmc.Lattice([1, 233]), 377, 0.0081475279, 0.0023483933, 0.0027788171),
    (qmc.Halton(2), 72, 1 / 18, 0.0163189057, 0.0216799672),
    (qmc.Sobol(2), 1024, 0.0042991638, 0.0008679283, 0.0010520154),
    (qmc.Sobol(3), 256, 0.0254430771, 0.0039949600, 0.0066762918),
    (qmc.Halton(4), 50, 0.1482539683, 0.0267977177, 0.0668095643),
    (qmc.Sobol(5), 32, 0.2300938368, 0.0293454645, 0.0987893154),
]


def point_sets(most_d, most_n=9):
    """Small sets rich in ties and in points on the boundary."""
    coordinate = st.integers(0, 4).map(lambda k: k / 4) | st.floats(0, 1)
    return arrays(
        float, st.tuples(st.integers(1, most_n), st.integers(1, most_d)), elements=coordinate
    )


@pytest.mark.parametrize(("s", "n", "star", "l2_star", "centered"), TABLE)
def test_reference_values(s, n, star, l2_star, centered):
    x = s.points(n)
    assert qmc.discrepancy(x, "l2-star") == pytest.approx(l2_star, abs=6e-11)
    assert qmc.discrepancy(x, "centered") == pytest.approx(centered, abs=6e-11)
    assert qmc.star_discrepancy(x).value == pytest.approx(star, abs=6e-11)


@pytest.mark.parametrize("kind", KINDS)
@given(x=point_sets(6))
def test_l2_kinds_are_the_roots_of_scipys(kind, x):
    theirs = scipy_qmc.discrepancy(x, method=KINDS[kind])
    assert qmc.discrepancy(x, kind) == pytest.approx(theirs if kind == "l2-star" else theirs**0.5)


@pytest.mark.parametrize("kind", ["centered", "mixture"])
def test_l2_kinds_across_many_blocks(kind):
    x = np.random.default_rng(0).random((1700, 7))
    assert qmc.discrepancy(x, kind) ** 2 == pytest.approx(
        scipy_qmc.discrepancy(x, method=KINDS[kind])
    )


def test_l2_star_is_the_norm_of_the_local_discrepancy():
    x = qmc.Halton(2).points(20)
    norm = np.sqrt(np.mean(qmc.discrepancy_surface(x, 2000) ** 2))
    assert qmc.discrepancy(x, "l2-star") == pytest.approx(norm, rel=2e-3)


def test_midpoints_survive_the_cancellation():
    x = qmc.Grid(1).points(10_000)
    assert qmc.discrepancy(x, "l2-star") == pytest.approx(1e-4 / math.sqrt(12), rel=1e-11)
    assert qmc.discrepancy(x, "wrap-around") == pytest.approx(1e-4 / math.sqrt(6), rel=1e-11)


def log_of(fraction):
    return math.log(fraction.numerator) - math.log(fraction.denominator)


def test_high_dimensions_do_not_leave_the_float_range():
    numerators = np.random.default_rng(1).integers(1, 64, (3, 2000)).tolist()
    x = np.array(numerators) / 64
    rows = [[Fraction(k, 64) for k in row] for row in numerators]

    def mean_over_pairs(factor, d):
        return sum(math.prod(map(factor, a[:d], b[:d])) for a in rows for b in rows) / 9

    wrap = mean_over_pairs(lambda u, v: Fraction(3, 2) - abs(u - v) * (1 - abs(u - v)), 2000)
    wrap -= Fraction(4, 3) ** 2000
    assert math.log(qmc.discrepancy(x, "wrap-around")) == pytest.approx(log_of(wrap) / 2, abs=1e-9)

    star = Fraction(1, 3) ** 1000 + mean_over_pairs(lambda u, v: 1 - max(u, v), 1000)
    star -= 2 * sum(math.prod((1 - u * u) / 2 for u in row[:1000]) for row in rows) / 3
    assert math.log(qmc.discrepancy(x[:, :1000], "l2-star")) == pytest.approx(
        log_of(star) / 2, abs=1e-9
    )


@pytest.mark.parametrize("kind", ["l2-star", "mixture"])
def test_a_value_outside_the_float_range_is_refused(kind):
    with pytest.raises(qmc.QMCError, match="range of floating point"):
        qmc.discrepancy(qmc.IID(5000).points(4, rng=0), kind)


def test_the_origin_swamps_l2_star_in_high_dimension():
    value = qmc.discrepancy(qmc.Sobol(40).points(256), "l2-star")
    assert value == pytest.approx(1 / 256, rel=1e-3)
    assert origin_dominates(qmc.Sobol(40), 256, 40, value)
    assert not origin_dominates(qmc.Shift(qmc.Sobol(40)), 256, 40, value)
    assert not origin_dominates(qmc.Sobol(2), 256, 2, value)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.in_full
def test_random_discrepancy_is_the_root_mean_square(kind):
    squares = [qmc.discrepancy(x, kind) ** 2 for x in np.random.default_rng(2).random((1500, 5, 3))]
    assert abs(np.mean(squares) - qmc.random_discrepancy(5, 3, kind) ** 2) < 3.5 * stats.sem(
        squares
    )


@settings(max_examples=300)
@given(point_sets(5, 5) | point_sets(3))
def test_star_discrepancy_matches_brute_force_and_its_box_attains_it(x):
    worst = qmc.star_discrepancy(x)
    assert worst.exact
    assert worst.value == pytest.approx(star_by_brute_force(x), abs=1e-12)
    count = (x <= worst.corner if worst.closed else x < worst.corner).all(axis=1).sum()
    assert count == worst.count
    delta = count / len(x) - math.prod(worst.corner)
    assert delta == pytest.approx(worst.value if worst.closed else -worst.value, abs=1e-12)


def test_star_discrepancy_closed_forms():
    u = np.random.default_rng(3).random(500)
    assert qmc.discrepancy(u[:, None], "star") == pytest.approx(
        stats.kstest(u, "uniform").statistic
    )
    assert qmc.discrepancy(qmc.Halton(1).points(5), "star") == pytest.approx(0.35)
    # A grid, large enough to be swept in pieces: the worst box ends on its last point.
    assert qmc.discrepancy(qmc.Grid(2).points(10_000), "star") == pytest.approx(1 - 0.995**2)
    m = 13  # Halton and Zaremba's formula for the Hammersley net.
    expected = (m / 3 + 13 / 9 - (-1) ** m * 4 / (9 * 2**m)) / 2**m
    assert qmc.discrepancy(qmc.Hammersley(2).points(2**m), "star") == pytest.approx(expected)


@given(point_sets(3), st.randoms())
def test_local_discrepancy_follows_its_definition(x, random):
    corner = [random.choice([0, 0.25, 0.6, 1]) for _ in x.T]
    expected = (x < corner).all(axis=1).mean() - math.prod(corner)
    assert qmc.local_discrepancy(x, corner) == pytest.approx(expected)
    assert qmc.local_discrepancy(x, [corner, corner]) == pytest.approx([expected] * 2)


def test_the_surface_is_the_local_discrepancy():
    x, centres = qmc.Sobol(2).points(16) ** [1, 2], (np.arange(8) + 0.5) / 8
    expected = [[(x < [a, b]).all(axis=1).mean() - a * b for b in centres] for a in centres]
    np.testing.assert_allclose(qmc.discrepancy_surface(x, 8), expected, atol=1e-15)


@pytest.mark.parametrize("base", [3, 7, 23, 47])
def test_box_counts_put_boundary_points_in_the_cell_that_starts_there(base):
    x = qmc.Faure(2, base).points(base**2)
    assert all((qmc.box_counts(x, shape) == 1).all() for shape in [(base**2, 1), (base, base)])


def test_discrepancy_curve():
    curve = qmc.discrepancy_curve(qmc.Halton(2), [72, 8], "centered")
    assert curve["n"].tolist() == [8, 72]
    assert curve["discrepancy"][1] == pytest.approx(0.0216799672)
    random = qmc.discrepancy_curve(qmc.IID(2), [16], "mixture", replicates=400, rng=0)
    assert random["discrepancy"][0] == pytest.approx(
        math.sqrt(((7 / 4) ** 2 - (19 / 12) ** 2) / 16), rel=0.05
    )


@pytest.mark.parametrize(
    ("x", "message"),
    [
        ([[0.5, 1.5]], r"x\[0, 1\] is 1.5"),
        ([[0.5, 0.5], [np.nan, 0.5]], r"x\[1, 0\] is nan"),
        ([0.1, 0.2], r"x\[:, None\]"),
        (np.empty((0, 2)), "shape"),
        (qmc.Sobol(2), r"points\(n\)"),
    ],
)
@pytest.mark.parametrize("measure", [qmc.discrepancy, qmc.star_discrepancy, qmc.pair_scores])
def test_bad_points_are_explained(measure, x, message):
    with pytest.raises(qmc.QMCError, match=message):
        measure(x)


def test_an_unknown_kind_lists_the_known_ones():
    with pytest.raises(qmc.QMCError, match="'wrap-around'"):
        qmc.discrepancy([[0.5]], "CD")
