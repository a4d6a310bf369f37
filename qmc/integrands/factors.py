"""Functions of one input with mean 0 and variance 1, from which products are built (Owen §15.9)."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from qmc.core.arrays import Floats


@dataclass(frozen=True)
class Factor:
    values: Callable[[Floats], Floats]
    variation: float


_SPIKE_WIDTH, WAVES = 0.01, 5
_SPIKE_HEIGHT = 1 / math.sqrt(2 * _SPIKE_WIDTH)


def _wave_factor(waves: int) -> Factor:
    return Factor(lambda x: math.sqrt(2) * np.sin(2 * np.pi * waves * x), 4 * math.sqrt(2) * waves)


FACTORS = {
    "linear": Factor(lambda x: math.sqrt(12) * (x - 0.5), math.sqrt(12)),
    "kink": Factor(lambda x: math.sqrt(3) * (np.abs(4 * x - 2) - 1), 4 * math.sqrt(3)),
    "wave": _wave_factor(WAVES),
    "spike": Factor(
        lambda x: _SPIKE_HEIGHT * (1.0 * (x < _SPIKE_WIDTH) - (x > 1 - _SPIKE_WIDTH)),
        2 * _SPIKE_HEIGHT,
    ),
    # Periodic, the second with two periodic derivatives.
    "b2": Factor(lambda x: math.sqrt(180) * (x * x - x + 1 / 6), math.sqrt(180) / 2),
    "b4": Factor(lambda x: math.sqrt(2100) * ((x * (1 - x)) ** 2 - 1 / 30), math.sqrt(2100) / 8),
}


def product_variation(at_one: Floats, variations: Floats) -> float:
    """The Hardy-Krause variation of a product, from each factor's own and its value at 1."""
    with np.errstate(over="ignore"):
        return float(np.prod(np.abs(at_one) + variations) - np.prod(np.abs(at_one)))
