"""Tables that other libraries write, made here by hand or by SciPy."""

from itertools import combinations, product

import numpy as np
import pytest
from scipy import stats
from scipy.linalg import hadamard
from scipy.special import comb, roots_hermitenorm, roots_laguerre, roots_legendre

import qmc
from qmc.model.estimators import unreplicated_shares
from qmc.model.layouts import find_layout
from qmc.model.schemes import scheme_of
from tests.model.cases import covers


def matrices(d, n=64, groups=None):
    a, b = np.hsplit(stats.qmc.Sobol(2 * d, seed=1).random(n), 2)
    singles = groups or [[j] for j in range(d)]

    def mixed(own, other, sets):
        return [np.where(np.isin(range(d), members), other, own) for members in sets]

    return {
        "A": [a],
        "B": [b],
        "AB": mixed(a, b, singles),
        "BA": mixed(b, a, singles),
        "pairs": mixed(a, b, combinations(range(d), 2)),
        "triples": mixed(a, b, combinations(range(d), 3)),
    }


def table(name, order, d=4, **options):
    parts = matrices(d, **options)
    blocks = [block for each in order.split() for block in parts[each]]
    return np.stack(blocks, axis=int(name == "saltelli")).reshape(-1, d)


@pytest.mark.parametrize("d", [2, 3, 4])
@pytest.mark.parametrize(
    ("name", "order"),
    [
        ("saltelli", "A AB B"),
        ("saltelli", "A AB BA B"),
        ("blocks", "A B AB"),
        ("blocks", "A B BA"),
        ("blocks", "A B AB BA"),
        ("blocks", "A B AB pairs"),
        ("blocks", "A B BA AB pairs triples"),
    ],
)
def test_every_variant_gives_the_indices(name, order, d):
    """Of u + 4uv, with u and v centred, the variances are 1/12 for u and 1/9 for the pair."""
    x = table(name, order, d, n=1024)
    y = (x[:, 0] - 0.5) * (4 * x[:, 1] - 1)
    layout = find_layout(np.column_stack([np.arange(len(x)), x, y, np.ones(len(x))]))
    assert (layout.name, layout.columns, layout.stray) == (name, [*range(1, d + 1)], None)
    found = unreplicated_shares(layout.take(y), d, 0.99)
    by_column = np.argsort([members[0] for members in layout.groups])
    np.testing.assert_allclose(found.first[0][by_column], [3 / 7, 0, 0, 0][:d], atol=0.02)
    np.testing.assert_allclose(found.total[0][by_column], [1, 4 / 7, 0, 0][:d], atol=0.02)
    if len(order.split()) > 3 and d > 2:
        assert covers(found.second[1], np.eye(comb(d, 2, exact=True))[0] * 4 / 7).all()
        assert found.second[0][0] == pytest.approx(4 / 7, abs=0.03)


def test_the_calls_that_scipy_makes_of_a_model():
    calls = []

    def model(x):
        calls.append(x.T)
        return x[0] + 2 * x[1] * x[2]

    theirs = stats.sobol_indices(func=model, n=256, dists=[stats.uniform()] * 3, rng=0)
    x = np.vstack(calls)
    layout = find_layout(x)
    found = unreplicated_shares(layout.take(model(x.T)), 3, 0.99)
    np.testing.assert_allclose(
        [found.first[0], found.total[0]], [theirs.first_order, theirs.total_order]
    )


@pytest.mark.parametrize(("name", "order"), [("saltelli", "A AB BA B"), ("blocks", "A B AB")])
def test_groups_few_values_constants_and_outputs_that_seldom_change(name, order):
    assert find_layout(table(name, order, groups=[[0, 3], [2], [1]])).groups == [[0, 3], [2], [1]]
    x = table(name, order, n=512)
    assert find_layout(np.floor(2 * x)).columns == [0, 1, 2, 3]
    assert find_layout(x * [1, 0, 1, 1]).columns == [0, 2, 3]
    for y in x.sum(axis=1) > 3.6, x[:, 0] + x[:, 1] / 200 > 0.5:
        layout = find_layout(np.column_stack([x, y]))
        assert (layout.columns, layout.stray) == ([0, 1, 2, 3], None)


def test_a_table_that_stops_short_or_has_a_stray_row():
    x = table("saltelli", "A AB B")
    layout = find_layout(x[:-2])
    assert (layout.lacking, layout.stray) == (2, None)
    assert np.isnan(layout.take(x[:-2, 0])[-1]).tolist() == [False] * 4 + [True] * 2
    for row in 0, 7, 100, len(x) - 4:
        assert abs(find_layout(np.delete(x, row, axis=0)).stray - row) < 6
    x = table("blocks", "A B AB")
    x[300, 1] = 0.5
    with pytest.raises(qmc.QMCError, match="row 301 breaks the pattern"):
        find_layout(x).check()


def test_a_layout_can_be_named():
    x = table("blocks", "A B AB")
    assert find_layout(x, "given") is None
    assert find_layout(x, "blocks").step == 6
    for rows, name, words in [
        (x, "saltelli", "do not fit.*They fit the layout “blocks”"),
        (x[1:], "blocks", "383 rows do not fit.*equal length"),
        (x, "sobol", "saltelli"),
    ]:
        with pytest.raises(qmc.QMCError, match=words):
            find_layout(rows, name)
    few = np.floor(2 * table("saltelli", "A AB B", 3, n=8))
    assert find_layout(few) is None
    assert find_layout(few, "saltelli").step == 5


def crossed(parts):
    return np.array([np.concatenate(rows) for rows in product(*parts)])


