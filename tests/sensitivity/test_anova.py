import math
from itertools import combinations, permutations

import numpy as np
import pytest

import qmc

PRODUCT = qmc.ProductFunction([1, 0.2, 0.7, 0.5])
KNOWN = [qmc.WingWeight(), PRODUCT, qmc.Ishigami(), qmc.ProductFunction.sobol_g([0, 1, 4.5, 9])]


def hidden(f, offset=0, scale=1):
    """The same function, with nothing known about it."""
    return qmc.Function(lambda x: offset + scale * f(x), f.d)


def subsets(d):
    return [u for k in range(1, d + 1) for u in combinations(range(d), k)]


@pytest.mark.parametrize(
    "f",
    [
        PRODUCT,
        qmc.Ishigami(),
        qmc.SquaredSum(3),
        qmc.Exponential(3),
        qmc.PureInteraction(3),
        qmc.Kink(2),
        qmc.Reordered(qmc.Ishigami(), [2, 0, 1]),
    ],
)
def test_the_exact_decomposition_is_that_of_a_fine_table(f):
    k = {2: 1000, 3: 100, 4: 30}[f.d]
    x = (np.indices([k] * f.d).reshape(f.d, -1).T + 0.5) / k
    table, anova = qmc.table_anova(f(x).reshape([k] * f.d)), f.anova
    whole = sum(table.sums_of_squares.values())
    parts = {u: part / whole for u, part in table.sums_of_squares.items()}

    def share(counts):
        return pytest.approx(sum(part * counts(set(v)) for v, part in parts.items()), abs=2e-3)

    for u in subsets(f.d):
        assert anova.component(u) == share(lambda v, u=u: v == set(u))
        assert anova.closed(u) == share(lambda v, u=u: v <= set(u))
        assert anova.total(u) == share(lambda v, u=u: bool(v & set(u)))
        assert anova.superset(u) == share(lambda v, u=u: v >= set(u))
        effect = table.effects[u][tuple(slice(None) if j in u else 0 for j in range(f.d))]
        np.testing.assert_allclose(qmc.effect_on_grid(f, u, k), effect, atol=5e-3 * f.variance**0.5)
    for j in range(f.d):
        assert anova.by_order[j] == share(lambda v, j=j: len(v) == j + 1)
        assert anova.by_last_input[j] == share(lambda v, j=j: max(v) == j)
        assert anova.shapley[j] == share(lambda v, j=j: (j in v) / len(v))


def test_the_table_of_the_book():
    found = qmc.table_anova([[25, 9], [20, 28], [27, 11]])
    assert found.sums_of_squares == {(0,): 52, (1,): 96, (0, 1): 192}
    assert found.effects[0, 1].tolist() == [[4, -4], [-8, 8], [4, -4]]
    with pytest.raises(qmc.QMCError, match="finite numbers"):
        qmc.table_anova([[1, 2], [3]])


def misses(table, exact):
    return [
        not row[f"{name}_low"] - 1e-12 <= value(row["subset"]) <= row[f"{name}_high"] + 1e-12
        for _, row in table.iterrows()
        for name, value in exact.items()
    ]


@pytest.mark.parametrize("f", KNOWN)
@pytest.mark.parametrize("estimator", ["A.15", "A.18", "A.19"])
def test_intervals_for_groups_cover_at_about_their_rate(f, estimator):
    exact, groups = {"closed": f.anova.closed, "total": f.anova.total}, [(0,), (1,), (0, 2), (1, 2)]
    tables = (
        qmc.subset_indices(f, groups, 2048, seed, level=0.9, estimator=estimator).table
        for seed in range(20)
    )
    assert 0.01 < np.mean([misses(table, exact) for table in tables]) < 0.2


@pytest.mark.parametrize("f", KNOWN[1:])
def test_intervals_for_interactions_cover_at_about_their_rate(f):
    exact = {"component": f.anova.component, "superset": f.anova.superset}
    tables = (
        qmc.interaction_indices(f, 4096, seed, subsets=subsets(3), level=0.9).table
        for seed in range(15)
    )
    assert 0.01 < np.mean([misses(table, exact) for table in tables]) < 0.2


