import itertools
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import qmc
from tests.oracles import cells, t_by_counting


def test_t_of_sobol_nets():
    assert [qmc.t_value(qmc.Sobol(d), 10) for d in range(1, 9)] == [0, 0, 1, 2, 3, 4, 5, 5]
    assert qmc.t_value(qmc.Sobol(10), 15) == 9
    assert qmc.t_value(qmc.Faure(13), 5) == qmc.t_value(qmc.Sobol(3), 0) == 0


@settings(max_examples=120)
@given(st.sampled_from([(2, 6), (3, 4), (5, 3)]), st.integers(1, 4), st.integers(0, 10**6))
def test_t_from_the_matrices_equals_t_from_counting(size, d, seed):
    base, m = size
    net = qmc.DigitalNet(np.random.default_rng(seed).integers(base, size=(d, m, m)), base)
    x = net.points(base**m)
    assert qmc.t_value(net, m) == qmc.t_by_counting(x, base) == t_by_counting(x, base)
    assert qmc.t_value(net, m, dims=[d - 1, 0]) == t_by_counting(x[:, [d - 1, 0]], base)


@pytest.mark.parametrize(
    "s",
    [
        qmc.Hammersley(2),
        qmc.PolynomialKorobov(4),
        qmc.Interlaced(qmc.NestedScramble(qmc.Sobol(6)), 2),
        qmc.LinearScramble(qmc.Niederreiter(4)),
    ],
)
def test_t_of_wrapped_nets(s):
    assert qmc.t_value(s, 9) == t_by_counting(s.points(512, rng=0), 2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: qmc.t_value(qmc.Halton(2), 4), "t_by_counting"),
        (lambda: qmc.t_value(qmc.Shift(qmc.Sobol(2)), 4), "t_by_counting"),
        (lambda: qmc.t_value(qmc.Sobol(2), 1024), "from 0 to 32"),
        (lambda: qmc.t_by_counting(qmc.Halton(2).points(10), 3), "9 or 27"),
        (lambda: qmc.exact_variance(qmc.WingWeight(), qmc.Sobol(10), 8), "ProductFunction"),
        (lambda: qmc.shortest_dual_vector(qmc.Sobol(2), 8), "not a rank-1 lattice"),
    ],
)
def test_mistakes_are_explained(call, message):
    with pytest.raises(qmc.QMCError, match=message):
        call()


@pytest.mark.parametrize(("net", "m"), [(qmc.Sobol(4), 5), (qmc.Faure(3), 3)])
def test_gain_coefficients_follow_their_definition(net, m):
    b, dims = net.base, (net.d - 1, 1, 0)
    x, gains = net.points(b**m, dims=dims), qmc.gain_coefficients(net, m, dims)

    def same(levels):
        boxes = cells(x, b**levels)
        return boxes[:, None] == boxes[None, :]

    for levels in map(np.array, itertools.product(range(m + 1), repeat=3)):
        expected = (b * same(levels + 1) - same(levels)).prod(axis=2).sum() / len(x) / (b - 1) ** 3
        assert gains[tuple(levels)] == pytest.approx(expected)


def test_gain_coefficients_obey_the_known_bounds():
    assert qmc.gain_coefficients(qmc.Faure(5), 4, range(5)).max() == pytest.approx((5 / 4) ** 4)
    gains = qmc.gain_coefficients(qmc.Sobol(5), 8, (2, 3, 4))
    assert set(np.log2(gains[gains > 0]) % 1) == {0}


def test_exact_variance_reference_values():
    exact = qmc.exact_error(
        qmc.ProductFunction.f1(), qmc.LinearScramble(qmc.Sobol(5)), [64, 256, 1024]
    )
    assert exact["rmse"].tolist() == pytest.approx([5.08828e-3, 6.36007e-4, 1.105351e-4], rel=1e-6)


@pytest.mark.parametrize(("base", "m"), [(2, 22), (3, 13)])
def test_exact_variance_survives_cancellation(base, m):
    s = qmc.NestedScramble(qmc.VanDerCorput(base))
    variance = qmc.exact_variance(qmc.ProductFunction([1]), s, base**m)
    assert variance * Fraction(base) ** (3 * m) == pytest.approx(1, rel=1e-8)


@pytest.mark.parametrize(
    "scramble", [qmc.NestedScramble, lambda s: qmc.LinearScramble(s, "i-binomial")]
)
def test_exact_variance_matches_simulation_in_base_three(scramble):
    f, s = qmc.ProductFunction([1, 0.5, 2]), scramble(qmc.Faure(3))
    squares = (qmc.integrate(f, s, 27, 4000, rng=0).replicates - 1) ** 2 / qmc.exact_variance(
        f, s, 27
    )
    assert abs(squares.mean() - 1) < 3.5 * stats.sem(squares) < 0.25


def test_walsh_and_haar_functions_follow_their_definitions():
    x = (np.arange(16) + 0.5) / 16
    walsh = [
        (-1.0) ** sum((k >> r & 1) * (cells(x, 2 ** (r + 1)) % 2) for r in range(4))
        for k in range(16)
    ]
    assert np.array_equal(qmc.square_waves("walsh", 4), walsh)
    stretched = [2**m * x - k for m in range(4) for k in range(2**m)]
    haar = [((u > 0) & (u < 1)) * np.sign(0.5 - u) for u in stretched]
    assert np.array_equal(qmc.square_waves("haar", 4)[1:], haar)


def test_a_net_misses_exactly_the_walsh_functions_of_its_dual():
    first, second = qmc.Sobol(2).matrices(4)
    digits = np.arange(16)[:, None] >> np.arange(4) & 1
    in_dual = ~(((digits @ first)[:, None] + digits @ second) % 2).any(axis=2)
    in_dual[0, 0] = False
    assert np.array_equal(qmc.wave_errors(qmc.Sobol(2).points(16)), in_dual)


@pytest.mark.parametrize(
    ("n", "z", "h"),
    [(377, 41, (8, 9)), (377, 233, (-13, 13)), (377, 253, (-5, 3)), (144, 89, (8, 8))],
)
def test_shortest_dual_vectors_of_the_reference(n, z, h):
    assert qmc.shortest_dual_vector(qmc.Lattice([1, z]), n) == h


@given(st.lists(st.integers(1, 500), min_size=1, max_size=3), st.integers(1, 20))
def test_shortest_dual_vector_matches_brute_force(z, n):
    box = np.array(list(itertools.product(range(-n, n + 1), repeat=len(z))))
    lengths = (box[box @ z % n == 0] ** 2).sum(axis=1)
    h = np.array(qmc.shortest_dual_vector(qmc.Lattice(z), n))
    assert h @ z % n == 0
    assert h @ h == lengths[lengths > 0].min()


def test_shortest_dual_vector_of_a_large_lattice():
    # RANDU's triples lie on the planes 9x - 6y + z.
    assert qmc.shortest_dual_vector(qmc.Korobov(3, 65539), 2**31) == (9, -6, 1)
    z = qmc.Korobov(24, 1_234_567).vector(2**32 - 5)
    assert np.dot(qmc.shortest_dual_vector(qmc.Lattice(z), 2**32 - 5), z) % (2**32 - 5) == 0
