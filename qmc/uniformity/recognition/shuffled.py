"""Sobol' and Halton points whose rows are in no order."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations, islice

import numpy as np
from scipy.spatial import KDTree

from qmc.core.arrays import Floats, Ints
from qmc.core.primes import nth_primes
from qmc.uniformity.recognition.evidence import (
    ENOUGH,
    in_unit_cube,
    misfit,
    ranks,
    resolution,
)
from qmc.uniformity.recognition.halton import halton_in_order, radical_inverse
from qmc.uniformity.recognition.identity import Identity
from qmc.uniformity.recognition.scrambling import is_net_scrambled, is_run_scrambled
from qmc.uniformity.recognition.sobol import sobol_in_order
from qmc.uniformity.recognition.sobol_words import words

_BOX_COLUMNS, _MOST_DIGITS, _READ_BITS, _MOST_REORDERED = 5, 10, 18, 2**18
_NUDGE = 1e-12  # Unscrambled points lie on walls, and 1/3 is stored just below its own.


def reordered_sequence(x: Floats) -> Identity | None:
    """The first column of unscrambled points tells each row's index, and so restores the order."""
    n, d = x.shape
    if d < 2 or not 16 <= n <= _MOST_REORDERED:
        return None
    recognizers: list[Callable[[Floats], Identity | None]] = [halton_in_order, sobol_in_order]
    tried: list[Ints] = []
    for indices in _possible_indices(x[:, 0]):
        order = np.argsort(indices)
        if any(np.array_equal(order, each) for each in tried):
            continue
        tried.append(order)
        restored = x[order]
        for recognize in recognizers:
            if (found := recognize(restored)) and found.scrambled is False:
                return replace(found, order="shuffled")
    return None


def _possible_indices(column: Floats) -> Iterator[Ints]:
    n, order = len(column), np.argsort(column)
    if in_unit_cube(column):
        scaled = column * 2**_READ_BITS
        if np.abs(scaled - np.rint(scaled)).max() < 0.15:
            read = radical_inverse(np.rint(scaled).astype(np.int64), 2) * 2**_READ_BITS
            natural = read.astype(np.int64)
            for indices in natural, _from_gray(natural):
                if np.ptp(np.diff(np.sort(indices))) == 0:
                    yield indices
    for start in 0, 1:
        indices = np.arange(start, start + n)
        for codes in indices, indices ^ indices >> 1:
            theirs = words(codes, 0).astype(float)
            if misfit(column[order], np.sort(theirs)) < max(0.05 / n, 1e-5):
                yield indices[np.argsort(theirs)][np.argsort(order)]


def _from_gray(codes: Ints) -> Ints:
    for shift in 1, 2, 4, 8, 16:
        codes = codes ^ codes >> shift
    return codes


def rounded_sequence(x: Floats) -> Identity | None:
    """Rounding ties the first column. Then each row must be near an unscrambled point, and back."""
    x = x[:, :_BOX_COLUMNS]
    (n, d), step = x.shape, max(map(resolution, x.T))
    if d < 2 or not 16 <= n <= _MOST_REORDERED or not step or not in_unit_cube(x):
        return None
    covered = n * step**d  # At least the chance that a random point is near one of them.
    if covered > 0.5 or -n * math.log(covered) < ENOUGH:
        return None
    ours, reach = KDTree(x), step / 2 + _NUDGE

    def are_near(tree: KDTree, points: Floats) -> bool:
        return bool(np.isfinite(tree.query(points, p=np.inf, distance_upper_bound=reach)[0]).all())

    # A few points rule out nearly every table, at little cost.
    for k, few in enumerate(_plain_sequences(16, d)):
        if are_near(ours, few):
            theirs = next(islice(_plain_sequences(n, d), k, None))
            is_match = are_near(ours, theirs) and are_near(KDTree(theirs), x)
            if is_match and (found := halton_in_order(theirs) or sobol_in_order(theirs)):
                return replace(found, order="shuffled")
    return None


def _plain_sequences(n: int, d: int) -> Iterator[Floats]:
    """Sobol' points in both orders and Halton points, from the first point or the second."""
    for start in 0, 1:
        indices = np.arange(start, start + n)
        for codes in indices ^ indices >> 1, indices:
            yield np.column_stack([words(codes, j) / 2**52 for j in range(d)])
        bases = nth_primes(np.arange(d)).tolist()
        yield np.column_stack([radical_inverse(indices, base) for base in bases])


