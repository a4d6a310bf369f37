"""Points that were rounded, mapped or shifted are named as they are, or the doubt is stated."""

from math import comb

import numpy as np
import pytest
from scipy import stats
from scipy.stats import qmc as scipy_qmc

import qmc
from qmc.uniformity.verdicts.labels import Labels
from qmc.uniformity.verdicts.naming import remarks
from tests.made_elsewhere import halton, in_units, kronecker, lattice, shuffled, sobol, uniform

NO_ERROR_BAR = "They are not randomized, so they give no error bar."


def normal(x):
    return stats.norm.ppf(x.clip(1e-10))


ROUNDINGS = {
    "two decimals": lambda x: x.round(2),
    "three decimals": lambda x: x.round(3),
    "float32": lambda x: x.astype(np.float32),
    "normal and back": lambda x: stats.norm.cdf(normal(x).round(3)),
}
DISGUISES = ROUNDINGS | {"normal": normal, "falling": lambda x: -np.log(x.clip(1e-10))}


def faure(d, n, base, skip=0, *, scramble=False):
    digits = np.arange(skip, skip + n)[:, None] // base ** np.arange(8) % base
    rng, columns = np.random.default_rng(0), []
    for j in range(d):
        pascal = [[comb(c, r) * j ** max(c - r, 0) for r in range(8)] for c in range(8)]
        theirs = digits @ pascal % base
        if scramble:
            lower = np.triu(rng.integers(base, size=(8, 8)), 1) + np.diag(rng.integers(1, base, 8))
            theirs = (theirs @ lower + rng.integers(base, size=8)) % base
        columns.append(theirs @ base ** -np.arange(1.0, 9))
    return np.column_stack(columns)


def shifted(x):
    return (x + uniform(1, x.shape[1], seed=5)) % 1


def said(x):
    return qmc.verdict(x, qmc.audit(x))


@pytest.mark.parametrize("disguise", DISGUISES)
@pytest.mark.parametrize("scramble", [False, True])
@pytest.mark.parametrize(("d", "n", "skip"), [(4, 256, 0), (3, 64, 1), (2, 2048, 0)])
def test_a_disguise_neither_adds_nor_hides_a_scramble(disguise, scramble, d, n, skip):
    for family, make in ("sobol", sobol), ("halton", halton):
        found = qmc.identify(DISGUISES[disguise](make(d, n, skip, scramble=scramble)))
        assert (found.family, found.scrambled, found.replicates) == (family, scramble, 1)
        assert found.flaws <= {"skipped"}
        assert found.skipped == (None if scramble and family == "halton" else skip)


@pytest.mark.parametrize("decimals", [2, 3])
def test_rounded_points_keep_the_warning(decimals):
    plain = sobol(4, 256, scramble=False), lattice(251, [1, 33, 85], shift=False), kronecker(3, 200)
    for x in plain:
        assert NO_ERROR_BAR in said(x.round(decimals)).remarks


def test_true_replicates_survive_rounding():
    x = np.vstack([sobol(4, 128, seed=seed) for seed in range(4)])
    assert qmc.identify(x.round(2)).replicates == 4


def test_what_the_values_cannot_tell_is_left_open():
    far_on = scipy_qmc.Sobol(3, scramble=False).fast_forward(3 * 2**16).random(256)
    few = normal(sobol(2, 16, 1, scramble=False))
    for x in far_on, few, in_units(kronecker(2, 100, start=500)):
        assert qmc.identify(x).scrambled is None
    verdict = said(far_on)
    assert verdict.what == "These are Sobol' points in Gray order."
    assert any("If not, they give no error bar." in remark for remark in verdict.remarks)


def test_a_shuffled_net_through_a_quantile_is_not_called_scrambled():
    assert qmc.identify(shuffled(normal(sobol(3, 256, scramble=False)))).scrambled is False


@pytest.mark.parametrize("skip", [1, 100])
@pytest.mark.in_full
def test_a_shift_with_a_skip(skip):
    plain = {
        "sobol": sobol(4, 256, skip, scramble=False),
        "halton": halton(4, 256, skip, scramble=False),
        "faure": faure(4, 125, 5, skip),
        "lattice": halton(1, 256, skip, scramble=False) * [1, 182667, 469891] % 1,
    }
    for family, x in plain.items():
        for printed in shifted(x), shifted(x).round(2), in_units(shifted(x)):
            found = qmc.identify(printed)
            assert (found.family, found.shifted, found.skipped) == (family, True, skip)


