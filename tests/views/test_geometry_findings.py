"""The sentences on points, discrepancy, nets and lattices, where they are easiest to get wrong."""

from itertools import combinations, product

import numpy as np
import pytest

import qmc
from qmc.plots import wording
from tests.views.oracles.discrepancy import of_random_points
from tests.views.oracles.nets import t_by_counting
from tests.views.showing import drawn

ALONE = "sampler2=none&sampler3=none"
CURVES = f"discrepancy?tab=curves&{ALONE}"
SEEDS, SIZES = range(150), [16, 32, 64]


@pytest.mark.parametrize(
    ("link", "said", "not_said"),
    [
        (f"{CURVES}&sampler=iid", "of random points is 0.019.", "against"),
        (f"{CURVES}&sampler=iid&kind=star&relative=on", "is 1, as they are the yardstick", "times"),
        (f"{CURVES}&sampler=sobol&randomize=nested", "Sobol' is about 0.00", "no clear"),
        (f"{CURVES}&sampler=faure&d=3", "With 729 points", "no clear"),
        (f"{CURVES}&kind=isotropic&n=32", "lower bounds cannot say", "better"),
        (f"{CURVES}&kind=isotropic&n=32&relative=on", "seemingly", "better"),
        (f"{CURVES}&part=d&kind=l2-star&d=64", "about 1.0 times that of random", "better"),
        (f"{CURVES}&sampler=kronecker&randomize=shift&kind=wrap-around", "is 0.0", "about"),
        ("discrepancy?tab=curves&part=every-n&sampler=iid", "this run of Random", "random points"),
        ("discrepancy?tab=weights&sampler=iid", "decaying weights give 0.034.", "against"),
        ("nets?tab=antithetic&formula=x1*x2&n=128", "zero so far for 32 of its", "no clear"),
        ("nets?tab=sequences&part=t&n=16", "t = 3, where 4 is the worst possible", "not 23"),
        ("discrepancy?n=100&any-n=on&sampler=grid", "δ = 0;", "10⁻"),
        ("discrepancy?tab=koksma-hlawka&sampler=grid&integrand=f1", "estimate, 0;", "10⁻"),
        ("discrepancy?tab=koksma-hlawka&part=bound&sampler=grid&integrand=f1", "rounding", "times"),
        ("discrepancy?tab=koksma-hlawka&part=bound&formula=x1^2&mean=1/3", "V is at least 1", "∞"),
        ("discrepancy?tab=koksma-hlawka&part=bound&formula=x1&mean=2", "check the mean", "times"),
        ("discrepancy?tab=koksma-hlawka&formula=x1&mean=2", "Check the mean", "cancelled"),
        ("discrepancy?tab=curves&part=every-n&scale=ratio&skip=on&n=16", "is 0.500", "random"),
        ("points?sampler=hammersley&n=1024&sampler2=faure&sampler3=none", "(n = 625)", "draw"),
        ("points?tab=shapes&sampler=iid&shape=sphere&n=100", "100 random points is 0.10", "even"),
        ("nets?tab=digits&sampler=niederreiter-xing", "first digits of x₁ = 0.00110₂…", "0.1875"),
        ("nets?x=4&y=5", "but not every finer one, so t = 1", "strict"),
        ("nets?tab=waves&family=haar", "48 of the 48 coarse ones", "256"),
        ("nets?tab=interlacing&randomize=linear", "slope −1.5", "−7"),
        ("lattices?tab=generators&generator=89", "no other choice does better", "the best"),
        ("lattices?tab=periodizing&part=rates&integrand=f2&n=256", "too narrow", "after Sidi"),
    ],
)
def test_a_sentence_fits_its_case(link, said, not_said):
    finding = drawn(link).finding
    assert said in finding
    assert not_said not in finding


