"""The spectral criterion: how close together the planes are that carry a lattice (Owen §16.7)."""

import math
from collections.abc import Iterator

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import whole
from qmc.samplers.base import Sampler
from qmc.uniformity.lattices.dual import Vector, check_lattice, dual_basis, reduced, vectors_within

# Hermite's constants, each to the power of its dimension. They are known up to 8.
_HERMITE = {2: 4 / 3, 3: 2, 4: 4, 5: 8, 6: 64 / 3, 7: 64, 8: 256}
MOST_SPECTRAL = max(_HERMITE)


def spectral_merit(s: Sampler, n: int) -> float:
    """The shortest dual vector's length, over the most that a lattice of n points could have.

    It is the least of these ratios for the first 2, 3, …, d coordinates, with d up to 8. Near 1
    is good, and near 0 means that the points lie on a few planes, far apart.

    >>> round(qmc.uniformity.spectral_merit(qmc.Korobov(8, 65), 1021), 5)
    0.69069
    """
    z = check_lattice(s, n)
    check_spectral_dimension(len(z))
    return min(ratios(z, n))


def check_spectral_dimension(d: int) -> int:
    return whole("For the spectral criterion, d", d, 2, MOST_SPECTRAL)


def ratios(z: Vector, n: int) -> Iterator[float]:
    """For the first 2, 3, … entries of z."""
    for k in range(2, len(z) + 1):
        basis = reduced(dual_basis(z[:k], n))
        short = vectors_within(basis, min(math.hypot(*row) for row in basis))
        yield min(math.hypot(*h) for h in short) / _longest(n, k)


def plane_ratios(z: Ints, n: int) -> Floats:
    """The ratio of each lattice (1, z), by Gauss's reduction of all their dual bases at once."""
    short, other = np.stack([-z, np.ones_like(z)]), np.stack([np.full_like(z, n), 0 * z])
    while True:
        squares = (short**2).sum(axis=0)
        other -= np.rint((short * other).sum(axis=0) / squares).astype(np.int64) * short
        if not (swap := (other**2).sum(axis=0) < squares).any():
            return np.asarray(np.sqrt(squares) / _longest(n, 2))
        short, other = np.where(swap, other, short), np.where(swap, short, other)


def _longest(n: int, k: int) -> float:
    return float((math.sqrt(_HERMITE[k]) * n) ** (1 / k))
