import numpy as np
import pytest
from scipy.stats import qmc as scipy_qmc

import qmc


def halton(n, d):
    return scipy_qmc.Halton(d, scramble=False).random(n)


def sobol(n, d, seed=None):
    return scipy_qmc.Sobol(d, scramble=seed is not None, rng=seed).random(n)


def lattice(n, z):
    return np.outer(np.arange(n), [1, z]) % n / n


def wave_means(x, waves):
    return np.exp(2j * np.pi * x @ np.transpose(waves)).mean(axis=0)


def test_halton_stripes_that_the_score_overlooks():
    x = halton(1000, 30)[:, [19, 24]]
    found = qmc.pair_pattern(x)
    assert (found.kind, found.wave) == ("stripes", (11, -15))
    assert found.strength == pytest.approx(0.85, abs=0.005)
    assert qmc.pair_scores(x)[0, 1] < 1


@pytest.mark.parametrize("seed", [None, 1])
def test_sobol_holes_that_the_score_overlooks(seed):
    x = sobol(1024, 40, seed)[:, [25, 30]]
    found = qmc.pair_pattern(x)
    assert (found.kind, found.empty) == ("holes", 0.5)
    assert found.counts.size == 128  # With t = 4, these are the largest boxes that can be empty.
    np.testing.assert_array_equal(found.counts, np.histogram2d(*x.T, found.grid, [(0, 1)] * 2)[0])


@pytest.mark.parametrize("seed", [None, 1])
def test_solid_blocks_are_not_stripes(seed):
    found = qmc.pair_pattern(sobol(1024, 360, seed)[:, [162, 251]])
    assert (found.kind, found.grid, found.empty) == ("holes", (4, 4), 0.75)


@pytest.mark.parametrize("blocks", [2, 4, 8, 16])
def test_blocks_on_the_diagonal_are_holes_and_a_band_as_wide_is_a_stripe(blocks):
    across, within = np.random.default_rng(0).random((2, 4096))
    stairs = (np.floor(across * blocks) + within) / blocks
    assert qmc.pair_pattern(np.column_stack([across, stairs])).kind == "holes"
    band = qmc.pair_pattern(np.column_stack([across, (across + within / blocks) % 1]))
    assert (band.kind, band.wave) == ("stripes", (1, -1))


def test_a_lattice_shows_lines_that_are_over_twice_as_far_apart_as_its_points():
    n, side = 1009, np.arange(-40, 41)
    first, second = np.meshgrid(side, side[41:])
    for z in [85, *range(2, 500, 7)]:
        shortest = (first**2 + second**2)[(first + z * second) % n == 0].min()
        if not 1.75 < n / shortest < 2.05:
            expected = "stripes" if n / shortest > 2 else "none"
            assert qmc.pair_pattern(lattice(n, z)).kind == expected, z


@pytest.mark.parametrize("n", [4000, 7224, 9000])
def test_a_band_on_an_even_ground_is_a_stripe_and_has_no_holes(n):
    found = qmc.pair_pattern(halton(n, 29)[:, 27:])
    assert (found.kind, found.wave) == ("stripes", (1, -1))


def test_gaps_between_the_rows_of_even_points_are_not_holes():
    assert qmc.pair_pattern(halton(5832, 29)[:, 27:]).kind == "none"
    grid = (np.mgrid[:50, :50].reshape(2, -1).T + 0.5) / 50
    assert qmc.pair_pattern(grid).kind == "none"


def test_a_faint_chequer_is_not_a_band():
    x = sobol(4096, 2, 0)
    is_light = (x[:, 0] < 0.5) == (x[:, 1] < 0.5)
    assert qmc.pair_pattern(x[~is_light | (np.arange(4096) < 2048)]).kind == "none"


def test_holes_in_base_three_and_a_missing_corner():
    rng = np.random.default_rng(0)
    x = rng.random((3000, 2))
    boxes = (x * [27, 3]).astype(int)
    is_kept = np.array([rng.permutation(3) == 0 for _ in range(27)])
    found = qmc.pair_pattern(x[is_kept[boxes[:, 0], boxes[:, 1]]][:729])
    assert found.kind == "holes"
    assert found.empty >= 2 / 3
    assert qmc.pair_pattern(x[x.min(axis=1) < 0.5]).kind == "holes"


