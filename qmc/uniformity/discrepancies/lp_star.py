"""The Lp norm of the local discrepancy (Owen §15.2)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from qmc.core.arrays import Floats
from qmc.core.checks import real, unit_points
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.quantity import LEVEL, Quantity
from qmc.core.threads import in_order
from qmc.samplers.nets.sobol import Sobol
from qmc.samplers.randomizations.nested_scramble import NestedScramble
from qmc.uniformity.discrepancies.corner_sources import Anywhere, Around, Source, Toward
from qmc.uniformity.discrepancies.local import local_discrepancy
from qmc.uniformity.discrepancies.threshold_accepting import bad_corners
from qmc.uniformity.discrepancies.worst_case import worst_case_error

MOST_LP_COORDINATES = 10  # Past this, the norm comes from boxes too rare for sampling to find.
_REPLICATES, _CORNERS = 16, 2048
_CORNERS_AT_A_PEAK, _CENTRES, _CORNERS_AT_A_CENTRE = 256, 64, 64
_AMPLE, _TOO_FEW = 1000, 400  # Effective numbers of corners.
_THINNEST = 1e-12  # Floats cannot spread corners across less.


@dataclass(frozen=True)
class LpDiscrepancy:
    """An Lp star discrepancy, computed or estimated."""

    value: float
    stderr: float = 0.0
    exact: bool = True

    @property
    def quantity(self) -> Quantity:
        if self.exact:
            return Quantity.exact(self.value)
        reach = float(stdtrit(_REPLICATES - 1, (1 + LEVEL) / 2))
        return Quantity.around(self.value, reach * self.stderr)


def lp_star_discrepancy(x: ArrayLike, p: float, rng: Seed = 0) -> LpDiscrepancy:
    """(∫|δ|^p)^(1/p), for p ≥ 1: exact if d = 1 or p = 2, and else estimated by RQMC.

    For large p nearly all of the integral comes from a few boxes, so corners are also drawn near
    the worst that a search finds. If fewer than 400 carry the estimate, it draws a warning.

    >>> qmc.uniformity.lp_star_discrepancy(qmc.Grid(1).points(4), 1).value
    0.0625
    """
    points, p = unit_points(x), real("p", p, above=math.nextafter(1, 0), below=100)
    n, d = points.shape
    if p == 2:
        return LpDiscrepancy(worst_case_error(points, "l2-star"))
    if d == 1:
        # Between points δ falls with slope 1, so |δ|^p has the antiderivative -δ|δ|^p / (p + 1).
        edges, shares = np.concatenate([[0], np.sort(points[:, 0]), [1]]), np.arange(n + 1) / n
        ends = np.array([shares - edges[:-1], shares - edges[1:]])
        scale = float(np.abs(ends).max())
        starts, stops = ends * np.abs(ends / scale) ** p
        return LpDiscrepancy(scale * float((starts - stops).sum() / (p + 1)) ** (1 / p))
    if d > MOST_LP_COORDINATES:
        raise QMCError(
            f"For p other than 2, Lp-star is estimated for up to {MOST_LP_COORDINATES} "
            f"coordinates, not {d}.",
            "Use p = 2, or fewer columns.",
            kind="limit",
        )
    return _estimate(points, p, key_from(rng))


def _estimate(points: Floats, p: float, key: int) -> LpDiscrepancy:
    sources = _first_sources(points, p, subkey(key, _REPLICATES))
    norm, corners, shares = _sample(points, p, sources, key)
    if 1 / (shares @ shares) < _AMPLE:  # Start again, with more corners where those that count are.
        centres = corners[np.searchsorted(shares.cumsum(), (np.arange(_CENTRES) + 0.5) / _CENTRES)]
        sources += [Around(centre, _CORNERS_AT_A_CENTRE) for centre in centres]
        norm, corners, shares = _sample(points, p, sources, subkey(key, _REPLICATES + 1))
    if (effective := 1 / (shares @ shares)) < _TOO_FEW:
        warn(
            f"With p = {p:g} in {points.shape[1]} dimensions, about {effective:.0f} of the "
            f"{len(corners):,} boxes tried carry the estimate {norm.value:.4g}, so it may be off "
            "by more than its standard error suggests.",
            "Use a smaller p, or qmc.star_discrepancy, which is the limit of large p.",
            kind="rough",
        )
    return norm


def _first_sources(points: Floats, p: float, key: int) -> list[Source]:
    """Uniform corners, those of large boxes, and those near each peak of |δ|."""
    if p == 1:  # A peak adds no more than its volume, so one too small to be hit does not matter.
        return [Anywhere(_CORNERS)]
    sources: list[Source] = [Anywhere(_CORNERS), Toward(np.ones(points.shape[1]), False, _CORNERS)]
    found = bad_corners(points[(points < 1).all(axis=1)], len(points), key)
    for peak, closed in sorted({(tuple(peak), closed) for peak, closed in found}):
        if (1 - max(peak) if closed else min(peak)) > _THINNEST:
            sources.append(Toward(np.array(peak), closed, _CORNERS_AT_A_PEAK))
    return sources


def _sample(
    points: Floats, p: float, sources: list[Source], key: int
) -> tuple[LpDiscrepancy, Floats, Floats]:
    """The estimate, the corners tried, and their shares of it. Each source has a block of a net."""
    net, ends = NestedScramble(Sobol(points.shape[1])), np.cumsum([each.count for each in sources])

    def replicate(r: int) -> tuple[Floats, Floats, Floats]:
        uniforms = net.points(1 << int(ends[-1] - 1).bit_length(), rng=subkey(key, r))
        blocks = zip(sources, np.split(uniforms, ends), strict=False)
        corners = np.asfortranarray(np.vstack([source.draw(block) for source, block in blocks]))
        density = np.sum([source.density(corners) for source in sources], axis=0)
        return corners, np.abs(local_discrepancy(points, corners)), density

    replicates = in_order(replicate, range(_REPLICATES))
    corners, sizes, densities = map(np.array, zip(*replicates, strict=True))
    terms = (sizes / sizes.max()) ** p / densities
    sums = terms.sum(axis=1)
    value = float(sizes.max() * sums.mean() ** (1 / p))
    stderr = value * float((sums / sums.mean()).std(ddof=1)) / p / math.sqrt(_REPLICATES)
    shares = terms.reshape(-1) / terms.sum()
    return LpDiscrepancy(value, stderr, exact=False), corners.reshape(len(shares), -1), shares
