"""CBC searches for sequences that are good at every n: they minimize the WESD.

For either family the WESD is, but for a constant, a weighted sum of K over the points of a lattice,
so each step is one fast correlation.
"""

from collections.abc import Iterable

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import whole
from qmc.core.progress import report
from qmc.samplers.lattices.kronecker import Kronecker
from qmc.samplers.lattices.lattice_sequence import LatticeSequence
from qmc.search.cbc import search_weights
from qmc.search.correlation import Correlation, rounding

_LOOK_AHEAD, _TIE = 6, 1e-9
_STEPS_TO_A_POINT = 32  # How much finer than 1/n the grid of Kronecker steps is.


def tuned_lattice_sequence(n: int, weights: Iterable[float]) -> LatticeSequence:
    """The lattice sequence whose every component minimizes the WESD up to n.

    >>> gamma = qmc.decaying_weights(5)
    >>> round(
    ...     qmc.uniformity.weighted_esd(
    ...         qmc.search.tuned_lattice_sequence(1024, gamma), 1024, gamma
    ...     ),
    ...     2,
    ... )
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
    >>> qmc.uniformity.weighted_esd(qmc.search.tuned_kronecker(1024, gamma), 1024, gamma) < 7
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
    """`excess` is the shares times K - 1. With the 1 in it, small weights would be rounded away."""
    correlation = Correlation(len(shares))
    alone = correlation.sums(shares)  # What a component adds by itself, over the least.
    alone -= alone.min()
    alone[alone <= rounding(shares, correlation.wave)] = 0

    def including(z: int, j: int, excess: Floats) -> Floats:
        return np.asarray(excess + gammas[j] * correlation.column(z) * (shares + excess))

    def best(excess: Floats) -> tuple[list[int], float]:
        sums = alone + correlation.sums(excess)
        return correlation.best(sums, excess), float(sums.min())

    def outlook(z: int, excess: Floats) -> float:
        """What the next few components add, if z is the second."""
        excess, added = including(z, 1, excess), 0.0
        for later in range(2, min(len(gammas), _LOOK_AHEAD)):
            tied, least = best(excess)
            excess = including(tied[0], later, excess)
            added += gammas[later] / gammas[2:].max() * least
        return added

    z, excess = list[int](), np.zeros(len(shares))
    for j in range(len(gammas)):
        tied = best(excess)[0]
        if j == 1:  # A lattice's second component ties with its inverse, but what follows differs.
            added = np.array([outlook(entry, excess) for entry in tied[:4]])
            tied = [tied[int(np.argmax(added - added.min() <= _TIE * abs(added.min())))]]
        z.append(tied[0])
        excess = including(z[-1], j, excess)
        report(len(z) / len(gammas))
    return z
