"""Sequences that were shifted modulo 1, wherever they start.

A shift turns each column round a circle. So in the order of a column's values, those of the
unshifted points rise, but for one fall. Units, rounding and quantile functions do not change that.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.primes import nth_primes, prime_at_least
from qmc.uniformity.recognition.evidence import (
    ENOUGH,
    MOST_COLUMNS,
    rows_by_value,
    sample_rows,
    tolerance,
)
from qmc.uniformity.recognition.faure import faure_values, usual_starts
from qmc.uniformity.recognition.halton import radical_inverse
from qmc.uniformity.recognition.identity import Identity
from qmc.uniformity.recognition.rotations import rotation_in_order
from qmc.uniformity.recognition.scrambling import has_order_of
from qmc.uniformity.recognition.sobol import MOST_SKIPPED, USUAL_SKIPS, search
from qmc.uniformity.recognition.sobol_words import (
    MOST_COORDINATES,
    Walks,
    likely_coordinates,
    words,
)

_SIFTING_ROWS, _NARROWING_COLUMNS, _MOST_MISSES, _MOST_LEAP = (6, 24, 128, 1024), 4, 8, 32
_FEWEST_IN_A_BLOCK = 8


class _Sequence(NamedTuple):
    found: Identity
    values: Callable[[Ints, int], Floats]
    """Those of the unshifted points with these indices, in one coordinate."""
    walks: Walks
    d: int = MOST_COLUMNS


def shifted_sequence(x: Floats) -> Identity | None:
    rows = sample_rows(len(x))
    orders = [rows_by_value(column, rows) for column in x.T[:MOST_COLUMNS]]
    # Hammersley's extra column just counts the rows.
    read = [j for j, ordered in enumerate(orders) if not _is_turned(ordered)] or [0]
    named = []
    for sequence in _sequences(x.shape[1]):
        is_halton = sequence.found.family == "halton"
        columns = read if is_halton and len(read) == len(orders) - 1 else range(len(orders))
        if not (match := _match([orders[j] for j in columns], sequence)):
            continue
        walk, matched, is_shifted = match
        if None in matched and sequence.found.family != "sobol":
            continue
        if sequence.found.family == "sobol" and x.shape[1] > MOST_COLUMNS:
            matched = _of_all_columns(x, sequence._replace(walks=walk)) or matched
            columns = range(len(matched))
        coordinates = dict(zip(columns, matched, strict=True))
        found = replace(
            sequence.found,
            scrambled=is_shifted or None,
            shifted=is_shifted,
            order="gray" if walk.gray[0] else "natural",
            skipped=int(walk.start[0]),
            leap=int(walk.leap[0]),
            coordinates=tuple(coordinates.get(j) for j in range(max(len(orders), len(matched)))),
        )
        named.append(found)
    return min(named, key=lambda found: (found.leap, found.skipped), default=None)


def _of_all_columns(x: Floats, sequence: _Sequence) -> list[int | None] | None:
    """Their Sobol' coordinates, once the leading columns have settled the walk."""
    rows = sample_rows(len(x))
    orders = [rows_by_value(column, rows) for column in x.T[:MOST_COORDINATES]]
    match = _match(orders, sequence._replace(d=likely_coordinates(len(orders))))
    return match[1] if match else None


def lattice_sequence(x: Floats) -> Identity | None:
    """The first column tells each row's index, and each aligned block of indices is a lattice."""
    n, rows = len(x), sample_rows(len(x))
    if x.shape[1] < 2 or n < 4 * _FEWEST_IN_A_BLOCK:
        return None
    walks = search([0], [1], range(min(MOST_SKIPPED, 4 * n)))[0]
    walks = _sifted(rows_by_value(x[:, 0], rows), walks, _sobol_values, 0)
    if not len(walks.start):
        return None
    walk = walks.take(np.array([0]))
    start, firsts = int(walk.start[0]), _sobol_values(walk.indices(np.arange(n)), 0)
    for block in _aligned_blocks(start, n):
        found = rotation_in_order(x[block][np.argsort(firsts[block])])
        if not found or found.modulus != block.stop - block.start:
            return None
    shifted: bool | None = True
    if has_order_of(x[rows, 0], firsts[rows]):
        is_exact = np.abs(x[rows, 0] - firsts[rows]).max() <= tolerance(x[:, 0])
        shifted = False if is_exact else None
    return Identity(
        "lattice",
        shifted,
        order="gray" if walk.gray[0] else "natural",
        skipped=start,
        shifted=bool(shifted),
        modulus=1 << (n - 1).bit_length(),
    )


