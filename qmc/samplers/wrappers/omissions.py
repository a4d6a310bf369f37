"""Leaving points out. Each of these warns, since each is usually a mistake (Owen §15.5)."""

from dataclasses import replace

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import real, whole
from qmc.core.errors import Message, QMCError
from qmc.core.keys import subkey
from qmc.core.values import value
from qmc.samplers.base import Fill, Request, Wrapper, beneath, generate, rows_per_block
from qmc.samplers.wrappers.baker import Baker
from qmc.samplers.wrappers.hybrids import gather_shuffled, keeps_to_cells

_LONGEST_LEAP = 2**16


@value
class _OfSequence(Wrapper):
    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.sampler.extensible:
            raise QMCError(
                f"{type(self).__name__} needs a sequence, but {self.sampler!r} is built anew for "
                "each n.",
                "Use one such as Sobol, Halton or LatticeSequence.",
                kind="unsupported",
            )

    @property
    def coordinatewise(self) -> bool:
        return self.sampler.coordinatewise


@value
class Skip(_OfSequence):
    """The sequence without its first `count` points.

    It is a mistake that is kept to be shown, and warns.
    """

    count: int = 1

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store(count=whole("count", self.count, 0, self.sampler.max_points - 1))

    @property
    def max_points(self) -> int:
        return self.sampler.max_points - self.count

    def advice(self, n: int, start: int = 0) -> str | None:
        if self.count == 0:
            return super().advice(n, start)
        return Message(
            f"Skipping the first {self.count} of the points can cost a net or a lattice its rate "
            "of convergence.",
            "To avoid the origin, randomize the sequence and keep every point.",
            kind="spoiled",
        )

    def prepare(self, request: Request) -> Fill:
        fill = self.sampler.prepare(replace(request, n=request.n + self.count))
        return lambda first, out: fill(first + self.count, out)


@value
class Leap(_OfSequence):
    """Points 0, step, 2 · step, … of the sequence.

    It is a mistake that is kept to be shown, and warns.
    """

    step: int

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store(step=whole("step", self.step, 1, _LONGEST_LEAP))

    @property
    def max_points(self) -> int:
        return -(-self.sampler.max_points // self.step)

    def advice(self, n: int, start: int = 0) -> str | None:
        if self.step == 1:
            return super().advice(n, start)
        return Message(
            f"Taking one point in {self.step} can leave whole regions empty, and does if the step "
            "shares a factor with a base.",
            "Use every point.",
            kind="spoiled",
        )

    def prepare(self, request: Request) -> Fill:
        inner = self.sampler.prepare(replace(request, n=(request.n - 1) * self.step + 1))
        rows = max(1, rows_per_block(len(request.dims)) // self.step)

        def fill(first: int, out: Floats) -> None:
            for row in range(0, len(out), rows):
                kept = out[row : row + rows]
                stretch = np.empty(((len(kept) - 1) * self.step + 1, out.shape[1]))
                inner((first + row) * self.step, stretch)
                kept[:] = stretch[:: self.step]

        return fill


@value
class Lose(Wrapper):
    """The n points left when `count` points and a `fraction` of the rest are lost at random.

    They come in random order, and need all the points at once. `good_sizes` lists what is left of
    the sampler's own.
    """

    count: int = 0
    fraction: float = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        fraction = self.fraction and real("fraction", self.fraction, above=0, below=1)
        self._store(count=whole("count", self.count, 0), fraction=fraction)

    @property
    def randomized(self) -> bool:
        # Two losses in a row draw from one key, which favours some cells of a grid.
        inner = beneath(self.sampler, Baker)
        is_uneven = isinstance(inner, Lose) and keeps_to_cells(inner.sampler)
        return self.sampler.randomized and not is_uneven

    @property
    def uses_rng(self) -> bool:
        return True

    def why_not_uniform(self) -> str:
        if self.sampler.randomized:
            return "losing points twice favours some cells of the grid"
        if self.sampler.uses_rng:
            return super().why_not_uniform()
        return f"the loss is random, but {self.sampler!r} is not randomized"

    @property
    def extensible(self) -> bool:
        return False

    @property
    def max_points(self) -> int:
        return self.left_of(self.sampler.max_points)

    def left_of(self, planned: int) -> int:
        return round((planned - self.count) * (1 - self.fraction))

    def good_sizes(self, limit: int) -> list[int] | None:
        planned = self.sampler.good_sizes(2 * self._size_before_loss(limit))
        return planned and sorted({n for n in map(self.left_of, planned) if 0 < n <= limit})

    def advice(self, n: int, start: int = 0) -> str | None:
        lost = self._size_before_loss(n) - n
        return Message(
            f"{lost} of {n + lost} points are lost, which spoils their balance.",
            "Use them all if you can.",
            kind="spoiled",
        )

    def prepare(self, request: Request) -> Fill:
        points = generate(self.sampler, replace(request, n=self._size_before_loss(request.n)))
        order = np.uint64(subkey(request.key, 3))
        return lambda first, out: gather_shuffled(points, order, first, out)

    def _size_before_loss(self, n: int) -> int:
        """The size before the loss: a good one, if any leaves n."""
        rough = round(n / (1 - self.fraction)) + self.count
        good = self.sampler.good_sizes(2 * rough) or []
        return next((size for size in good if self.left_of(size) == n), rough)
