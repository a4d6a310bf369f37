"""Error bounds read from the discrete spectrum of one randomized sequence, with no replicates.

Each bound is called with all the values so far, at n = 1024, 2048, 4096, … in turn.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import ndtri

from qmc.core.arrays import Floats, Ints
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.scaling import unit_of
from qmc.samplers.base import Sampler, beneath
from qmc.samplers.lattices.lattice_sequence import LatticeSequence
from qmc.samplers.randomizations.shift import Shift
from qmc.samplers.wrappers.baker import Baker

Bound = Callable[[Floats], float]

FEWEST_VALUES = 1024
_LAG, _INFLATION = 4, 5
_SHAPES = 1e-4, 1e4  # The range in which the kernel's η is sought.
_LARGEST_LOG = 500


def spectral_bound(rule: str, s: Sampler, level: float) -> Bound:
    """The bound of "walsh", "fourier" or "bayes", if it suits these points."""
    if rule == "walsh":
        net = s.plain_net()
        if net is None or net.base != 2 or not s.extensible:
            raise QMCError(
                f"The Walsh rule needs a scrambled sequence in base 2, which {s!r} is not.",
                f"Use qmc.LinearScramble(qmc.Sobol({s.d})).",
                kind="unsupported",
            )
        return _Decay(walsh_transform)
    shifted = beneath(s, Baker)
    if not (isinstance(shifted, Shift) and isinstance(lattice := shifted.sampler, LatticeSequence)):
        raise QMCError(
            f"The {rule.capitalize()} rule needs a shifted lattice sequence, which {s!r} is not.",
            f"Use qmc.Baker(qmc.Shift(qmc.LatticeSequence({s.d}))).",
            kind="unsupported",
        )
    if rule == "fourier":
        return _Decay(fourier_transform)
    z = np.array([entry % 2**32 for entry in lattice.generator], dtype=np.int64)
    return lambda values: _credible_reach(values, z, level)


def walsh_transform(values: Floats) -> Floats:
    """The sizes of the discrete Walsh coefficients. Entries ν and ν + n/2 alias at n/2."""
    for level in range(len(values).bit_length() - 1):
        pairs = values.reshape(-1, 2, 1 << level)
        values = np.stack([pairs[:, 0] + pairs[:, 1], pairs[:, 0] - pairs[:, 1]], axis=1).ravel()
    return np.abs(values) / len(values)


def fourier_transform(values: Floats) -> Floats:
    """The same for Fourier's, from values in the order of a lattice sequence."""
    in_lattice_order = values.reshape([2] * (len(values).bit_length() - 1)).T.ravel()
    return np.abs(np.fft.fft(in_lattice_order)) / len(values)


class _Decay:
    """Hickernell and Jiménez Rugama's bound: 5/n times the coefficients ranked n/32 to n/16.

    The error is a sum of coefficients too fine to be seen. If they decay steadily, these bound it.
    """

    def __init__(self, transform: Callable[[Floats], Floats]) -> None:
        self._transform, self._ranking = transform, np.empty(0, np.int64)

    def __call__(self, values: Floats) -> float:
        sizes, n, earlier = self._transform(values), len(values), self._ranking
        m = n.bit_length() - 1
        ranking = np.concatenate([earlier, earlier + n // 2]) if len(earlier) else np.arange(n)
        # Of two coefficients that alias with fewer points, the larger takes the earlier rank.
        for level in range(m - 1, m - _LAG - 1 if len(earlier) else 0, -1):
            pairs = ranking.reshape(-1, 2, 1 << level)
            is_swapped = sizes[pairs[0, 1]] > sizes[pairs[0, 0]]
            is_swapped[0] = False  # The mean stays first.
            pairs[:, :, is_swapped] = pairs[:, ::-1, is_swapped]
        self._ranking = ranking
        return _INFLATION / n * float(sizes[ranking[n >> _LAG + 1 : n >> _LAG]].sum())


def _credible_reach(values: Floats, z: Ints, level: float) -> float:
    """Jagadeeswaran and Hickernell's credible half-width, if f is a Gaussian process.

    Its mean, its scale and the η of its kernel ∏ (1 + η B₂) are fitted by maximum likelihood. On a
    lattice the covariance matrix is circulant, so a Fourier transform inverts it.
    """
    from scipy.optimize import minimize_scalar  # Importing it would add a fifth to `import qmc`.

    n, sizes = len(values), fourier_transform(values)[1:]
    unit = float(unit_of(sizes))
    powers = (sizes / unit) ** 2
    if not powers.any():
        return 0.0

    def fit(log_shape: float) -> tuple[float, float]:
        """Minus the log-likelihood, up to constants, and the variance of the integral."""
        # Leaving out the kernel's 1, which adds n to the first eigenvalue, avoids a cancellation.
        spectrum = np.fft.fft(_kernel_less_one(z, n, math.exp(log_shape))).real
        spectrum = np.maximum(spectrum, np.finfo(float).eps * spectrum.max())
        excess, misfit = float(spectrum[0]), float((powers / spectrum[1:]).sum())
        log_determinant = math.log(n + excess) + np.log(spectrum[1:]).sum()
        return math.log(misfit) + log_determinant / n, misfit * excess / (n + excess)

    largest = min(_SHAPES[1], 6 * math.expm1(_LARGEST_LOG / len(z)))
    bounds = math.log(_SHAPES[0]), math.log(largest)
    best = minimize_scalar(lambda each: fit(each)[0], bounds=bounds, options={"xatol": 0.05})
    return float(ndtri((1 + level) / 2)) * math.sqrt(fit(best.x)[1]) * unit


@kernel
def _kernel_less_one(z: Ints, n: int, shape: float) -> Floats:
    """∏ (1 + η B₂(x_j)) - 1 at the points {k z / n}, for n a power of 2."""
    column = np.zeros(n)
    for entry in z:
        for k in range(n):
            x = (k * entry & n - 1) / n
            column[k] += shape * (x * x - x + 1 / 6) * (1 + column[k])
    return column
