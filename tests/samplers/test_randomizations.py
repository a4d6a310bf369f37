from functools import partial

import numpy as np
import pytest
from scipy import stats

import qmc
from qmc.core.keys import subkeys, uniform
from qmc.samplers.base import Request
from qmc.samplers.nets.digits import Digits
from qmc.samplers.randomizations.scramble import Scramble
from tests.oracles import cells, is_balanced, radical_inverse, t_by_counting

SCRAMBLES = [
    qmc.DigitalShift,
    qmc.NestedScramble,
    qmc.PermutationScramble,
    partial(qmc.PermutationScramble, shared=True),
    *(partial(qmc.LinearScramble, matrix=kind) for kind in ("random", "striped", "i-binomial")),
]


@pytest.mark.parametrize("scramble", SCRAMBLES)
@pytest.mark.parametrize(
    ("net", "base", "m", "t"),
    [
        (qmc.Sobol(4), 2, 10, 2),
        (qmc.Faure(3), 3, 5, 0),
        (qmc.Faure(2, 67), 67, 2, 0),
        (qmc.Hammersley(2), 2, 8, 0),
    ],
)
def test_scrambles_keep_the_net(scramble, net, base, m, t):
    assert t_by_counting(scramble(net).points(base**m, rng=3), base) == t


@pytest.mark.parametrize("scramble", SCRAMBLES)
def test_scrambles_keep_halton_strata_in_each_base(scramble):
    assert is_balanced(scramble(qmc.Halton(3)).points(1800, start=11, rng=3), [8, 9, 25])


@pytest.mark.parametrize("scramble", SCRAMBLES)
def test_scrambles_compose(scramble):
    assert t_by_counting(scramble(qmc.NestedScramble(qmc.Faure(3))).points(81, rng=1), 3) == 0


@pytest.mark.parametrize("randomize", [*SCRAMBLES, qmc.Shift, qmc.RandomStart])
@pytest.mark.in_full
def test_one_point_is_uniform_over_seeds_and_independent_of_its_neighbours(randomize):
    s = randomize(qmc.Halton(20))
    x = np.array([s.points(1, start=5, rng=seed, dims=[0, 1, 19])[0] for seed in range(2600)])
    for column in x.T:
        assert stats.chisquare(np.bincount(cells(column, 256), minlength=256)).pvalue > 1e-4
    correlations = np.corrcoef(np.column_stack([x[:-1], x[1:]]).T) - np.eye(6)
    assert np.abs(correlations).max() < 4 / np.sqrt(len(x))


@pytest.mark.parametrize("scramble", [qmc.NestedScramble, qmc.LinearScramble])
def test_scrambled_sobol_points_have_the_exact_variance(scramble):
    f, exact = qmc.ProductFunction.f1(), [5.08828e-3, 6.36007e-4, 1.105351e-4]
    # Errors under the linear scramble have heavy tails, so it needs many more replicates.
    replicates = 3000 if scramble is qmc.NestedScramble else 20_000
    means = qmc.running_mean(f, scramble(qmc.Sobol(5)), [64, 256, 1024], replicates, rng=0)
    squares = (means["mean"].to_numpy().reshape(replicates, 3) - 1) ** 2 / np.square(exact)
    stderr = stats.sem(squares)
    assert (np.abs(squares.mean(axis=0) - 1) < 3.5 * stderr).all()
    assert stderr.max() < 0.1


@pytest.mark.parametrize("scramble", [qmc.NestedScramble, qmc.LinearScramble])
@pytest.mark.parametrize("base", [3, 5])
def test_scrambles_in_odd_bases_have_the_variance_of_stratified_sampling(scramble, base):
    n, s = base**2, scramble(qmc.VanDerCorput(base))
    errors = qmc.integrate(qmc.ProductFunction([1]), s, n, 10_000, rng=0).replicates - 1
    squares = errors**2 * n**3
    assert abs(squares.mean() - 1) < 3.5 * stats.sem(squares) < 0.3


