"""What the eye sees in a pair of coordinates, and the projection score overlooks."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from qmc.core.arrays import Floats, Ints
from qmc.core.errors import QMCError
from qmc.core.keys import Seed
from qmc.core.progress import stage
from qmc.core.threads import in_order
from qmc.samplers.base import Sampler, check_sampler
from qmc.uniformity.discrepancies.local import box_counts
from qmc.uniformity.nets.boxes import plane_points
from qmc.uniformity.projections.holes import HoleFinder, Holes
from qmc.uniformity.projections.pair_scores import check_has_pair
from qmc.uniformity.projections.stripes import WaveFinder, Waves

MOST_POINTS, MOST_VALUES = 2**20, 2**23
_POINTS_PER_TASK = 2**14


@dataclass(frozen=True, eq=False)
class PairPattern:
    """The strongest wave and the emptiest grid are given whatever the `kind`."""

    kind: str
    """"stripes", "holes" or "none"."""
    wave: tuple[int, int] | None
    """The h, with h₁ > 0, of the strongest wave; None for under four points."""
    strength: float
    """|mean of exp(2πi h · x)|, which is 1 if the points lie on the crests."""
    phase: float
    """The crests are the lines on which h · x is this, modulo 1."""
    grid: tuple[int, int]
    empty: float
    """The share of the grid's boxes that hold no point."""
    counts: Ints
    """The number of points in each box, with the shape `grid`."""

    @property
    def crests(self) -> Floats:
        """The crests within the unit square, as [line, end, coordinate]."""
        if self.wave is None:
            return np.empty((0, 2, 2))
        across, up = self.wave
        levels = self.phase + np.arange(min(0, up), across + max(0, up))
        levels = levels[levels > min(0, up)]
        xs = np.clip((levels[:, None] - [0, up]) / across, 0, 1)
        return np.stack([xs, np.clip((levels[:, None] - across * xs) / up, 0, 1)], axis=2)


def pair_pattern(x: ArrayLike) -> PairPattern:
    """Stripes, holes or no pattern, for plane points. Random points get none 99 times in 100.

    Stripes are a wave of strength ½ or more, with crests at least 4/(3√n) apart, or a lone one of
    0.1 or more with crests 10/√n apart. Holes are a fifth of about n/4 square boxes empty, or two
    fifths of a net's that are at least 1/(2√n) wide. Few points must show more. Where there are
    both, it is whichever confines the points to less area, so solid blocks are holes.

    Parameters
    ----------
    x : array_like
        Points in the unit square, with shape (n, 2).

    Returns
    -------
    PairPattern
        Its `kind` is "stripes", "holes" or "none". Whichever it is, there is the strongest `wave`
        with its `strength`, and the emptiest `grid` with its share `empty`.

    Examples
    --------
    >>> found = qmc.pair_pattern(qmc.Halton(30).points(1000, dims=(19, 24)))
    >>> found.kind, found.wave, round(found.strength, 2)
    ('stripes', (11, -15), 0.85)
    >>> found = qmc.pair_pattern(qmc.Sobol(40).points(1024, dims=(25, 30)))
    >>> found.kind, found.empty
    ('holes', 0.5)
    """
    points = plane_points(x)
    _check_work(*points.shape)
    pair, grids = np.array([[0, 1]]), HoleFinder(points)
    waves, holes = WaveFinder(points).strongest(pair), grids.emptiest(pair)
    h, grid, empty = tuple(waves.h[0].tolist()), tuple(holes.grid[0].tolist()), holes.empty.item()
    if holes.are_marked[0]:
        grid = grids.coarser(pair[0], empty) or grid
    return PairPattern(
        kind=_kinds(waves, holes).item(),
        wave=h if any(h) else None,
        strength=waves.strength.item(),
        phase=waves.phase.item(),
        grid=grid,
        empty=empty,
        counts=box_counts(points, grid),
    )


def scan_patterns(s: Sampler, n: int, rng: Seed = None) -> pd.DataFrame:
    """`pair_pattern` of every pair: `i` and `j` (i < j), `kind`, `strength`, `empty` and `mark`.

    `mark` is the strength of stripes, the empty share of holes, and 0 for none. The most marked
    pairs come first.

    >>> qmc.uniformity.scan_patterns(qmc.Halton(30), 1000)["kind"].value_counts().to_dict()
    {'stripes': 245, 'none': 190}
    """
    check_has_pair(check_sampler(s).d)
    _check_work(s.check_size(n)[0], s.d)
    costs = [1, s.d]
    with stage(0, costs):
        points = s.points(n, rng=rng)
        waves, grids = WaveFinder(points), HoleFinder(points)

    def examine(pairs: Ints) -> tuple[NDArray[np.str_], Floats, Floats]:
        found, holes = waves.strongest(pairs), grids.emptiest(pairs)
        return _kinds(found, holes), found.strength, holes.empty

    pairs, step = np.column_stack(np.triu_indices(s.d, 1)), max(1, _POINTS_PER_TASK // len(points))
    with stage(1, costs):
        parts = in_order(lambda k: examine(pairs[k : k + step]), range(0, len(pairs), step))
        kind, strength, empty = map(np.concatenate, zip(*parts, strict=True))
    mark = strength * (kind == "stripes") + empty * (kind == "holes")
    order = np.lexsort([-strength, -mark])
    columns = {"i": pairs[:, 0], "j": pairs[:, 1], "kind": kind}
    columns |= {"strength": strength, "empty": empty, "mark": mark}
    return pd.DataFrame({name: column[order] for name, column in columns.items()})


def _kinds(waves: Waves, holes: Holes) -> NDArray[np.str_]:
    # A fine wave that leaves no box empty is the grain of a good net or lattice.
    is_wavy = (waves.is_strong & ~(waves.is_fine & holes.is_full)) | waves.is_band
    # Points that fill bands of width w make a wave of strength sinc(w). If the boxes that they fill
    # have less area than such bands, the eye sees blocks.
    is_blocks = holes.are_marked & (waves.strength < np.sinc(1 - holes.empty))
    return np.where(is_wavy & ~is_blocks, "stripes", np.where(holes.are_marked, "holes", "none"))


def _check_work(n: int, d: int) -> None:
    if n > (most := min(MOST_POINTS, MOST_VALUES // d)):
        raise QMCError(
            f"With {d:,} coordinates, patterns are sought in at most {most:,} points, which bounds "
            f"the memory, but there are {n:,}.",
            "Use fewer points or fewer coordinates.",
            kind="limit",
        )
