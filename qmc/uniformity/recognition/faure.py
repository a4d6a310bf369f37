"""Faure points, and other nets in an odd base."""

import math
from dataclasses import replace
from itertools import combinations

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.primes import is_prime
from qmc.uniformity.recognition.evidence import (
    ENOUGH,
    MOST_COLUMNS,
    ranks,
    rows_by_value,
    sample_rows,
)
from qmc.uniformity.recognition.halton import base_of, branch_evidence, radical_inverse
from qmc.uniformity.recognition.identity import Identity
from qmc.uniformity.recognition.scrambling import (
    differs_from_plain,
    has_order_of,
    is_net_scrambled,
)

_MOST_SKIPPED, _MOST_CHECKED, _BOX_COLUMNS, _LEADING_ROWS = 1024, 16, 5, 32


def faure_in_order(x: Floats) -> Identity | None:
    """The first column is Halton's in the same base, and so tells the base."""
    rows = sample_rows(len(x))
    base = base_of(rows_by_value(x[:, 0], rows))
    if base is None or not 2 <= x.shape[1] <= base or not 2 < base < len(x):
        return None
    x = x[:, :MOST_COLUMNS]
    orders = [rows_by_value(column, rows) for column in x.T]
    starts = _possible_starts(x, orders[1], base)
    found = None
    for start in starts:
        digits = [faure_digits(start + ordered, j, base) for j, ordered in enumerate(orders)]
        evidence = [branch_evidence(each, base) for each in digits]
        # The first column chose the base, so the others must be enough.
        if None in evidence or sum(each or 0 for each in evidence[1:]) < ENOUGH + math.log1p(start):
            continue
        pairs = [(x[rows, j], faure_values(start + rows, j, base)) for j in range(x.shape[1])]
        scrambled = differs_from_plain(pairs, 1 + start / len(x))
        if scrambled and has_order_of(*pairs[0]):
            scrambled = None  # Skipping whole blocks does the same.
        if found is None or scrambled is False or start < (found.skipped or 0):
            found = Identity("faure", scrambled, order="natural", skipped=start, leap=1, base=base)
        if scrambled is False:
            break
    return found and replace(found, coordinates=tuple(range(x.shape[1])))


def usual_starts(base: int) -> Ints:
    """Small ones, and those next to a power of the base, such as the common base⁴ - 1."""
    powers = base ** np.arange(1, int(math.log(2**32, base)) + 1)
    return np.unique(np.r_[np.arange(_MOST_SKIPPED + 1), powers - 1, powers, powers + 1])


def faure_digits(indices: Ints, coordinate: int, base: int) -> Ints:
    """The digits of unscrambled points, the first of them in the units' place.

    They are the coefficients of p(t + coordinate), where those of p are the index's digits.
    """
    digits = []
    while indices.any():
        indices, digit = np.divmod(indices, base)
        digits.append(digit)
    for done in range(len(digits)):  # Horner's scheme, once for each coefficient.
        for k in range(len(digits) - 2, done - 1, -1):
            digits[k] = (digits[k] + coordinate * digits[k + 1]) % base
    return sum((digit * base**k for k, digit in enumerate(digits)), np.zeros_like(indices))


def faure_values(indices: Ints, coordinate: int, base: int) -> Floats:
    return radical_inverse(faure_digits(indices, coordinate, base), base)


def _possible_starts(x: Floats, ordered: Ints, base: int) -> list[int]:
    """Those that keep the second column's first digits together. Unscrambled fits come first."""
    starts, some = usual_starts(base), ordered[:: max(1, len(ordered) // (16 * base))]
    firsts = faure_digits(starts[:, None] + some, 1, base) % base
    starts = starts[np.count_nonzero(np.diff(firsts), axis=1) < base]
    leading = np.arange(min(len(x), _LEADING_ROWS))
    plain = starts
    for j, column in enumerate(x[leading, :3].T):
        plain = plain[has_order_of(column, faure_values(plain[:, None] + leading, j, base))]
    return [*plain[:_MOST_CHECKED].tolist(), *starts[:_MOST_CHECKED].tolist()]


def odd_net_in_any_order(x: Floats) -> Identity | None:
    """b^m points, one in each box of area b^-m of each pair of columns.

    With m = 2 that is any Latin hypercube on an orthogonal array, so m must be 3 or more.
    """
    n, d = x.shape
    roots = ((round(n ** (1 / m)), m) for m in range(3, n.bit_length()))
    base, m = next(((b, m) for b, m in roots if b**m == n and is_prime(b)), (0, 0))
    if base < 3 or d < 2:
        return None
    x = x[:, :_BOX_COLUMNS]
    for u, v in combinations(ranks(x).T, 2):
        for k in range(1, m):
            if np.bincount(u // base**k * base**k + v // base ** (m - k)).max() > 1:
                return None
    return Identity("faure", is_net_scrambled(x), order="shuffled", base=base)
