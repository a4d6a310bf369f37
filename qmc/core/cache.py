"""A cache that is bounded by size, and computes each result once however many threads ask."""

import dataclasses
import sys
import threading
from collections import OrderedDict
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
import pandas as pd

T = TypeVar("T")

_ENTRY_OVERHEAD = _COLUMN_OVERHEAD = 1024
_PATIENCE = 0.1


class Cache:
    def __init__(self, most_bytes: int) -> None:
        self._most_bytes = self._room = most_bytes
        self._entries: OrderedDict[str, tuple[Any, int]] = OrderedDict()
        self._under_way: dict[str, threading.Event] = {}
        self._lock = threading.Lock()

    def __contains__(self, key: str) -> bool:
        return key in self._entries

    def get(self, key: str, compute: Callable[[], T], waiting: Callable[[], None]) -> T:
        """The result for `key`. While another thread computes it, `waiting` is called now and then.

        If that thread fails or is stopped, one of those waiting takes over.
        """
        while True:
            with self._lock:
                if key in self._entries:
                    self._entries.move_to_end(key)
                    return cast(T, self._entries[key][0])
                finished = self._under_way.get(key)
                if finished is None:
                    finished = self._under_way[key] = threading.Event()
                    break
            if not finished.wait(_PATIENCE):
                waiting()
        try:
            result = compute()
            self._store(key, result)
            return result
        finally:
            with self._lock:
                del self._under_way[key]
            finished.set()

    def _store(self, key: str, result: Any) -> None:
        size = _size(result) + len(key) + _ENTRY_OVERHEAD
        if size > self._most_bytes:  # It would push out everything else, and then itself.
            return
        with self._lock:
            self._entries[key] = result, size
            self._room -= size
            while self._room < 0:
                self._room += self._entries.popitem(last=False)[1][1]


def _size(result: Any) -> int:
    if isinstance(result, np.ndarray):  # A slice keeps alive all that it was cut from.
        return max(result.nbytes, getattr(result.base, "nbytes", 0))
    if isinstance(result, pd.DataFrame):
        return int(result.memory_usage(deep=True).sum()) + _COLUMN_OVERHEAD * result.shape[1]
    if dataclasses.is_dataclass(result):
        return sum(_size(getattr(result, each.name)) for each in dataclasses.fields(result))
    if isinstance(result, dict):
        return _size(list(result.items()))
    if isinstance(result, list | tuple):
        return sys.getsizeof(result) + sum(map(_size, result))
    return sys.getsizeof(result)
