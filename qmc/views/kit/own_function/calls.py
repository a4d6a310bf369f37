"""One call of the user's function: its values, or what went wrong and at which point."""

import threading
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.errors import Kind, QMCError, quote
from qmc.integrands.base import describe
from qmc.integrands.function import as_array

_LONGEST_REASON = 200


class FunctionFailed(QMCError):
    """Its text gives the first coordinates of the point, and `point` has them all."""

    def __init__(
        self, cause: str = "", remedy: str = "", *, kind: Kind = "undefined", point: Any = None
    ) -> None:
        super().__init__(cause, remedy, kind=kind)
        self.point: Floats = point


@dataclass(frozen=True, eq=False)
class Call:
    fn: Callable[[Floats], Any]
    name: str
    vectorized: bool

    def values(self, x: Floats) -> Floats:
        """A finite number for each row."""
        values = self.numbers(x)
        if (bad := np.flatnonzero(~np.isfinite(values))).size:
            remedy = (
                "Look for a division by zero, an overflow, or a root or logarithm of a negative "
                "number."
            )
            kind: Kind = "undefined" if np.isnan(values[bad[0]]) else "infinite"
            raise self._failure(f"gave {values[bad[0]]}", x[bad[0]], remedy, kind)
        return values

    def numbers(self, x: Floats) -> Floats:
        """A number for each row, which may be NaN or infinite."""
        own = np.array(x, order="C")  # It may write to its argument.
        if not self.vectorized:
            with np.errstate(all="ignore"):
                return np.array([self._at_point(point, x[k]) for k, point in enumerate(own)])
        try:
            with np.errstate(all="ignore"):
                given = self.fn(own)
        except BaseException as problem:
            raise self._raised(*self._narrowed(problem, x)) from problem
        return self._checked(given, x)

    def _at_point(self, own: Floats, point: Floats) -> float:
        try:
            given = self.fn(own)
        except BaseException as problem:
            raise self._raised(problem, point[None]) from problem
        return given if isinstance(given, float) else float(self._checked(given, point[None])[0])

    def _checked(self, given: object, x: Floats) -> Floats:
        n = len(x)
        try:
            values = as_array(given)
        except Exception:  # Such as a ragged list.
            values = np.array(None)
        if values.dtype.kind not in "biuf":
            what = f"{values.dtype} values" if values.ndim else f"a {type(given).__name__}"
            what = "None" if given is None else what
        elif values.shape not in {(n,), (n, 1)} and not (n == 1 and values.ndim == 0):
            what = f"an array of shape {values.shape}" if values.ndim else "a single number"
        else:
            return np.asarray(np.ma.filled(values.astype(np.float64), np.nan)).reshape(n)
        where = describe(x[0]) if n == 1 else f"{n:,} points, starting with {describe(x[0])}"
        raise FunctionFailed(
            f"{quote(self.name)} gave {what} for {where}.",
            "It must give one real number for each point.",
            kind="argument",
            point=x[0].copy(),
        )

    def _narrowed(self, problem: BaseException, x: Floats) -> tuple[BaseException, Floats]:
        """The fewest rows that still make it raise, found by halving."""
        _pass_on_ctrl_c(problem)
        for half in np.array_split(x, 2) if len(x) > 1 else ():
            try:
                with np.errstate(all="ignore"):
                    self.fn(half.copy())
            except BaseException as again:
                _pass_on_ctrl_c(again)
                if type(again) is type(problem):
                    return self._narrowed(again, half)
        return problem, x

    def _raised(self, problem: BaseException, x: Floats) -> FunctionFailed:
        _pass_on_ctrl_c(problem)
        remedy = ""
        if "thread" in str(problem).lower():
            remedy = (
                "The dashboard calls it on one thread of its own, so let it open what it needs at "
                "its first call."
            )
        what = f"raised {in_a_line(problem, _file_of(self.fn))}"
        if len(x) > 1:
            what += f" for {len(x):,} points together, though not for half of them, starting"
        return self._failure(what, x[0], remedy, "undefined")

    def _failure(self, what: str, point: Floats, remedy: str, kind: Kind) -> FunctionFailed:
        cause = f"{quote(self.name)} {what} at {describe(point)}."
        if point.min() == 0 or point.max() == 1:
            cause += " That is on the boundary of the cube."
            remedy, kind = "Randomize the points, which puts them strictly inside.", "boundary"
        return FunctionFailed(cause, remedy, kind=kind, point=point.copy())


def in_a_line(problem: BaseException, file: str | None) -> str:
    """An exception, with the last line of `file` that it passed through."""
    reason = " ".join(f"{type(problem).__name__}: {problem}".split()).removesuffix(":")
    lines = [
        line
        for frame, line in traceback.walk_tb(problem.__traceback__)
        if frame.f_code.co_filename == file
    ]
    if not (file and lines):
        return quote(reason, _LONGEST_REASON)
    source = quote(Path(file).name) if Path(file).is_file() else "its source"
    return f"{quote(reason, _LONGEST_REASON)} (line {lines[-1]} of {source})"


def _file_of(fn: object) -> str | None:
    return getattr(getattr(fn, "__code__", None), "co_filename", None)


def _pass_on_ctrl_c(problem: BaseException) -> None:
    is_main = threading.current_thread() is threading.main_thread()
    if isinstance(problem, KeyboardInterrupt) and is_main:
        raise problem
