"""Ways to get d coordinates from a good sampler that has fewer (Owen §17.9)."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import one_of, whole
from qmc.core.compiled import kernel
from qmc.core.errors import Message
from qmc.core.keys import shuffled, subkey
from qmc.core.values import value
from qmc.samplers.base import MAX_DIMENSION, Fill, Request, Sampler, Wrapper, beneath, generate
from qmc.samplers.classical.grid import JitteredGrid
from qmc.samplers.classical.iid import IID
from qmc.samplers.classical.latin_hypercube import LatinHypercube
from qmc.samplers.wrappers.baker import Baker

_FILLERS: dict[str, type[IID | LatinHypercube]] = {"iid": IID, "latin-hypercube": LatinHypercube}


@value
class _Widened(Wrapper):
    dimension: int

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store(dimension=whole("d", self.dimension, self.sampler.d, MAX_DIMENSION))

    @property
    def d(self) -> int:
        return self.dimension

    def _copy_request(self, request: Request, copy: int, dims: Ints) -> Request:
        return Request(request.n, subkey(request.inner().key, copy), dims % self.sampler.d)


@value
class Padded(_Widened):
    """The sampler's coordinates, then random ones. It is `randomized` only if the sampler is.

    Parameters
    ----------
    sampler : Sampler
        Gives the first coordinates.
    dimension : int
        The number of coordinates in all.
    filler : {"iid", "latin-hypercube"}, optional
        What gives the others: Owen's (17.20) or (17.21).

    Examples
    --------
    >>> qmc.Padded(qmc.NestedScramble(qmc.Sobol(2)), 5).points(8, rng=0).shape
    (8, 5)
    """

    filler: str = "iid"

    def __post_init__(self) -> None:
        super().__post_init__()
        one_of("filler", self.filler, _FILLERS)

    @property
    def uses_rng(self) -> bool:
        return self.d > self.sampler.d or self.sampler.uses_rng

    def why_not_uniform(self) -> str:
        if self.sampler.uses_rng:
            return super().why_not_uniform()
        return f"the padding is random, but {self.sampler!r} is not randomized"

    @property
    def extensible(self) -> bool:
        return self.sampler.extensible and self.filler == "iid"

    def prepare(self, request: Request) -> Fill:
        def part(is_padding: int, dims: Ints) -> Fill:
            if is_padding:
                return _FILLERS[self.filler](self.d).prepare(replace(request, dims=dims))
            return self.sampler.prepare(self._copy_request(request, 0, dims))

        return _side_by_side(request.dims, request.dims >= self.sampler.d, part)


@value
class Reused(_Widened):
    """Independent randomizations of one sampler, side by side. This is a mistake, kept to be shown.

    Coordinates s.d apart are randomizations of the same numbers, and stay tied however large n is.
    """

    @property
    def randomized(self) -> bool:
        is_tied = self.d > self.sampler.d and keeps_to_cells(self.sampler)
        return self.sampler.randomized and not is_tied

    def why_not_uniform(self) -> str:
        if self.sampler.randomized:
            return "every copy puts a given point in the same cell of the grid"
        return super().why_not_uniform()

    def advice(self, n: int, start: int = 0) -> str | None:
        if self.d == self.sampler.d:
            return super().advice(n, start)
        return Message(
            f"Coordinates {self.sampler.d} apart come from the same numbers, so estimates from "
            "these points need not converge.",
            "Use qmc.samplers.LatinSupercube.",
            kind="spoiled",
        )

    def prepare(self, request: Request) -> Fill:
        return _side_by_side(
            request.dims,
            request.dims // self.sampler.d,
            lambda copy, dims: self.sampler.prepare(self._copy_request(request, copy, dims)),
        )


@value
class LatinSupercube(_Widened):
    """The blocks of `Reused`, each with its points in an independent random order.

    The reordering needs all n points at once, so here memory does grow with n.

    >>> x = qmc.samplers.LatinSupercube(qmc.NestedScramble(qmc.Sobol(2)), 4).points(16, rng=0)
    >>> qmc.uniformity.t_by_counting(x[:, 2:], 2)
    0
    """

    @property
    def uses_rng(self) -> bool:
        return True

    def why_not_uniform(self) -> str:
        if self.sampler.uses_rng:
            return super().why_not_uniform()
        return f"the order is random, but {self.sampler!r} is not randomized"

    @property
    def extensible(self) -> bool:
        return False

    def prepare(self, request: Request) -> Fill:
        def block(copy: int, dims: Ints) -> Fill:
            points = generate(self.sampler, self._copy_request(request, copy, dims))
            order = np.uint64(subkey(subkey(request.key, 2), copy))
            return lambda first, out: gather_shuffled(points, order, first, out)

        return _side_by_side(request.dims, request.dims // self.sampler.d, block)


def keeps_to_cells(sampler: Sampler) -> bool:
    """Whether the points are uniform only when taken together, each being tied to its own cell."""
    return isinstance(beneath(sampler, Baker, Padded, Reused), JitteredGrid)


def _side_by_side(dims: Ints, groups: np.ndarray, prepare: Callable[[int, Ints], Fill]) -> Fill:
    """Fill each group of coordinates from its own source."""
    columns = {int(group): np.flatnonzero(groups == group) for group in np.unique(groups)}
    parts = [(where, prepare(group, dims[where])) for group, where in columns.items()]

    def fill(first: int, out: Floats) -> None:
        for where, fill_part in parts:
            part = np.empty((len(out), len(where)))
            fill_part(first, part)
            out[:, where] = part

    return fill


@kernel
def gather_shuffled(points: Floats, order: np.uint64, first: int, out: Floats) -> None:
    for row in range(len(out)):
        source = shuffled(order, first + row, len(points))
        for j in range(out.shape[1]):
            out[row, j] = points[source, j]
