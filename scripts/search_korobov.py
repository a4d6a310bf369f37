"""Print the Korobov multipliers for the sizes that Owen's Table 16.1 does not cover.

Each minimizes the shift-averaged error with γ_j = 1/j in 32 dimensions: over all multipliers for
the small primes, and over 2,000 seeded random ones for the large.
"""

import numpy as np

import qmc
from qmc.core.primes import is_prime

CANDIDATES = 2000


def best_multiplier(n: int) -> int | None:
    candidates = np.arange(2, n // 2 + 1)  # a and n - a give mirror images.
    if len(candidates) > CANDIDATES:
        candidates = np.random.default_rng(n).choice(candidates, CANDIDATES, replace=False)
    return qmc.search.korobov_search(n, qmc.decaying_weights(32, 1), candidates.tolist()).a


if __name__ == "__main__":
    for m in [*range(3, 10), 18, 19, 20]:
        size = next(filter(is_prime, range(2**m, 0, -1)))
        print(f"{size}: {best_multiplier(size)},")
