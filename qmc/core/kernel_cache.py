"""Numba's cache of kernels on disk, made so that no fault in it can stop a run.

Numba documents no hook for this, so these classes wrap its private ones. Should those change, its
own cache stays in place, and tests/core/test_compiled.py fails.
"""

import pickle
import zlib
from contextlib import suppress
from typing import Any


def guard_cache(kernel: Any) -> None:
    """Compile again what cannot be read from the cache, and go on if it cannot be written."""
    with suppress(AttributeError):
        cache = kernel._cache
        cache._cache_file = _CheckedFiles(cache._cache_file)
        kernel._cache = _ForgivingCache(cache)


class _ForgivingCache:
    def __init__(self, cache: Any) -> None:
        self._cache = cache

    def __getattr__(self, name: str) -> Any:
        return getattr(self._cache, name)

    def load_overload(self, *arguments: Any) -> Any:
        try:
            return self._cache.load_overload(*arguments)
        except Exception:  # A damaged pickle can raise anything.
            with suppress(OSError):
                self._cache.flush()  # Saving reads the index, so it must be sound by then.
            return None

    def save_overload(self, *arguments: Any) -> None:
        with suppress(Exception):  # The disk is full, or the index could not be replaced.
            self._cache.save_overload(*arguments)


class _CheckedFiles:
    """Each entry carries a checksum, since damaged machine code would load and then crash.

    It also says what it was compiled from. Numba writes the index first, so after a failed write
    the index can point to older code.
    """

    def __init__(self, files: Any) -> None:
        self._files = files
        self._source_stamp = files._source_stamp
        self._dump = files._dump

    def __getattr__(self, name: str) -> Any:
        return getattr(self._files, name)

    def save(self, key: Any, code: Any) -> None:
        entry = self._dump(((self._source_stamp, key), code))
        self._files.save(key, (zlib.crc32(entry), entry))

    def load(self, key: Any) -> Any:
        if (saved := self._files.load(key)) is None:
            return None
        checksum, entry = saved
        if checksum != zlib.crc32(entry):
            return None
        origin, code = pickle.loads(entry)
        return code if origin == (self._source_stamp, key) else None
