"""Figures of merit of a lattice rule (Owen §16.4)."""

from collections.abc import Iterable, Iterator

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import coordinates, whole
from qmc.core.errors import QMCError
from qmc.samplers.base import Request, Sampler, rows_per_block
from qmc.samplers.lattices.lattice import Lattice
from qmc.samplers.lattices.rank_two import RankTwoLattice
from qmc.uniformity.discrepancies.double_sum import lattice_square_error
from qmc.uniformity.discrepancies.kernels import KERNELS, Weights, check_weights
from qmc.uniformity.lattices.dual import check_lattice

_KOROBOV_KERNELS = {2: "korobov", 4: "korobov-4", 6: "korobov-6"}
_MOST_ZAREMBA_POINTS = 2**21


def p_alpha(s: Sampler, n: int, alpha: int = 2, weights: Weights = None) -> float:
    """P_α = Σ ∏_(h_j≠0) γ_j / |h_j|^α over the nonzero dual vectors (16.17), in O(nd) time.

    It is the square of the worst-case error for a Korobov kernel. α is 2, 4 or 6.

    >>> round(qmc.uniformity.p_alpha(qmc.samplers.FibonacciLattice(), 144), 8)
    0.00668511
    """
    if alpha not in _KOROBOV_KERNELS:
        raise QMCError(
            f"alpha must be 2, 4 or 6, for which the sum has a closed form, not {alpha!r}."
        )
    rule = (
        s
        if isinstance(s, RankTwoLattice)
        else Lattice([entry or n for entry in check_lattice(s, n)])
    )
    n = rule.check_size(n)[0]
    fill, rows = rule.prepare(Request(n, 0, coordinates(None, s.d))), rows_per_block(s.d)

    def numerators() -> Iterator[Floats]:
        for first in range(0, n, rows):
            block = np.empty((min(rows, n - first), s.d))
            fill(first, block)
            yield np.rint(block * n)

    return lattice_square_error(
        numerators(), n, KERNELS[_KOROBOV_KERNELS[alpha]], check_weights(weights, s.d)
    )


def zaremba_index(s: Sampler, n: int, dims: Iterable[int] | None = None) -> int:
    """The least ∏ max(1, |h_j|) over the nonzero dual vectors of a lattice. Large is good.

    >>> qmc.uniformity.zaremba_index(qmc.samplers.FibonacciLattice(), 377)
    144
    """
    if isinstance(s, RankTwoLattice):
        each, copies = s.check_size(n)[0] // s.copies, s.copies
        entries = [(s.z[j] % each, s.second[j]) for j in coordinates(dims, s.d)]
    else:
        entries, each, copies = [(entry, 0) for entry in check_lattice(s, n, dims)], int(n), 1
    whole("For the Zaremba index, n", n, 1, _MOST_ZAREMBA_POINTS)
    bound = 1
    while (least := _least_product(entries, each, copies, bound)) > bound:
        bound *= 2
    return least


def _least_product(entries: list[tuple[int, int]], n: int, copies: int, bound: int) -> int:
    """Keep, for each value of h · z so far, the least product of a nonzero h that reaches it.

    With two generating vectors that value is a pair, modulo n and modulo `copies`.
    """
    least = np.full(n * copies, bound + 1, dtype=np.int64)
    for entry, second in entries:
        reached = np.flatnonzero(least <= bound)
        residues, products = np.append(reached, 0), np.append(least[reached], 1)
        counts = bound // products
        parents = np.repeat(np.arange(len(counts)), counts)
        sizes = np.arange(len(parents)) - (counts.cumsum() - counts)[parents] + 1
        copy, residue = np.divmod(residues[parents], n)
        for h in sizes, -sizes:
            places = (copy + h * second) % copies * n + (residue + h * entry) % n
            np.minimum.at(least, places, products[parents] * sizes)
    return int(least[0])
