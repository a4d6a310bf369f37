"""The visitor's own files and arrays. They live in the session, and in no link or shared cache."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar, cast

import numpy as np
import pandas as pd

from qmc.core.errors import QMCError, quote
from qmc.files.arrays import Array, npy_file
from qmc.files.binary import array_values
from qmc.files.points import Table, read_table
from qmc.files.source import load
from qmc.samplers.adapters.point_set import PointSet

T = TypeVar("T")
Path = str | os.PathLike[str]
Points = Array | Path | Mapping[str, Array | Path] | list[Path] | tuple[Path, ...]

MOST_SETS = 8
SET_KEYS = ("file", *(f"file{k}" for k in range(2, MOST_SETS + 1)))
"""What links call the open sets. A set keeps its key for as long as it is open."""
_VARIABLE = "points"
_MOST_IDLE_VALUES = 2**21


@dataclass
class Upload:
    name: str
    """That of the file, or its path. An array has that of its variable, or its `title`."""
    data: bytes = field(repr=False)
    title: str = ""
    """The name that it was given in a dict."""
    variable: str = ""
    """For an array, the Python that stands for it. Its `data` is then an .npy file."""
    runs: pd.DataFrame | None = field(default=None, repr=False, compare=False, kw_only=True)
    """A DataFrame of a model's runs, which may have text and gaps. It stands in for `data`."""
    columns: tuple[str, ...] = ()
    """The names of a DataFrame's columns."""
    is_given: bool = False
    """Whether it comes from whoever started the server."""
    _steps: dict[str, tuple[object, Any]] = field(default_factory=dict, repr=False, compare=False)

    @property
    def code(self) -> str:
        """What stands for it in the code shown."""
        return self.variable or repr(self.name)

    def contents(self) -> bytes | pd.DataFrame:
        """What to read it from, so that a DataFrame keeps the names of its columns."""
        if self.runs is not None:
            return self.runs
        if not self.columns:
            return self.data
        return pd.DataFrame(array_values(self.data, gaps=True), columns=list(self.columns))

    def for_a_visitor(self, *, is_given: bool) -> "Upload":
        """A copy that shares the bytes, and nothing that was read from them."""
        return replace(self, is_given=is_given, _steps={})

    def once(self, step: str, arguments: object, compute: Callable[[], T]) -> T:
        """Compute a step of reading, and cache its result or error until `arguments` change."""
        if step not in self._steps or self._steps[step][0] != arguments:
            try:
                self._steps[step] = arguments, compute()
            except QMCError as problem:
                self._steps[step] = arguments, problem
        if isinstance(result := self._steps[step][1], QMCError):
            raise result.with_traceback(None)
        return cast(T, result)

    def drop_large_steps(self) -> None:
        """Free the large tables that were read from it. They are read again when needed."""
        self._steps = {
            step: kept for step, kept in self._steps.items() if _size(kept[1]) <= _MOST_IDLE_VALUES
        }


def _size(result: object) -> int:
    if isinstance(result, PointSet):
        return result.max_points * result.d
    return result.values.size if isinstance(result, Table) else 0


def sets_named(settings: Mapping[str, str]) -> list[str]:
    """The keys of the sets that these settings use as samplers, in order."""
    used = {
        text.strip().lower() for key, text in settings.items() if re.fullmatch(r"sampler\d*", key)
    }
    return [key for key in SET_KEYS if key in used]


def as_uploads(points: Points | None) -> list[Upload]:
    """Snapshots of an array, a DataFrame, a path, a dict of these by name, or a list of paths."""
    if points is None:
        return []
    sets: list[tuple[Any, object]] = [(None, points)]
    if isinstance(points, Mapping):
        sets = list(points.items())
        for name in points:
            if not isinstance(name, str) or not name.strip():
                raise QMCError(
                    f"A set of points is named by text, and not by {quote(repr(name))}.",
                    'Write, for example, {"old": x, "new": y}.',
                )
    elif isinstance(points, list | tuple) and all(isinstance(p, str | os.PathLike) for p in points):
        sets = [(None, path) for path in points]
    if len(sets) > MOST_SETS:
        raise QMCError(
            f"At most {MOST_SETS} sets of points can be open at once, and there are {len(sets):,}.",
            "Give fewer.",
            kind="limit",
        )
    return [_as_upload(each, title or "") for title, each in sets]


def _as_upload(points: object, title: str) -> Upload:
    if isinstance(points, str | os.PathLike):
        return Upload(os.fspath(points), load(points), title)
    subject = f"The points {quote(title)}" if title else "The points"
    if not isinstance(points, np.ndarray | pd.DataFrame):
        several = "" if title else " For several sets, give a dict of these by name."
        raise QMCError(
            f"{subject} cannot be read: got {type(points).__name__}.",
            f"Give a NumPy array, a DataFrame or the path of a file.{several}",
        )
    try:
        table = read_table(points, infinite=True)
    except QMCError as problem:
        cause = f"{subject} cannot be read. {problem.cause}"
        raise QMCError(cause, problem.remedy, kind=problem.kind) from None
    variable = f"{_VARIABLE}[{str(title)!r}]" if title else _VARIABLE
    return Upload(title or _VARIABLE, npy_file(table.values), title, variable, table.names)
