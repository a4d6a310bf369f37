import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import zeta

import qmc
from tests.oracles import b2, quiet_points

GAMMA = np.array(qmc.decaying_weights(10))


def squared_error(z, n):
    return (1 + GAMMA[: len(z)] * b2(np.outer(np.arange(n), z) % n / n)).prod(axis=1).mean() - 1


def esd_by_double_sum(x):
    kernel = (1 + GAMMA[: x.shape[1]] * b2(np.abs(x[:, None] - x[None]))).prod(axis=2) - 1
    return kernel.cumsum(axis=0).cumsum(axis=1).diagonal() / np.arange(1, len(x) + 1) ** 2


def greedy(candidates, loss, d):
    """Exhaustive search, a component at a time, with ties to the smallest."""
    chosen = []
    for _ in range(d):
        losses = np.array([loss([*chosen, c]) for c in candidates])
        chosen.append(candidates[np.argmax(losses <= losses.min() * (1 + 1e-9))])
    return tuple(chosen)


@pytest.mark.parametrize("n", [2, 3, 4, 8, 64, 67, 100, 127, 256])
def test_each_fast_cbc_step_equals_exhaustive_search(n):
    units = [z for z in range(1, n) if math.gcd(z, n) == 1]
    z = qmc.cbc(n, GAMMA[:6]).z
    assert z == greedy(units, lambda z: squared_error(z, n), 6)
    steps = qmc.cbc_steps(n, GAMMA[:6])
    for j, step in enumerate(steps):
        np.testing.assert_allclose(
            step.errors**2, [squared_error([*z[:j], c], n) for c in step.candidates]
        )
    assert ([step.error for step in steps] <= qmc.cbc_bound(n, GAMMA[:6])).all()


def test_cbc_reference_values():
    assert qmc.cbc(1021, GAMMA).z == (1, 374, 421, 220, 287, 462, 152, 396, 451, 317)
    assert qmc.cbc_steps(1021, GAMMA)[-1].error ** 2 == pytest.approx(8.3548546e-7, rel=1e-7)


def test_the_embedded_search_equals_exhaustive_search():
    def added(z):
        return np.array([squared_error(z, 2**m) - squared_error(z[:-1], 2**m) for m in range(4, 9)])

    z, candidates = [1], range(1, 128, 2)
    for _ in range(4):
        errors = np.array([added([*z, c]) for c in candidates])
        losses = ((errors / errors.min(axis=0)) ** 2).sum(axis=1)
        z.append(candidates[np.argmax(losses <= losses.min() * (1 + 1e-7))])
    assert qmc.embedded_cbc(4, 8, GAMMA[:5]).z == tuple(z)


def test_the_korobov_search_equals_exhaustive_search():
    best = greedy(
        range(1, 101), lambda a: squared_error([a[0] ** j % 101 for j in range(5)], 101), 1
    )
    assert (qmc.korobov_search(101, GAMMA[:5]).a,) == best


@pytest.mark.parametrize("m", [1, 2, 6])
def test_polynomial_cbc_equals_exhaustive_search(m):
    rule = qmc.polynomial_cbc(m, GAMMA[:4])

    def loss(q):
        x = qmc.PolynomialLattice(q, rule.modulus).points(2**m)
        return (1 + GAMMA[: len(q)] * (1 / 6 - (x > 0) * 2.0 ** (np.frexp(x)[1] - 2))).prod(
            axis=1
        ).mean() - 1

    assert rule.q == greedy(range(1, 2**m), loss, 4)
    shifted = [qmc.DigitalShift(rule).points(2**m, rng=seed) for seed in range(300)]
    squares = [qmc.worst_case_error(x, "unanchored", GAMMA[:4]) ** 2 for x in shifted]
    assert np.mean(squares) == pytest.approx(loss(rule.q), rel=0.1)


@pytest.mark.parametrize(
    "s",
    [
        qmc.LatticeSequence(4),
        qmc.Kronecker(4),
        qmc.Shift(qmc.Kronecker(4, "golden")),
        qmc.Halton(4),
    ],
)
@pytest.mark.parametrize("n", [1, 2, 100, 128])
def test_the_fast_esd_equals_the_double_sum(s, n):
    expected = esd_by_double_sum(quiet_points(s, n, rng=5))
    np.testing.assert_allclose(
        qmc.expected_squared_discrepancy(s, n, GAMMA[:4]), expected, rtol=1e-9
    )


def test_wesd_reference_values():
    gamma, sequence = GAMMA[:5], qmc.LatticeSequence(5, (1, 403, 361, 281, 421))
    found = [qmc.weighted_esd(s, 1024, gamma) for s in (sequence, qmc.Kronecker(5), qmc.IID(5))]
    assert found == pytest.approx([5.9194921, 9.9153532, 265.23068], rel=2e-8)
    assert qmc.expected_squared_discrepancy(sequence, 1000, gamma)[-1] == pytest.approx(
        1.4988478e-6, rel=1e-7
    )
    assert qmc.weighted_esd(qmc.tuned_lattice_sequence(1024, gamma), 1024, gamma) <= 5.9195
    assert qmc.weighted_esd(qmc.tuned_kronecker(1024, gamma), 1024, gamma) < 7


