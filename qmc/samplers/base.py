"""What every sampler is and does."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from textwrap import shorten
from typing import TYPE_CHECKING, Any

import numpy as np

from qmc.core.arrays import Floats, Ints, Keys
from qmc.core.checks import coordinates, whole
from qmc.core.errors import Message, QMCError, warn
from qmc.core.keys import Seed, key_from, subkey, subkeys
from qmc.core.threads import WORKERS, run_all
from qmc.core.values import Value, value

MAX_POINTS = 2**32
MAX_DIMENSION = 21_201

# The extreme values that a randomized coordinate may take.
LOWEST, HIGHEST = 2.0**-53, 1 - 2.0**-53

_VALUES_PER_BLOCK = 2**17  # One megabyte, so that a wrapper finds the block still in the cache.
_BLOCKS_PER_TASK, _ROWS_WORTH_A_TABLE, _MOST_GROWTH = 4, 4096, 16
_QUICK_VALUES = 2**21

Fill = Callable[[int, Floats], None]
"""`fill(first, out)` writes the points from index `first` on into the rows of `out`."""


@dataclass(frozen=True)
class QuickFill:
    """A fill at the speed of memory: for a few megabytes, waking threads costs what they save."""

    fill: Fill

    def __call__(self, first: int, out: Floats) -> None:
        self.fill(first, out)


@dataclass(frozen=True)
class Request:
    """Coordinates `dims` of points with indices below `n`, under the randomization `key`."""

    n: int
    key: int
    dims: Ints

    def coordinate_keys(self) -> Keys:
        """A key for each coordinate, which does not depend on which others are asked for."""
        return subkeys(subkey(self.key, 0), self.dims)

    def inner(self) -> "Request":
        """The request that a randomization passes on, with randomness independent of its own."""
        return Request(self.n, subkey(self.key, 1), self.dims)


@value
class Sampler(Value, ABC):
    """A description of points in the unit cube. It holds no state: `points` makes them.

    Every sampler has `d` coordinates. `randomized`, `uses_rng`, `extensible`, `good_sizes` and
    `advice` describe it.
    """

    if TYPE_CHECKING:  # A field in some samplers and a property in others.

        @property
        def d(self) -> int: ...

    @property
    def randomized(self) -> bool:
        """Whether each point is uniform on the cube, so that replicates give true error bars.

        Points that keep to their cells, as in `JitteredGrid`, count as taken in random order.
        """
        return False

    @property
    def uses_rng(self) -> bool:
        """Whether the points depend on `rng`, which they can do without being `randomized`."""
        return self.randomized

    def why_not_uniform(self) -> str:
        """For points that use `rng` but are not `randomized`, the cause."""
        return "only a part of them is random"

    @property
    def extensible(self) -> bool:
        """Whether the points are a sequence, so that the first n of 2n points are the n points."""
        return True

    @property
    def max_points(self) -> int:
        return MAX_POINTS

    @property
    def coordinatewise(self) -> bool:
        """Whether each column depends only on its own entry of `dims` and of `coordinate_keys`.

        Then many replicates can be made in one pass, as further columns: see `replicates.py`.
        """
        return not self.uses_rng

    def good_sizes(self, limit: int) -> list[int] | None:
        """The sample sizes up to `limit` that suit these points, or None if any size does."""
        return None

    def advice(self, n: int, start: int = 0) -> str | None:
        """Why this sample size spoils the points and what to use instead, or None if it is fine."""
        return None

    def plain_net(self) -> "PlainNet | None":
        """The digital net that has the same t-values as these points, if they come from one."""
        return None

    @abstractmethod
    def prepare(self, request: Request) -> Fill:
        """Do the set-up once, and return the function that fills any block of rows."""

    def points(
        self, n: int, *, start: int = 0, rng: Seed = None, dims: Iterable[int] | None = None
    ) -> Floats:
        """The n points from index `start` on. A size that spoils them draws a `QMCWarning`.

        Parameters
        ----------
        n : int
            The number of points.
        start : int, optional
            The index of the first. Only a sequence can start above 0.
        rng : int or Generator, optional
            The seed. None draws a fresh one.
        dims : list of int, optional
            The coordinates to make, counted from 0. By default all.

        Returns
        -------
        ndarray
            One row a point, and one column a coordinate.
        """
        n, start = self.check_size(n, start)
        request = Request(start + n, key_from(rng), coordinates(dims, self.d))
        warn(self.advice(n, start))
        return generate(self, request, start)

    def check_size(self, n: int, start: int = 0) -> tuple[int, int]:
        n, start = whole("n", n), whole("start", start, 0)
        if start and not self.extensible:
            raise QMCError(
                f"{self!r} is built anew for each n and is not a sequence, so start={start} has no "
                "meaning.",
                "Make all n points and slice them, or use a sequence such as Sobol.",
                kind="unsupported",
            )
        if start + n > self.max_points:
            raise QMCError(
                f"{shorten(repr(self), 80, placeholder=' …')} has {self.max_points:,} points, but "
                f"start + n is {start + n:,}.",
                "Ask for fewer.",
                kind="limit",
            )
        return n, start


@value
class PlainNet(Sampler):
    """What `Sampler.plain_net` promises: generating matrices. To write one, subclass `Net`."""

    if TYPE_CHECKING:  # A field in some nets and a property in others.

        @property
        def base(self) -> int: ...

    @property
    @abstractmethod
    def most_digits(self) -> int:
        """The largest m for which there are base^m points."""

    @abstractmethod
    def columns(self, m: int, dims: Ints) -> Ints:
        """The first m columns of the matrices of `dims`, as an (m, len(dims)) array of words."""

    @abstractmethod
    def matrices(self, m: int, dims: Iterable[int] | None = None) -> Ints:
        """The leading m × m corner of each generating matrix, as a (len(dims), m, m) array."""


@value
class Wrapper(Sampler):
    """A sampler made from another, whose dimension and good sizes it keeps."""

    sampler: Sampler

    def __post_init__(self) -> None:
        check_sampler(self.sampler)

    @property
    def repeats_points(self) -> bool:
        """Whether one of the sampler's points makes several, which then depend on each other."""
        return False

    @property
    def d(self) -> int:
        return self.sampler.d

    @property
    def randomized(self) -> bool:
        return self.sampler.randomized

    @property
    def uses_rng(self) -> bool:
        return self.randomized or self.sampler.uses_rng

    def why_not_uniform(self) -> str:
        return self.sampler.why_not_uniform()

    @property
    def extensible(self) -> bool:
        return self.sampler.extensible

    @property
    def max_points(self) -> int:
        return self.sampler.max_points

    def good_sizes(self, limit: int) -> list[int] | None:
        return self.sampler.good_sizes(limit)

    def advice(self, n: int, start: int = 0) -> str | None:
        return self.sampler.advice(n, start)


