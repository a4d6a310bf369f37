"""Sobol' points from anyone's direction numbers."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.checks import whole
from qmc.core.errors import QMCError
from qmc.core.values import value
from qmc.samplers.base import check_dimension
from qmc.samplers.nets.net import Net
from qmc.samplers.nets.sobol import direction_columns

MOST_DEGREE = 31


@value
class DirectionNumbers(Net):
    """For each coordinate after the first: a polynomial, written in binary, and its first m-values.

    >>> rule = qmc.samplers.DirectionNumbers([3, 7], [[1], [1, 3]])
    >>> bool((rule.points(64) == qmc.Sobol(3).points(64)).all())
    True
    """

    polynomials: Sequence[int]
    initial: Sequence[Sequence[int]]

    def __post_init__(self) -> None:
        try:
            rows = [_checked(*row) for row in zip(self.polynomials, self.initial, strict=True)]
        except QMCError:
            raise
        except (TypeError, ValueError):
            raise QMCError("Give one list of m-values for each polynomial.") from None
        check_dimension(len(rows) + 1)
        self._store(polynomials=tuple(p for p, _ in rows), initial=tuple(m for _, m in rows))

    @property
    def d(self) -> int:
        return len(self.polynomials) + 1

    @property
    def base(self) -> int:
        return 2

    def columns(self, m: int, dims: Ints) -> Ints:
        return self._columns[:m, dims]

    @cached_property
    def _columns(self) -> Ints:
        padded = [[*row, *[1] * (MOST_DEGREE - len(row))] for row in [(), *self.initial]]
        return direction_columns(np.array([1, *self.polynomials]), np.array(padded))


def _checked(polynomial: int, initial: Sequence[int]) -> tuple[int, tuple[int, ...]]:
    polynomial = whole("A polynomial", polynomial, 3, 2 ** (MOST_DEGREE + 1) - 1)
    values, degree = tuple(whole("An m-value", m) for m in initial), polynomial.bit_length() - 1
    if len(values) != degree or not all(m % 2 and m < 2**k for k, m in enumerate(values, 1)):
        raise QMCError(
            f"A polynomial of degree {degree} needs {degree} odd m-values, the k-th below 2^k, "
            f"but has {values}."
        )
    return polynomial, values