def test_the_tuning_searches_equal_exhaustive_search():
    def wesd(s, n):
        return np.arange(1, n + 1) @ esd_by_double_sum(quiet_points(s, n))

    z = qmc.tuned_lattice_sequence(50, GAMMA[:3]).z
    for d in (2, 3):
        least = min(wesd(qmc.LatticeSequence(d, [*z[: d - 1], c]), 50) for c in range(1, 64, 2))
        assert wesd(qmc.LatticeSequence(d, z), 50) == pytest.approx(least, rel=1e-10)
    steps = greedy(
        (np.arange(1, 256, 2) / 512).tolist(), lambda a: wesd(qmc.Kronecker(len(a), a), 13), 3
    )
    assert qmc.tuned_kronecker(13, GAMMA[:3]).alpha == steps


@pytest.mark.parametrize(
    ("n", "z", "p2", "zaremba"),
    [
        (377, 41, 0.0030663804, 41),
        (377, 233, 0.0011387843, 144),
        (377, 253, 0.0104724726, 15),
        (144, 89, 0.0066851150, 55),
    ],
)
def test_lattice_reference_values(n, z, p2, zaremba):
    rule = qmc.Lattice([1, z])
    assert [qmc.p_alpha(rule, n), qmc.plane_lattices(n)["p2"][z - 1]] == pytest.approx(
        [p2, p2], abs=6e-11
    )
    assert qmc.zaremba_index(rule, n) == zaremba


@given(st.lists(st.integers(1, 99), min_size=1, max_size=3), st.integers(1, 16))
def test_zaremba_index_and_dual_vectors_match_brute_force(z, n):
    box = np.array([h for h in itertools.product(range(-n, n + 1), repeat=len(z)) if any(h)])
    dual = box[box @ z % n == 0]
    assert qmc.zaremba_index(qmc.Lattice(z), n) == np.maximum(abs(dual), 1).prod(axis=1).min()
    assert (
        sorted(qmc.dual_vectors(qmc.Lattice(z), n, n).tolist())
        == dual[(dual**2).sum(axis=1) <= n * n].tolist()
    )


@pytest.mark.parametrize("rule", [qmc.Lattice([1, 7]), qmc.RankTwoLattice([1, 3], [0, 1], 2)])
@pytest.mark.parametrize("alpha", [4, 6])
def test_weighted_p_alpha_is_the_sum_over_the_dual(rule, alpha):
    dual = qmc.dual_vectors(rule, 20, 400)
    assert (
        np.abs(rule.points(20) @ dual[:50].T - (rule.points(20) @ dual[:50].T).round()).max() < 1e-9
    )
    terms = np.where(dual, GAMMA[:2] / np.maximum(abs(dual), 1.0) ** alpha, 1).prod(axis=1)
    assert qmc.p_alpha(rule, 20, alpha, GAMMA[:2]) == pytest.approx(terms.sum(), rel=1e-5)


def test_p_alpha_far_below_rounding():
    assert qmc.p_alpha(qmc.Lattice([1]), 10_007, 6) * 10_007.0**6 == pytest.approx(
        2 * zeta(6), rel=1e-5
    )


def test_optimal_weights_restore_the_rate():
    f, s = (
        qmc.ProductFunction([30 / 2100**0.5] * 2, "b4"),
        qmc.Shift(qmc.LatticeSequence(2, (1, 182667))),
    )
    with pytest.warns(qmc.QMCWarning):
        equal = qmc.convergence(f, s, [1024, 1500], 100, rng=0)["rmse"]
    optimal = qmc.weighted_convergence(
        f, s, [1024, 1500], "korobov-4", 45 / math.pi**4, 100, rng=0
    )["rmse"]
    assert [*equal, *optimal] == pytest.approx([7e-10, 8e-4, 7e-10, 2e-9], rel=0.4)


def test_optimal_weights_solve_the_constrained_problem_and_survive_repeated_points():
    x = np.random.default_rng(0).random((8, 2))
    gram, means = (2 - np.maximum(x[:, None], x[None])).prod(axis=2), ((3 - x * x) / 2).prod(axis=1)
    expected = np.linalg.solve(np.block([[gram, np.ones((8, 1))], [np.ones(8), 0]]), [*means, 1])[
        :8
    ]
    np.testing.assert_allclose(qmc.optimal_weights(x, "anchored"), expected, atol=1e-10)
    twice = qmc.optimal_weights(np.vstack([x, x]), "anchored")
    np.testing.assert_allclose(twice[:8] + twice[8:], expected, atol=1e-8)
    assert np.abs(twice).max() < 1


def test_the_median_of_random_lattices_beats_their_mean():
    f = qmc.ProductFunction([0.5] * 4, "b4")
    runs = [qmc.integrate(f, qmc.RandomLattice(4), 251, 11, rng=seed) for seed in range(40)]
    assert qmc.median_of_lattices(f, 251, rng=0) == runs[0].median
    assert np.std([run.median for run in runs]) < np.std([run.value for run in runs]) / 10


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: qmc.cbc(100_000, GAMMA), "100003 or 131072"),
        (lambda: qmc.cbc(64, 0.5), "one a coordinate"),
        (lambda: qmc.cbc(64, [1, -1]), "above 0"),
        (lambda: qmc.p_alpha(qmc.Lattice([1]), 8, 3), "2, 4 or 6"),
        (lambda: qmc.weighted_esd(qmc.Halton(3), 8, GAMMA), "10 weights for 3"),
        (lambda: qmc.Skip(qmc.Hammersley(2)), "needs a sequence"),
    ],
)
def test_mistakes_are_explained(call, message):
    with pytest.raises(qmc.QMCError, match=message):
        call()
