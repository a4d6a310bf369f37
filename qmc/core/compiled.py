"""The one way in which kernels are compiled.

Kernels release the interpreter lock and are spread over cores by `qmc.core.threads`. Numba's own
`parallel=True` is never used: its fallback threading layer aborts the process when two visitors
call it at once.
"""

import threading
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from qmc.core.kernel_cache import guard_cache

F = TypeVar("F", bound=Callable[..., Any])

_compiler: threading.Thread | None = None


@cache
def _digest(path: str) -> int:
    return zlib.crc32(Path(path).read_bytes())


def _sources(function: Callable[..., Any], found: set[str]) -> set[str]:
    """Add the files of the kernels that this function can see, and of those that they can."""
    for each in list(function.__globals__.values()):
        seen = getattr(each, "py_func", None)
        if seen and seen.__code__.co_filename not in found:
            found.add(seen.__code__.co_filename)
            _sources(seen, found)
    return found


def _compile(function: F, **options: Any) -> F:
    # Numba's cache misses changes to the kernels that this one takes from other files. It files
    # entries by name, so their digest goes into the name.
    function.__qualname__ += f"_{sum(map(_digest, _sources(function, {__file__}))):x}"
    options |= {"nogil": True, "error_model": "numpy"}
    try:
        compiled = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # Nowhere to write the cache: compile anew in each process.
        return cast(F, numba.njit(**options)(function))
    guard_cache(compiled)
    return cast(F, compiled)


def kernel(function: F) -> F:
    """Compile with strict floating point, so that every machine gets the same bits."""
    return _compile(function)


def summing_kernel(function: F) -> F:
    """Compile with leave to reorder sums and maxima of finite numbers, so that they vectorize."""
    return _compile(function, fastmath={"reassoc", "contract", "nnan", "nsz"})


def inlined_kernel(function: F) -> F:
    """Compile into each calling kernel: for a body too long for LLVM to inline and vectorize."""
    return _compile(function, inline="always")


def leave_compiling_to(thread: threading.Thread) -> None:
    """While that thread lives, all others use a kernel's stand-in until the kernel is ready.

    Compiling takes seconds, and so does loading the first kernel from the cache.
    """
    global _compiler
    _compiler = thread


def _is_another_thread_compiling() -> bool:
    return bool(_compiler and _compiler.is_alive() and _compiler is not threading.current_thread())


def stands_in_for(compiled: F) -> Callable[[F], F]:
    """Decorate a slower NumPy function that gives the same bits. Calls go to either, as fits."""

    def decorate(stand_in: F) -> F:
        def call(*arguments: Any) -> Any:
            is_due = not getattr(compiled, "signatures", True) and _is_another_thread_compiling()
            return (stand_in if is_due else compiled)(*arguments)

        return cast(F, call)

    return decorate
