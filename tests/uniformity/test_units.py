import io

import numpy as np
import pytest
from scipy import stats
from scipy.stats import norm
from scipy.stats.qmc import LatinHypercube, MultivariateNormalQMC, Sobol

import qmc
from qmc.files.mended_points import mended_points
from qmc.uniformity.units.guessing import guess_units
from tests.made_elsewhere import grid, halton, lattice, shuffled, sobol, uniform

MEANS, SDS = [12.345, -0.0731, 0.0], [0.678, 41.9, 1.0]


def guessed(x):
    with pytest.warns(qmc.QMCWarning, match="Read by a guess"):
        found = qmc.audit(x)
    return found, qmc.verdict(x, found)


def judged(x, **units):
    return qmc.verdict(x, qmc.audit(x, **units))


@pytest.mark.parametrize("u", [sobol(2, 64), halton(2, 200), lattice(89, [1, 55]), uniform(300, 2)])
def test_sound_points_within_the_cube_are_no_fault_but_the_guess_is_said(u):
    x = [0.1, 0.2] + u * [0.2, 0.7]
    found, said = guessed(x)
    np.testing.assert_allclose(found.units.numbers, [[0.1, 0.2], [0.3, 0.9]], atol=0.01)
    assert said.wrong == ()
    assert "If they were meant to fill the unit cube" in said.guess
    page = qmc.audit_html(found, x)
    assert page.index("Read by a guess") < page.index("These ") < page.index("How the points were")
    assert "not uniform" in judged(x, bounds=(0, 1)).wrong[0]


def test_the_guess_names_one_narrow_column_among_many():
    x = sobol(12, 64)
    x[:, 8] /= 2
    assert "column 9 on [0, 0.5], and the rest on [0, 1]" in guessed(x)[1].guess


def test_a_clump_is_called_normal_only_aloud():
    x = norm.ppf(sobol(2, 128), 0.5, 0.05)
    assert "deviation 0.05. If they were meant to fill" in guessed(x)[1].guess
    assert "not uniform" in judged(x, bounds=(0, 1)).wrong[0]


@pytest.mark.parametrize(
    ("x", "wrong"),
    [
        (sobol(3, 128, 0, 2), "Only one point in 2"),
        (halton(3, 200, 0, 3), "leaped"),
        (qmc.Stream(qmc.VanDerCorput(3), 3).points(243), "One stream"),
        (halton(40, 60, scramble=False), "not uniform"),
        (sobol(2, 256) ** 3 / 2, "not uniform"),
        (sobol(2, 256) ** [1, 2] * [0.5, 1], "not uniform"),
        (stats.triang.ppf(sobol(2, 1024), 0.5), "not uniform"),
    ],
)
def test_what_units_do_not_explain_stays_a_fault(x, wrong):
    said = judged(x)
    assert said.guess == ""
    assert wrong in " ".join(said.wrong)


def test_points_that_fill_the_cube_draw_no_guess():
    sets = [uniform(n, d, seed) for n in (5, 40, 300) for d in (1, 4) for seed in range(20)]
    sets += [sobol(8, 100), halton(30, 1000, scramble=False), grid(3, 4), uniform(500, 2).round(1)]
    assert not any(guess_units(x) for x in sets)
    assert {guess_units(7 * x - 1).distribution for x in sets} == {"unif"}


@pytest.mark.parametrize(
    "u",
    [
        sobol(3, 64, scramble=False),
        sobol(3, 8, scramble=False),
        sobol(3, 64, 1, scramble=False),
        sobol(3, 15, 1, scramble=False),
        sobol(3, 100, 1000, scramble=False),
        shuffled(sobol(3, 127, 1, scramble=False)),
        halton(3, 100, 1, scramble=False),
        lattice(101, [1, 27, 40], shift=False),
        lattice(101, [1, 27, 40], shift=False)[1:],
        lattice(101, [1, 27, 40]),
        LatinHypercube(3, scramble=False, rng=0).random(40),
    ],
)
def test_the_map_of_a_known_construction_is_undone_exactly(u):
    found, said = guessed(norm.ppf(u, MEANS, SDS))
    np.testing.assert_allclose(found.units.numbers, [MEANS, SDS], atol=1e-6)
    plain = judged(u)
    assert (said.what, said.wrong, said.cost) == (plain.what, plain.wrong, plain.cost)