def plain_table(rng):
    """A random, factorial or crossed table, with its columns and rows in some order."""
    kind, d = rng.integers(6), rng.integers(2, 6)
    if kind == 0:
        x = rng.integers(rng.choice([2, 3, 5, 10**6]), size=(rng.integers(16, 200), 4 * d))
    elif kind == 1:
        x = crossed([rng.random((k, 1)) for k in rng.choice([2, 2, 2, 3, 4], d + 1)])
    elif kind == 2:
        x = crossed([rng.random((k, rng.integers(1, 4))) for k in rng.choice([2, 2, 4, 12], 3)])
    elif kind == 3:
        x = hadamard(2 ** (d + 2))[:, 1:]
        x = x[:, rng.permutation(x.shape[1])[: rng.integers(3, 30)]]
    elif kind == 4:  # Factors of 4 or 8 levels, each made of columns of a two-level fraction.
        x = hadamard(2 ** (d + 2))
        x = x[:, rng.integers(1, len(x), (12, 3))] @ [1, 2, rng.choice([0, 4])]
    else:
        x = np.indices([3] * 4).reshape(4, -1).T @ rng.integers(3, size=(4, 2 * d)) % 3
    x, order = x[:, rng.permutation(x.shape[1])].astype(float), rng.integers(6)
    return [
        x,
        rng.permutation(x),
        x[np.lexsort(x.T)],
        np.repeat(x, 2, axis=0),
        np.tile(x, (3, 1)),
        x[np.argsort(np.arange(len(x)) ^ np.arange(len(x)) >> 1)],
    ][order]


@pytest.mark.parametrize("count", [100, pytest.param(1000, marks=pytest.mark.in_full)])
def test_no_random_factorial_or_crossed_table_is_named(count):
    for seed in range(count):
        x = plain_table(np.random.default_rng(seed))
        assert find_layout(np.column_stack([x, x.sum(axis=1)])) is None, seed
        assert scheme(x) is None, seed


def scheme(x, names=None):
    found = scheme_of(x, names or [f"x{j}" for j in range(x.shape[1])])
    return found and found.name


@pytest.mark.parametrize("d", [2, 3, 8])
def test_one_input_at_a_time(d):
    rng = np.random.default_rng(d)
    starts = rng.integers(4, size=(10, 1, d))
    moved = np.array([rng.permutation(np.tri(d + 1, d, -1), axis=1) for _ in starts])
    morris = ((starts + 2 * moved) % 4 / 3).reshape(-1, d)
    a, b = rng.random((2, 10, 1, d))
    radial = np.where(np.eye(d + 1, d, -1), b, a).reshape(-1, d)
    sweeps = 5 + np.kron(np.eye(d), [[-2], [-1], [1], [2], [3]])
    assert [scheme(x) for x in (morris, radial, sweeps)] == ["morris", "radial", "radial"]
    assert scheme(np.column_stack([morris, morris.sum(axis=1)])) == "morris"
    assert find_layout(morris) is find_layout(radial) is None


@pytest.mark.parametrize("law", [stats.uniform, stats.norm, stats.lognorm(1)])
def test_search_curves(law):
    def curve(frequencies, n, phase):
        angles = np.outer(2 * np.pi * np.arange(n) / n, frequencies) + phase
        return law.ppf(0.5 + np.arcsin(np.sin(angles)) / np.pi)

    assert scheme(curve([11, 21, 27], 257, 0.1)) == "fast"
    for d, n in (2, 65), (3, 257), (12, 1000):
        slow = np.arange(d - 1) % ((n - 1) // 64) + 1
        curves = [curve(np.insert(slow, j, (n - 1) // 8), n, j + 0.3) for j in range(d)]
        assert scheme(np.vstack(curves)) == "fast"


def clenshaw_curtis(count):
    return -np.cos(np.linspace(0, np.pi, count)) if count > 1 else np.zeros(1)


@pytest.mark.parametrize(
    "nodes",
    [
        lambda level: roots_legendre(level + 1)[0],
        lambda level: roots_hermitenorm(2 * level + 1)[0],
        lambda level: roots_laguerre(level + 1)[0],
        lambda level: clenshaw_curtis(2**level + (level > 0)),
    ],
)
def test_tensor_and_sparse_grids(nodes):
    grids = [product(*map(nodes, at)) for at in product(range(4), repeat=3) if sum(at) in {1, 2, 3}]
    sparse = np.unique(np.round([point for grid in grids for point in grid], 6), axis=0)
    tensor = np.array([*product(nodes(3), nodes(4))])
    assert scheme(10 + 3 * sparse) == scheme(tensor) == "quadrature"


def test_a_column_of_weights_is_told_from_an_input_called_weight():
    nodes, weights = roots_legendre(3)
    x = np.array([*product(nodes, repeat=3)])
    w = np.prod([*product(weights, repeat=3)], axis=1)
    assert scheme(x, ["a", "b", "weight"]) is None
    for column, name in (w, "weight"), (w / 8, "column 5"):
        found = scheme_of(np.column_stack([0 * w, x, column]), [*"kabc", name])
        assert (found.name, found.weight) == ("quadrature", 4)
        assert name in found.doubt


def test_samples_and_even_grids_are_no_scheme():
    lattice = np.outer(np.arange(1024), [1, 275, 421]) / 1024 % 1
    samples = [
        stats.qmc.Sobol(5, scramble=False).random(256),
        stats.qmc.Halton(5, scramble=False).random(300),
        stats.qmc.LatinHypercube(3, seed=0).random(100),
        np.eye(4)[np.random.default_rng(0).integers(4, size=100)],
        lattice,
        np.vstack([np.abs(2 * ((lattice + shift) % 1) - 1) for shift in (0.1, 0.4)]),
        *(np.indices([k, k]).reshape(2, -1).T / k for k in range(2, 70)),
    ]
    assert [k for k, x in enumerate(samples) if scheme(x) or find_layout(x)] == []
