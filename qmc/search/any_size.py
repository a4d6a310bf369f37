"""CBC searches for sequences that are good at every n: they minimize the WESD.

For either family the WESD is, but for a constant, a weighted sum of K over the points of a lattice,
so each step is one fast correlation.
"""

from collections.abc import Iterable

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import whole
from qmc.core.progress import report
from qmc.samplers.kronecker import Kronecker
from qmc.samplers.lattice_sequence import LatticeSequence
from qmc.search.cbc import search_weights
from qmc.search.correlation import Correlation

_LOOK_AHEAD = 6
_STEPS_TO_A_POINT = 32  # How much finer than 1/n the grid of Kronecker steps is.


def tuned_lattice_sequence(n: int, weights: Iterable[float]) -> LatticeSequence:
    """The lattice sequence whose every component minimizes the WESD up to n.

    >>> gamma = qmc.decaying_weights(5)
    >>> round(qmc.weighted_esd(qmc.tuned_lattice_sequence(1024, gamma), 1024, gamma), 2)
    5.92
    """
    n = whole("n", n, 4, 2**22)
    size, index = 1 << (n - 1).bit_length(), np.arange(n)
    later = np.cumsum(1 / (index[::-1] + 1))[::-1]  # What point i's pairs weigh: Σ 1/k for k > i.
    shares = np.zeros(size)
    for level in range(size.bit_length() - 1):
        shares[size >> (level + 1) :: size >> level] = later @ (index >> level & 1)
    z = _search(shares, search_weights(weights))
    return LatticeSequence(len(z), z)


def tuned_kronecker(n: int, weights: Iterable[float]) -> Kronecker:
    """The Kronecker sequence whose every step minimizes the WESD up to n, over a fine grid.

    The steps are fractions, so the sequence repeats, but only after 32 n points or more.

    >>> gamma = qmc.decaying_weights(5)
    >>> qmc.weighted_esd(qmc.tuned_kronecker(1024, gamma), 1024, gamma) < 7
    True
    """
    n = whole("n", n, 2, 2**18)
    size, sizes = _STEPS_TO_A_POINT << (n - 1).bit_length(), np.arange(1, n + 1)
    shares = np.zeros(size)
    shares[1:n] = (n - sizes - sizes * (np.cumsum(1 / sizes[::-1])[::-1] - 1 / sizes))[:-1]
    shares[:-n:-1] = shares[1:n]
    z = _search(shares, search_weights(weights))
    return Kronecker(len(z), [entry / size for entry in z])


def _search(shares: Floats, gammas: Floats) -> list[int]:
    correlation = Correlation(len(shares))

    def including(z: int, j: int, terms: Floats) -> Floats:
        return np.asarray(terms * (1 + gammas[j] * correlation.column(z)))

    def outlook(z: int, j: int, terms: Floats) -> float:
        terms = including(z, j, terms)
        for later in range(j + 1, min(len(gammas), _LOOK_AHEAD)):
            terms = including(correlation.best(correlation.sums(terms), terms)[0], later, terms)
        return float(f"{terms.sum():.13g}")

    z = []
    for j in range(len(gammas)):
        tied = correlation.best(correlation.sums(shares), shares)
        # A lattice's second component ties with its inverse, but what follows them differs.
        z.append(min(tied[:4], key=lambda entry: outlook(entry, j, shares)) if j == 1 else tied[0])
        shares = including(z[-1], j, shares)
        report(len(z) / len(gammas))
    return z
