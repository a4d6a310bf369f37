"""Integrands that break what a stopping rule assumes."""

import math

import numpy as np
from scipy.special import fresnel

from qmc.core.arrays import Floats
from qmc.core.checks import one_of
from qmc.core.values import value
from qmc.integrands.base import Integrand

_STRIP, _FAST, _CHIRP, _ALIASED = 1024, 349_525, 100_000, 2**16


def _strip(x: Floats) -> Floats:
    return np.asarray(0.03 * (_STRIP * (x < 1 / _STRIP) - 1))


def _fast_wave(x: Floats) -> Floats:
    return np.asarray(0.75 * np.cos(2 * math.pi * _FAST * x))


def _chirp(x: Floats) -> Floats:
    reach = 2 * math.sqrt(_CHIRP)
    return np.asarray(0.75 * (np.cos(2 * math.pi * _CHIRP * x * x) - fresnel(reach)[1] / reach))


def _aliased_wave(x: Floats) -> Floats:
    return np.asarray(0.1 * np.cos(2 * math.pi * _ALIASED * x))


_SNARES = {
    "replicates": _strip,
    "walsh": _fast_wave,
    "fourier": _chirp,
    "bayes": _aliased_wave,
}


@value
class Trap(Integrand):
    """1 + (x₂ - ½)/10, plus a term in x₁ with mean 0 that fools this `rule` at a tolerance of 0.01.

    For "replicates" it is a strip 1/1024 wide, which short replicates can all miss. For "walsh" it
    is one fast cosine, whose Walsh coefficients do not decay, and for "fourier" a chirp, which is
    like noise in either basis. For "bayes" it is a cosine that is constant on a lattice of up to
    2^16 points, which fools "fourier" too.

    >>> qmc.integrands.Trap("bayes")([[0, 0.5], [0.25, 0.5]]).tolist()
    [1.1, 1.1]
    """

    rule: str

    def __post_init__(self) -> None:
        one_of("rule", self.rule, _SNARES)

    @property
    def d(self) -> int:
        return 2

    @property
    def mean(self) -> float:
        return 1.0

    def evaluate(self, x: Floats) -> Floats:
        return np.asarray(1 + (x[:, 1] - 0.5) / 10 + _SNARES[self.rule](x[:, 0]))
