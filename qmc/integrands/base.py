"""What every integrand is and does."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from qmc.core.arrays import Floats
from qmc.core.checks import unit_points
from qmc.core.errors import QMCError
from qmc.core.normal import normal_quantiles
from qmc.core.quantity import Quantity
from qmc.core.values import Value, value
from qmc.integrands.boundary_singularities import values_inside
from qmc.integrands.separable import Separable


@dataclass(frozen=True, eq=False)
class ExactIndices:
    """Sobol' indices from a closed form, as shares of the variance (Owen §A.6)."""

    first: Floats
    total: Floats

    @property
    def mean_dimension(self) -> float:
        return float(self.total.sum())


@dataclass(frozen=True)
class Variation:
    """The variation in the sense of Hardy and Krause, anchored at (1, …, 1) (Owen §15.4)."""

    value: float
    reason: str = "from a closed form"
    """How it was found or, if it is infinite, why it is."""
    exact: bool = True
    keeps_growing: bool = field(default=False, repr=False)
    """Whether it is taken to be infinite because sums over finer grids do not settle."""

    @property
    def quantity(self) -> Quantity:
        """A sum over a grid can only fall short of it."""
        return Quantity.exact(self.value) if self.exact else Quantity.at_least(self.value)


@value
class Integrand(Value, ABC):
    """A function on the unit cube. Calling it takes an (n, d) array to n finite values.

    It has `d` inputs, with `names`. `mean`, `variance`, `indices` and `anova` are exact, or None
    where there is no closed form.
    """

    thread_safe: ClassVar[bool] = True
    layout: ClassVar[Literal["C", "F"]] = "C"
    """The order of memory in which `evaluate` is quickest: by rows, or "F" for by columns."""

    if TYPE_CHECKING:  # A field in some integrands and a property in others.

        @property
        def d(self) -> int: ...

    @property
    def mean(self) -> float | None:
        """The exact integral, or None if it has no closed form: see `qmc.reference_value`."""
        return anova.mean if (anova := self.anova) else None

    @property
    def variance(self) -> float | None:
        """The exact variance of f at a uniform point, or None."""
        return anova.variance if (anova := self.anova) else None

    @cached_property
    def mean_bounds(self) -> tuple[float, float]:
        """The least and the most that the mean can be, by theory. Estimates are held against it."""
        mean = self.mean
        return (-math.inf, math.inf) if mean is None else (mean, mean)

    @cached_property
    def has_infinite_variance(self) -> bool:
        """Whether the variance is known to be infinite."""
        return self.variance == math.inf

    @property
    def tail_shape(self) -> float | None:
        """If theory gives a power tail, the A for which the largest of n values grows like n^A."""
        return None

    @cached_property
    def hidden_mean(self) -> float:
        """About how much of the mean `evaluate` loses where it rounds points off a face."""
        return 0.0

    @property
    def indices(self) -> ExactIndices | None:
        """The exact Sobol' indices, or None."""
        anova = self.anova
        return ExactIndices(anova.first, anova.totals) if anova and anova.variance else None

    @property
    def anova(self) -> Separable | None:
        """The whole exact ANOVA decomposition, if f is a sum of products, or None."""
        return None

    @property
    def variation(self) -> Variation | None:
        """The variation, if theory gives it: see `qmc.uniformity.hardy_krause_variation`."""
        return None

    @property
    def names(self) -> tuple[str, ...]:
        """A short name for each input."""
        return tuple(f"x{j + 1}" for j in range(self.d))

    def own_units(self, j: int, x: Floats) -> Floats:
        """What input j stands for where its coordinate is x."""
        return x

    @abstractmethod
    def evaluate(self, x: Floats) -> Floats:
        """The values at points already known to lie in the cube."""

    def of_normals(self, z: Floats) -> Floats:
        """The same function of standard normal inputs: f(Φ(z))."""
        return values_inside(self.evaluate, ndtr(z))

    def over_first_input(self, others: Floats) -> Floats | None:
        """The mean over the first input, given the others as normals, if it has a closed form."""
        return None

    def easier_equivalent(self) -> "Integrand":
        """An integrand with the same mean, on which reference values are computed."""
        return self

    def easier_square(self) -> "tuple[Integrand, float] | None":
        """An integrand and a unit, if f's own squares are too wild to average.

        The mean square of f is the mean of that integrand times the square of that unit.
        """
        return None

    def __call__(self, x: ArrayLike) -> Floats:
        points = unit_points(x)
        if points.shape[1] != self.d:
            raise QMCError(
                f"{self!r} has {self.d} inputs, but the points have {points.shape[1]} coordinates.",
                f"Use points with d = {self.d}.",
            )
        return self.finite_values(points)

    def finite_values(self, x: Floats, *, are_normals: bool = False) -> Floats:
        with np.errstate(all="ignore"):
            values = self.of_normals(x) if are_normals else self.evaluate(x)
        values = unmasked(values, self, x, are_normals=are_normals)
        if not np.isfinite(values).all():
            row = int(np.flatnonzero(~np.isfinite(values))[0])
            point = ndtr(x[row]) if are_normals else x[row]
            raise _not_finite(self, values[row], point)
        return values


@value
class GaussianIntegrand(Integrand):
    """A function of d independent standard normals, brought to the cube by Φ⁻¹."""

    @abstractmethod
    def of_normals(self, z: Floats) -> Floats: ...

    def own_units(self, j: int, x: Floats) -> Floats:
        return np.asarray(ndtri(x))

    def evaluate(self, x: Floats) -> Floats:
        return self.of_normals(normals(x))


def unmasked(values: Floats, f: Integrand, x: Floats, *, are_normals: bool = False) -> Floats:
    """The values of f at x as a plain array. Sums would skip masked ones, or use what they hide."""
    if np.ma.is_masked(values):
        point = x[np.ma.getmaskarray(values).argmax()]
        raise QMCError(
            f"{f!r} gave a masked value at {describe(ndtr(point) if are_normals else point)}.",
            "Every point needs a number: fill the masked ones, or leave their region out with "
            "qmc.integration.integrate_accepted.",
            kind="undefined",
        )
    return np.asarray(values)


def normals(x: Floats) -> Floats:
    """Φ⁻¹ of every coordinate."""
    return normal_quantiles(inside(x, "Φ⁻¹"))


def inside(x: Floats, unbounded: str) -> Floats:
    """The points, which are about to be given to a function that is infinite on the boundary."""
    if x.min() == 0 or x.max() == 1:
        point = x[((x == 0) | (x == 1)).any(axis=1)][0]
        raise QMCError(
            f"The points include {describe(point)}, and {unbounded} is infinite on the boundary of "
            "the cube.",
            "Randomize the points, which puts them strictly inside.",
            kind="boundary",
        )
    return x


def describe(point: Floats) -> str:
    """A point as it appears in messages."""
    if not point.any():
        return "the origin"
    shown = ", ".join(f"{coordinate:.6g}" for coordinate in point[:6])
    return f"the point ({shown}, …)" if len(point) > 6 else f"the point ({shown})"


def _not_finite(f: Integrand, value: float, point: Floats) -> QMCError:
    found = f"{f!r} is {value} at {describe(point)}."
    if point.min() == 0 or point.max() == 1:
        return QMCError(
            f"{found} That is on the boundary of the cube, where logarithms, reciprocals and Φ⁻¹ "
            "are infinite.",
            "Randomize the points, which puts them strictly inside.",
            kind="boundary",
        )
    return QMCError(
        found,
        "Look for a division by zero, an overflow, or a root or logarithm of a negative number.",
        kind="undefined" if np.isnan(value) else "infinite",
    )
