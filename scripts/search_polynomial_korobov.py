"""Print the table of `PolynomialKorobov`.

For each degree the modulus is the first irreducible polynomial with constant term 1. The multiplier
minimizes the exact scrambled variance of the product function f₂ in 16 dimensions, over all
polynomials for small degrees and over 200 seeded random ones for large.
"""

import numpy as np

import qmc
from qmc.samplers.nets.polynomial_lattice import korobov_rule
from qmc.samplers.nets.polynomials import irreducibles

CANDIDATES = 200
INTEGRAND = qmc.ProductFunction.f2(16)


def best_rule(m: int) -> tuple[int, int]:
    modulus = next(int(p) for p in irreducibles(2, m) if p % 2)
    candidates = np.sort(np.random.default_rng(m).permutation(np.arange(1, 2**m))[:CANDIDATES])
    nets = [qmc.NestedScramble(korobov_rule(INTEGRAND.d, modulus, int(a))) for a in candidates]
    variances = [qmc.uniformity.exact_variance(INTEGRAND, net, 2**m) for net in nets]
    return modulus, int(candidates[np.argmin(variances)])


if __name__ == "__main__":
    for degree in range(1, 21):
        print(f"    {best_rule(degree)},")