@pytest.mark.parametrize("randomize", ["nested", "linear", "i-binomial", "none"])
def test_interlacing_has_the_slopes_of_theory(randomize):
    shown = drawn(f"nets?tab=interlacing&randomize={randomize}")
    for order in 1, 2, 3:
        slope = shown.sheet.results[f"order_{order}_summary"].slope
        assert slope.value == pytest.approx(-order - (randomize != "none") / 2, abs=0.45)
    assert ("rare draws" in shown.finding) == (randomize in {"linear", "i-binomial"})


def test_weights_of_infinite_sum_need_not_give_exponential_growth():
    squares = [
        qmc.worst_case_lower_bound(1, d, qmc.decaying_weights(d, 1)) ** 2 for d in (64, 4096)
    ]
    diagonals = [
        qmc.random_worst_case_error(1, d, "shift-averaged", qmc.decaying_weights(d, 1)) ** 2 + 1
        for d in (64, 4096)
    ]
    assert squares[1] + 1 == pytest.approx(diagonals[1])
    assert diagonals[1] / diagonals[0] == pytest.approx(64 ** (1 / 6), rel=0.01)
    assert "only like $d^{1/6}$" in drawn("discrepancy?tab=weights&d=4").formula


def test_every_pair_of_five_coordinates_can_have_t_0():
    rows = [
        (1, 2, 4, 8, 16, 32),
        (32, 16, 8, 4, 2, 1),
        (63, 26, 12, 7, 3, 1),
        (47, 25, 13, 5, 3, 1),
        (49, 18, 15, 5, 2, 1),
    ]
    net = qmc.DigitalNet(np.array(rows)[:, :, None] >> np.arange(6) & 1, 2)
    x = net.points(64)
    assert {t_by_counting(x[:, pair], 2) for pair in combinations(range(5), 2)} == {0}
    assert t_by_counting(x, 2) == qmc.t_value(net, 6) == 3


def test_no_more_than_three_coordinates_can_have_t_0_jointly():
    """A net with t = 0 holds one of 4 points, whose first digits would be balanced in pairs."""
    halves = [bits for bits in product((0, 1), repeat=4) if sum(bits) == 2]

    def exists(d):
        return any(
            all(len(set(zip(*pair, strict=True))) == 4 for pair in combinations(columns, 2))
            for columns in combinations(halves, d)
        )

    assert [exists(d) for d in (3, 4)] == [True, False]


def summaries(s, kind):
    curves = (qmc.discrepancy_curve(s, SIZES, kind, rng=k) for k in SEEDS)
    return [qmc.summarize_study(each) for each in curves]


def coverage(quantities, truth):
    return np.mean([each.covers(truth) for each in quantities])


@pytest.mark.parametrize(("kind", "d"), [("centered", 2), ("l2-star", 1), ("mixture", 6)])
@pytest.mark.in_full
def test_the_intervals_of_random_points_cover_theory(kind, d):
    found = summaries(qmc.IID(d), kind)
    assert 0.87 <= coverage([each.error for each in found], of_random_points(kind, 64, d)) <= 0.99
    assert coverage([each.slope for each in found], -0.5) >= 0.9
    pairs = [{0: found[k].error, 1: found[k + 1].error} for k in SEEDS[::2]]
    assert np.mean([wording.winner(pair) is not None for pair in pairs]) <= 0.05


def test_those_of_a_shifted_lattice_cover_its_shift_averaged_error():
    rule = qmc.LatticeSequence(3)
    truth = qmc.worst_case_error(rule.points(64), "shift-averaged")
    found = summaries(qmc.Shift(rule), "unanchored")
    assert 0.87 <= coverage([each.error for each in found], truth) <= 0.99


def test_those_of_a_simulated_ratio_cover_1():
    curves = (qmc.discrepancy_curve(qmc.IID(2), [32], "star", rng=k) for k in SEEDS)
    ratios = [qmc.relative_to_random(each, "star", rng=k + 1000) for k, each in enumerate(curves)]
    assert coverage([qmc.summarize_study(each).error for each in ratios], 1) >= 0.93


