import numpy as np
import pytest
from scipy import stats
from scipy.stats import qmc as scipy_qmc

import qmc
from benchmarks.false_alarms import random_sets
from tests.made_elsewhere import (
    grid,
    halton,
    in_natural_order,
    in_units,
    kronecker,
    lattice,
    randu,
    shuffled,
    sobol,
    uniform,
)

both = pytest.mark.parametrize("scramble", [True, False])


def check(x, family, scrambled, flaws="", *, any_units=True, **details):
    for printed in [x.round(6), in_units(x)] if any_units else [x, x.round(6)]:
        found = qmc.identify(printed)
        assert (found.family, found.scrambled) == (family, scrambled)
        assert found.flaws == set(flaws.split())
        assert {name: getattr(found, name) for name in details} == details


@both
@pytest.mark.parametrize(("d", "n"), [(1, 64), (2, 16), (8, 8), (5, 1024), (40, 64)])
def test_scipys_sequences(d, n, scramble):
    known = {"coordinates": tuple(range(d))}
    check(sobol(d, n, scramble=scramble), "sobol", scramble, order="gray", skipped=0, **known)
    check(halton(d, n, scramble=scramble), "halton", scramble, order="natural", **known)


@both
@pytest.mark.parametrize(
    ("d", "n", "skip", "leap", "flaws"),
    [
        (5, 1000, 0, 1, "size"),
        (2, 256, 1, 1, "skipped"),
        (5, 1024, 1000, 1, "skipped"),
        (3, 8192, 4096, 1, "skipped"),
        (3, 512, 0, 2, "leaped"),
        (4, 128, 1000, 101, "skipped leaped"),
    ],
)
def test_sobol_points_that_were_left_out(d, n, skip, leap, flaws, scramble):
    x = sobol(d, n, skip, leap, scramble=scramble)
    check(x, "sobol", scramble, flaws, **({} if scramble else {"skipped": skip}), leap=leap)


@both
def test_relatives_of_sobol_points(scramble):
    x = sobol(20, 512, scramble=scramble)
    check(in_natural_order(x[:, :4]), "sobol", scramble, order="natural")
    check(in_natural_order(x)[1:257], "sobol", scramble, "skipped", order="natural", skipped=1)
    check(x[:, [3, 15, 7]], "sobol", scramble, coordinates=(3, 15, 7))
    check(np.c_[x[:, :2], uniform(512, 1)], "sobol", scramble, coordinates=(0, 1, None))
    check(shuffled(x[:, :5]), "sobol", scramble, order="shuffled")
    check(shuffled(x[:, 5:9]), "sobol", scramble, order="shuffled", coordinates=())
    check(shuffled(x[1:257, :4]), "sobol", scramble, "skipped", any_units=not scramble)
    check(shuffled(x[:500, :4]), "sobol", scramble, "size", any_units=not scramble)


def test_a_shift_or_a_normal_quantile_hides_nothing():
    x = (sobol(4, 256, scramble=False) + uniform(1, 4)) % 1
    check(x, "sobol", True, any_units=False, shifted=True)
    check(stats.norm.ppf(sobol(4, 256)), "sobol", True)


def test_relatives_of_halton_points():
    check(halton(5, 300, 20, scramble=False), "halton", False, "skipped", skipped=20)
    check(halton(4, 100, 0, 409, scramble=False), "halton", False, "leaped", leap=409)
    check(halton(4, 200, 1, 6, scramble=False), "halton", False, "skipped leaped", leap=6)
    check(halton(4, 200, 0, 2), "halton", True, "leaped", any_units=False)
    check(halton(30, 500, scramble=False)[:, 27:29], "halton", False, coordinates=(27, 28))
    check(shuffled(halton(4, 500, scramble=False)), "halton", False, order="shuffled")
    check(shuffled(halton(4, 500)), "halton", True, any_units=False, order="shuffled")
    hammersley = np.c_[np.arange(100) / 100, halton(2, 100, scramble=False)]
    check(hammersley, "halton", False, coordinates=(None, 0, 1))


@both
def test_lattices(scramble):
    x = lattice(1021, [1, 76, 671], shift=scramble)
    check(x, "lattice", scramble, modulus=1021, vector=(1, 76, 671))
    check(shuffled(x), "lattice", scramble, order="shuffled")
    check(x[:1000], "lattice", scramble, "size", modulus=1021)
    check(lattice(89, [1, 55], shift=scramble), "lattice", scramble)
    check(lattice(1000, [1, 76], shift=scramble), "lattice", scramble, "size", levels=(1000, 250))
    check(lattice(4093, [1, 2, 3], shift=scramble), "lattice", scramble, "planes")


@pytest.mark.parametrize(
    ("n", "skip", "flaws"), [(256, 0, ""), (1000, 0, "size"), (256, 1, "skipped")]
)
def test_lattice_sequences(n, skip, flaws):
    x = halton(1, n, skip, scramble=False) * [1, 182667, 469891] + uniform(1, 3)
    check(x % 1, "lattice", True, flaws)


