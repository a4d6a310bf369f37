"""Categorical columns, such as kinds of soil, as numbered levels."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qmc.core.arrays import Floats
from qmc.model.cells import is_number

MOST_LEVELS = 64
_GAPS = {"", "na", "n/a", "#n/a", "nan", "null"}
_LONGEST, _STRAY = 200, 0.05


class Categorical(NamedTuple):
    levels: tuple[str, ...]
    """In alphabetical order."""
    codes: Floats
    """Each row's place among the levels, or NaN."""


class LevelCollector:
    """Takes a column piece by piece, and gives up once it has too many different cells."""

    def __init__(self) -> None:
        self._places: dict[str, int] = {}
        self._codes: list[int] = []

    def add(self, cells: Sequence[str]) -> None:
        if len(self._places) <= MOST_LEVELS:
            for cell in dict.fromkeys(cells):
                self._places.setdefault(cell, len(self._places))
            self._codes += map(self._places.__getitem__, cells)

    def categorical(self, numbers: Floats) -> Categorical | None:
        """The column's levels. None if they are too many, or it is `numbers` with a stray word."""
        if len(self._places) > MOST_LEVELS:
            return None
        cells = [" ".join(cell.split())[:_LONGEST] for cell in self._places]
        levels = sorted({cell for cell in cells if cell.lower() not in _GAPS})
        codes = np.array([levels.index(c) if c in levels else np.nan for c in cells])[self._codes]
        is_word = np.isnan(numbers) & ~np.isnan(codes)
        if is_word.mean() < _STRAY or all(map(is_number, levels)):
            return None
        return Categorical(tuple(levels), codes)
