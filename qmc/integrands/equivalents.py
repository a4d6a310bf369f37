"""Integrands with the same mean as another, which may be easier to integrate (Owen §17.7, 17.11).

They wrap one another, and any sampler can be used on the result.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy.special import ndtr

from qmc.core.arrays import Floats
from qmc.core.checks import coordinates, listed, real
from qmc.core.errors import QMCError
from qmc.core.values import value
from qmc.integrands.base import GaussianIntegrand, Integrand
from qmc.integrands.boundary_singularities import boundary_growth
from qmc.integrands.domains import to_gaussian
from qmc.integrands.function import check_integrand
from qmc.integrands.gradients import gradient_rotation
from qmc.integrands.separable import Separable
from qmc.samplers.base import HIGHEST, LOWEST

_STRATA = 32
_FAR_SHIFT = 3  # From here on, shifted normals can reach 8.2, where Φ rounds to 1.


@value
class Equivalent(Integrand):
    f: Integrand

    def __post_init__(self) -> None:
        check_integrand(self.f)

    @property
    def d(self) -> int:
        return self.f.d

    @property
    def mean(self) -> float | None:
        return self.f.mean

    @cached_property
    def mean_bounds(self) -> tuple[float, float]:
        return self.f.mean_bounds

    @cached_property
    def has_infinite_variance(self) -> bool:
        return self.f.has_infinite_variance

    @cached_property
    def hidden_mean(self) -> float:
        return self.f.hidden_mean

    @property
    def thread_safe(self) -> bool:  # type: ignore[override]
        return self.f.thread_safe

    def easier_equivalent(self) -> Integrand:
        easier = self.f.easier_equivalent()
        return self if easier is self.f else easier


@value
class Antithetic(Equivalent):
    """The average of f(x) and f(1 - x), which removes the odd part of f. It costs two values.

    >>> qmc.integrands.Antithetic(qmc.ProductFunction([1]))([[0.25]]).round(12).tolist()
    [1.0]
    """

    def evaluate(self, x: Floats) -> Floats:
        return (self.f.evaluate(x) + self.f.evaluate(mirrored(x))) / 2

    def of_normals(self, z: Floats) -> Floats:
        return (self.f.of_normals(z) + self.f.of_normals(-z)) / 2


def mirrored(x: Floats) -> Floats:
    """1 - x, which is not rounded onto a face from inside."""
    images = 1 - x
    return np.where((images == 1) & (x > 0), HIGHEST, images) if x.min() < LOWEST else images


@value
class Controlled(Equivalent):
    """f - β (control - its mean). `control_coefficient` fits β to the points in use."""

    control: Integrand
    beta: float = 1

    def __post_init__(self) -> None:
        check_control(self.f, self.control)
        self._store(beta=real("beta", self.beta))

    @cached_property
    def has_infinite_variance(self) -> bool:
        """If both have, their singularities may cancel."""
        return self.f.has_infinite_variance != (
            self.beta != 0 and self.control.has_infinite_variance
        )

    @property
    def thread_safe(self) -> bool:  # type: ignore[override]
        return self.f.thread_safe and self.control.thread_safe

    def evaluate(self, x: Floats) -> Floats:
        if isinstance(self.f, GaussianIntegrand):  # Then Φ⁻¹ is taken once for both.
            return self.of_normals(to_gaussian(x))
        return self._corrected(self.f.evaluate(x), self.control.evaluate(x))

    def of_normals(self, z: Floats) -> Floats:
        return self._corrected(self.f.of_normals(z), self.control.of_normals(z))

    def _corrected(self, values: Floats, controls: Floats) -> Floats:
        return values - self.beta * (controls - (self.control.mean or 0))


def check_control(f: Integrand, control: Integrand) -> None:
    if check_integrand(control).d != check_integrand(f).d:
        raise QMCError(f"The control must have the {f.d} inputs of f, but has {control.d}.")
    if control.mean is None:
        raise QMCError(
            f"A control needs a known mean, and {control!r} has none.",
            "Give one with qmc.Function(fn, d, mean=…).",
            kind="unsupported",
        )


@value
class ImportanceSampled(Equivalent, GaussianIntegrand):
    """Draw the normals about `shift`, and weight by the ratio of densities.

    See `qmc.integrands.importance_shift`. A shift far from where f lives gives rare, huge values.
    """

    shift: Sequence[float] | Floats

    def __post_init__(self) -> None:
        shift = tuple(real("Each entry of shift", each) for each in listed("shift", self.shift))
        if len(shift) != check_integrand(self.f).d:
            raise QMCError(f"shift must have {self.d} entries, one an input, but has {len(shift)}.")
        self._store(shift=shift)

    @cached_property
    def hidden_mean(self) -> float:
        shift = np.array([self.shift])
        if _takes_normals(self.f) or np.abs(shift).max() < _FAR_SHIFT:
            return self.f.hidden_mean
        # f is measured at the centre of the other inputs, so it takes their weight there.
        centre, weights = np.clip(ndtr(shift), LOWEST, HIGHEST), (shift**2 - (shift**2).sum()) / 2
        growth = boundary_growth(self.f.evaluate, centre, np.exp(weights[0]))
        return self.f.hidden_mean + growth.hidden_mean

    def of_normals(self, z: Floats) -> Floats:
        shift = np.array(self.shift)
        return np.asarray(self.f.of_normals(z + shift) * np.exp(-z @ shift - shift @ shift / 2))


def _takes_normals(f: Integrand) -> bool:
    """Whether `of_normals` does without Φ."""
    if isinstance(f, Antithetic | Controlled):
        return _takes_normals(f.f)
    return isinstance(f, GaussianIntegrand)


@value
class PreIntegrated(Equivalent, GaussianIntegrand):
    """The mean of f over its first input, which smooths jumps and kinks. The others move up one.

    The Asian options have a closed form, and then the last input is idle. For any other f that
    input offsets 32 evenly spaced values of the first, so the result is unbiased all the same.
    """

    @property
    def cost(self) -> int:
        """The values of f that one of its own takes."""
        return _STRATA if self.f.over_first_input(np.zeros((1, self.d - 1))) is None else 1

    def of_normals(self, z: Floats) -> Floats:
        closed = self.f.over_first_input(z[:, :-1])
        return Integrand.of_normals(self, z) if closed is None else closed

    def evaluate(self, x: Floats) -> Floats:
        if self.cost == 1:
            return GaussianIntegrand.evaluate(self, x)
        moved, total = np.roll(x, 1, axis=1), np.zeros(len(x))
        for stratum in range(_STRATA):
            moved[:, 0] = np.minimum((stratum + x[:, -1]) / _STRATA, np.nextafter(1, 0))
            total += self.f.evaluate(moved)
        return total / _STRATA


@value
class Rotated(Equivalent, GaussianIntegrand):
    """f with its normal inputs turned by `active_subspace`, so that the first matter most."""

    @property
    def variance(self) -> float | None:
        return self.f.variance

    @cached_property
    def rotation(self) -> Floats:
        return gradient_rotation(self.f)[0]

    def of_normals(self, z: Floats) -> Floats:
        return self.f.of_normals(z @ self.rotation.T)


@value
class Reordered(Equivalent):
    """f with coordinate i of the points given to its input `order[i]`.

    >>> qmc.integrands.Reordered(qmc.WingWeight(), range(9, -1, -1)).names[:2]
    ('Wp', 'Wdg')
    """

    order: Sequence[int]

    def __post_init__(self) -> None:
        given = listed("order", self.order)  # Unlike a choice of coordinates, it cannot be a set.
        order = tuple(coordinates(given, check_integrand(self.f).d, "order").tolist())
        if sorted(order) != list(range(self.d)):
            raise QMCError(f"order must hold each of 0 to {self.d - 1} once, but is {order}.")
        self._store(order=order)

    @property
    def variance(self) -> float | None:
        return self.f.variance

    @property
    def anova(self) -> Separable | None:
        return anova.reordered(self.order) if (anova := self.f.anova) else None

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(np.array(self.f.names)[list(self.order)].tolist())

    def own_units(self, j: int, x: Floats) -> Floats:
        return self.f.own_units(self.order[j], x)

    def evaluate(self, x: Floats) -> Floats:
        return self.f.evaluate(x.take(np.argsort(self.order), axis=1))


@value
class BoxMuller(Equivalent):
    """f with its normals made in pairs by Box and Muller's map. An odd d grows by one."""

    @property
    def d(self) -> int:
        return self.f.d + self.f.d % 2

    @property
    def variance(self) -> float | None:
        return self.f.variance

    def evaluate(self, x: Floats) -> Floats:
        return self.f.of_normals(to_gaussian(x, "box-muller")[:, : self.f.d])