def check_sampler(sampler: Any) -> Sampler:
    if not isinstance(sampler, Sampler):
        got = sampler.__name__ if isinstance(sampler, type) else type(sampler).__name__
        is_engine = hasattr(sampler, "fast_forward")
        remedy = "Wrap a SciPy engine in qmc.FromScipy." if is_engine else ""
        raise QMCError(f"Expected a sampler, such as qmc.Sobol(2), but got {got}.", remedy)
    return sampler


def check_randomized(sampler: Any) -> Sampler:
    if not check_sampler(sampler).randomized:
        raise QMCError(
            why_not_randomized(sampler).prefixed("This needs independent replicates, but")
        )
    return check_sampler(sampler)


def why_not_randomized(s: Sampler) -> Message:
    """The end of a message: why `s` gives no error bar, and the remedy."""
    if not s.uses_rng:
        return Message(
            f"{s!r} is deterministic.",
            "Randomize it, for example with qmc.Shift or qmc.NestedScramble.",
            kind="not-randomized",
        )
    return Message(
        f"the points of {s!r} are random without being uniform: {s.why_not_uniform()}. All "
        "replicates would share a bias that their spread does not show.",
        "Wrap the whole in qmc.Shift.",
        kind="not-randomized",
    )


def beneath(sampler: Sampler, *kinds: type) -> Sampler:
    """The sampler under any wrappers of these kinds."""
    while isinstance(sampler, Wrapper) and isinstance(sampler, kinds):
        sampler = sampler.sampler
    return sampler


def check_dimension(d: Any) -> int:
    return whole("d", d, 1, MAX_DIMENSION)


def rows_per_block(d: int) -> int:
    return max(64, _VALUES_PER_BLOCK >> (d - 1).bit_length())


def generate(sampler: Sampler, request: Request, start: int = 0) -> Floats:
    """The requested points from index `start` on, with no checks and no warning."""
    fill = sampler.prepare(request)
    out = np.empty((request.n - start, len(request.dims)))
    # A scramble makes tables for each column of a block, so wide blocks must not get too short.
    rows = rows_per_block(len(request.dims))
    rows = max(rows, min(_ROWS_WORTH_A_TABLE, _MOST_GROWTH * rows))
    blocks = range(0, len(out), rows)

    def fill_blocks(own: range) -> None:
        for row in own:
            fill(start + row, out[row : row + rows])

    # Handing a block to a thread can take as long as filling it.
    most = _BLOCKS_PER_TASK * _VALUES_PER_BLOCK // (rows * len(request.dims))
    step = max(1, min(most, len(blocks) // (2 * WORKERS)))
    if isinstance(fill, QuickFill) and out.size <= _QUICK_VALUES:
        step = max(1, len(blocks))
    run_all(fill_blocks, [blocks[k : k + step] for k in range(0, len(blocks), step)])
    return out