@pytest.mark.parametrize("base", [2, 3])
def test_the_nested_scramble_jitters_each_point_independently(base):
    """A linear scramble has the same variance, but ties the points' lower digits together."""

    def rank_of_lower_digits(scramble):
        x = scramble(qmc.VanDerCorput(base)).points(base**4, rng=2)
        digits = np.floor(x * base ** np.arange(5.0, 25.0)) % base
        return len(np.unique((digits[1:] - digits[:-1]) % base, axis=0))

    assert rank_of_lower_digits(qmc.NestedScramble) == base**4 - 1
    assert rank_of_lower_digits(qmc.LinearScramble) <= 4


@pytest.mark.parametrize("level", [0, 5, 6, 17, 30, 31])
def test_nested_scramble_keeps_common_digits_and_frees_all_later_ones(level):
    s = qmc.NestedScramble(qmc.Sobol(1))
    pairs = np.array(
        [[s.points(1, start=i, rng=seed)[0, 0] for i in (0, 2**level)] for seed in range(300)]
    )
    words = (pairs * 2**52).astype(np.int64)
    differences = (words[:, 0] ^ words[:, 1])[:, None] >> np.arange(51, -1, -1) & 1
    assert not differences[:, :level].any()
    assert differences[:, level].all()
    assert np.abs(differences[:, level + 1 :].mean(axis=0) - 0.5).max() < 0.13


def test_digit_shifts_and_permutations_act_on_each_position_alone():
    net = qmc.VanDerCorput(7)

    def digits(s):
        return cells(s.points(343, rng=5), 7 ** np.arange(1, 4)) % 7

    before = digits(net)
    assert len(np.unique((digits(qmc.DigitalShift(net)) - before) % 7, axis=0)) == 1
    after = digits(qmc.PermutationScramble(net))
    maps = [
        tuple(np.unique(np.column_stack([before[:, k], after[:, k]]), axis=0)[:, 1])
        for k in range(3)
    ]
    assert [sorted(each) for each in maps] == [list(range(7))] * 3
    assert len(set(maps)) == 3


class PointByPoint(Scramble):
    """Hides the matrices, so that a scramble must work on each point."""

    def digits(self, request):
        inner = self.sampler.digits(request)
        return Digits(inner.bases, inner.fill)

    def scramble(self, digits, keys):
        raise NotImplementedError


@pytest.mark.parametrize("scramble", [qmc.DigitalShift, qmc.LinearScramble])
@pytest.mark.parametrize(("s", "n"), [(qmc.Sobol(3), 64), (qmc.Halton(4), 99), (qmc.Faure(5), 125)])
def test_scrambling_the_matrices_equals_scrambling_the_points(scramble, s, n):
    assert np.array_equal(scramble(s).points(n, rng=1), scramble(PointByPoint(s)).points(n, rng=1))


@pytest.mark.parametrize("base", [2, 3, 7919])
@pytest.mark.parametrize("digit", [0, -1])
def test_the_extreme_words_stay_strictly_inside(base, digit):
    class Extreme(PointByPoint):
        def digits(self, request):
            cells = max(base**k for k in range(53) if base**k <= 2**52)
            return Digits(np.array([base]), lambda first, words: words.fill(digit % cells))

    assert 0 < Extreme(qmc.Halton(1)).points(1)[0, 0] < 1


def test_a_shift_that_lands_on_the_boundary_is_moved_inside():
    request, out = Request(2, 9, np.array([0])), np.empty((2, 1))
    shift = uniform(request.coordinate_keys()[0], 0)
    qmc.Shift(qmc.Kronecker(1, [1 - shift])).prepare(request)(0, out)
    assert 0 < out[1, 0] < 1e-15
    qmc.Baker(qmc.Shift(qmc.Kronecker(1, [0.5 - shift]))).prepare(request)(0, out)
    assert 1 - 1e-15 < out[1, 0] < 1