def test_kronecker_points():
    check(kronecker(3, 500), "kronecker", False)
    check(kronecker(3, 500, start=1), "kronecker", False, skipped=1)
    check(kronecker(5, 100, shift=0.5), "kronecker", True)
    check(kronecker(1, 20), "kronecker", False, any_units=False)
    check(shuffled(kronecker(3, 500)), "kronecker", False, order="shuffled")
    assert qmc.identify(kronecker(2, 50)).steps == pytest.approx(np.sqrt([2, 3]) - 1)


@both
@pytest.mark.parametrize(("d", "n"), [(1, 50), (2, 30), (5, 64), (10, 1000)])
def test_latin_hypercubes(d, n, scramble):
    x = scipy_qmc.LatinHypercube(d, scramble=scramble, rng=1).random(n)
    check(x, "latin-hypercube", scramble)


def test_grids():
    check(shuffled(grid(4, 3, 5)), "grid", False, levels=(4, 3, 5))
    check(grid(20), "grid", False)
    check(grid(32, 32)[:1000], "grid", False, "size", modulus=1024)


@both
def test_streams(scramble):
    stream = sobol(1, 1536, scramble=scramble)
    check(stream.reshape(-1, 3), "sobol", scramble, "stream", stream_width=1)
    check(stream.reshape(-1, 4), "sobol", scramble, "stream", any_units=False)
    check(stream.reshape(3, -1).T, "sobol", scramble, "stream", any_units=False)
    wide = sobol(2, 512, scramble=scramble).reshape(-1, 4)
    check(wide, "sobol", scramble, "stream", any_units=False, stream_width=2)
    x = kronecker(1, 900, shift=0.3 * scramble).reshape(-1, 3)
    check(x, "kronecker", scramble, "stream", any_units=False)
    x = halton(1, 900, scramble=scramble).reshape(-1, 3)
    check(x, "halton", scramble, "stream", any_units=False)


def test_one_coordinate_for_every_column():
    x = np.hstack([sobol(1, 256, seed=seed) for seed in range(3)])
    for rows in x, shuffled(x):
        check(rows, "sobol", True, "same-coordinate", twins=(0, 1, 2))
    x = np.hstack([halton(1, 200, seed=seed) for seed in range(3)])
    check(x, "halton", True, "same-coordinate")
    check(uniform(100, 2)[:, [0, 1, 0]], "none", False, "same-coordinate", twins=(0, 2))


def test_repeated_rows():
    x = sobol(3, 128)
    check(np.vstack([x, x]), "sobol", True, "duplicates", duplicates=128, first_repeat=(128, 0))
    x[40] = x[7]
    check(x, "sobol", True, "duplicates", duplicates=1, first_repeat=(40, 7), order="gray")
    check(uniform(5000, 1), "none", False)  # Six digits tie a dozen of these.


@pytest.mark.parametrize(("d", "n"), [(3, 1000), (6, 5000)])
def test_randu(d, n):
    check(randu(d, n), "none", False, "planes", planes=qmc.Planes((0, 1, 2), (9, -6, 1), 15))


@pytest.mark.in_full
def test_random_points_are_never_named():
    assert all(qmc.identify(x) == qmc.Identity() for x in random_sets(60, seed=1))
    rng = np.random.default_rng(0)
    for x in rng.normal(size=(500, 4)), rng.lognormal(0, 3, (500, 4)), np.sort(uniform(500, 1), 0):
        assert qmc.identify(x) == qmc.Identity()


@pytest.mark.parametrize(("n", "d"), [(4, 4), (4, 5), (12, 13), (100, 2)])
def test_columns_with_ranges_far_apart_are_no_stream(n, d):
    assert qmc.identify(uniform(n, d) + 1e5 * np.arange(d)) == qmc.Identity()


def test_long_tables_are_read_beyond_their_top():
    x = kronecker(2, 2**20).round(6)
    assert (qmc.identify(x).family, qmc.identify(x).flaws) == ("kronecker", set())
    assert qmc.identify(np.vstack([sobol(3, 2048), uniform(2048, 3)])).family == "none"


@pytest.mark.parametrize("n", [1, 2, 5, 64])
def test_degenerate_points_raise_nothing(n):
    constant_column = np.c_[uniform(n, 2), np.ones(n)]
    for x in np.zeros((n, 3)), constant_column, 1e308 * uniform(n, 3), 1e-310 * uniform(n, 3):
        assert qmc.identify(x).family == "none"


@pytest.mark.parametrize(
    ("x", "message"),
    [([0.1, 0.2], r"x\[:, None\]"), ([[0.1, np.nan]], r"x\[0, 1\] is nan"), ("a", "array of")],
)
def test_bad_input(x, message):
    with pytest.raises(qmc.QMCError, match=message):
        qmc.identify(x)
