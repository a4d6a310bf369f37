"""Rows that repeat one setting of the inputs, and so are worth one draw between them."""

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints

_BEYOND_CHANCE, _MOST_LEVELS = 4, 32


def settings_of(x: Floats) -> Ints | None:
    """A number for each row's setting, or None if rows repeat no more than by chance.

    Independent draws of inputs with few values meet by chance, and each of them counts.
    """
    n, chance = len(x), 1.0
    settings = np.zeros(n, dtype=np.int64)
    for column in x.T:
        codes, levels = pd.factorize(column, use_na_sentinel=False)
        if len(levels) == n:
            return None
        settings = pd.factorize(settings * len(levels) + codes)[0]
        chance *= _pairs(codes) / (n * (n - 1) / 2)
    expected = chance * n * (n - 1) / 2
    if x.shape[1] == 1 and settings.max() >= _MOST_LEVELS:
        expected = 0  # A lone input explains any repeats, so only its many values can tell.
    return settings if _pairs(settings) > expected + _BEYOND_CHANCE * expected**0.5 else None


def means_by(labels: Ints, values: Floats) -> Floats:
    """The mean of the values for each of the labels 0, 1, 2…"""
    return np.asarray(np.bincount(labels, values) / np.bincount(labels))


def first_rows(settings: Ints) -> Ints:
    return np.unique(settings, return_index=True)[1]


def _pairs(labels: Ints) -> float:
    """How many pairs of rows have the same label."""
    counts = np.bincount(labels)
    return float(counts @ (counts - 1) / 2)
