"""The dual of a lattice: the waves exp(2πi h · x) that it takes for constants (Owen §16.4)."""

import math
from collections.abc import Iterable

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import coordinates, real
from qmc.core.errors import QMCError
from qmc.samplers.base import Sampler, check_sampler
from qmc.samplers.lattices.lattice import RankOneLattice
from qmc.samplers.lattices.lattice_sequence import LatticeSequence
from qmc.samplers.lattices.rank_two import RankTwoLattice
from qmc.samplers.randomizations.shift import Shift

MOST_DUAL_COORDINATES, _MOST_LISTED = 24, 2**22

Vector = list[int]


def lattice_vector(s: Sampler, n: int) -> Vector | None:
    """z, if the first n points of s are a rank-1 lattice, shifted or not."""
    while isinstance(s, Shift):
        s = s.sampler
    if isinstance(s, RankOneLattice):
        return s.vector(n)
    if isinstance(s, LatticeSequence) and n & (n - 1) == 0:
        return [entry % n for entry in s.generator]
    return None


def check_lattice(s: Sampler, n: int, dims: Iterable[int] | None = None) -> Vector:
    z = lattice_vector(check_sampler(s), s.check_size(n)[0])
    if z is None:
        raise QMCError(
            f"{n} points of {s!r} are not a rank-1 lattice.",
            "Use Lattice, Korobov or FibonacciLattice, or a LatticeSequence with n a power of 2.",
            kind="unsupported",
        )
    return [z[j] for j in coordinates(dims, s.d)]


def shortest_dual_vector(s: Sampler, n: int, dims: Iterable[int] | None = None) -> tuple[int, ...]:
    """A shortest nonzero h with h · z ≡ 0 modulo n, with its last nonzero entry positive.

    The points lie on the parallel planes on which h · x is whole, which are 1/|h| apart.

    >>> qmc.uniformity.shortest_dual_vector(qmc.Lattice([1, 253]), 377)
    (-5, 3)
    """
    basis = _reduced_dual_basis(s, n, dims)
    radius = min(math.hypot(*row) for row in basis)
    return min(vectors_within(basis, radius), key=lambda h: (sum(c * c for c in h), h))


def dual_vectors(s: Sampler, n: int, radius: float, dims: Iterable[int] | None = None) -> Ints:
    """Every nonzero dual vector no longer than `radius`, one a row, the shortest first.

    >>> qmc.uniformity.dual_vectors(qmc.Lattice([1, 2]), 5, 2.5).tolist()
    [[-2, 1], [-1, -2], [1, 2], [2, -1]]
    """
    basis, radius = _reduced_dual_basis(s, n, dims), real("radius", radius, above=0)
    if np.prod(2 * radius / np.abs(_triangular_factor(basis).diagonal()) + 1) > _MOST_LISTED:
        raise QMCError(
            f"Too many dual vectors are within {radius:g}.", "Use a smaller radius.", kind="limit"
        )
    half = vectors_within(basis, radius)
    both = sorted(
        half + [tuple(-c for c in h) for h in half], key=lambda h: (sum(c * c for c in h), h)
    )
    return np.array(both, dtype=np.int64).reshape(-1, len(basis))


def _reduced_dual_basis(s: Sampler, n: int, dims: Iterable[int] | None) -> list[Vector]:
    if isinstance(s, RankTwoLattice):
        chosen = coordinates(dims, s.d)
        first = reduced(dual_basis([s.z[j] for j in chosen], s.check_size(n)[0] // s.copies))
        second = dual_basis(
            [sum(h[k] * s.second[j] for k, j in enumerate(chosen)) % s.copies for h in first],
            s.copies,
        )
        return reduced((np.array(second, dtype=object) @ np.array(first, dtype=object)).tolist())
    z = check_lattice(s, n, dims)
    if len(z) > MOST_DUAL_COORDINATES:
        raise QMCError(
            f"Dual vectors are found for up to {MOST_DUAL_COORDINATES} coordinates, not {len(z)}.",
            "Choose some with dims.",
            kind="limit",
        )
    return reduced(dual_basis(z, n))


def dual_basis(z: Vector, n: int) -> list[Vector]:
    """Euclid's algorithm on (z, n), which leaves the vectors that z takes to multiples of n."""
    carrier, divisor, basis = [0] * len(z), n, []
    for j, entry in enumerate(z):
        vector = [int(k == j) for k in range(len(z))]
        while entry:
            quotient = divisor // entry
            carrier, vector = (
                vector,
                [a - quotient * b for a, b in zip(carrier, vector, strict=True)],
            )
            divisor, entry = entry, divisor - quotient * entry
        basis.append([(a + n // 2) % n - n // 2 if k < j else a for k, a in enumerate(vector)])
    return basis


def reduced(basis: list[Vector]) -> list[Vector]:
    """The same lattice with short, nearly orthogonal vectors, by the LLL algorithm."""
    rows, k = [list(row) for row in basis], 1
    while k < len(rows):
        triangle = _triangular_factor(rows[: k + 1])
        moved = False
        for j in reversed(range(k)):
            ratio = triangle[j, k] / triangle[j, j]
            if abs(ratio) > 0.51:
                rows[k] = [a - round(ratio) * b for a, b in zip(rows[k], rows[j], strict=True)]
                triangle[:, k] -= round(ratio) * triangle[:, j]
                moved = True
        if moved:
            continue  # Large steps round badly, so look again with the new, shorter vector.
        if math.hypot(triangle[k - 1, k], triangle[k, k]) < 0.99 * abs(triangle[k - 1, k - 1]):
            rows[k - 1], rows[k] = rows[k], rows[k - 1]
            k = max(k - 1, 1)
        else:
            k += 1
    return rows


def vectors_within(basis: list[Vector], radius: float) -> list[tuple[int, ...]]:
    """One of each pair ±h of nonzero lattice vectors no longer than `radius`."""
    triangle, rows = _triangular_factor(basis), np.array(basis, dtype=np.int64)
    multiples, room = np.zeros((1, len(rows)), dtype=np.int64), np.array([radius**2 * (1 + 1e-9)])
    for k in reversed(range(len(rows))):
        centres = -(multiples @ triangle[k]) / triangle[k, k]
        reach = np.sqrt(np.maximum(room, 0)) / abs(triangle[k, k])
        lows = np.ceil(centres - reach).astype(np.int64)
        counts = np.maximum(np.floor(centres + reach).astype(np.int64) - lows + 1, 0)
        parents = np.repeat(np.arange(len(counts)), counts)
        multiples = multiples[parents]
        multiples[:, k] = (
            lows[parents] + np.arange(len(parents)) - (counts.cumsum() - counts)[parents]
        )
        room = room[parents] - (triangle[k, k] * (multiples[:, k] - centres[parents])) ** 2
    found = map(tuple, (multiples @ rows).tolist())
    return [h for h in found if h[::-1] > (0,) * len(h)]


def _triangular_factor(rows: list[Vector]) -> Floats:
    """R in the QR factorization of the matrix with these columns."""
    return np.asarray(np.linalg.qr(np.array(rows, dtype=np.float64).T, mode="r"))
