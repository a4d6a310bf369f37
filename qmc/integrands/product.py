"""Product functions, whose whole ANOVA decomposition is known."""

import math
from collections.abc import Sequence

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import listed, one_of, real, whole
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.values import value
from qmc.integrands.base import Integrand, Variation
from qmc.integrands.factors import FACTORS, product_variation
from qmc.integrands.separable import Separable

_LARGEST_LOG_VARIANCE = 600


@value
class ProductFunction(Integrand):
    """f(x) = ∏ (1 + β_j √12 (x_j - ½)), with mean 1 and σ²_u = ∏_(j∈u) β_j² (Owen §15.9).

    Its whole ANOVA decomposition is known. `f1`, `f2` and `sobol_g` give the usual cases.

    Parameters
    ----------
    beta : list of float
        One coefficient β_j an input.
    factor : {"linear", "kink", "wave", "spike", "b2", "b4"}, optional
        The function with mean 0 and variance 1 in each factor: √12 (x - ½); a kink, as in Sobol's
        g; five periods of a sine; 0 but for 1% at either end; or a periodic Bernoulli polynomial.

    Examples
    --------
    >>> round(qmc.ProductFunction.f1().variance, 6)
    0.216653
    """

    beta: Sequence[float]
    factor: str = "linear"

    def __post_init__(self) -> None:
        beta = tuple(real("Each entry of beta", b) for b in listed("beta", self.beta))
        if sum(2 * math.log(math.hypot(1, b)) for b in beta) > _LARGEST_LOG_VARIANCE:
            raise QMCError(
                f"With these {len(beta)} entries of beta the variance, ∏(1 + β²) - 1, is too large "
                "for floating point.",
                "Use smaller or fewer entries.",
                kind="precision",
            )
        self._store(beta=beta, factor=one_of("factor", self.factor, FACTORS))

    @classmethod
    def f1(cls, d: int = 5) -> "ProductFunction":
        """Owen's f₁: all inputs matter alike, with β_j = 1/5."""
        return cls([1 / 5] * whole("d", d))

    @classmethod
    def f2(cls, d: int = 25) -> "ProductFunction":
        """Owen's f₂: each input matters less than the one before, with β_j = 1/(2j)."""
        return cls([1 / (2 * j) for j in range(1, whole("d", d) + 1)])

    @classmethod
    def sobol_g(cls, a: Sequence[float]) -> "ProductFunction":
        """Sobol's g: the product of (|4x_j - 2| + a_j) / (1 + a_j). Small a_j matter most."""
        sizes = [real("Each entry of a", each, above=-1) for each in listed("a", a)]
        return cls([1 / (math.sqrt(3) * (1 + each)) for each in sizes], "kink")

    def __repr__(self) -> str:
        for named in (self.f1, self.f2):
            if self == named(self.d):
                return f"qmc.ProductFunction.{named.__name__}({self.d})"
        return super().__repr__()

    @property
    def d(self) -> int:
        return len(self.beta)

    @property
    def mean(self) -> float:
        return 1.0

    @property
    def variance(self) -> float:
        return math.expm1(math.fsum(math.log1p(b * b) for b in self.beta))

    @property
    def anova(self) -> Separable:
        def factor(j: int, x: Floats) -> Floats:
            return 1 + self.beta[j] * FACTORS[self.factor].values(x)

        return Separable.of_product(factor, np.ones(self.d), np.square(self.beta))

    @property
    def variation(self) -> Variation:
        beta, factor = np.array(self.beta), FACTORS[self.factor]
        at_one = 1 + beta * factor.values(np.ones(1))
        return Variation(product_variation(at_one, np.abs(beta) * factor.variation))

    def evaluate(self, x: Floats) -> Floats:
        if self.factor != "linear":
            return np.asarray(
                (1 + np.array(self.beta) * FACTORS[self.factor].values(x)).prod(axis=1)
            )
        return _product(np.ascontiguousarray(x), math.sqrt(12) * np.array(self.beta))


@kernel
def _product(x: Floats, slopes: Floats) -> Floats:
    values = np.empty(len(x))
    for row in range(len(x)):
        product = 1.0
        for j in range(len(slopes)):
            product *= 1 + slopes[j] * (x[row, j] - 0.5)
        values[row] = product
    return values