@pytest.mark.parametrize(("estimator", "each"), [("A.15", 5), ("A.18", 5), ("A.19", 8)])
def test_evaluations_are_counted_and_offset_and_scale_do_not_matter(estimator, each):
    calls = []
    counted = qmc.Function(lambda x: calls.append(len(x)) or qmc.Ishigami()(x), 3)
    plain = qmc.sobol_indices(counted, 1024, 0, estimator=estimator)
    assert plain.evaluations == sum(calls) == each * 1024 + 256
    moved = qmc.sobol_indices(hidden(qmc.Ishigami(), 1e6, -0.1), 1024, 0, estimator=estimator)
    np.testing.assert_allclose(moved.first_interval, plain.first_interval, atol=1e-7)


@pytest.mark.parametrize(
    "analysis",
    [
        lambda f: qmc.subset_indices(f, [(0, 1)], 256),
        lambda f: qmc.interaction_indices(f, 256),
        qmc.dimensions,
        qmc.shapley_values,
        qmc.importance_order,
        qmc.pair_importance,
    ],
)
def test_functions_with_nothing_to_share_are_refused(analysis):
    for f, reason in [
        (qmc.ProductFunction([0, 0]), "is constant"),
        (qmc.Function(lambda x: np.sin(x[:, 0]) ** 2 + np.cos(x[:, 0]) ** 2, 2), "is constant"),
        (qmc.Function(lambda x: np.log(x[:, 0] - 0.5), 2), "is nan at"),
        (qmc.CornerSingularity(2, 0.6), "infinite variance"),
    ]:
        with pytest.raises(qmc.QMCError, match=reason):
            analysis(f)


def test_the_exact_dimensions_of_the_wing_weight():
    found = qmc.dimensions(qmc.WingWeight())
    assert found.exact
    assert (found.superposition.mean, found.truncation.mean) == pytest.approx((1.0120648, 5.968946))
    assert qmc.dimensions(qmc.PureInteraction(6)).superposition.effective == (6, 6)


@pytest.mark.parametrize(
    "f", [*KNOWN, qmc.ProductFunction.f2(12), qmc.Exponential(1), qmc.SquaredSum(2)]
)
def test_estimated_dimensions_bracket_the_exact_ones(f):
    exact, found = qmc.dimensions(f), qmc.dimensions(hidden(f, 1e4, 3), 2**12, rng=1)
    assert not found.exact
    for sense in "superposition", "truncation":
        truth, ours = getattr(exact, sense), getattr(found, sense)
        assert ours.mean_interval[0] - 1e-9 <= truth.mean <= ours.mean_interval[1] + 1e-9
        assert ours.effective[0] <= truth.effective[0] <= ours.effective[1]
        assert (
            truth.shares["share"]
            .between(ours.shares["low"] - 1e-9, ours.shares["high"] + 1e-9)
            .all()
        )
    assert found.superposition.shares["share"][1:-1].isna().all()


@pytest.mark.in_full
def test_the_mortgage_is_about_99_95_percent_additive():
    found = qmc.dimensions(qmc.Mortgage(), 128, rng=0).superposition
    assert 0.998 < found.shares["low"][0] < 0.9995 < found.shares["high"][0]
    assert found.effective == (1, 1)


def test_shapley_values_by_every_route():
    gains = np.zeros(4)
    for order in permutations(range(4)):  # The definition: the mean gain on joining.
        closed = np.cumprod(1 + np.square(PRODUCT.beta)[list(order)]) - 1
        gains[list(order)] += np.diff(closed, prepend=0) / closed[-1] / math.factorial(4)
    np.testing.assert_allclose(qmc.shapley_values(PRODUCT)["value"], gains)
    found = qmc.shapley_values(hidden(PRODUCT), rng=0)
    assert (found["method"][0], found["value"].sum()) == ("all subsets", pytest.approx(1))
    assert ((found["low"] < gains) & (gains < found["high"])).all()
    found = qmc.shapley_values(hidden(qmc.WingWeight()), rng=0)
    assert found["method"][0] == "bracketed"
    assert qmc.shapley_values(qmc.WingWeight())["value"].between(found["low"], found["high"]).all()


@pytest.mark.parametrize("u", [(0,), (2,), (2, 0), (0, 1, 2)])
def test_estimated_effects_agree_with_exact_ones(u):
    f, x = qmc.Ishigami(), qmc.IID(len(u)).points(20, rng=0)
    np.testing.assert_allclose(
        qmc.anova_effect(hidden(f), u, x), qmc.anova_effect(f, u, x), atol=0.03
    )


