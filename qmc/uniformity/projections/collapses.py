"""A search for small integer combinations of coordinates on which points collapse (Owen §15.7).

If c · x takes few values, a whole number apart, the wave exp(2πi c · x) has a mean of size 1 where
it should have 0. Splitting c into its first two terms and the rest gives the means of all waves at
once, as matrix products.
"""

import math
from collections.abc import Iterable
from itertools import combinations, product

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import coordinates, listed, real, unit_points, whole
from qmc.core.errors import QMCError
from qmc.core.keys import subkeys
from qmc.core.threads import in_order

MOST_COMBINATIONS = 2**26
_MOST_HALVES = 2**16
_SCREENING_POINTS = 256  # What collapses all the points collapses any of them.
_CANDIDATES_FOR_EACH_RESULT = 12

Term = tuple[int, int]
"""A coordinate and its coefficient."""


def combination_count(d: int, terms: int, largest: int) -> int:
    return sum(math.comb(d, k) * (2 * largest) ** k // 2 for k in range(1, terms + 1))


def is_searchable(d: int, terms: int, largest: int) -> bool:
    halves = 2 * combination_count(d, 2 if terms == 4 else 1, largest)
    lefts = 2 * d * largest**2
    return (
        combination_count(d, terms, largest) <= MOST_COMBINATIONS
        and max(halves, lefts) <= _MOST_HALVES
    )


def is_collapse(strength: float, n: int, d: int, terms: int, largest: int) -> bool:
    """Whether a strength from `find_collapses` is ½ or more, and beyond 99% of random sets."""
    return bool(
        strength >= 0.5 and n * strength**2 > np.log(100 * combination_count(d, terms, largest))
    )


def find_collapses(
    x: ArrayLike, *, terms: int = 4, largest: int = 2, count: int = 20
) -> pd.DataFrame:
    """The worst combinations of up to `terms` coordinates, with coefficients up to `largest`.

    Columns: `dims` and `coefficients`; `strength`, the size of the mean of exp(2πi c · x), which is
    1 for a total collapse and about 1/√n for random points; and `values`, the number of distinct
    values of c · x. Of more than 256 points, a fixed 256 choose the candidates and all score them,
    so combinations with a strength under about 0.3 may be missed.

    >>> worst = qmc.uniformity.find_collapses(qmc.Faure(11).points(121)).iloc[0]
    >>> round(float(worst["strength"]), 6), int(worst["values"])
    (1.0, 3)
    """
    points, count = unit_points(x), whole("count", count)
    terms, largest = whole("terms", terms, 1, 4), whole("largest", largest)
    n, d = points.shape
    if not is_searchable(d, terms, largest):
        raise QMCError(
            f"{d:,} coordinates have {combination_count(d, terms, largest):,} such combinations, "
            "which is too many to search.",
            "Lower terms or largest, or pass fewer columns.",
            kind="limit",
        )
    sample = points[np.argsort(subkeys(0, np.arange(n)))[:_SCREENING_POINTS]]
    candidates = _shortlist(sample, terms, largest, _CANDIDATES_FOR_EACH_RESULT * count)
    table = pd.DataFrame(list(in_order(lambda c: _score(points, c), candidates)))
    table["rank"] = -table["strength"].round(6)
    table = table.sort_values(["rank", "values", "length", "dims", "coefficients"])
    # A multiple of a combination that collapses is no news.
    table = table.drop_duplicates(["dims", "direction"]).head(count)
    return table[["dims", "coefficients", "strength", "values"]].reset_index(drop=True)


def combination_values(x: ArrayLike, dims: Iterable[int], coefficients: Iterable[float]) -> Floats:
    """c · x for each point.

    >>> qmc.uniformity.combination_values([[0.5, 0.125, 0.25]], (0, 2), (1, -2)).tolist()
    [0.0]
    """
    points = unit_points(x)
    chosen = coordinates(listed("dims", dims), points.shape[1])
    factors = [real("Each coefficient", c) for c in listed("coefficients", coefficients)]
    if len(factors) != len(chosen):
        raise QMCError(f"Give one coefficient for each of the {len(chosen)} coordinates in dims.")
    return np.asarray(points[:, chosen] @ factors)


def _score(points: Floats, combination: list[Term]) -> dict[str, object]:
    dims, coefficients = zip(*combination, strict=True)
    values = np.sort(points[:, dims] @ np.array(coefficients))
    angles = 2 * np.pi * values
    return {
        "dims": dims,
        "coefficients": coefficients,
        "strength": math.hypot(np.cos(angles).mean(), np.sin(angles).mean()),
        "values": 1 + int((np.diff(values) > 1e-12).sum()),
        "length": sum(c * c for c in coefficients),
        "direction": tuple(c // math.gcd(*coefficients) for c in coefficients),
    }


def _shortlist(sample: Floats, terms: int, largest: int, count: int) -> list[list[Term]]:
    d = sample.shape[1]
    signed = [c for c in range(-largest, largest + 1) if c]
    positive = signed[largest:]
    angles = 2 * np.pi * sample.T[:, None, :] * np.arange(-largest, largest + 1)[:, None]
    single_waves = np.exp(1j * angles).astype(np.complex64)

    def waves(halves: Ints) -> np.ndarray:
        """For an array of (coordinate, coefficient) pairs, two to a half."""
        return np.asarray(single_waves[halves[..., 0], halves[..., 1] + largest].prod(axis=1))

    # Right halves are ordered by their first coordinate, so those after any j are a suffix.
    right_list = [((j, c), (j, 0)) for j in range(d) for c in signed] if terms > 2 else []
    if terms > 3:
        right_list += [
            ((j, c), (k, e))
            for j, k in combinations(range(d), 2)
            for c, e in product(signed, signed)
        ]
    rights = np.array([*sorted(right_list), ((0, 0), (0, 0))], dtype=np.int64)
    right_waves, right_lengths = waves(rights), (rights[..., 1] ** 2).sum(axis=1)

    def best_around(j: int) -> tuple[Floats, Ints]:
        """Among combinations whose second coordinate is j, or whose only one is."""
        pairs = list(product(range(j), positive, signed)) if terms > 1 else []
        lefts = np.array(
            [((j, c), (j, 0)) for c in positive] + [((i, c), (j, e)) for i, c, e in pairs], np.int64
        )
        after = int(np.searchsorted(rights[:-1, 0, 0], j, side="right"))
        merit = np.abs(waves(lefts) @ right_waves[after:].T) / len(sample)
        # Among equally strong ones the short matter most, as they have the fewest values.
        merit -= 1e-4 * np.log1p(
            np.add.outer((lefts[..., 1] ** 2).sum(axis=1), right_lengths[after:]), dtype=np.float32
        )
        merit[:largest, :-1] = -np.inf
        flat = merit.reshape(-1)
        top = np.argpartition(flat, -min(count, len(flat)))[-count:]
        top = top[np.isfinite(flat[top])]
        left, right = np.unravel_index(top, merit.shape)
        return flat[top], np.concatenate([lefts[left], rights[after + right]], axis=1)

    merits, found = map(np.concatenate, zip(*in_order(best_around, range(d)), strict=True))
    best = found[np.argsort(-merits, kind="stable")[:count]].tolist()
    return [[(j, c) for j, c in combination if c] for combination in best]
