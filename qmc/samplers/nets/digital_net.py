"""A digital net from any generating matrices."""

from functools import cached_property
from typing import Any

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.checks import float_array
from qmc.core.errors import QMCError
from qmc.core.primes import prime_base
from qmc.core.values import value
from qmc.samplers.base import MAX_POINTS, check_dimension
from qmc.samplers.nets.digits import place_values
from qmc.samplers.nets.net import Net


@value
class DigitalNet(Net):
    """The digits of coordinate j are generators[j] times the digits of the index (Owen §15.10).

    Every net, such as `Sobol`, gives its m × m generating matrices by `matrices(m, dims=None)`.

    Parameters
    ----------
    generators : array_like
        One matrix a coordinate, with shape (d, rows, m), for base^m points. Its first row makes the
        leading digit, and its first column meets the index's lowest digit. Singular matrices are
        allowed. Rows past the precision of a float are not used.
    base : int, optional
        A prime.

    Examples
    --------
    >>> qmc.DigitalNet([[[1, 0], [0, 1]], [[0, 1], [1, 0]]]).points(4).tolist()
    [[0.0, 0.0], [0.5, 0.25], [0.25, 0.5], [0.75, 0.75]]
    """

    generators: Any
    base: int = 2

    def __post_init__(self) -> None:
        base = prime_base(self.base)
        wanted = "one matrix a coordinate, all of the same size: an array with shape (d, rows, m)"
        entries = float_array("generators", self.generators, wanted)
        if entries.ndim != 3 or entries.size == 0:
            raise QMCError(f"generators must be {wanted}, but has shape {entries.shape}.")
        wrong = np.argwhere(entries != np.clip(np.rint(entries), 0, base - 1))
        if len(wrong):
            raise QMCError(
                f"generators{wrong[0].tolist()} is {entries[tuple(wrong[0])]:g}, but digits in "
                f"base {base} are the whole numbers from 0 to {base - 1}."
            )
        check_dimension(len(entries))
        nested = tuple(tuple(map(tuple, matrix)) for matrix in entries.astype(int).tolist())
        self._store(generators=nested, base=base)

    @property
    def d(self) -> int:
        return len(self.generators)

    @property
    def max_points(self) -> int:
        return int(min(self.base ** len(self.generators[0][0]), MAX_POINTS))

    def columns(self, m: int, dims: Ints) -> Ints:
        return self._words[:m, dims]

    @cached_property
    def _words(self) -> Ints:
        return column_words(np.array(self.generators, dtype=np.int64), self.base)


def column_words(matrices: Ints, base: int) -> Ints:
    """(d, rows, m) matrices as an (m, d) array of words."""
    places = place_values(base)[: matrices.shape[1]]
    return np.asarray(places @ matrices[:, : len(places)]).T
