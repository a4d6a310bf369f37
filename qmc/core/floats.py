"""Two operations that processors without AVX-512 do one number at a time, in forms that vectorize.

Both work on the bits of a float: a sign, 11 of exponent and 52 of fraction.
"""

import math

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.compiled import inlined_kernel, kernel

_BIAS, _FRACTION = 1023, 2**52 - 1
_BITS_OF_2_TO_52 = _BIAS + 52 << 52
_BITS_OF_ROOT_HALF = int(np.float64(math.sqrt(0.5)).view(np.int64))
_SMALLEST_NORMAL, _LOG_2 = 2.0**-1022, math.log(2)
_SERIES = tuple(2 / k for k in range(21, 1, -2))  # Of 2 atanh(s), from s^21 down to s^3.


@kernel
def as_float(word: int | np.int64) -> float:
    """`float(word)`, for 0 ≤ word < 2^52."""
    return np.int64(word | _BITS_OF_2_TO_52).view(np.float64) - 2.0**52


@inlined_kernel
def log(x: float) -> float:
    """`np.log`, to two units in the last place."""
    is_subnormal = x < _SMALLEST_NORMAL
    bits = np.float64(x * 2.0**52 if is_subnormal else x).view(np.int64) - _BITS_OF_ROOT_HALF
    # x = 2^power (1 + f) with 1 + f between √½ and √2, and log(1 + f) = 2 atanh(s).
    power = as_float(np.int64(np.uint64(bits + (_BIAS << 52)) >> np.uint64(52)))
    power -= _BIAS + 52.0 if is_subnormal else float(_BIAS)
    f = np.int64((bits & _FRACTION) + _BITS_OF_ROOT_HALF).view(np.float64) - 1
    s = f / (2 + f)
    square = s * s
    odd, even, fourth = _SERIES[0], _SERIES[1], square * square
    for k in range(2, len(_SERIES), 2):  # Two chains, so that neither waits for the other.
        odd, even = odd * fourth + _SERIES[k], even * fourth + _SERIES[k + 1]
    # 2s = f - s f. Written so, the largest term carries no rounding error.
    finite = power * _LOG_2 + (f - s * (f - (odd * fourth + even * square)))
    special = -math.inf if x == 0 else x if x > 0 else math.nan
    return finite if (x > 0) & (x < math.inf) else special


def take_logs(x: Floats) -> Floats:
    """Overwrite a C-contiguous array with its logarithms, and return it."""
    _take_logs(x.reshape(-1, copy=False))
    return x


@kernel
def _take_logs(flat: Floats) -> None:
    for k in range(len(flat)):
        flat[k] = log(flat[k])
