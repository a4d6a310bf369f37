"""Sobol' points whose rows are in the order of the sequence."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.uniformity.recognition.evidence import (
    ENOUGH,
    MOST_COLUMNS,
    misfit,
    rows_by_value,
    sample_rows,
)
from qmc.uniformity.recognition.identity import Identity
from qmc.uniformity.recognition.scrambling import differs_from_plain, has_order_of
from qmc.uniformity.recognition.sobol_words import (
    MOST_COORDINATES,
    Walks,
    likely_coordinates,
    order_evidence,
    sift,
    words,
)

MOST_SKIPPED, MOST_LEAP = 2**14, 1024
_ROUND_SKIPS = [k * 10**p for p in (4, 5, 6) for k in (1, 2, 5)] + [2**m for m in range(15, 21)]
USUAL_SKIPS = [0, 1, 2, 10, 64, 100, 128, 256, 512, 1000, 1024]
_FEWEST_FOR_A_SEARCH = 12  # Fewer rows rule out too few walks.
_NARROWING_COLUMNS, _MOST_CHECKED, _MOST_MISSES = 6, 48, 8


def sobol_in_order(x: Floats, *, thorough: bool = True) -> Identity | None:
    """Unless `thorough`, only the leading coordinates with a usual skip and no leap are tried."""
    rows = sample_rows(len(x))
    orders = [rows_by_value(column, rows) for column in x.T[:MOST_COLUMNS]]
    best = None
    for walks, firsts in _searches(thorough and len(x) >= _FEWEST_FOR_A_SEARCH):
        alive = sift(orders[0], walks, firsts)
        for first in np.unique(firsts[alive])[:_MOST_MISSES].tolist():
            kept = alive[firsts[alive] == first]
            kept = kept[_narrowed(orders, walks.take(kept), first)]
            found = _best(x, orders, walks.take(kept), kept, first)
            if found and (best is None or _is_better(found, best)):
                best = found
            # In two coordinates, a leap by a power of 2 has the order of a scramble.
            if best and _unexplained(best) <= (0, len(orders) > 2):
                return _with_later_columns(x, orders, best)
    return best and _with_later_columns(x, orders, best)


def _with_later_columns(x: Floats, orders: list[Ints], found: Identity) -> Identity:
    """The leading columns settle the walk. The others only have to be given their coordinates."""
    if x.shape[1] <= MOST_COLUMNS:
        return found
    rows = sample_rows(len(x))
    later = [rows_by_value(column, rows) for column in x.T[MOST_COLUMNS:MOST_COORDINATES]]
    walk = Walks(*np.array([[found.skipped], [found.leap], [found.order == "gray"]]))
    coordinates = _matched([*orders, *later], walk, found.coordinates[0] or 0)[0]
    return replace(found, coordinates=tuple(coordinates))


def _is_better(found: Identity, best: Identity) -> bool:
    """Among many leaps, one may fit a column or two of another table of direction numbers."""
    gains_little = 3 * found.coordinates.count(None) > best.coordinates.count(None)
    loses_the_values = best.scrambled is False and found.scrambled is not False
    if best.leap == 1 != found.leap and (gains_little or loses_the_values):
        return False
    return _unexplained(found) < _unexplained(best)


def _unexplained(found: Identity) -> tuple[int, bool]:
    return found.coordinates.count(None), found.scrambled is not False


def _searches(thorough: bool) -> Iterator[tuple[Walks, Ints]]:
    """Walks, each with a coordinate for the first column. Plain ones come first."""
    if thorough:
        yield from _all_searches()
    else:
        yield search([0], [1], USUAL_SKIPS)


@cache
def _all_searches() -> list[tuple[Walks, Ints]]:
    leaps = np.arange(2, MOST_LEAP + 1)
    # Slicing as x[k - 1 :: k] or x[k :: k] skips as much as it leaps.
    sliced = Walks(np.r_[leaps - 1, leaps].repeat(2), *_flat_grid([*leaps, *leaps], [0, 1]))
    return [
        search([0], [1], [*range(MOST_SKIPPED + 1), *_ROUND_SKIPS]),
        search(range(1, MOST_COLUMNS), [1], USUAL_SKIPS),
        search([0], leaps.tolist(), USUAL_SKIPS),
        (sliced, np.zeros_like(sliced.start)),
        search([0], range(2, 17), range(257)),
    ]


def search(
    firsts: Sequence[int], leaps: Sequence[int], starts: Sequence[int]
) -> tuple[Walks, Ints]:
    first, leap, start, gray = _flat_grid(firsts, leaps, starts, [0, 1])
    return Walks(start, leap, gray), first


def _flat_grid(*axes: Sequence[int]) -> list[Ints]:
    return [each.ravel() for each in np.meshgrid(*map(np.array, axes), indexing="ij")]


def _narrowed(orders: list[Ints], walks: Walks, first: int) -> Ints:
    """The positions of the walks that suit the next few columns too. One of those must suit."""
    alive, coordinate, is_backed = np.arange(len(walks.start)), first, len(orders) == 1
    for ordered in orders[1:_NARROWING_COLUMNS]:
        coordinate += 1
        kept = sift(ordered, walks.take(alive), np.full(len(alive), coordinate))
        if not len(kept):  # Some other coordinate: only the plainest walks are tried with each.
            some, others = _flat_grid(range(min(len(alive), _MOST_CHECKED)), range(MOST_COLUMNS))
            kept = np.unique(some[sift(ordered, walks.take(alive[some]), others)])
        if len(kept):
            alive, is_backed = alive[kept], True
    return alive if is_backed else alive[:0]


def _best(x: Floats, orders: list[Ints], walks: Walks, places: Ints, first: int) -> Identity | None:
    """The first walk that explains the values unscrambled, or else the first that fits at all."""
    leading = np.arange(min(len(x), 16))
    misfits, in_order = np.zeros(len(places)), np.ones(len(places), bool)
    for j, column in enumerate(x[leading, :3].T):
        theirs = words(walks.indices(leading[:, None]), first + j).T.astype(float)
        misfits = np.maximum(misfits, misfit(column, theirs))
        in_order &= has_order_of(column, theirs) | (j == 2)  # Tables differ from the third on.
    # A skip of many points may move values by less than rounding can, so near misses lose.
    close = misfits <= min(2e-3, 3 * misfits.min(initial=1) + 1e-12)
    plain = [*np.flatnonzero(close)[:2], *np.flatnonzero(in_order)[:_MOST_CHECKED]]
    for tried, k in enumerate([*plain, *range(min(len(places), _MOST_CHECKED))]):
        walk = walks.take(np.array([k]))
        if not order_evidence(words(walk.indices(orders[0]), first)):
            continue
        coordinates, evidence = _matched(orders, walk, first)
        # The k-th guess is charged 2 log k, so that the chances of all guesses have a small sum.
        needed = ENOUGH + 2 * math.log(2 + places[k])
        known = [j for j, coordinate in enumerate(coordinates) if coordinate is not None]
        if evidence >= needed and len(known) >= min(2, len(orders)):
            found = _identity(x, walk, coordinates)
            if found.scrambled is False or tried >= len(plain):
                return found
    return None


def _matched(orders: list[Ints], walk: Walks, first: int) -> tuple[list[int | None], float]:
    """Each column's coordinate, and the evidence of them all."""
    coordinates: list[int | None] = []
    total, expected, count = 0.0, first, likely_coordinates(len(orders))
    for ordered in orders:
        coordinate, evidence = None, 0.0
        if coordinates.count(None) < _MOST_MISSES:
            coordinate, evidence = _coordinate(ordered, walk, expected, coordinates, count)
        if coordinate is not None and not (coordinate in coordinates and _is_run(coordinates)):
            expected = coordinate
        expected = (expected + 1) % count
        coordinates.append(coordinate)
        total += evidence
    return coordinates, total


