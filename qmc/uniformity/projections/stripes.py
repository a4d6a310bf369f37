"""The strongest wave of a pair of coordinates, and whether it is strong enough to see."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qmc.core.arrays import Floats, Ints
from qmc.uniformity.projections.spectrum import WaveMeans

_REACH = 0.75  # Times √n. Even the best lattice has waves of strength 1 near √n.
_FINE = 0.5  # Times √n. Past this, even the best net can have a strong wave.
_LINES, _FINEST_LINES = 0.9, 0.7  # But lines show while twice as far apart as their points.
_BROAD, _VISIBLE_IF_BROAD = 0.1, 0.1  # With ten rows of points to a crest, a faint wave shows.
_RIVAL = 0.6  # A wave that crosses it with this share of its strength makes a chequer of it.
_VISIBLE, _FALSE_ALARMS = 0.5, 0.003
_TIE = 1e-5


class Waves(NamedTuple):
    """One entry a pair."""

    h: Ints
    strength: Floats
    phase: Floats
    is_strong: NDArray[np.bool_]
    is_fine: NDArray[np.bool_]
    is_band: NDArray[np.bool_]
    """Whether it is faint, but broad and alone, and so shows as a denser band."""


class WaveFinder:
    """Looks among the h with h₁ > 0, h₂ ≠ 0 and ‖h‖ ≤ 0.75 √n."""

    def __init__(self, points: Floats) -> None:
        self._n = n = len(points)
        reach = int(_REACH * math.sqrt(n))
        first, second = np.mgrid[-reach : reach + 1, : reach + 1].reshape(2, -1)
        squares = first**2 + second**2
        wanted = np.flatnonzero((first * second != 0) & (squares <= _REACH**2 * n))
        # Shortest first, since of equally strong waves the eye sees the widest stripes.
        self._places = wanted[np.argsort(squares[wanted], kind="stable")]
        self._waves = np.column_stack([first, second])[self._places]
        self._means = WaveMeans(points, reach)
        # For random points, n · strength² is about exponential, with a lighter tail for small n.
        self._by_chance = math.sqrt(math.log(max(1, len(wanted)) / _FALSE_ALARMS) / n)

    def strongest(self, pairs: Ints) -> Waves:
        """With under four points there is no wave to try, and h is (0, 0)."""
        h, mean = np.zeros_like(pairs), np.zeros(len(pairs), complex)
        strengths = np.zeros((len(pairs), 0))
        if len(self._places):
            means = self._means.of_pairs(pairs).reshape(len(pairs), -1).take(self._places, axis=1)
            strengths = np.abs(means)
            best = (strengths >= strengths.max(axis=1, keepdims=True) - _TIE).argmax(axis=1)
            h, mean = self._waves[best], means[np.arange(len(pairs)), best]
        sign, strength = np.sign(h[:, 0]), np.minimum(np.abs(mean).round(6), 1)
        length = np.sqrt((h * h).sum(axis=1) / self._n)
        is_band = (length <= _BROAD) & (strength >= max(_VISIBLE_IF_BROAD, self._by_chance))
        for k in np.flatnonzero(is_band):
            is_crossing = self._waves @ [h[k, 1], -h[k, 0]] != 0
            is_band[k] = strengths[k, is_crossing].max() < _RIVAL * strength[k]
        return Waves(
            sign[:, None] * h,
            strength,
            (-sign * np.angle(mean) / (2 * math.pi)).round(6) % 1,
            strength >= max(_VISIBLE, self._by_chance),
            length > np.where(strength >= _LINES, _FINEST_LINES, _FINE),
            is_band,
        )