@pytest.mark.parametrize(("kind", "d"), [("l2-star", 16), ("l2-star", 40), ("centered", 100)])
def test_in_high_dimension_random_points_do_not_beat_their_own_expectation(kind, d):
    s, truth = qmc.Baker(qmc.IID(d)), of_random_points(kind, 32, d)  # Independent, in disguise.
    curves = (qmc.discrepancy_curve(s, [32], kind, rng=k, use_theory=True) for k in SEEDS[:25])
    errors = [qmc.summarize_study(each).error for each in curves]
    assert np.median([each.value for each in errors]) == pytest.approx(truth, rel=0.02)
    assert coverage(errors, truth) >= 0.8


def test_the_closed_form_of_stein_discrepancy_is_what_replicates_give():
    seen, known = (
        qmc.discrepancy_curve(qmc.IID(3), [8], "stein", 600, rng=0, use_theory=use_theory)
        for use_theory in (False, True)
    )
    assert qmc.summarize_study(seen).error.covers(known["discrepancy"][0])
    assert (seen["status"][0], known["status"][0]) == ("estimate", "exact")


@pytest.mark.parametrize("method", ["baker", "beta", "sidi"])
def test_the_error_after_periodizing_is_what_many_replicates_give(method):
    f2, rule = qmc.ProductFunction.f2, qmc.Shift(qmc.LatticeSequence(4))
    known = qmc.periodized_error(f2(4), method, rule, 32, [1, 2, 4], k=3)
    for d, rmse in zip(known["d"], known["rmse"], strict=True):
        f, s = qmc.Periodized(f2(d), method, 3), qmc.Shift(qmc.LatticeSequence(d))
        assert qmc.convergence(f, s, [32], 4000, rng=1)["rmse"][0] == pytest.approx(rmse, rel=0.04)
    with pytest.raises(qmc.QMCError, match="shifted rank-1 lattice"):
        qmc.periodized_error(f2(4), method, qmc.Sobol(4), 32, [4])


@pytest.mark.parametrize("query", ["kind=l2-star&d=1", "kind=l2-star&d=8", "kind=star&d=2"])
def test_no_curve_enters_the_shade_of_roths_bound(query):
    shown = drawn(f"discrepancy?tab=curves&part=n&n=64&roth=on&{query}")
    [shade] = [trace for trace in shown.figure.data if "Roth" in (trace.name or "")]
    edge = dict(zip(shade.x[::-1], shade.y[::-1], strict=True))
    for n, value in shown.data[["n", "discrepancy"]].itertuples(index=False):
        assert 0 < edge[n] < value


@pytest.mark.parametrize("view", ["points?tab=space", "projections?tab=triples"])
def test_the_coordinate_chosen_as_up_is_drawn_upright(view):
    figure = drawn(f"{view}&sampler=halton&d=4&n=50&any-n=on&x=1&y=4&z=2").figure
    cloud = next(trace for trace in figure.data if trace.name == "Halton")
    assert figure.layout.scene.zaxis.title.text == "x₄"
    assert np.allclose(cloud.z, qmc.Halton(4).points(50)[:, 3])


def test_planes_are_turned_edge_on():
    shown = drawn("projections?tab=triples&sampler=halton&d=30&n=1000")
    assert "edge on" in shown.finding
    cloud = next(trace for trace in shown.figure.data if trace.name == "Halton")
    points, eye = np.column_stack([cloud.x, cloud.y, cloud.z]), shown.figure.layout.scene.camera.eye
    waves = np.array([wave for wave in product(range(-3, 4), repeat=3) if any(wave)])
    normal = waves[abs(np.exp(2j * np.pi * points @ waves.T).mean(axis=0)).argmax()]
    assert normal @ [eye.x, eye.y, eye.z] == pytest.approx(0, abs=1e-9)