def _is_run(coordinates: list[int | None]) -> bool:
    """Whether all the leading columns are read, and are the leading coordinates."""
    return coordinates[:MOST_COLUMNS] == list(range(MOST_COLUMNS))


def _coordinate(
    ordered: Ints, walk: Walks, expected: int, taken: list[int | None], count: int
) -> tuple[int | None, float]:
    indices = walk.indices(ordered)
    if evidence := order_evidence(words(indices, expected)):
        return expected, evidence
    others = np.arange(count)
    possible = sift(ordered, walk.take(np.zeros_like(others)), others).tolist()
    # Coordinates agree on few points. That is a mistake only if nothing else explains it, but after
    # a long run a copy is likelier than a jump to a far coordinate.
    possible.sort(key=taken.__contains__)
    if _is_run(taken):
        possible.sort(key=lambda other: (abs(other - expected) > 1, other not in taken))
    for other in possible:
        evidence = order_evidence(words(indices, other)) - math.log(count)
        if evidence > math.log(1e3):
            return other, evidence
    return None, -math.log(len(taken) + 2)


def _identity(x: Floats, walk: Walks, coordinates: list[int | None]) -> Identity:
    rows = sample_rows(len(x))
    known = [(j, c) for j, c in enumerate(coordinates) if c is not None][:_NARROWING_COLUMNS]
    pairs = [(x[rows, j], words(walk.indices(rows), c).astype(float)) for j, c in known]
    tries = (1 + int(walk.start[0]) / len(x)) * int(walk.leap[0]) ** 2
    # Other direction numbers can give the branches of ours in another order, so two columns decide.
    # Where their order is too little to go by, later ones that agree add to it.
    scrambled = differs_from_plain(pairs[:2], tries)
    if scrambled is None:
        agreeing = [pair for pair in pairs if has_order_of(*pair)]
        scrambled = differs_from_plain(agreeing, tries)
    elif scrambled and has_order_of(*pairs[0]):
        scrambled = None  # Skipping whole blocks does the same.
    return Identity(
        "sobol",
        scrambled,
        order="gray" if walk.gray[0] else "natural",
        skipped=int(walk.start[0]),
        leap=int(walk.leap[0]),
        coordinates=tuple(coordinates),
    )
