"""The one way in which kernels are compiled.

Kernels release the interpreter lock and are spread over cores by `qmc.core.threads`. Numba's own
`parallel=True` is never used: its fallback threading layer aborts the process when two visitors
call it at once.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def _compile(function: F, **options: Any) -> F:
    options |= {"nogil": True, "error_model": "numpy"}
    try:
        return cast(F, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # Nowhere to write the cache: compile anew in each process.
        return cast(F, numba.njit(**options)(function))


def kernel(function: F) -> F:
    """Compile with strict floating point, so that every machine gets the same bits."""
    return _compile(function)


def summing_kernel(function: F) -> F:
    """Compile with leave to reorder sums and maxima of finite numbers, so that they vectorize."""
    return _compile(function, fastmath={"reassoc", "contract", "nnan", "nsz"})


def inlined_kernel(function: F) -> F:
    """Compile into each calling kernel: for a body too long for LLVM to inline and vectorize."""
    return _compile(function, inline="always")
