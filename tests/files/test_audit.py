import re

import numpy as np
import pytest
from scipy import stats
from scipy.stats import qmc as scipy_qmc

import qmc
from qmc.files.report import figures
from qmc.uniformity.units.bounds import guess_bounds

GRAY = scipy_qmc.Sobol(5, scramble=False).random(256)


def test_the_figures_are_scipys():
    x = qmc.IID(3).points(100, rng=0)
    found = qmc.audit(np.vstack([x, x[:2]]))
    assert (found.duplicates, found.net, found.likeness) == (2, None, None)
    found = qmc.audit(x)
    assert found.discrepancies["yours"][0] == pytest.approx(scipy_qmc.discrepancy(x) ** 0.5)
    gaps = [stats.kstest(column, "uniform").statistic for column in x.T]
    np.testing.assert_allclose(found.margins["gap"], gaps)
    np.testing.assert_allclose(found.margins["relative"], gaps / stats.kstwo(100).mean(), rtol=0.01)


@pytest.mark.parametrize(
    ("x", "likeness"),
    [
        (GRAY[:128], "Sobol' points."),
        (GRAY[1:129], "Sobol' points with the first one dropped."),
        (GRAY[1:101][::-1].round(4), "Sobol' points with the first one dropped."),
        (qmc.Sobol(5).points(256)[1:65], "Sobol' points with the first one dropped."),
        (qmc.Sobol(9, "bratley-fox").points(128)[1:65], "dropped, from other direction numbers."),
        (qmc.Halton(4).points(50, start=1), "Halton points with the first one dropped."),
    ],
)
def test_likenesses(x, likeness):
    assert qmc.audit(x).likeness.endswith(likeness)


def test_t_survives_printing_and_scrambled_points_are_like_nothing():
    assert qmc.audit(qmc.Faure(3).points(27).round(6)).net == (0, 3, 3)
    found = qmc.audit(qmc.NestedScramble(qmc.Sobol(4)).points(1024, rng=0))
    assert (found.net, found.likeness) == ((2, 10, 2), None)


def report(x, **options):
    found = qmc.audit(x, **options)
    return " ".join([*qmc.verdict(x, found).wrong, *figures(found)])


def test_defects_come_first_and_omissions_are_owned():
    assert report(qmc.Halton(30).points(1000, start=7)).startswith("Columns 28 and 29 fill")
    assert report(qmc.IID(2).points(900, rng=0) ** [1, 2]).startswith("Column 2 is not uniform")
    assert "Discrepancies are left out" in qmc.audit(qmc.IID(2).points(30_000, rng=0)).omissions[0]


@pytest.mark.parametrize(("low", "high"), [(0.1, 2.5), (-7, 13), (1700, 2500), (0.025, 0.08)])
def test_guessed_bounds_are_the_round_ones_that_the_points_fill(low, high):
    x = low + (high - low) * qmc.Halton(2).points(500, start=1)
    assert guess_bounds(x) == ([low] * 2, [high] * 2)


@pytest.mark.parametrize("column", [[5], [0, 0], [-1e300, 1e300], [1e-300, 3e-300], [1, 1 + 1e-15]])
def test_guessed_bounds_hold_any_points(column):
    (low,), (high,) = guess_bounds(np.array(column, dtype=float)[:, None])
    assert low <= min(column) <= max(column) <= high
    assert low < high


def test_only_faults_that_no_bounds_would_cure_are_called_defects():
    even = qmc.NestedScramble(qmc.Sobol(2)).points(1024, rng=0)
    grid = np.stack(np.meshgrid(*[np.linspace(0, 1, 4)] * 3), axis=-1).reshape(-1, 3)
    for x in (0.1 + 2.4 * even) / 3, 0.2 + even / 2, grid:
        assert re.search("not uniform|badly|at most", report(x, bounds=(0, 1)))
        assert not re.search("not uniform|badly|the worst that", report(x, guessed_bounds=True))
    assert "Column 2 is not uniform" in report(even ** [1, 2] / 2, guessed_bounds=True)
    assert "one coordinate" in report(even[:, [0, 0]] / 2, guessed_bounds=True)


@pytest.mark.parametrize("shape", [(1, 1), (2, 1), (1, 3), (7, 2), (20, 400)])
def test_the_report_stands_alone(shape):
    x = np.random.default_rng(0).random(shape)
    page = qmc.audit_html(qmc.audit(x), x, ['<img src="a">'] * shape[1], "</title><script>")
    assert not re.search(r"<script|<img|<link|http|\bnan\b", page)
    assert "&lt;img" in page
