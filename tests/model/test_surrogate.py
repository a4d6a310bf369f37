import numpy as np

from qmc.model.surrogate import select


def test_rounding_does_not_choose_between_terms_that_fit_alike():
    rng = np.random.default_rng(0)
    u, v = rng.normal(size=(2, 200))
    both = np.array([np.ones(200), u, v, -u, v, u + v / 2 + rng.normal(0, 0.1, 200)])
    for _ in range(20):
        sums = both @ both.T * (1 + 1e-15 * rng.normal(size=(6, 6)))
        chosen, _ = select(sums[:-1, :-1], sums[-1, :-1], sums[-1, -1], 200)
        assert chosen.tolist() == [0, 1, 2]
