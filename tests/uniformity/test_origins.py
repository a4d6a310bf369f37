"""Mistakes against limits, on points whose history is known."""

import numpy as np
import pytest
from scipy.stats.qmc import LatinHypercube

import qmc
from qmc.uniformity.projections import worst_pairs
from tests.made_elsewhere import halton, lattice, shuffled, sobol, uniform


def origins(x, **options):
    said = qmc.verdict(x, qmc.audit(x, bounds=(0, 1), **options))
    assert said.wrong == tuple(fault.sentence for fault in said.faults)
    for fault in said.faults:
        assert ("not a mistake" in fault.sentence) == (fault.origin == "limit")
    return {fault.kind: fault.origin for fault in said.faults}


def with_column(x, j, values):
    x = x.copy()
    x[:, j] = values
    return x


def near(column):
    """Uniform values that depend on these, in another order."""
    return (column + 0.1 * uniform(len(column), 1)[:, 0]) % 1


def tied_hypercube():
    x = LatinHypercube(3, rng=0).random(100)
    return with_column(x, 2, np.sort(x[:, 2])[np.argsort(np.argsort(near(x[:, 0])))])


@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (lambda: sobol(140, 64), {"pair": "limit"}),
        (lambda: sobol(30, 256, scramble=False).round(4), {"pair": "limit"}),
        (lambda: (sobol(140, 64, scramble=False) + uniform(1, 140)) % 1, {"pair": "limit"}),
        (lambda: halton(40, 64, scramble=False), {"margin": "limit", "pair": "limit"}),
        (lambda: halton(30, 256), {}),
        (lambda: LatinHypercube(30, rng=0).random(256), {}),
        (lambda: sobol(30, 256, 1), {"skipped": "mistake", "pair": "limit"}),
        (lambda: sobol(30, 250), {"size": "mistake", "pair": "limit"}),
        (lambda: sobol(6, 256, 0, 4), {"leaped": "mistake", "margin": "mistake"}),
        (lambda: sobol(3, 256) ** [1, 1, 2], {"margin": "mistake"}),
        (lambda: shuffled(sobol(30, 256)), {"pair": "unknown"}),
        (lambda: lattice(251, [1, 2]), {"pair": "unknown"}),
        (tied_hypercube, {"pair": "unknown"}),
    ],
)
def test_the_origin_of_each_fault(make, expected):
    assert origins(make()) == expected


def test_rounding_is_a_mistake():
    assert origins(sobol(5, 4096).round(1))["margin"] == "mistake"


@pytest.mark.parametrize("make", [sobol, halton])
@pytest.mark.parametrize("scramble", [False, True])
def test_one_overwritten_column_is_not_excused_with_the_rest(make, scramble):
    x = make(132, 128, scramble=scramble)
    x = with_column(x, 130, near(x[:, 0]))
    said = qmc.verdict(x, qmc.audit(x))
    [pair] = [fault for fault in said.faults if fault.kind == "pair"]
    assert (pair.origin, said.has_only_limits) == ("unknown", False)
    assert 130 in pair.columns


def test_a_score_that_a_bad_size_may_have_raised_is_no_limit():
    whole, cut = sobol(2, 64, scramble=False), sobol(2, 48, scramble=False)
    low, high = (qmc.audit(x).pairs["score"][0] for x in (whole, cut))
    assert origins(whole, max_score=(low + high) / 2) == {}
    assert origins(cut, max_score=(low + high) / 2) == {"size": "mistake", "pair": "unknown"}


@pytest.mark.parametrize("is_screened", [False, True])
@pytest.mark.parametrize("max_score", [1.5, 3.0])
def test_max_score_sets_the_count(monkeypatch, is_screened, max_score):
    x = sobol(30, 256)
    gaps = (x[:, None] - x) % 1
    kernels = (gaps**2 - gaps + 1 / 6).reshape(-1, 30)
    scores = np.sqrt(36 / 256 * kernels.T @ kernels)[np.triu_indices(30, 1)]
    if is_screened:
        monkeypatch.setattr("qmc.uniformity.audit.EXACT_WORK", 1)
        monkeypatch.setattr(worst_pairs, "EXACT_WORK", 256 * 200)
    found = qmc.audit(x, max_score=max_score)
    words = f"{max_score:g} counts as bad, the worst of {(scores >= max_score).sum()} bad pairs"
    assert words in qmc.verdict(x, found).wrong[0]
    assert words in qmc.files.audit_html(found, x)
    assert origins(x, max_score=scores.max() + 0.01) == {}


@pytest.mark.parametrize("max_score", [0, -1, np.nan, np.inf, "2", None, True])
def test_a_bad_max_score(max_score):
    with pytest.raises(qmc.QMCError, match="max_score must be a finite number above 0"):
        qmc.audit(uniform(8, 2), max_score=max_score)


@pytest.mark.parametrize("n", [32, 256])
@pytest.mark.parametrize(
    "randomize", ["no", "scramble", pytest.param("shift", marks=pytest.mark.in_full)]
)
def test_twins_among_late_sobol_coordinates(n, randomize):
    def make(seed):
        x = sobol(260, n, scramble=randomize == "scramble", seed=seed)
        return (x + uniform(1, 260, seed)) % 1 if randomize == "shift" else x

    x = make(1)
    found = qmc.identify(x)
    assert (found.flaws, found.coordinates) == (set(), tuple(range(260)))
    for i, j in (200, 259), (3, 230), (256, 258):
        found = qmc.identify(with_column(x, j, make(2)[:, i]))
        assert "same-coordinate" in found.flaws
        assert n < 256 or found.twins == (i, j)  # On few points, other coordinates agree too.
    if randomize != "shift":
        assert qmc.identify(np.delete(x, 220, axis=1)).flaws == set()


@pytest.mark.parametrize(
    ("x", "copy"),
    [
        (uniform(64, 260), lambda column: 5 - 2 * column),
        (shuffled(sobol(260, 256)), np.exp),
        (halton(260, 64, scramble=False), np.copy),
    ],
)
def test_late_copies_in_other_points(x, copy):
    assert "same-coordinate" not in qmc.identify(x).flaws
    assert qmc.identify(with_column(x, 240, copy(x[:, 210]))).twins == (210, 240)


def test_other_direction_numbers_are_not_taken_for_a_leap():
    initial = (1,), (1, 1), (1, 3, 1), (1, 1, 7), (1, 3, 1, 15), (1, 3, 1, 15), (1, 3, 3, 1, 9)
    x = qmc.samplers.DirectionNumbers((3, 7, 11, 13, 19, 25, 37), initial).points(1024)
    found = qmc.identify(x)
    assert (found.family, found.scrambled, found.flaws) == ("sobol", False, set())
