"""What digital nets and sequences in one base have in common (Owen §15.10)."""

from abc import abstractmethod
from typing import TYPE_CHECKING

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.values import value
from qmc.samplers.base import Request
from qmc.samplers.digits import DigitalSampler, Digits
from qmc.samplers.matrix_digits import index_length, matrix_digits
from qmc.samplers.sizes import power_advice, powers


@value
class Net(DigitalSampler):
    """A sampler given by one generating matrix a coordinate, all in the same prime base."""

    if TYPE_CHECKING:

        @property
        def base(self) -> int: ...

    @abstractmethod
    def columns(self, m: int, dims: Ints) -> Ints:
        """The first m columns of the matrices of `dims`, as an (m, len(dims)) array of words."""

    def good_sizes(self, limit: int) -> list[int] | None:
        return powers(self.base, min(limit, self.max_points))

    def advice(self, n: int, start: int = 0) -> str | None:
        return power_advice("a net", self.base, n, start)

    def digits(self, request: Request) -> Digits:
        columns = self.columns(index_length(request.n, self.base), request.dims)
        return matrix_digits(np.full(len(request.dims), self.base, dtype=np.int64), columns)