def test_effects_of_a_function_of_normals():
    f, x = qmc.GeometricAsianOption(2, strike=1e-9), np.array([[0.1], [0.8]])
    slope = 0.3 * 0.5**0.5
    expected = f.mean * (np.exp(slope * qmc.to_gaussian(x)[:, 0] - slope**2 / 2) - 1)
    np.testing.assert_allclose(qmc.anova_effect(f, [0], x), expected, rtol=2e-3)


@pytest.mark.parametrize("f", [qmc.Ishigami(), hidden(qmc.Ishigami())])
def test_the_additive_part_leaves_only_the_interactions(f):
    x = qmc.NestedScramble(qmc.Sobol(3)).points(2**14, rng=5)
    residual = ((f(x) - qmc.AdditivePart(f)(x)) ** 2).mean()
    assert residual == pytest.approx(8 * 0.01 * np.pi**8 / 225, rel=0.01)


def test_anchored_terms_sum_to_f_and_vanish_at_the_anchor():
    x, anchor = qmc.IID(4).points(5, rng=0), np.array([0.1, 0.5, 0.9, 1])
    x[:, 2] = anchor[2]
    terms = qmc.anchored_decomposition(PRODUCT, x, anchor)
    np.testing.assert_allclose(sum(terms.values()), PRODUCT(x))
    assert all(
        (abs(term).max() < 1e-12) == (2 in u) for u, term in terms.items() if 1 not in u and u
    )


@pytest.mark.parametrize("f", [PRODUCT, qmc.Ishigami()])
def test_the_errors_of_the_components_sum_to_the_error(f):
    x, sets = qmc.Halton(f.d).points(50), subsets(f.d)
    errors = qmc.component_errors(f, x, sets)
    assert errors.sum() == pytest.approx(f(x).mean() - f.mean)
    by_order = np.bincount([len(u) - 1 for u in sets], errors)
    np.testing.assert_allclose(qmc.error_by_order(f, x), by_order, atol=1e-12)


def test_a_component_of_f2_as_in_table_15_4():
    x = qmc.Faure(25).points(29**2)
    expected = (12**0.5 * (x[:, :3] - 0.5) / [2, 4, 6]).prod(axis=1).mean()
    assert qmc.component_errors(qmc.ProductFunction.f2(), x, [(0, 1, 2)])[0] == pytest.approx(
        expected
    )


def test_two_differences_win_for_a_tiny_index_and_nets_beat_random_points():
    def error(j, estimator, sampler):
        s = sampler(30 if estimator == "A.19" else 20)
        return qmc.estimator_errors(qmc.WingWeight(), [j], estimator, s, [1024], rng=0)["rmse"][0]

    assert (
        error(1, "A.19", qmc.IID) < error(1, "A.18", qmc.IID) / 30 < error(1, "A.15", qmc.IID) / 900
    )
    for estimator in "A.15", "A.16", "A.18", "A.19":
        assert (
            error(7, estimator, lambda d: qmc.NestedScramble(qmc.Sobol(d)))
            < error(7, estimator, qmc.IID) / 3
        )


def test_reordering():
    f, x = qmc.WingWeight(), qmc.IID(10).points(3, rng=0)
    order = qmc.importance_order(f)
    np.testing.assert_allclose(qmc.Reordered(f, order)(x[:, order]), f(x))
    assert (np.diff(qmc.Reordered(f, order).indices.total) < 0).all()
    assert qmc.importance_order(hidden(f)) == order
    np.testing.assert_allclose(
        qmc.pair_importance(hidden(f)), qmc.pair_importance(f), rtol=0.3, atol=1e-12
    )
    with pytest.raises(qmc.QMCError, match="each of 0 to 9 once"):
        qmc.Reordered(f, [0] * 10)


@pytest.mark.parametrize("u", [[], [-1], [0, 0], [3]])
@pytest.mark.parametrize("share", ["closed", "total", "component", "superset"])
def test_bad_subsets_are_refused(share, u):
    with pytest.raises(qmc.QMCError, match="subset"):
        getattr(qmc.Ishigami().anova, share)(u)


def test_a_singular_component_at_the_origin_is_explained():
    with pytest.raises(qmc.QMCError, match=r"not finite at the origin\. Randomize"):
        qmc.rule_errors(qmc.CornerSingularity(2), qmc.Sobol(2), 8, [(0, 1)])
