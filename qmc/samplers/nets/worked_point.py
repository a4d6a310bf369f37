"""One point of a digital net, worked out step by step (Owen §15.10)."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import whole
from qmc.core.errors import QMCError
from qmc.samplers.base import Sampler
from qmc.samplers.nets.net import Net


@dataclass(frozen=True, eq=False)
class WorkedPoint:
    """One point of a digital net, digit by digit."""

    index: int
    base: int
    index_digits: Ints
    """The lowest digit first."""
    matrices: Ints
    digits: Ints
    """Row j is matrices[j] times `index_digits`, modulo the base: the leading digit first."""
    point: Floats


def work_out_point(
    s: Sampler, m: int, index: int, dims: Iterable[int] | None = None
) -> WorkedPoint:
    """From the index of one of base^m points to its first m digits in each coordinate.

    >>> worked = qmc.samplers.work_out_point(qmc.Sobol(2), 3, 6)
    >>> worked.index_digits.tolist(), worked.digits[1].tolist(), worked.point.tolist()
    ([0, 1, 1], [0, 1, 1], [0.375, 0.375])
    """
    if not isinstance(s, Net):
        raise QMCError(
            f"{s!r} has no generating matrices.",
            "Use an unrandomized net, such as Sobol.",
            kind="unsupported",
        )
    matrices = s.matrices(m, dims)
    index, places = whole("index", index, 0, s.base**m - 1), s.base ** np.arange(m)
    index_digits = index // places % s.base
    digits = matrices @ index_digits % s.base
    return WorkedPoint(
        index, s.base, index_digits, matrices, digits, digits @ places[::-1] / s.base**m
    )
