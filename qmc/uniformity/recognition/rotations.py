"""Lattices and Kronecker points: from row to row, each column turns by one step modulo 1."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from qmc.core.arrays import Floats
from qmc.uniformity.recognition.evidence import (
    ENOUGH,
    MOST_COLUMNS,
    PRINTED,
    in_unit_cube,
    is_evenly_spaced,
    tolerance,
)
from qmc.uniformity.recognition.identity import Identity

_MOST_VALUES, _MOST_SKIPPED, _USUALLY_SKIPPED = 2**20, 2**14, 1024


class _Turn(NamedTuple):
    """A column is low + width · {phase + step · i}, where `low` is its least value."""

    phase: float
    step: float
    width: float
    error: float
    """The largest residual, over the width."""
    wraps: bool
    """If not, the width is a guess."""


def rotation_in_order(x: Floats) -> Identity | None:
    n, last = len(x), x[-64:, :MOST_COLUMNS]
    x = x[: _MOST_VALUES // last.shape[1], :MOST_COLUMNS]
    # Three numbers a column are fitted. Each further row falls in place by a small chance.
    chances = [max(0.01, 8 * tolerance(column)) for column in x[:64].T]
    if (len(x) - 3) * -np.log(chances).sum() < ENOUGH + 5:
        return None
    turns = []
    for column, end in zip(x.T, last.T, strict=True):
        if not _turn(column[:64], n) or not (turn := _turn(column, n)):
            return None
        slips = np.diff(end) / turn.width - turn.step  # The fit may not have reached the end.
        if np.abs(slips - np.rint(slips)).max() > 4 * turn.error + PRINTED:
            return None
        turns.append(turn)
    if not any(turn.wraps for turn in turns):
        return None
    modulus = _modulus(turns, n, len(x))
    skipped = _skipped(x, turns, modulus)
    shifted = skipped is None and not (modulus != n and _may_be_skipped(x, turns, modulus))
    scrambled = None if skipped is None and not shifted else shifted
    found = Identity("kronecker", scrambled, order="natural", skipped=skipped, shifted=shifted)
    if modulus is None:
        return replace(found, steps=tuple(turn.step for turn in turns))
    vector = tuple(round(turn.step * modulus) if turn.wraps else 1 for turn in turns)
    levels = tuple(modulus // math.gcd(entry, modulus) for entry in vector)
    return replace(found, family="lattice", modulus=modulus, vector=vector, levels=levels)


def lattice_in_any_order(x: Floats) -> Identity | None:
    """Sorting by a column that has no ties puts a lattice in linear order."""
    n, d = x.shape
    if d < 2:
        return None
    if found := _sorted_lattice(x):
        return found
    # A lattice sequence is a lattice at each power of 2, and adds its next points halfway between.
    whole = 1 << n.bit_length() - 1
    found = _sorted_lattice(x[: whole - 1 if whole == n else whole])
    if not found or found.modulus != whole:
        return None
    for column, levels in zip(x.T, found.levels, strict=False):
        gaps = np.diff(np.sort(column[: whole - 1]))
        if levels == whole and whole <= 2**14:
            halves = (column - column[0]) * 2 * (len(gaps) + (gaps.max() > 1.5 * gaps.min()))
            halves /= gaps.sum()
            if np.abs(halves - np.rint(halves)).max() > 0.2:
                return None
    if whole == n:
        return replace(found, order="natural", skipped=1, vector=())
    return replace(found, order="natural", modulus=2 * whole, vector=(), levels=())


def _sorted_lattice(x: Floats) -> Identity | None:
    if len(x) < 8:
        return None
    for column in x.T[:4]:
        order = np.argsort(column)
        gaps = np.diff(column[order])
        if gaps.max() > 1.5 * np.median(gaps):  # A lost point leaves a gap, best put at the ends.
            order = np.roll(order, -1 - int(gaps.argmax()))
        found = rotation_in_order(x[order])
        # Sorting did the work for one column, so the others must be enough.
        if found and found.family == "lattice" and len(x) * (x.shape[1] - 1) >= 10:
            return replace(found, order="shuffled")
    return None


def kronecker_in_any_order(x: Floats) -> Identity | None:
    """Neighbours in one column are one of three numbers of rows apart (the three-gap theorem).

    So in another column they differ by one of three steps, forwards or back.
    """
    n, d = x.shape
    if d < 2 or not 48 <= n <= 2**15:
        return None
    x = x[np.argsort(x[:, 0]), :MOST_COLUMNS]
    if is_evenly_spaced(x[:, 0]):
        return None
    for column in x.T:
        steps, slack = np.sort(np.diff(column)), 2 * tolerance(column) * np.ptp(column)
        if np.count_nonzero(np.diff(np.sort(column))) < 0.9 * n:
            return None
        for _ in range(6):
            if len(steps):
                ends = np.searchsorted(steps, steps + slack, side="right")
                first = int((ends - np.arange(len(steps))).argmax())
                steps = np.r_[steps[:first], steps[ends[first] :]]
        if len(steps) > n / 50:
            return None
    # In close steps of a smooth curve every difference is alike, too.
    if np.abs(np.diff(x[:, 1:], axis=0) / np.ptp(x[:, 1:], axis=0)).mean() < 0.01:
        return None
    has_origin = (x == x.min(axis=0)).all(axis=1).any()  # If not, it may have been skipped.
    return Identity("kronecker", False if has_origin else None, order="shuffled")


def _turn(column: Floats, n: int) -> _Turn | None:
    span, allowed = float(np.ptp(column)), tolerance(column)
    if span == 0:
        return None
    values, rows = (column - column.min()) / span, np.arange(len(column), dtype=float)
    moves = np.diff(values)
    wraps = bool(np.ptp(moves) > 0.5)
    terms = [np.ones_like(rows), rows / len(rows)]
    if wraps:
        laps = np.r_[0, np.cumsum(moves < (moves.min() + moves.max()) / 2)]
        # Without its trend this term is far from parallel to the last, and the fit is accurate.
        pace = laps[-1] / rows[-1]
        terms.append(pace * rows - laps)
    design = np.column_stack(terms)
    fit = np.linalg.lstsq(design, values)[0]
    error = float(np.abs(design @ fit - values).max())
    # A short stretch of a slow column spans little, which magnifies its rounding.
    if error > 2 * allowed and (wraps or len(column) == n or error > 0.2):
        return None
    slope = fit[1] / len(rows)
    width = fit[2] if wraps else abs(slope) * n
    step = slope / width + (pace if wraps else 0)
    return _Turn(fit[0] / width, float(step % 1), width * span, max(error / width, 1e-13), wraps)


def _modulus(turns: list[_Turn], n: int, fitted: int) -> int | None:
    """The least N from n to 2n for which every step is a multiple of 1/N, if not by chance."""
    sizes, chance = np.arange(n, 2 * n + 1), 2.0 * n
    for turn in turns:
        if turn.wraps:
            slack = 4 * turn.error / fitted + 1e-15
            laps = sizes * turn.step
            sizes = sizes[np.abs(laps - np.rint(laps)) <= slack * sizes]
            chance *= min(1, 4 * n * slack)
    if len(sizes) and (chance < 0.01 or sizes[0] == n):
        return int(sizes[0])
    return None


def _skipped(x: Floats, turns: list[_Turn], modulus: int | None) -> int | None:
    """How many rows before the first the origin lies, or None if that does not show."""
    if ((x if modulus else x[:1]) == x.min(axis=0)).all(axis=1).any() and (
        len(turns) > 1 or x.min() == 0
    ):
        return 0
    if _fills_unit_cube(x, turns) and x.min(axis=0).max() > 1e-9:
        counts = np.arange(1, _MOST_SKIPPED if modulus is None else max(2, modulus - len(x) + 1))
        chance = np.ones(len(counts))
        for first, turn in zip(x[0], turns, strict=True):
            slack = 4 * turn.error * (1 + counts / len(x))
            offsets = first - counts * turn.step
            if turn.wraps:
                kept = np.abs(offsets - np.rint(offsets)) <= slack
                counts, chance = counts[kept], (chance * 2 * slack)[kept]
        return int(counts[0]) if len(counts) and chance[0] * counts[0] < 0.01 else None
    # In unknown units, the origin shows only as a row before the first that is beyond every range.
    before = [((t.phase - t.step) % 1) * t.width for t in turns]
    return 1 if len(turns) > 1 and (before > np.ptp(x, axis=0)).all() else None


def _may_be_skipped(x: Floats, turns: list[_Turn], modulus: int | None) -> bool:
    """Whether an earlier row may be the origin. In unknown units, that is beyond every range."""
    counts = np.arange(1, 1 + (modulus - len(x) if modulus else _USUALLY_SKIPPED))
    is_unit = _fills_unit_cube(x, turns)
    for turn, first, span in zip(turns, x[0], np.ptp(x, axis=0), strict=True):
        phase, lowest = (first, 1) if is_unit else (turn.phase, span / turn.width)
        slack = 2 * turn.error * (1 + counts / len(x))
        places = (phase - counts * turn.step - slack) % 1
        counts = counts[places >= lowest - 2 * slack] if turn.wraps else counts
    return len(counts) > 0


def _fills_unit_cube(x: Floats, turns: list[_Turn]) -> bool:
    return in_unit_cube(x) and all(abs(t.width - 1) <= 8 * t.error for t in turns if t.wraps)