@pytest.mark.parametrize("base", [2, 5])
@pytest.mark.parametrize("kind", ["random", "striped", "i-binomial"])
def test_matrix_scrambles_have_the_named_shape(base, kind):
    """The point with index b^c is the scramble of a single digit, so it shows column c."""
    s = qmc.LinearScramble(qmc.VanDerCorput(base), kind)
    x = np.array([s.points(1, start=i, rng=3)[0] for i in [0, *base ** np.arange(9)]])
    digits = cells(x, base ** np.arange(1, 10)) % base
    matrix = ((digits[1:] - digits[0]) % base).T
    assert matrix.diagonal().all()
    assert not np.triu(matrix, 1).any()
    assert np.array_equal(matrix[1:, 1:], matrix[:-1, :-1]) == (
        kind == "i-binomial" or (kind, base) == ("striped", 2)
    )
    assert np.array_equal(matrix, np.tril(np.tile(matrix.diagonal(), (9, 1)))) == (
        kind == "striped"
    )


def test_one_permutation_serves_every_digit():
    s = qmc.PermutationScramble(qmc.VanDerCorput(7), shared=True)
    digits = cells(s.points(343, rng=1), 7 ** np.arange(1, 4)) % 7
    maps = [(digits[7**k * np.arange(7), k] - digits[0, k]) % 7 for k in range(3)]
    assert np.array_equal(maps[0], maps[1])
    assert np.array_equal(maps[0], maps[2])
    assert maps[0].tolist() != list(range(7))


def test_a_random_start_goes_on_as_the_sequence_does():
    x = qmc.RandomStart(qmc.Halton(3)).points(200, rng=2)
    for column, base in zip(x.T, (2, 3, 5), strict=True):
        start = sum(int(column[0] * base ** (k + 1)) % base * base**k for k in range(12))
        expected = [float(radical_inverse(start + i, base)) for i in range(200)]
        np.testing.assert_allclose(column, expected, atol=float(base) ** -12)


@pytest.mark.parametrize(
    ("call", "offered"),
    [
        (lambda: qmc.LinearScramble(qmc.Kronecker(2)), "Use qmc.Shift."),
        (
            lambda: qmc.RandomStart(qmc.Sobol(2)),
            "qmc.NestedScramble or qmc.samplers.PermutationScramble or",
        ),
    ],
)
def test_a_randomization_that_does_not_suit_is_refused_with_those_that_do(call, offered):
    with pytest.raises(qmc.QMCError, match=offered):
        call()


@pytest.mark.parametrize("randomize", [qmc.NestedScramble, qmc.RandomStart, qmc.Shift])
def test_stages_run_from_the_plain_points_to_the_randomized_ones(randomize):
    s, plain = randomize(qmc.Halton(2)), qmc.Halton(2).points(36)
    stages = [qmc.partly_randomized(s, 36, k, rng=4) for k in (0, 2, 60)]
    np.testing.assert_allclose(stages[0], plain, atol=1e-15)
    np.testing.assert_allclose(stages[2], s.points(36, rng=4), atol=1e-14)
    moves = (stages[1] - plain) * (4 if randomize is qmc.Shift else np.array([4, 9]))
    np.testing.assert_allclose(moves, moves.round(), atol=1e-12)


@pytest.mark.parametrize("net", [qmc.Sobol(3), qmc.Niederreiter(5), qmc.DigitalShift(qmc.Sobol(2))])
@pytest.mark.parametrize("m", [14, 18, 19])
def test_the_nested_scramble_of_a_long_net_has_the_bits_of_its_definition(net, m):
    """Short words go by tables. Here each flip is read from its own node."""
    request, first = Request(2**m, 7, np.arange(net.d)), 2**m - 300
    words, found = np.empty((2, 300, net.d), np.int64)
    net.digits(request.inner()).fill(first, words)
    qmc.NestedScramble(net).digits(request).fill(first, found)
    keys, marked = request.coordinate_keys(), words | 1 << 52
    expected = words ^ (subkeys(keys, marked >> 16) >> np.uint64(48)).view(np.int64)
    for digit in range(36):
        level, depth = digit - digit % 6, digit % 6
        subtree = subkeys(keys, marked >> 52 - level).view(np.int64)
        node = 2**depth + (words >> 52 - digit) % 2**depth
        expected ^= (subtree >> node & 1) << 51 - digit
    np.testing.assert_array_equal(found, expected)