def test_the_verdict_on_a_shift_with_a_skip():
    verdict = said(shifted(sobol(4, 256, 1, scramble=False)))
    assert verdict.what == "These are shifted Sobol' points in Gray order."
    assert verdict.wrong == ("The first point was skipped.",)


@pytest.mark.parametrize("scramble", [False, True])
@pytest.mark.parametrize(
    ("d", "n", "base", "skip", "flaws"),
    [
        (5, 125, 5, 0, set()),
        (2, 54, 3, 0, set()),
        (3, 100, 3, 0, {"size"}),
        (6, 343, 7, 1, {"skipped"}),
    ],
)
@pytest.mark.in_full
def test_faure_points(d, n, base, skip, flaws, scramble):
    x = faure(d, n, base, skip, scramble=scramble)
    for printed in x, x.round(3), in_units(x):
        found = qmc.identify(printed)
        assert (found.family, found.base, found.scrambled) == ("faure", base, scramble)
        assert (found.skipped, found.flaws - {"planes"}) == (skip, flaws)


def test_the_verdict_on_faure_points():
    verdict = said(faure(5, 125, 5))
    assert verdict.what == "These are unscrambled Faure points in base 5."
    assert NO_ERROR_BAR in verdict.remarks
    assert "planes" in verdict.wrong[0]
    assert said(faure(3, 81, 3, 80)).wrong[0] == "The first 80 points were skipped."
    assert "100 is not a power of 3" in said(faure(3, 100, 3, scramble=True)).wrong[0]
    verdict = said(shuffled(faure(5, 125, 5, scramble=True)))
    assert verdict.what == "These points fill boxes as a net in base 5 does, such as Faure's."


def test_relatives_of_faure_points_are_not_taken_for_them():
    for strength, n in (2, 49), (1, 125):
        x = scipy_qmc.LatinHypercube(3, strength=strength, rng=0).random(n)
        assert qmc.identify(x).family == "latin-hypercube"
    assert qmc.identify(lattice(1024, [1, 395], shift=False)).family == "lattice"


@pytest.mark.parametrize("count", [30, pytest.param(300, marks=pytest.mark.in_full)])
def test_disguised_random_points_are_never_named(count):
    rng, disguises = np.random.default_rng(count), list(DISGUISES.values())
    for k in range(count):
        n, d = rng.choice([8, 16, 27, 32, 64, 125, 256, 1000]), rng.choice([1, 2, 3, 5, 12])
        found = qmc.identify(disguises[k % len(disguises)](rng.random((n, d))))
        assert found.family == "none"
        assert found.flaws <= ({"duplicates"} if d == 1 else set())  # A map hides the rounding.


@pytest.mark.parametrize("decimals", [2, 3])
@pytest.mark.parametrize("skip", [0, 1])
@pytest.mark.parametrize("family", ["sobol", "halton"])
def test_shuffled_and_rounded_points_keep_their_name(family, skip, decimals):
    engine = scipy_qmc.Sobol if family == "sobol" else scipy_qmc.Halton
    x = engine(4, scramble=False).random(512)[skip : 256 + skip]
    found = qmc.identify(np.random.default_rng(0).permutation(x).round(decimals))
    assert (found.family, found.scrambled, found.skipped) == (family, False, skip)
    x = engine(4, rng=0).random(256)
    found = qmc.identify(np.random.default_rng(0).permutation(x).round(decimals))
    assert found.family != family or found.scrambled is not False


def test_a_shuffled_shift_is_not_called_centred():
    rng = np.random.default_rng(1)
    x = (scipy_qmc.Sobol(4, scramble=False).random(256) + rng.random(4)) % 1
    assert qmc.identify(rng.permutation(x)).scrambled
    assert not qmc.identify(
        scipy_qmc.LatinHypercube(4, scramble=False, rng=0).random(256)
    ).scrambled


def test_rounding_that_may_hide_a_net_is_mentioned():
    x = np.random.default_rng(0).permutation(scipy_qmc.Sobol(4, rng=0).random(256)).round(2)
    assert any(
        "Rounding to 0.01 can hide" in each for each in remarks(x, qmc.identify(x), Labels([], 1))
    )
