"""How good every prefix of a sequence is: the expected squared discrepancy under a random shift.

For the kernel K = ∏(1 + γ_j B₂), ESD(n) = Σ_a Σ_b (K(x_a - x_b) - 1) / n² over the first n points.
In lattice and Kronecker sequences the differences are themselves points, so O(nd) time will do.
"""

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import coordinates
from qmc.core.errors import QMCError
from qmc.core.keys import Seed, key_from
from qmc.core.threads import in_order
from qmc.samplers.base import Request, Sampler, check_sampler, generate, rows_per_block
from qmc.samplers.iid import IID
from qmc.samplers.kronecker import Kronecker
from qmc.samplers.lattice_sequence import LatticeSequence
from qmc.samplers.shift import Shift
from qmc.uniformity.double_sum import prefix_sums
from qmc.uniformity.kernels import Weights, check_weights


def b2(x: Floats) -> Floats:
    return x * (x - 1) + 1 / 6


def expected_squared_discrepancy(s: Sampler, n: int, weights: Weights, rng: Seed = None) -> Floats:
    """The ESD of the first 1, 2, …, n points. Shifting them changes nothing.

    For `IID` it is the mean over all draws; for other randomized points, that of the draw `rng`.

    >>> qmc.expected_squared_discrepancy(qmc.LatticeSequence(1), 2, 6).round(12).tolist()
    [1.0, 0.25]
    """
    n, gammas = check_sampler(s).check_size(n)[0], check_weights(weights, s.d)
    if np.log1p(gammas / 6).sum() > 600:
        raise QMCError(f"With these {s.d:,} weights the ESD overflows. Use smaller ones.")
    while isinstance(s, Shift):
        s = s.sampler
    sizes = np.arange(1, n + 1)
    if isinstance(s, IID):
        return np.asarray(np.expm1(np.log1p(gammas / 6).sum()) / sizes)
    if isinstance(s, Kronecker):
        excess = _excess(s, n, gammas)
        with_earlier = np.append(0, excess[1:].cumsum())
    elif isinstance(s, LatticeSequence):
        # Each 1 in an index stands for a block of earlier points. Its differences from them are the
        # points that are new at that power of 2.
        levels = (n - 1).bit_length()
        excess, with_earlier = _excess(s, 2**levels, gammas), np.zeros(1)
        for level in range(levels):
            with_earlier = np.append(
                with_earlier, with_earlier + excess[2**level : 2 ** (level + 1)].sum()
            )
    else:
        points = generate(s, Request(n, key_from(rng), coordinates(None, s.d)))
        return prefix_sums(points, gammas) / sizes / sizes
    return np.asarray((excess[0] + 2 * with_earlier[:n]).cumsum() / sizes / sizes)


def weighted_esd(s: Sampler, n: int, weights: Weights, rng: Seed = None) -> float:
    """WESD = Σ k · ESD(k) for k = 1 … n: one figure for a sequence that may be stopped anywhere.

    >>> round(qmc.weighted_esd(qmc.Kronecker(5), 1024, qmc.decaying_weights(5)), 4)
    9.9154
    """
    esd = expected_squared_discrepancy(s, n, weights, rng)
    return float(np.arange(1, len(esd) + 1) @ esd)


def _excess(s: Sampler, n: int, gammas: Floats) -> Floats:
    """K(x_k) - 1 for the first n points."""
    fill, rows = s.prepare(Request(n, 0, coordinates(None, s.d))), rows_per_block(s.d)

    def block(first: int) -> Floats:
        x, excess = np.empty((min(rows, n - first), s.d)), np.zeros(min(rows, n - first))
        fill(first, x)
        for term in (gammas * b2(x)).T:  # Never forming 1 + excess keeps small weights accurate.
            excess += term * (1 + excess)
        return excess

    return np.concatenate(list(in_order(block, range(0, n, rows))))
