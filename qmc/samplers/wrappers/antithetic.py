"""Points together with their mirror images (Owen §17.11). n counts them all."""

from dataclasses import replace
from typing import cast

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.errors import Message, QMCError
from qmc.core.values import value
from qmc.samplers.base import HIGHEST, LOWEST, MAX_POINTS, Fill, PlainNet, Request, Wrapper
from qmc.samplers.sizes import powers, recommend

MOST_FOLDED = 12


@value
class Mirrored(Wrapper):
    """Each point of the sampler is followed by its images, `copies` in all."""

    @property
    def copies(self) -> int:
        return 2

    @property
    def repeats_points(self) -> bool:
        return True

    @property
    def max_points(self) -> int:
        return min(self.copies * self.sampler.max_points, MAX_POINTS)

    @property
    def coordinatewise(self) -> bool:
        return self.sampler.coordinatewise

    def good_sizes(self, limit: int) -> list[int] | None:
        most = max(1, min(limit, self.max_points) // self.copies)
        sizes = self.sampler.good_sizes(most) or powers(2, most)
        return [self.copies * n for n in sizes if self.copies * n <= limit]

    def advice(self, n: int, start: int = 0) -> str | None:
        if n % self.copies or start % self.copies:
            return Message(
                f"Mirror images come in groups of {self.copies}, and these points split one.",
                f"Make n and start multiples of {self.copies}.",
                kind="size",
            )
        if self.sampler.advice(n // self.copies, start // self.copies) is None:
            return None
        good = [] if start else self.good_sizes(4 * n) or []
        remedy = recommend(n, good) if good and n not in good else "Use another n or start."
        return Message(
            f"These {n} points mirror {n // self.copies}, which do not suit the sampler.",
            remedy,
            kind="size",
        )

    def _repeated(self, request: Request) -> Fill:
        """A fill that writes each of the sampler's points `copies` times."""
        inner = self.sampler.prepare(replace(request, n=-(-request.n // self.copies)))

        def fill(first: int, out: Floats) -> None:
            rows = np.arange(first, first + len(out)) // self.copies
            originals = np.empty((rows[-1] - rows[0] + 1, out.shape[1]))
            inner(int(rows[0]), originals)
            out[:] = originals[rows - rows[0]]

        return fill

    def _keep_inside(self, out: Floats) -> None:
        np.clip(out, *((LOWEST, HIGHEST) if self.uses_rng else (0, 1)), out=out)


@value
class AntitheticPairs(Mirrored):
    """x₀, 1 - x₀, x₁, 1 - x₁, …, which integrate the odd part of f exactly.

    >>> qmc.samplers.AntitheticPairs(qmc.Halton(1)).points(6).ravel().tolist()
    [0.0, 1.0, 0.5, 0.5, 0.25, 0.75]
    """

    def prepare(self, request: Request) -> Fill:
        repeated = self._repeated(request)

        def fill(first: int, out: Floats) -> None:
            repeated(first, out)
            images = out[1 - first % 2 :: 2]
            images[:] = 1 - images
            self._keep_inside(images)

        return fill


@value
class LocalAntithetic(Mirrored):
    """A net of n / 2^d points, each with all its mirror images in its own small box.

    The boxes are elementary intervals, as many as the net has points and as nearly cubes as may
    be. Scramble first: on smooth integrands the RMSE is then about n^(-3/2 - 1/d).

    >>> (
    ...     8 * qmc.samplers.LocalAntithetic(qmc.DigitalNet([[[1], [1], [1]]])).points(4)
    ... ).ravel().tolist()
    [0.0, 4.0, 7.0, 5.0]
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.sampler.plain_net() is None:
            raise QMCError(
                f"Local antithetics need a digital net in one base, which {self.sampler!r} is not.",
                "Use Sobol, Niederreiter or Faure points, scrambled or not.",
                kind="unsupported",
            )
        if self.d > MOST_FOLDED:
            raise QMCError(
                f"Each point would have 2^{self.d} images.",
                f"Use at most {MOST_FOLDED} dimensions.",
                kind="limit",
            )

    @property
    def copies(self) -> int:
        return 1 << self.d

    @property
    def extensible(self) -> bool:
        return False

    def sides(self, n: int) -> tuple[int, ...]:
        """The number of boxes along each coordinate, for n points in all."""
        base = cast(PlainNet, self.sampler.plain_net()).base
        m = len(powers(base, -(-self.check_size(n)[0] // self.copies))) - 1
        return tuple(base ** ((m + self.d - 1 - j) // self.d) for j in range(self.d))

    def prepare(self, request: Request) -> Fill:
        repeated, sides = self._repeated(request), np.array(self.sides(request.n))[request.dims]
        # The float nearest to k/b can lie just below it, yet belongs to the box that starts there.
        allowance = np.where(sides & (sides - 1), 1 + 2.0**-51, 1.0)

        def fill(first: int, out: Floats) -> None:
            repeated(first, out)
            boxes = np.minimum(np.floor(out * sides * allowance), sides - 1)
            is_image = np.arange(first, first + len(out))[:, None] >> request.dims & 1
            out[:] = np.where(is_image, (2 * boxes + 1) / sides - out, out)
            self._keep_inside(out)

        return fill