def _aligned_blocks(start: int, n: int) -> Iterator[slice]:
    """The rows, cut into the longest runs of 2^k indices that start at a multiple of 2^k."""
    row = 0
    while row < n:
        size = math.gcd(start + row, 1 << (n - row).bit_length() - 1)
        if size >= max(_FEWEST_IN_A_BLOCK, n // 16):
            yield slice(row, row + size)
        row += size


def _sequences(d: int) -> Iterator[_Sequence]:
    searches = (
        search([0], [1], range(MOST_SKIPPED + 1))[0],
        search([0], range(2, _MOST_LEAP + 1), USUAL_SKIPS)[0],
    )
    walks = Walks(*map(np.concatenate, zip(*searches, strict=True)))
    yield _Sequence(Identity("halton"), _halton_values, walks.take(np.flatnonzero(walks.gray == 0)))
    yield _Sequence(Identity("sobol"), _sobol_values, walks)
    if 3 <= d <= MOST_COLUMNS:
        starts = usual_starts(base := prime_at_least(d))
        walks = Walks(starts, np.ones_like(starts), np.zeros_like(starts))
        yield _Sequence(Identity("faure", base=base), partial(faure_values, base=base), walks, d)


def _sobol_values(indices: Ints, coordinate: int) -> Floats:
    return words(indices, coordinate) / 2**52


def _halton_values(indices: Ints, coordinate: int) -> Floats:
    if coordinate == 0:
        return _sobol_values(indices, 0)  # The same, and quicker.
    return radical_inverse(indices, int(nth_primes(np.array([coordinate]))[0]))


def _match(orders: list[Ints], sequence: _Sequence) -> tuple[Walks, list[int | None], bool] | None:
    """The plainest walk that fits, each column's coordinate, and whether any column is turned."""
    walks = sequence.walks
    for j, ordered in enumerate(orders[:_NARROWING_COLUMNS]):
        kept = _sifted(ordered, walks, sequence.values, j)
        if len(kept.start):
            walks = kept
        elif j == 0:
            return None
    walk, evidence, is_shifted = walks.take(np.array([0])), 0.0, False
    coordinates: list[int | None] = []
    for j, ordered in enumerate(orders):
        others = range(sequence.d if coordinates.count(None) < _MOST_MISSES else 0)
        for tries, coordinate in enumerate([j, *others], 1):
            values = sequence.values(walk.indices(ordered), coordinate)
            if len(ordered) > 2 and _is_turned(values):
                # One in (n - 1)! orders is a turn of a given one.
                evidence += math.lgamma(len(ordered)) - (tries > 1) * math.log(sequence.d)
                is_shifted |= bool(values[0] > values[-1])
                coordinates.append(coordinate)
                break
        else:
            evidence -= math.log(j + 2)
            coordinates.append(None)
    is_backed = len(orders) == 1 or coordinates.count(None) < len(orders) - 1
    is_enough = evidence >= ENOUGH + math.log(len(sequence.walks.start))
    return (walk, coordinates, is_shifted) if is_backed and is_enough else None


def _sifted(
    ordered: Ints, walks: Walks, values: Callable[[Ints, int], Floats], coordinate: int
) -> Walks:
    """The walks of which the column is a turn. A few rows from all over rule out most."""
    for count in _SIFTING_ROWS:
        some = ordered[:: max(1, len(ordered) // count)]
        if len(some) < 3 or not len(walks.start):
            return walks.take(np.arange(0))
        theirs = values(walks.indices(some[:, None]), coordinate)
        walks = walks.take(np.flatnonzero(_is_turned(theirs)))
        if len(some) == len(ordered):
            break
    return walks


def _is_turned(values: Floats | Ints) -> Ints:
    """Whether the values fall just once, down the first axis and back round to the top."""
    return np.asarray(np.count_nonzero(np.roll(values, -1, axis=0) <= values, axis=0) == 1)
