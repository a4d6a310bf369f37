"""Any Python function as an integrand."""

from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import real, whole
from qmc.core.errors import QMCError
from qmc.core.values import value
from qmc.integrands.base import Integrand, unmasked


@value
class Function(Integrand):
    """A Python function on the unit cube, as an integrand.

    Parameters
    ----------
    fn : callable
        Takes an (n, d) array to n numbers. It is called only from the calling thread, unless you
        pass an `executor`.
    d : int
        The number of inputs.
    mean, variance : float, optional
        The exact values, if you know them.
    vectorized : bool, optional
        False if `fn` takes one point to one number.
    seconds : float, optional
        About how long one value takes. Reference values then use fewer points if it is slow.

    Examples
    --------
    >>> qmc.Function(lambda x: x[:, 0] * x[:, 1], 2, mean=0.25)([[0.5, 0.2]]).tolist()
    [0.1]
    """

    thread_safe: ClassVar[bool] = False

    fn: Callable[[Floats], Any]
    d: int
    mean: float | None = None
    variance: float | None = None
    vectorized: bool = True
    seconds: float | None = None

    def __post_init__(self) -> None:
        if not callable(self.fn):
            raise QMCError(f"fn must be a function, such as lambda x: x[:, 0], but is {self.fn!r}.")
        self._store(
            d=whole("d", self.d),
            mean=None if self.mean is None else real("mean", self.mean),
            variance=None if self.variance is None else real("variance", self.variance, above=0),
            seconds=None if self.seconds is None else real("seconds", self.seconds, above=0),
        )

    def evaluate(self, x: Floats) -> Floats:
        own = x.copy()  # fn may write to its argument, and callers reuse theirs.
        values = as_array(self.fn(own) if self.vectorized else [self.fn(point) for point in own])
        if values.shape not in {(len(x),), (len(x), 1)} or values.dtype.kind not in "biuf":
            raise QMCError(
                f"fn must give one real number a point, but for {len(x)} points it gave "
                f"{values.dtype} values of shape {values.shape}.",
                "Take coordinate j as x[:, j], or pass vectorized=False if fn takes a single "
                "point.",
            )
        return unmasked(values.astype(np.float64).reshape(-1), self, x)


def as_array(given: Any) -> np.ndarray:
    """Like `np.asarray`, but a masked array, or a list of masked values, stays masked."""
    kinds = set(map(type, given)) if isinstance(given, list | tuple) else set()
    if any(issubclass(kind, np.ma.MaskedArray) for kind in kinds):
        return np.ma.stack(given)
    return given if isinstance(given, np.ma.MaskedArray) else np.asarray(given)


def stated_seconds(f: object) -> float | None:
    """The `seconds` of a `Function`, also within the integrands that wrap it."""
    if isinstance(f, Function):
        return f.seconds
    return stated_seconds(getattr(f, "f", None)) if isinstance(f, Integrand) else None


def as_integrand(f: Integrand | Callable[[Floats], Any], d: int) -> Integrand:
    """`f` as an integrand for points with d coordinates."""
    if isinstance(f, type):
        raise QMCError(f"{f.__name__} is a class.", f"Make an integrand of it: {f.__name__}(…).")
    if not isinstance(f, Integrand):
        return Function(f, d)
    if f.d != d:
        raise QMCError(
            f"{f!r} has {f.d} inputs, but the sampler has {d} coordinates.",
            f"Use a sampler with d = {f.d}.",
        )
    return f


def check_integrand(f: Any) -> Integrand:
    if not isinstance(f, Integrand):
        raise QMCError("f must be an integrand.", "Wrap a plain function as qmc.Function(fn, d).")
    return f
