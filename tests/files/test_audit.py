import re

import numpy as np
import pytest
from scipy import stats
from scipy.stats import qmc as scipy_qmc

import qmc
from qmc.files.report import verdicts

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


def test_defects_come_first_and_omissions_are_owned():
    assert "coordinates 28 and 29" in verdicts(qmc.audit(qmc.Halton(30).points(1000, start=7)))[0]
    assert "Coordinate 2 is not" in verdicts(qmc.audit(qmc.IID(2).points(900, rng=0) ** [1, 2]))[0]
    assert "Discrepancies are left out" in qmc.audit(qmc.IID(2).points(30_000, rng=0)).omissions[0]


@pytest.mark.parametrize("shape", [(1, 1), (2, 1), (1, 3), (7, 2), (20, 400)])
def test_the_report_stands_alone(shape):
    x = np.random.default_rng(0).random(shape)
    page = qmc.audit_html(qmc.audit(x), x, ['<img src="a">'] * shape[1], "</title><script>")
    assert not re.search(r"<script|<img|<link|http|\bnan\b", page)
    assert "&lt;img" in page