def net_in_any_order(x: Floats) -> Identity | None:
    """In a digital net of 2^m points, all the occupied boxes of a dyadic grid hold equally many.

    Ranks are its leading digits, so the units do not matter.
    """
    (n, d), m = x.shape, len(x).bit_length() - 1
    if n != 2**m or d < 2 or n * min(d, 4) < 64:
        return None
    x = x[:, :_BOX_COLUMNS]
    places, depth = ranks(x), min(m, _MOST_DIGITS)
    if any(np.count_nonzero(np.diff(np.sort(column))) < n / 2 for column in x.T):
        return None
    if (
        np.abs(np.asarray(np.corrcoef(places.T))[0, 1:]).min() > 1 - 1e-9
    ):  # Columns that are copies.
        return None
    # Rounding ties the values next to a wall, whose ranks may then be swapped.
    strays = n // 2048
    theirs = [words(np.arange(n), j) for j in range(x.shape[1])]
    is_leading = True
    for i, j in combinations(range(x.shape[1]), 2):
        if n > 2**14 and j > i + 1:
            continue
        for k in range(1, depth):
            shape = (2**k, 2 ** (depth - k))
            counts = _counts(places[:, i] / n, places[:, j] / n, shape)
            full = np.median(counts[counts > counts.max() / 2])
            if np.minimum(counts, np.abs(counts - full)).sum() > 4 * strays:
                return None
            is_leading &= full == _counts(theirs[i] / 2**52, theirs[j] / 2**52, shape).max()
    return Identity(
        "sobol",
        scrambled=is_net_scrambled(x),
        order="shuffled",
        coordinates=tuple(range(x.shape[1])) if is_leading else (),
    )


def sequence_by_boxes(x: Floats) -> Identity | None:
    """Any run of Halton points, or of the first two Sobol' coordinates, fills its boxes evenly."""
    n, d = x.shape
    if d < 2 or n < 60 or not in_unit_cube(x[:, :_BOX_COLUMNS]):
        return None
    bases = nth_primes(np.arange(min(d, _BOX_COLUMNS))).tolist()
    pairs, scrambled = combinations(range(len(bases)), 2), is_run_scrambled(x[:, :_BOX_COLUMNS])
    if all(_fills_evenly(x[:, i], x[:, j], bases[i], bases[j], 1) for i, j in pairs):
        return Identity("halton", scrambled, order="shuffled", coordinates=tuple(range(len(bases))))
    if _fills_evenly(x[:, 0], x[:, 1], 2, 2, 1):
        found = Identity("sobol", scrambled, order="shuffled")
        # At a power of 2 they would have been a net, had they started at its first point.
        return found.flawed("skipped") if n.bit_count() == 1 and _is_off(x[:, 0]) else found
    if n.bit_count() == 1 and _fills_evenly(x[:, 0], x[:, 1], 2, 2, 2) and _is_off(x[:, 0]):
        return Identity("sobol", scrambled, order="shuffled").flawed("skipped")
    return None


def _is_off(column: Floats) -> bool:
    """Whether a value lies outside the stratum of its rank, by more than rounding."""
    middles = (np.arange(len(column)) + 0.5) / len(column)
    return bool(np.abs(np.sort(column) - middles).max() > 0.5 / len(column) + resolution(column))


def _fills_evenly(u: Floats, v: Floats, base_u: int, base_v: int, spread: int) -> bool:
    """Whether, on the finest grids with at least two points a box, counts differ by `spread`."""
    n, rounding = len(u), max(resolution(u), resolution(v), 1e-7)
    boxes = min(n // 2, 2**_MOST_DIGITS)
    for k in range(int(math.log(boxes, base_u) + 1e-9) + 1):
        across = base_u**k
        shape = (across, base_v ** int(math.log(boxes / across, base_v) + 1e-9))
        counts = _counts(u + _NUDGE, v + _NUDGE, shape)
        mean = n / len(counts)
        low, high = math.floor(mean) - spread + 1, math.ceil(mean) + spread - 1
        near_walls = sum(
            np.count_nonzero(np.abs(w * parts - np.rint(w * parts)) <= rounding * parts)
            for w, parts in zip((u, v), shape, strict=True)
        )
        excess = np.abs(counts - counts.clip(low, high)).sum()
        if excess > min(2 * near_walls, len(counts) / 8):
            return False
        if spread > 1 and np.count_nonzero(counts != mean) > max(2, len(counts) / 8):
            return False
    return True


def _counts(u: Floats, v: Floats, shape: tuple[int, int]) -> Ints:
    across, up = (
        np.minimum((w * parts).astype(np.int64), parts - 1)
        for w, parts in zip((u, v), shape, strict=True)
    )
    return np.bincount(across * shape[1] + up, minlength=shape[0] * shape[1])
