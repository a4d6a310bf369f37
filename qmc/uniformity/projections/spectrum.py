"""The mean of exp(2πi h · x) over a pair of coordinates, for all small whole h at once.

Each point is spread over a few cells of a grid by a smooth bump, the grid goes through an FFT, and
the bump's own transform is divided out. That takes O(n log n) time, and is right to about 10⁻⁶.
"""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import fft

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import whole
from qmc.core.compiled import kernel
from qmc.uniformity.nets.boxes import plane_points

MOST_REACH = 1024
_WIDTH, _SHARPNESS = 8, 2.3


def power_spectrum(x: ArrayLike, reach: int) -> Floats:
    """Entry [reach + h₁, reach + h₂] is |Σ exp(2πi h · x)|² / n, for plane points.

    Random points average 1. Even points have less near the centre, and stripes are a pair of peaks
    of up to n. The centre itself, which is n for any points, is given as 0.

    >>> qmc.uniformity.power_spectrum([[k / 5, k / 5] for k in range(5)], 1).round(3).tolist()
    [[0.0, 0.0, 5.0], [0.0, 0.0, 0.0], [5.0, 0.0, 0.0]]
    """
    points, reach = plane_points(x), whole("reach", reach, 1, MOST_REACH)
    (means,) = WaveMeans(points, reach).of_pairs(np.array([[0, 1]]))
    half = len(points) * np.abs(means) ** 2
    power = np.hstack([half[::-1, :0:-1], half])
    power[reach, reach] = 0
    return power


class WaveMeans:
    """The work that depends on one coordinate alone, done once for all its pairs."""

    def __init__(self, points: Floats, reach: int) -> None:
        self._reach = reach
        self._side = fft.next_fast_len(max(4 * reach + 2, 2 * _WIDTH), real=True)
        places = np.array(points.T * self._side, order="C")
        first_cells = np.ceil(places - _WIDTH / 2)
        self._bumps = np.empty((*places.shape, _WIDTH))
        for j, first_offsets in enumerate(first_cells - places):
            self._bumps[j] = _bump(first_offsets[:, None] + np.arange(_WIDTH))
        self._cells = first_cells.astype(np.int64) % self._side

        self._waves, offsets = np.arange(-reach, reach + 1), np.linspace(-0.5, 0.5, 129) * _WIDTH
        cosines = np.cos(2 * math.pi / self._side * np.outer(self._waves, offsets))
        transform = (cosines * _bump(offsets)).sum(axis=1) * (offsets[1] - offsets[0])
        self._correction = 1 / (len(points) * np.outer(transform, transform[reach:]))

    def of_pairs(self, pairs: Ints) -> NDArray[np.complex128]:
        """Entry [pair, reach + h₁, h₂] is the mean of exp(-2πi h · x), for h₂ ≥ 0."""
        grids = _spread(self._cells, self._bumps, pairs, self._side)
        rows = fft.rfft(grids, axis=2)[:, :, : self._reach + 1]
        return np.asarray(fft.fft(rows, axis=1).take(self._waves, axis=1) * self._correction)


def _bump(offsets: Floats) -> Floats:
    inside = np.maximum(1 - (2 / _WIDTH * offsets) ** 2, 0)
    return np.asarray(np.exp(_SHARPNESS * _WIDTH * (np.sqrt(inside) - 1)))


@kernel
def _spread(cells: Ints, bumps: Floats, pairs: Ints, side: int) -> Floats:
    grids = np.zeros((len(pairs), side + _WIDTH, side + _WIDTH))  # The margin is wrapped around.
    for pair in range(len(pairs)):
        grid, i, j = grids[pair], pairs[pair, 0], pairs[pair, 1]
        for a in range(cells.shape[1]):
            top, left = np.uint64(cells[i, a]), np.uint64(cells[j, a])  # Unsigned is quicker.
            for r in range(_WIDTH):
                height = bumps[i, a, r]
                for c in range(_WIDTH):
                    grid[top + np.uint64(r), left + np.uint64(c)] += height * bumps[j, a, c]
        for r in range(_WIDTH):
            for c in range(side + _WIDTH):
                grid[r, c] += grid[side + r, c]
        for r in range(side):
            for c in range(_WIDTH):
                grid[r, c] += grid[r, side + c]
    return grids[:, :side, :side]
