import itertools

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import qmc
from tests.oracles import b2, is_balanced


def score_by_definition(x):
    waves = b2((x[:, None, :] - x[None, :, :]) % 1)
    return np.sqrt(36 / len(x) * waves.prod(axis=2).sum())


@given(
    arrays(
        float,
        st.tuples(st.integers(1, 40), st.just(3)),
        elements=st.integers(0, 4).map(lambda k: k / 4) | st.floats(0, 1),
    )
)
def test_scores_follow_their_definition(x):
    scores = qmc.pair_scores(x)
    for i, j in [(0, 1), (2, 0), (1, 2)]:
        assert scores[i, j] == pytest.approx(score_by_definition(x[:, [i, j]]))


def test_scores_stay_accurate_for_a_large_even_set():
    n = 317_811  # In a lattice every point sees the same differences, so one row is enough.
    x = qmc.FibonacciLattice().points(n)
    assert qmc.pair_scores(x)[0, 1] == pytest.approx(
        np.sqrt(36 * b2(x).prod(axis=1).sum()), rel=1e-3
    )


def test_random_points_score_about_one():
    scan = qmc.scan_projections(qmc.IID(40), 200, rng=0)
    assert (scan["score"] ** 2).mean() == pytest.approx(1, abs=0.06)


def test_sobol_reference_scores():
    scan = qmc.scan_projections(qmc.Sobol(40), 1024)
    assert len(scan) == 780
    assert (scan["i"] < scan["j"]).all()
    assert scan["score"].round(7).is_monotonic_decreasing
    assert scan[["i", "j", "score"]].head(2).round(3).values.tolist() == [
        [24, 34, 4.014],
        [18, 31, 4.011],
    ]
    assert scan.set_index(["i", "j"])["score"][0, 1] == pytest.approx(0.208, abs=5e-4)


def test_halton_reference_scores():
    scores = qmc.scan_projections(qmc.Halton(30), 1000).set_index(["i", "j"])["score"]
    assert scores.index[0] == (27, 28)
    assert [scores[27, 28], scores[28, 29]] == pytest.approx([13.286, 11.462], abs=5e-4)


def test_one_coordinate_has_no_pairs():
    with pytest.raises(qmc.QMCError, match="two coordinates"):
        qmc.scan_projections(qmc.Halton(1), 10)


def test_t_and_healing_of_sobol_pairs():
    scan = qmc.scan_projections(qmc.Sobol(40), 1024).set_index(["i", "j"])
    assert scan["t"].value_counts().sort_index().tolist() == [4, 138, 297, 211, 85, 40, 5]
    facts = scan.loc[[(24, 34), (18, 31), (25, 30)], ["t", "heals_at"]].to_numpy().tolist()
    assert facts == [[6, 2048], [6, 2048], [4, 4096]]
    scrambled = qmc.scan_projections(qmc.NestedScramble(qmc.Sobol(40)), 1024, rng=0)
    assert scrambled.set_index(["i", "j"])["t"].sort_index().equals(scan["t"].sort_index())


def test_bratley_and_foxs_bad_pair():
    old = qmc.Sobol(40, "bratley-fox")
    found = qmc.diagnose_pair(old, 1024, (25, 30))
    assert (found.t, found.heals_at, found.empty_share) == (8, 2**14, 0.5)
    assert is_balanced(old.points(2**14, dims=(25, 30)), found.counts.shape)
    assert not is_balanced(old.points(2**13, dims=(25, 30)), found.counts.shape)


def test_healing_of_halton_pairs_and_what_is_missing():
    scan = qmc.scan_projections(qmc.Halton(30), 1000).set_index(["i", "j"])
    assert scan["heals_at"][28, 29] == 12317
    assert scan["t"].isna().all()
    assert pd.isna(scan["heals_at"][0, 1])
    for s in qmc.IID(3), qmc.Shift(qmc.Sobol(3)), qmc.Kronecker(3):
        assert qmc.scan_projections(s, 64)[["t", "heals_at"]].isna().all(axis=None)


def test_an_unfinished_net_has_no_t_but_still_heals():
    with pytest.warns(qmc.QMCWarning):
        row = qmc.scan_projections(qmc.Faure(2, 53), 530).iloc[0]
    assert pd.isna(row["t"])
    assert row["heals_at"] == 53**2


def test_diagnosis_gives_the_reason():
    assert qmc.diagnose_pair(qmc.Shift(qmc.Lattice([1, 253])), 377, (0, 1)).dual_vector == (-5, 3)
    assert qmc.diagnose_pair(qmc.Hammersley(5), 100, (4, 1)).halton_bases == (7, 2)
    h = qmc.diagnose_pair(qmc.Kronecker(10), 500, (5, 8)).wave  # Owen's Figure 15.20.
    assert abs((np.dot(h, np.sqrt([13, 23])) + 0.5) % 1 - 0.5) < 1 / 500


@pytest.mark.parametrize("n", [1, 2, 300])
def test_triple_scores_follow_their_definition(n):
    x = qmc.Halton(5).points(n)
    waves = b2((x[:, None, :] - x[None, :, :]) % 1)
    scan = qmc.scan_triples(qmc.Halton(5), n)
    assert len(scan) == 10
    for i, j, k, score in scan[["i", "j", "k", "score"]].itertuples(index=False):
        assert score == pytest.approx(np.sqrt(216 / n * waves[..., [i, j, k]].prod(axis=2).sum()))


def test_a_triple_that_no_pair_gives_away_is_found():
    s = qmc.Lattice([1, 40, 377, 417, 610])  # 40 + 377 = 417.
    assert qmc.scan_projections(s, 1009)["score"].max() < 1.5
    assert qmc.scan_triples(s, 1009).iloc[0, :3].tolist() == [1, 2, 3]


def test_too_many_triples_are_refused_with_a_size_that_would_do():
    with pytest.raises(qmc.QMCError, match="Use n = 914 or less"):
        qmc.scan_triples(qmc.Halton(200), 10_000)


def test_the_search_finds_faure_collapses_as_bad_as_figure_15_11():
    x = qmc.Faure(11).points(121)
    worst = qmc.find_collapses(x).iloc[0]
    values = np.unique((x[:, list(worst["dims"])] @ worst["coefficients"]).round(9))
    assert len(values) == worst["values"] <= 3
    scrambled = qmc.NestedScramble(qmc.Faure(11)).points(121, rng=0)
    assert qmc.find_collapses(scrambled)["strength"].max() < 0.5


def test_the_search_equals_trying_every_combination():
    x = np.random.default_rng(0).random((30, 5))
    every = np.array(
        [c for c in itertools.product(range(-1, 2), repeat=5) if c > (0,) * 5 and 0 in c]
    )
    expected = np.sort(np.abs(np.exp(2j * np.pi * x @ every.T).mean(axis=0)))[::-1]
    np.testing.assert_allclose(
        qmc.find_collapses(x, largest=1, count=500)["strength"], expected, atol=1e-6
    )


def test_a_planted_collapse_is_found_among_many_points():
    x = np.random.default_rng(1).random((5000, 12))
    x[:, 9] = (x[:, 1] - 2 * x[:, 4] + x[:, 6]) % 1
    worst = qmc.find_collapses(x).iloc[0]
    assert (worst["dims"], worst["coefficients"]) == ((1, 4, 6, 9), (1, -2, 1, -1))
