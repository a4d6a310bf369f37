import numpy as np
import pytest

import qmc
from tests.oracles import ishigami, ishigami_indices

ISHIGAMI = qmc.Function(ishigami, 3)


def test_ishigami():
    indices, (first, total) = qmc.sobol_indices(ISHIGAMI, 2**16, rng=0), ishigami_indices()
    assert total.round(3).tolist() == [0.558, 0.442, 0.244]
    np.testing.assert_allclose(indices.first, first, atol=0.004)
    np.testing.assert_allclose(indices.total, total, atol=0.004)
    assert indices.first_interval[2, 0] < 0 < indices.first_interval[2, 1]
    assert indices.mean_dimension == pytest.approx(indices.total.sum())


@pytest.mark.parametrize("sampler", [None, qmc.IID(20)])
def test_intervals_cover_the_exact_values_at_about_their_level(sampler):
    f, hits = qmc.WingWeight(), []
    exact = np.concatenate([f.indices.first, f.indices.total, [f.indices.mean_dimension]])
    for seed in range(100):
        found = qmc.sobol_indices(f, 2**11, rng=seed, sampler=sampler, level=0.9)
        bounds = np.vstack(
            [found.first_interval, found.total_interval, found.mean_dimension_interval]
        )
        hits.append((bounds[:, 0] < exact) & (exact < bounds[:, 1]))
    assert 0.86 < np.mean(hits) < 0.94
    assert np.mean(hits, axis=0).min() > 0.76


@pytest.mark.parametrize(("scale", "offset"), [(1, 1e6), (-1e-120, 0), (1e120, 1e121)])
def test_offset_and_scale_change_nothing(scale, offset):
    moved = qmc.Function(lambda x: scale * ishigami(x) + offset, 3)
    ours, plain = (qmc.sobol_indices(f, 1024, rng=1).table() for f in (moved, ISHIGAMI))
    np.testing.assert_allclose(ours.drop(columns="input"), plain.drop(columns="input"), atol=1e-8)


def test_evaluations_are_counted():
    counts = []

    def counting(x):
        counts.append(len(x))
        return ishigami(x)

    assert qmc.sobol_indices(qmc.Function(counting, 3), 512, rng=0).evaluations == sum(counts)


def test_a_size_that_spoils_the_replicates_draws_advice():
    with pytest.warns(qmc.QMCWarning, match="n = 512 or 1024"):
        qmc.sobol_indices(ISHIGAMI, 1000, rng=0)


@pytest.mark.parametrize(
    ("fn", "options", "message"),
    [
        (lambda x: np.sin(x[:, 0]) ** 2 + np.cos(x[:, 0]) ** 2, {}, "is constant"),
        (lambda x: 0 * x[:, 0], {}, "is constant"),
        (lambda x: np.sqrt(x[:, 0] - 0.5), {}, "is nan at"),
        (ishigami, {"sampler": qmc.IID(3)}, "2 × 3 = 6"),
        (ishigami, {"sampler": qmc.Sobol(6)}, "Randomize"),
        (ishigami, {"replicates": 200}, "at least 400"),
    ],
)
def test_mistakes_are_explained(fn, options, message):
    with pytest.raises(qmc.QMCError, match=message):
        qmc.sobol_indices(qmc.Function(fn, 3), 256, rng=0, **options)
