import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import qmc
from tests.oracles import b2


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
