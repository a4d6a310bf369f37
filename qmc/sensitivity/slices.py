"""An integrand as a picture: its values over two inputs, with the others held still."""

from dataclasses import dataclass

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import whole
from qmc.integrands.base import Integrand
from qmc.integrands.function import check_integrand

_HOLDS = (0.5, 0.8, 0.2)


@dataclass(frozen=True, eq=False)
class Slice:
    """An integrand's values over one or two inputs, with the others held."""

    dims: tuple[int, ...]
    """Two inputs, or the only one."""
    held: float
    """The value of every other input."""
    values: Floats
    """At the centres of equal cells, with an axis for each of `dims`."""


def integrand_slice(f: Integrand, side: int = 64) -> Slice:
    """f over its two most important inputs if those are known, and else over its first two.

    The others are held at ½, or elsewhere if f is flat there.

    >>> qmc.sensitivity.integrand_slice(qmc.Formula("x1 + 10*x2 + x3"), 2).values.tolist()
    [[3.25, 8.25], [3.75, 8.75]]
    """
    f, side = check_integrand(f), whole("side", side, 2, 256)
    order = range(f.d) if f.indices is None else np.argsort(-f.indices.total, kind="stable")
    dims = tuple(sorted(int(j) for j in order[:2]))
    shape = (side,) * len(dims)
    for held in _HOLDS:
        x = np.full((side ** len(dims), f.d), held)
        x[:, dims] = (np.indices(shape).reshape(len(dims), -1).T + 0.5) / side
        if np.ptp(values := f(x)) > 0:
            break
    return Slice(dims, held, values.reshape(shape))