@pytest.mark.parametrize("decimals", [2, 3, 6])
@pytest.mark.parametrize("u", [sobol(3, 64, 1, scramble=False), halton(3, 64, 1, scramble=False)])
def test_rounded_normal_values_keep_the_warning_of_no_error_bar(u, decimals):
    said = guessed(norm.ppf(u).round(decimals))[1]
    assert said.guess == "Read by a guess, as normal values with mean 0 and deviation 1."
    assert "unscrambled" in said.what
    assert any("no error bar" in each for each in said.remarks)


@pytest.mark.parametrize("scramble", [True, False])
def test_scipys_normal_points_whose_origin_is_clipped(scramble):
    engine = Sobol(2, scramble=scramble, rng=0)
    x = MultivariateNormalQMC([5, -20], np.diag([4, 9]), engine=engine).random(128)
    found, said = guessed(x)
    assert found.units.numbers == ([5, -20], [2, 3])
    assert (found.identity.scrambled, said.wrong) == (scramble, ())


def test_a_fitted_law_is_no_fault_of_sound_points():
    for seed in range(4):
        x = norm.ppf(sobol(3, 256, seed=seed), MEANS, SDS)
        found, said = guessed(x)
        assert (said.wrong, said.error, found.identity.scrambled) == ((), None, True)
        np.testing.assert_allclose(found.in_cube(x), sobol(3, 256, seed=seed), atol=0.01)
        assert judged(x, normal=(MEANS, SDS)).cost == judged(sobol(3, 256, seed=seed)).cost


def test_normal_and_uniform_columns_side_by_side():
    u = sobol(2, 128)
    said = guessed(np.column_stack([150 + 50 * u[:, 0], norm.ppf(u[:, 1], 10, 2)]))[1]
    assert said.guess == "Read by a guess, as values from [150, 200] × N(10, 2²)."
    assert said.wrong == ()


@pytest.mark.parametrize(
    ("units", "laws"),
    [
        ({"bounds": ([150, -10], [200, 10])}, [stats.uniform(150, 50), stats.uniform(-10, 20)]),
        ({"normal": (3, [1, 0.25])}, [norm(3, 1), norm(3, 0.25)]),
        ({"inputs": "a 1 9 logunif; b 2 3 gamma"}, [stats.loguniform(1, 9), stats.gamma(2, 0, 3)]),
    ],
)
def test_the_mend_is_in_the_users_units(units, laws):
    def mapped(u):
        return np.column_stack([law.ppf(column) for law, column in zip(laws, u.T, strict=True)])

    x, scope = mapped(sobol(2, 64, 1)), {}
    found = qmc.audit(x, **units)
    said = qmc.verdict(x, found)
    assert (said.guess, said.cost) == ("", judged(sobol(2, 64, 1)).cost)
    exec(said.mend, scope)
    np.testing.assert_allclose(scope["x"], mapped(Sobol(2, rng=0).random(64)))
    np.testing.assert_allclose(mended_points(found, said), scope["x"])


@pytest.mark.parametrize("u", [lattice(251, [1, 70])[:200], halton(9, 30, scramble=False)])
def test_the_download_is_what_the_code_makes(u):
    found, scope = qmc.audit(3 * u, bounds=(0, 3)), {}
    said = qmc.verdict(3 * u, found)
    exec(said.mend, scope)
    np.testing.assert_allclose(mended_points(found, said), scope["x"])


def test_reading_normal_values():
    u, text, array = sobol(2, 32, scramble=False), io.BytesIO(), io.BytesIO()
    np.savetxt(text, norm.ppf(u, 7.25, 0.3))
    np.save(array, norm.ppf(u, 7.25, 0.3))
    for data in text.getvalue(), array.getvalue():
        for normal in True, (7.25, 0.3):
            np.testing.assert_allclose(qmc.read_points(data, normal=normal), u, atol=1e-12)
        with pytest.raises(qmc.QMCError, match="inf"):
            qmc.read_points(data, bounds="data")


@pytest.mark.parametrize(
    ("units", "message"),
    [
        ({"bounds": (0, 0.5)}, "Widen the bounds"),
        ({"bounds": "wide"}, "data"),
        ({"bounds": (0, 1), "normal": True}, "Give one of them"),
        ({"normal": 3}, r"\(mean, sd\)"),
        ({"normal": (0, [1, 2, 3])}, "one a coordinate"),
        ({"inputs": "a 0 1"}, "an input for each column"),
    ],
)
def test_bad_units(units, message):
    with pytest.raises(qmc.QMCError, match=message):
        qmc.audit(sobol(2, 16), **units)


@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_extreme_sizes(scale):
    u = sobol(2, 64)
    assert guess_units(scale * norm.ppf(u)).distribution == "norm"
    assert guess_units(scale * (u - 0.5)).distribution == "unif"
