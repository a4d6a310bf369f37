"""Print the Korobov multipliers for the sizes that Owen's Table 16.1 does not cover.

Each minimizes the shift-averaged error for the kernel ∏(1 + B₂/j) in 32 dimensions: over all
multipliers for the small primes, and over 2,000 seeded random ones for the large.
"""

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.compiled import kernel
from qmc.core.primes import is_prime

WEIGHTS = 1 / np.arange(1, 33)
CANDIDATES = 2000


@kernel
def squared_error(n: int, a: int, weights: Floats) -> float:
    products, z = np.ones(n), 1
    for weight in weights:
        numerator = 0
        for i in range(n):
            x = numerator / n
            products[i] *= 1 + weight * (x * x - x + 1 / 6)
            numerator += z - n * (numerator + z >= n)
        z = z * a % n
    return float((products - 1).sum() / n)


def best_multiplier(n: int) -> int:
    candidates = np.arange(2, n // 2 + 1)  # a and n - a give mirror images.
    if len(candidates) > CANDIDATES:
        candidates = np.sort(np.random.default_rng(n).choice(candidates, CANDIDATES, replace=False))
    errors = np.array([squared_error(n, int(a), WEIGHTS) for a in candidates])
    return int(candidates[np.argmax(errors <= errors.min() * (1 + 1e-9))])


def main() -> None:
    for m in [*range(3, 10), 18, 19, 20]:
        n = next(filter(is_prime, range(2**m, 0, -1)))
        print(f"{n}: {best_multiplier(n)},")


if __name__ == "__main__":
    main()
