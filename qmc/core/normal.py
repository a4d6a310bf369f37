"""Φ⁻¹ for whole blocks of points, where it is most of the cost of a Gaussian integrand.

The rational functions are those of Wichura's algorithm AS 241, with its coefficients as Python's
`statistics` module lists them. The central one is applied to everything, which vectorizes, and the
tails are then put right. That is several times quicker than SciPy's `ndtri`, and as accurate.
"""

import math

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.compiled import inlined_kernel, kernel
from qmc.core.floats import log

Coefficients = tuple[tuple[float, ...], tuple[float, ...]]
"""Of the numerator and the denominator, the highest power first."""

# fmt: off
_CENTRE = (
    (2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987,
     13731.69376550946, 1971.5909503065513, 133.14166789178438, 3.3871328727963665),
    (5226.495278852854, 28729.085735721943, 39307.89580009271, 21213.794301586597,
     5394.196021424751, 687.1870074920579, 42.31333070160091, 1.0),
)
_TAIL = (
    (0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684,
     3.6478483247632045, 5.769497221460691, 4.630337846156546, 1.4234371107496835),
    (1.0507500716444169e-09, 0.0005475938084995345, 0.015198666563616457, 0.14810397642748008,
     0.6897673349851, 1.6763848301838038, 2.053191626637759, 1.0),
)
_FAR_TAIL = (
    (2.0103343992922881e-07, 2.7115555687434876e-05, 0.0012426609473880784, 0.026532189526576124,
     0.29656057182850487, 1.7848265399172913, 5.463784911164114, 6.657904643501103),
    (2.0442631033899397e-15, 1.421511758316446e-07, 1.8463183175100548e-05, 0.0007868691311456133,
     0.014875361290850615, 0.1369298809227358, 0.599832206555888, 1.0),
)
# fmt: on
_HALF_WIDTH = 0.425
_RUN = 512


def normal_quantiles(p: Floats) -> Floats:
    """Φ⁻¹ of each entry, which must lie strictly between 0 and 1."""
    out = np.empty(p.shape)
    _fill(np.require(p, np.float64, ["C", "W"]).reshape(-1), out.reshape(-1))
    return out


@inlined_kernel
def _rational(coefficients: Coefficients, t: float) -> float:
    above = below = 0.0
    for k in range(8):
        above, below = above * t + coefficients[0][k], below * t + coefficients[1][k]
    return above / below


@kernel
def _fill(chances: Floats, quantiles: Floats) -> None:
    places, depths = np.empty(_RUN, np.uint64), np.empty(_RUN)
    for begin in range(0, len(chances), _RUN):
        p, out, tails = chances[begin : begin + _RUN], quantiles[begin : begin + _RUN], 0
        for k in range(len(p)):
            q = p[k] - 0.5
            out[k] = q * _rational(_CENTRE, 0.180625 - q * q)
        for k in range(len(p)):
            places[tails] = k
            tails += abs(p[k] - 0.5) > _HALF_WIDTH
        for k in range(tails):  # Gathered first, so that the next loop vectorizes.
            depths[k] = min(p[places[k]], 1 - p[places[k]])
        for k in range(tails):
            depths[k] = -log(depths[k])
        for k in range(tails):
            depth = math.sqrt(depths[k])
            near, far = _rational(_TAIL, depth - 1.6), _rational(_FAR_TAIL, depth - 5)
            depths[k] = near if depth <= 5 else far
        for k in range(tails):
            out[places[k]] = math.copysign(depths[k], p[places[k]] - 0.5)
