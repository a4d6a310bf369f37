"""Higher-order nets, by interlacing digits."""

from dataclasses import replace
from typing import cast

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.checks import whole
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.values import value
from qmc.samplers.base import PlainNet, Request, Wrapper
from qmc.samplers.nets.digits import BITS, DigitalSampler, Digits, place_values
from qmc.samplers.nets.net import Net


@value
class Interlaced(Wrapper, DigitalSampler):
    """Deal the digits of each `order` coordinates of a net into one coordinate (Owen §15.12).

    Scramble first: `Interlaced(NestedScramble(Sobol(order * d)), order)` has an RMSE of about
    n^-(order + 1/2) on smooth enough integrands (Theorem 17.7).

    Parameters
    ----------
    sampler : Sampler
        A digital net in one base, scrambled or not.
    order : int
        How many of its coordinates go into each new one.

    Examples
    --------
    >>> qmc.Interlaced(qmc.Sobol(2), 2).points(4)[:, 0].tolist()
    [0.0, 0.75, 0.4375, 0.6875]
    """

    order: int

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.sampler.plain_net() is None:
            raise QMCError(
                f"Interlacing needs a digital net in one base, which {self.sampler!r} is not.",
                "Use Sobol, Niederreiter or Faure points, scrambled or not.",
                kind="unsupported",
            )
        name = f"order, for a net with {self.sampler.d} coordinates,"
        self._store(order=whole(name, self.order, 1, self.sampler.d))

    @property
    def d(self) -> int:
        return self.sampler.d // self.order

    def plain_net(self) -> Net:
        return _InterlacedNet(cast(PlainNet, self.sampler.plain_net()), self.order)

    def digits(self, request: Request) -> Digits:
        wide = replace(request, dims=_sources(request.dims, self.order))
        inner = cast(DigitalSampler, self.sampler).digits(wide)
        base = int(inner.bases[0])
        places = place_values(base)

        def fill(first: int, words: Ints) -> None:
            sources = np.empty((len(words), len(wide.dims)), dtype=np.int64)
            inner.fill(first, sources)
            _interlace(sources.reshape(-1, self.order), base, places, words.reshape(-1))

        return Digits(inner.bases[:: self.order].copy(), fill)


@value
class _InterlacedNet(Net):
    net: PlainNet
    order: int

    @property
    def d(self) -> int:
        return self.net.d // self.order

    @property
    def base(self) -> int:
        return self.net.base

    @property
    def extensible(self) -> bool:
        return self.net.extensible

    @property
    def max_points(self) -> int:
        return self.net.max_points

    def columns(self, m: int, dims: Ints) -> Ints:
        sources = np.array(self.net.columns(m, _sources(dims, self.order)), order="C")
        words = np.empty(m * len(dims), dtype=np.int64)
        _interlace(sources.reshape(-1, self.order), self.base, place_values(self.base), words)
        return words.reshape(m, -1)


def _sources(dims: Ints, order: int) -> Ints:
    return np.add.outer(order * dims, np.arange(order)).reshape(-1)


@kernel
def _interlace(groups: Ints, base: int, places: Ints, words: Ints) -> None:
    order = groups.shape[1]
    words[:] = 0
    for k in range(len(places)):
        level, source = divmod(k, order)
        if base == 2:
            for at in range(len(words)):
                words[at] |= (groups[at, source] >> (BITS - 1 - level) & 1) << (BITS - 1 - k)
        else:
            for at in range(len(words)):
                words[at] += groups[at, source] // places[level] % base * places[k]
