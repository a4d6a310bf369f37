"""The error of a shifted lattice on a periodized product function, without simulation."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import members, one_of, whole
from qmc.core.errors import QMCError
from qmc.core.progress import stage
from qmc.integrands.periodized import Periodized
from qmc.integrands.product import ProductFunction
from qmc.samplers.base import Sampler, check_sampler
from qmc.samplers.randomizations.shift import Shift
from qmc.uniformity.lattices.dual import lattice_vector

_MOST_POINTS = 2**14
_NODES_A_POINT = 64  # Aliasing then moves the error by under a part in 1,000.


def periodized_error(
    f: ProductFunction, method: str, s: Sampler, n: int, dimensions: Iterable[int], k: int = 2
) -> pd.DataFrame:
    """By `d`, the `rmse` of a shifted lattice on the first d factors of f, periodized.

    `method` is "baker", "beta" or "sidi", as in `Periodized`, whose `peak` is a column too. The
    variance is the sum of the squared Fourier coefficients over the dual lattice (Owen, Theorem
    17.2), here to three digits. Replicates understate it once the spike is too narrow to be hit.

    >>> rule = qmc.Shift(qmc.Lattice([1], 7))
    >>> table = qmc.integration.periodized_error(qmc.ProductFunction([1]), "baker", rule, 7, [1])
    >>> (table["rmse"] * 7**2).round(2).tolist()
    [1.0]
    """
    method, n = one_of("method", method, ["baker", "beta", "sidi"]), whole("n", n, 1, _MOST_POINTS)
    z = lattice_vector(s.sampler, n) if isinstance(s, Shift) else None
    if z is None or not isinstance(f, ProductFunction) or f.factor != "linear":
        raise QMCError(
            "This needs a ProductFunction with linear factors, and a shifted rank-1 lattice at one "
            "of its good sizes.",
            "For anything else, use qmc.convergence.",
            kind="unsupported",
        )
    most = min(f.d, check_sampler(s).d)
    wanted = {whole("Each dimension", d, 1, most) for d in members("dimensions", dimensions)}
    nodes = ((np.arange(n * _NODES_A_POINT) + 0.5) / (n * _NODES_A_POINT))[:, None]
    flat, ramp = (Periodized(ProductFunction([beta]), method, k) for beta in (0, 1))
    level = np.fft.fft(flat(nodes)) / len(nodes)
    tilt = np.fft.fft(ramp(nodes)) / len(nodes) - level
    # Entry r sums the squared coefficients of the waves h ≠ 0 with h · z = r modulo n.
    sums, rows, last = np.zeros(n), [], max(wanted)
    for j in range(last):
        with stage(j, [1] * last):
            squares = abs(level + f.beta[j] * tilt) ** 2
            squares[0] = 0
            folded = squares.reshape(-1, n).sum(axis=0)
            own = np.bincount(np.arange(n) * (z[j] % n) % n, folded, n).astype(np.float64)
            sums = sums + own + _circular_convolution(sums, own)
        if j + 1 in wanted:
            rows.append((j + 1, np.sqrt(sums[0]), flat.peak ** (j + 1)))
    return pd.DataFrame(rows, columns=["d", "rmse", "peak"])


def _circular_convolution(first: Floats, second: Floats) -> Floats:
    """Summed term by term, as an FFT's rounding would swamp the small entries."""
    return np.convolve(np.concatenate([first[1:], first]), second, "valid")
