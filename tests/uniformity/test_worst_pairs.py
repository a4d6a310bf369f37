import numpy as np
import pytest
from scipy.stats import qmc as scipy_qmc

import qmc
from qmc.uniformity import audit
from qmc.uniformity.projections import worst_pairs
from qmc.uniformity.projections.screen import screened_scores


def lattice(n, d, seed):
    rng = np.random.default_rng(seed)
    return (np.outer(np.arange(n), rng.integers(1, n, d)) / n + seed * rng.random(d)) % 1


def planted(n, d):
    """Random columns, of which every other is tied to the one before in some way."""
    rng = np.random.default_rng(n)
    x, reach = rng.random((n, d)), int(np.sqrt(n) / 4)
    ties = [
        lambda a, b: a,
        lambda a, b: reach * a % 1,
        lambda a, b: (reach // 2 * a + b / 4) % 1,
        lambda a, b: (np.floor(a * reach) % 2 + b) / 2,
        lambda a, b: np.where(np.arange(n) < 8 * np.sqrt(n), 1 - a, b),
        lambda a, b: np.where(np.abs(a - 0.3) < 2 / np.sqrt(n), 0.7, b),
        lambda a, b: np.round(b * 3) / 3,
        lambda a, b: 0 * b,
    ]
    for k, j in enumerate(range(d - 1, 0, -2)[: 2 * len(ties)]):
        x[:, j] = ties[k % len(ties)](x[:, j - 1], x[:, j])
    return x


POINTS = {
    "sobol": lambda n, d: scipy_qmc.Sobol(200 + d, scramble=False).random(n)[:, 200:],
    "scrambled": lambda n, d: scipy_qmc.Sobol(200 + d, rng=1).random(n)[:, 200:],
    "halton": lambda n, d: scipy_qmc.Halton(d, scramble=False).random(n),
    "lattice": lambda n, d: lattice(n, d, 0),
    "shifted prime lattice": lambda n, d: lattice(n - 3, d, 1),
    "planted": planted,
}


def test_the_screen_is_the_score_of_points_rounded_to_its_grid():
    x = np.random.default_rng(0).random((50, 35))
    x[0], x[1] = 0, 1
    cells = np.minimum(np.floor(x * 23), 22)
    t = (cells[:, None] - cells[None]) % 23 / 23
    kernel = t * t - t + 1 / 6 - 1 / (6 * 23**2)
    expected = np.sqrt(36 / 50 * np.einsum("abi,abj->ij", kernel, kernel))
    np.testing.assert_allclose(screened_scores(x), expected[np.triu_indices(35, 1)], atol=1e-4)


@pytest.mark.parametrize("kind", POINTS)
@pytest.mark.parametrize(
    ("n", "d"),
    [
        (1024, 66),
        pytest.param(16, 400, marks=pytest.mark.in_full),
        pytest.param(4096, 80, marks=pytest.mark.in_full),
        pytest.param(65_536, 20, marks=pytest.mark.in_full),
    ],
)
def test_no_bad_pair_is_missed(kind, n, d):
    x = POINTS[kind](n, d)
    exact = qmc.pair_scores(x)
    scores = exact[np.triu_indices(d, 1)]
    estimates, is_high = screened_scores(x), scores > 1.5
    assert (np.abs(estimates - scores) <= worst_pairs._error(estimates))[is_high].all()

    count = max(5, (scores >= 2).sum())
    found = qmc.worst_pairs(x, count)
    assert list(found) == ["i", "j", "score"]
    assert (found["i"] < found["j"]).all()
    np.testing.assert_allclose(found["score"], exact[found["i"], found["j"]], atol=1e-9)
    assert (found["score"] >= 2).sum() == (scores >= 2).sum()
    np.testing.assert_allclose(found["score"][:5], np.sort(scores)[::-1][:5], atol=1e-6)


def test_a_screened_scan_is_exact_where_it_says(monkeypatch):
    monkeypatch.setattr(worst_pairs, "EXACT_WORK", 400 * 512)
    s = qmc.Sobol(70)
    scan, whole = qmc.scan_projections(s, 512, screen=True), qmc.scan_projections(s, 512)
    both = scan.merge(whole, on=["i", "j"], suffixes=("", "_true"))
    exact = both[both["exact"]]
    assert len(both) == len(whole) > 400 >= len(exact)
    assert both["exact"][both["score_true"] >= 2].all()
    np.testing.assert_allclose(exact["score"], exact["score_true"])
    assert exact["t"].equals(exact["t_true"])
    assert both["t"][~both["exact"]].isna().all()
    np.testing.assert_allclose(both["score"], both["score_true"], atol=0.2)


def test_the_audit_reads_every_column_and_offers_the_searched_net():
    x = scipy_qmc.Sobol(250, rng=1).random(4096)
    said = qmc.verdict(x, qmc.audit(x))
    assert said.wrong == (
        "Columns 244 and 250 fill their square badly (score 16.0), the worst of 1,089 bad pairs: "
        "a limit of the method, not a mistake.",
    )
    assert "search_net(250, 12)" in said.mend


def test_the_audit_says_first_what_it_left_unread_and_owns_a_rough_count(monkeypatch):
    monkeypatch.setattr(audit, "_MOST_PAIR_WORK", 2048 * 50**2 // 2)
    for module in (audit, worst_pairs):
        monkeypatch.setattr(module, "EXACT_WORK", 1)
    monkeypatch.setattr(worst_pairs, "_LEADERS", 5)
    x = scipy_qmc.Sobol(60, rng=1).random(1024)
    said = qmc.verdict(x, qmc.audit(x))
    assert said.what.startswith("Only the first 50 of 60 columns were read in pairs. These")
    assert any("the worst of about " in each for each in said.wrong)


def test_few_pairs_and_bad_arguments():
    assert len(qmc.worst_pairs([[0.1, 0.2, 1]])) == 3
    for arguments, message in [
        ([np.zeros((5, 1))], "two coordinates"),
        ([np.zeros((5, 2)), 0], "count"),
        ([[[0.5, 2]]], "Rescale"),
        ([np.zeros((2, 5001))], "at most 5,000 columns"),
    ]:
        with pytest.raises(qmc.QMCError, match=message):
            qmc.worst_pairs(*arguments)
