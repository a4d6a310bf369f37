"""Halton points whose rows are in the order of the sequence.

In base b, rows a multiple of b^k apart share k digits, whatever the scramble, skip or units.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.primes import nth_primes
from qmc.uniformity.recognition.evidence import (
    ENOUGH,
    MOST_COLUMNS,
    MOST_ROWS,
    in_unit_cube,
    misfit,
    rows_by_value,
    sample_rows,
    tolerance,
)
from qmc.uniformity.recognition.identity import Identity
from qmc.uniformity.recognition.scrambling import differs_from_plain, has_order_of

_KNOWN_BASES, _READ_COLUMNS, _FURTHER_STARTS, _MOST_INDEX = 256, 6, 1024, 2**40
_TELLING_MODULUS = 2**12


def halton_in_order(x: Floats) -> Identity | None:
    x, rows = x[:, :MOST_COLUMNS], sample_rows(len(x))
    primes = nth_primes(np.arange(_KNOWN_BASES))
    coordinates: list[int | None] = []
    total, expected = 0.0, 0
    for column in x.T:
        coordinate, evidence = _coordinate(rows_by_value(column, rows), primes, expected)
        coordinates.append(coordinate)
        total += evidence
        if coordinate is not None:
            expected = min(coordinate + 1, _KNOWN_BASES - 1)
        if coordinates.count(None) > 1:
            return None
    # Hammersley's extra column, which just counts the rows, is the only stranger allowed.
    for j in (j for j, coordinate in enumerate(coordinates) if coordinate is None):
        if misfit(x[rows, j], rows.astype(float)) > tolerance(x[rows, j]):
            return None
    if total < ENOUGH:
        return None
    bases = {j: int(primes[c]) for j, c in enumerate(coordinates) if c is not None}
    found = Identity("halton", scrambled=True, order="natural", coordinates=tuple(coordinates))
    read = {b: _congruence(x[:, j], b) for j, b in list(bases.items())[:_READ_COLUMNS]}
    known = [each for each in read.values() if each]
    for start, leap in _walks(x, bases, known):
        pairs = [(x[rows, j], radical_inverse(start + leap * rows, b)) for j, b in bases.items()]
        if differs_from_plain(pairs, (1 + start / len(x)) * leap**2) is False:
            return replace(found, scrambled=False, skipped=start, leap=leap)
        found = replace(found, scrambled=None)
    if len(known) == len(read) > 1 and math.prod(each[2] for each in known) >= _TELLING_MODULUS:
        found = replace(found, scrambled=None)  # They may start further on than was tried.
    return found.flawed("leaped") if _has_confined_column(x, bases) else found


def radical_inverse(indices: Ints, base: int) -> Floats:
    values, place = np.zeros(indices.shape), 1.0
    while indices.any():
        indices, digits = np.divmod(indices, base)
        place /= base
        values += digits * place
    return values


def base_of(ordered: Ints) -> int | None:
    """The base of a column whose rows, from least value to greatest, are these."""
    primes = nth_primes(np.arange(_KNOWN_BASES))
    coordinate = _coordinate(ordered, primes, 1)[0]
    return None if coordinate is None else int(primes[coordinate])


def _coordinate(ordered: Ints, primes: Ints, expected: int) -> tuple[int | None, float]:
    """A base above the number of rows leaves no trace, and is taken on trust."""
    if len(ordered) < 3:
        return None, 0.0
    usual = branch_evidence(ordered, int(primes[expected]))
    if usual:
        return expected, usual
    # Most neighbours in value share a digit, so the base divides the gap between their rows.
    gaps = np.diff(ordered[:64])
    shares = (gaps[:, None] % primes == 0).mean(axis=0)
    for other in np.argsort(-shares, kind="stable")[:3].tolist():
        evidence = (branch_evidence(ordered, int(primes[other])) or 0) - math.log(_KNOWN_BASES)
        if evidence > math.log(1e3):
            return other, evidence
    return (None if usual is None else expected), 0.0


def branch_evidence(ordered: Ints, base: int) -> float | None:
    """None unless, for every k, the rows that agree modulo base^k stand together."""
    log_orders, modulus, last = 0.0, 1, int(ordered.max())
    branches = np.zeros(1, np.int64)
    while modulus <= last:
        residues = ordered % (modulus * base)
        branches = np.unique(residues)
        if np.count_nonzero(np.diff(residues)) >= len(branches):
            return None
        children = np.unique(branches % modulus, return_counts=True)[1]
        sizes, times = np.unique(children, return_counts=True)
        log_orders += sum(math.lgamma(s + 1) * t for s, t in zip(sizes, times, strict=True))
        modulus *= base
    evidence = math.lgamma(len(ordered) + 1) - float(log_orders)
    return evidence if evidence > 1e-6 else 0.0


def _walks(
    x: Floats, bases: dict[int, int], known: list[tuple[int, int, int]]
) -> Iterator[tuple[int, int]]:
    """Starts and leaps with which unscrambled points give these values, or their order."""
    rows = sample_rows(len(x))
    # A base that divides the leap reads wrongly, so ever more of them are left out.
    for count in range(len(known), max(0, len(known) - 4), -1):
        for chosen in combinations(known, count):
            start, leap, modulus = _combined(chosen)
            if leap * len(x) > _MOST_INDEX:
                continue
            further = _FURTHER_STARTS if modulus < 2**20 else 1
            starts = start + modulus * np.arange(further)
            if (fitting := _fitting(x, rows, bases, starts, leap)) is not None:
                yield fitting, leap
    for leap in range(1, 33):
        if (fitting := _fitting(x, rows, bases, np.array([0, 1, leap]), leap)) is not None:
            yield fitting, leap


def _congruence(column: Floats, base: int) -> tuple[int, int, int] | None:
    """The start and leap modulo a power of the base: in one period, ranks are reversed indices."""
    modulus = 1
    while modulus * base <= min(len(column), MOST_ROWS):
        modulus *= base
    while len(np.unique(column[:modulus])) < modulus:  # Rounding hides the finer ranks.
        modulus //= base
    if modulus == 1:
        return None
    places = np.argsort(np.argsort(column[:modulus]))
    indices = np.rint(radical_inverse(places, base) * modulus).astype(np.int64)
    leaps = np.diff(indices) % modulus
    return (int(indices[0]), int(leaps[0]), modulus) if np.ptp(leaps) == 0 else None


def _combined(congruences: tuple[tuple[int, int, int], ...]) -> tuple[int, int, int]:
    """The Chinese remainder theorem, for the start and the leap together."""
    start, leap, modulus = 0, 0, 1
    for its_start, its_leap, its_modulus in congruences:
        if modulus * its_modulus > _MOST_INDEX:
            break
        inverse = pow(modulus, -1, its_modulus)
        start += modulus * ((its_start - start) * inverse % its_modulus)
        leap += modulus * ((its_leap - leap) * inverse % its_modulus)
        modulus *= its_modulus
    return start, leap, modulus


def _fitting(x: Floats, rows: Ints, bases: dict[int, int], starts: Ints, leap: int) -> int | None:
    """The start that gives the values best, if it gives them up to rounding, or their order."""
    worst = np.zeros(len(starts))
    for some in rows[:32], rows:
        for j, base in bases.items():
            theirs = radical_inverse(starts[:, None] + leap * some, base)
            misfits = misfit(x[some, j], theirs)
            kept = (misfits <= 2 * tolerance(x[some, j])) | has_order_of(x[some, j], theirs)
            starts, worst = starts[kept], np.maximum(worst, misfits)[kept]
            if not len(starts):
                return None
        best = worst <= 3 * worst.min() + 1e-12
        starts, worst = starts[best][:4], worst[best][:4]
    return int(starts[0])


def _has_confined_column(x: Floats, bases: dict[int, int]) -> bool:
    """A leap that a base divides holds its column to one digit, while others fill [0, 1]."""
    spans = np.ptp(x[:MOST_ROWS], axis=0)
    if not in_unit_cube(x[:MOST_ROWS]) or spans.max() < 0.9:
        return False
    for j, base in bases.items():
        middle = float(np.median(x[:MOST_ROWS, j])) * base
        is_one_digit = np.abs(x[:MOST_ROWS, j] * base - math.floor(middle) - 0.5).max() <= 0.5001
        if is_one_digit and base < len(x):
            return True
    return False
