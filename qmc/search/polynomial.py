"""The fast CBC search for polynomial lattice rules in base 2."""

from collections.abc import Iterable

import numpy as np
from scipy import fft

from qmc.core.arrays import Ints
from qmc.core.checks import whole
from qmc.core.compiled import kernel
from qmc.core.progress import report
from qmc.samplers.nets.polynomial_lattice import PolynomialLattice
from qmc.search.cbc import search_weights
from qmc.search.correlation import rounding


def polynomial_cbc(m: int, weights: Iterable[float]) -> PolynomialLattice:
    """A rule of 2^m points, modulo the first primitive polynomial of degree m.

    Each component minimizes the mean over the points of ∏(1 + γ_j ω(x_j)), which is the unanchored
    Sobolev error averaged over digital shifts: ω(x) = 1/6 - 2^(⌊log₂ x⌋ - 1), and ω(0) = 1/6.

    Parameters
    ----------
    m : int
        The power of 2, up to 22.
    weights : list of float
        One γ_j a coordinate, such as `decaying_weights(d)`.

    Returns
    -------
    PolynomialLattice
        The rule, with its polynomials `q` and its `modulus`.

    Examples
    --------
    >>> qmc.t_value(qmc.polynomial_cbc(8, [1, 1]), 8)
    0
    """
    m, gammas = whole("m", m, 1, 22), search_weights(weights)
    modulus, powers = next(
        (p, cycle)
        for p in range(2**m + 1, 2 ** (m + 1), 2)
        if len(cycle := _powers_of_x(p, m)) == 2**m - 1
    )
    # The leading digit of r/p is as far down as r's degree is below m.
    wave = 1 / 6 - 2.0 ** (np.frexp(powers)[1] - m - 2)
    spectrum, excess, q = fft.rfft(wave), np.zeros(len(wave)), []
    for gamma in gammas:
        sums = fft.irfft(spectrum * fft.rfft(excess).conj(), len(wave))
        tied = np.flatnonzero(sums <= sums.min() + rounding(excess, wave))
        best = tied[powers[tied].argmin()]
        q.append(int(powers[best]))
        excess += gamma * np.roll(wave, -best) * (1 + excess)
        report(len(q) / len(gammas))
    return PolynomialLattice(q, modulus)


@kernel
def _powers_of_x(modulus: int, m: int) -> Ints:
    powers, count = np.ones(2**m, np.int64), 1
    while True:
        doubled = powers[count - 1] << 1
        powers[count] = min(doubled, doubled ^ modulus)
        if powers[count] == 1:
            return powers[:count]
        count += 1