@pytest.mark.parametrize("n", [4, 9, 50, 300])
def test_the_wave_is_the_strongest_of_all(n):
    x = np.random.default_rng(n).random((n, 2))
    waves = [(a, b) for a in range(1, n) for b in range(-n, n) if b and a * a + b * b <= 9 * n / 16]
    means, found = wave_means(x, waves), qmc.pair_pattern(x)
    best = np.abs(means).argmax()
    assert found.wave == waves[best]
    assert found.strength * np.exp(2j * np.pi * found.phase) == pytest.approx(means[best], abs=1e-5)


@pytest.mark.parametrize("h", [(1, 1), (3, -2), (2, 5)])
def test_crests_are_the_lines_that_the_points_lie_on(h):
    rng = np.random.default_rng(0)
    first = rng.random(2000)
    second = ((0.3 - h[0] * first + rng.integers(abs(h[1]), size=2000)) / h[1]) % 1
    found = qmc.pair_pattern(np.column_stack([first, second]))
    assert (found.kind, found.wave) == ("stripes", h)  # Its multiples are just as strong.
    assert found.phase == pytest.approx(0.3, abs=1e-5)
    assert len(found.crests) == h[0] + abs(h[1])
    np.testing.assert_allclose(found.crests @ h % 1, 0.3, atol=1e-5)
    assert np.isin(found.crests.round(9), [0, 1]).any(axis=2).all()


@pytest.mark.parametrize("n", [2, 3, 4, 7, 12, 16, 20, 27, 32, 40, 48, 64, 81, 128, 500, 1500])
def test_random_points_seldom_have_a_pattern(n):
    x = np.random.default_rng(n).random((n, 64))
    assert (qmc.scan_patterns(qmc.PointSet(x), n)["kind"] != "none").mean() < 0.01


def test_good_nets_and_lattices_have_none():
    sets = [sobol(2**m, 2, seed) for m in range(15) for seed in (None, 0, 1)]
    sets += [halton(n, 2) for n in (2, 10, 100, 1000)]
    z, n = 1, 2
    while n < 5000:
        sets += [lattice(n, z), (lattice(n, z) + 0.37) % 1]
        z, n = n, n + z
    assert [len(x) for x in sets if qmc.pair_pattern(x).kind != "none"] == []


def test_a_scan_agrees_pair_by_pair_and_puts_the_most_marked_first():
    x = np.hstack([halton(256, 14)[:, 9:], sobol(256, 20)[:, 14:]])
    done = []
    with qmc.on_progress(done.append):
        scan = qmc.scan_patterns(qmc.PointSet(x), 256)
    assert done == sorted(done)
    assert done[-1] == pytest.approx(1)
    assert len(scan) == 55
    assert set(scan["kind"]) == {"stripes", "holes", "none"}
    assert scan["mark"].is_monotonic_decreasing
    for row in scan.itertuples():
        found = qmc.pair_pattern(x[:, [row.i, row.j]])
        assert (row.kind, row.strength, row.empty) == (found.kind, found.strength, found.empty)
        assert row.mark == {"stripes": row.strength, "holes": row.empty, "none": 0}[row.kind]


def test_many_points():
    assert qmc.pair_pattern(lattice(65_536, 21_845)).wave == (1, 3)


@pytest.mark.parametrize(("n", "reach"), [(1, 1), (5, 12), (200, 4)])
def test_the_power_spectrum_follows_its_definition(n, reach):
    x = np.random.default_rng(n).random((n, 2))
    x[0] = 0, 1
    side = range(-reach, reach + 1)
    expected = n * np.abs(wave_means(x, [(a, b) for a in side for b in side])) ** 2
    expected[len(expected) // 2] = 0
    np.testing.assert_allclose(qmc.power_spectrum(x, reach).ravel(), expected, atol=1e-4)


def test_random_points_have_power_one():
    power = qmc.power_spectrum(np.random.default_rng(0).random((1000, 2)), 40)
    assert power.mean() == pytest.approx(1, abs=0.07)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: qmc.pair_pattern(np.zeros((5, 3))), "two columns"),
        (lambda: qmc.pair_pattern([[0.5, 2]]), "Rescale"),
        (lambda: qmc.power_spectrum([[0.5, 0.5]], 0), "from 1 to 1,024"),
        (lambda: qmc.scan_patterns(qmc.IID(1), 10), "two coordinates"),
        (lambda: qmc.scan_patterns(qmc.IID(256), 2**16), "at most 32,768 points"),
    ],
)
def test_bad_arguments_are_explained(call, message):
    with pytest.raises(qmc.QMCError, match=message):
        call()
