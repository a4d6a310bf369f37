"""Print multipliers for `qmc.samplers.Congruential`, for the primes other than 1021 and 4093.

Each is the primitive root whose Korobov lattice is best for γ_j = 1/j in 12 dimensions, which is
a few steps of a chain.
"""

import qmc
from qmc.core.primes import is_prime


def best_multiplier(n: int) -> int | None:
    factors = [p for p in range(2, n) if (n - 1) % p == 0 and is_prime(p)]
    roots = [a for a in range(2, n) if all(pow(a, (n - 1) // p, n) != 1 for p in factors)]
    return qmc.search.korobov_search(n, qmc.decaying_weights(12, 1), roots).a


if __name__ == "__main__":
    for size in (61, 251, 509, 2039, 8191, 16381):
        print(f"{size}: {best_multiplier(size)},")
