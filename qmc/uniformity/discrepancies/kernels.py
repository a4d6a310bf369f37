"""Reproducing kernels that are products over coordinates.

In coordinate j each is c + γ_j η(x, y), with η(x, y) = p(x) + p(y) + g(|x - y|) for polynomials p
and g. The coefficients are exact fractions, because the errors that they give can be 1e-30 of the
terms that cancel to leave them.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from numbers import Real

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import listed, one_of, real
from qmc.core.errors import QMCError

Polynomial = tuple[Fraction, ...]
"""The constant first."""
Weights = float | Iterable[float] | None


@dataclass(frozen=True)
class ProductKernel:
    half: Polynomial
    """p, so that η(x, x) = 2 p(x)."""
    gap: Polynomial
    """g, which has no constant term."""
    mean: Polynomial
    """∫η(x, y) dy."""
    centred: bool = False
    """Whether `half` and `mean` are polynomials in |x - ½|, and not in x."""
    constant: int = 1

    @property
    def double_mean(self) -> Fraction:
        """∬η."""
        return self._integral(self.mean)

    @property
    def diagonal_mean(self) -> Fraction:
        """∫η(x, x) dx."""
        return 2 * self._integral(self.half)

    @property
    def is_periodic(self) -> bool:
        """Whether η depends on x - y alone, modulo 1."""
        return len(self.half) == len(self.mean) == 1

    def factor(self, weight: float | Floats, x: Floats, y: Floats) -> Floats:
        return self.constant + weight * self.eta(x, y)

    def excess(self, weights: Floats, x: Floats, y: Floats) -> Floats:
        """K - c^d between the rows of x and those of y. With c^d in it, small weights are lost."""
        etas = (self.eta(at[:, None], other) for at, other in zip(x.T, y.T, strict=True))
        return self._excess_of(weights, etas)

    def mean_excess(self, weights: Floats, x: Floats) -> Floats:
        """Its integral over y, for each row of x."""
        return self._excess_of(weights, (self._at(self.mean, at) for at in x.T))

    def double_mean_excess(self, weights: Floats) -> float:
        """Its integral over x and y."""
        return float(self._excess_of(weights, np.full(len(weights), float(self.double_mean))))

    def _excess_of(self, weights: Floats, etas: Iterable[Floats]) -> Floats:
        excess = np.zeros(())
        for j, (weight, eta) in enumerate(zip(weights, etas, strict=True)):
            excess = self.constant * excess + weight * eta * (self.constant**j + excess)
        return excess

    def eta(self, x: Floats, y: Floats) -> Floats:
        return self._at(self.half, x) + self._at(self.half, y) + _evaluate(self.gap, abs(x - y))

    def mean_at(self, x: Floats) -> Floats:
        return self._at(self.mean, x)

    def _at(self, polynomial: Polynomial, x: Floats) -> Floats:
        return _evaluate(polynomial, abs(x - 0.5) if self.centred else x)

    def _integral(self, polynomial: Polynomial) -> Fraction:
        end = Fraction(1, 2 if self.centred else 1)
        return sum((c * end**k / (k + 1) for k, c in enumerate(polynomial)), Fraction(0))


def _evaluate(polynomial: Polynomial, x: Floats) -> Floats:
    return np.asarray(np.polyval([float(c) for c in reversed(polynomial)], x))


def _polynomial(coefficients: str, scale: float = 1) -> Polynomial:
    return tuple(Fraction(c) * Fraction(scale) for c in coefficients.split())


def _kernel(
    half: str, gap: str, mean: str, centred: bool = False, constant: int = 1
) -> ProductKernel:
    return ProductKernel(_polynomial(half), _polynomial(gap), _polynomial(mean), centred, constant)


def _periodic(bernoulli: str, scale: float) -> ProductKernel:
    """A multiple of a Bernoulli polynomial of |x - y|."""
    at_zero, *rest = _polynomial(bernoulli, scale)
    return ProductKernel((at_zero / 2,), (Fraction(0), *rest), (Fraction(0),))


KERNELS = {
    "l2-star": _kernel("1/2 -1/2", "0 -1/2 0", "1/2 0 -1/2", constant=0),
    "anchored": _kernel("1/2 -1/2", "0 -1/2 0", "1/2 0 -1/2"),
    "centered": _kernel("0 1/2", "0 -1/2 0", "0 1/2 -1/2", centred=True),
    "wrap-around": _kernel("1/4", "0 -1 1", "1/3"),
    "mixture": _kernel("7/16 -1/4", "0 -3/4 1/2", "2/3 -1/4 -1/4", centred=True),
    "unanchored": _kernel("1/24 0 1/2", "0 -1/2 0", "0", centred=True),
    "shift-averaged": _periodic("1/6 -1 1", 1),
    # η = Σ exp(2πi h (x - y)) / |h|^α over h ≠ 0, for α = 2, 4 and 6.
    "korobov": _periodic("1/6 -1 1", 2 * math.pi**2),
    "korobov-4": _periodic("-1/30 0 1 -2 1", -2 * math.pi**4 / 3),
    "korobov-6": _periodic("1/42 0 -1/2 0 5/2 -3 1", 4 * math.pi**6 / 45),
}


def check_kernel(name: str) -> ProductKernel:
    return KERNELS[one_of("kernel", name, KERNELS)]


def check_weights(weights: Weights, d: int) -> Floats:
    """d positive weights, from a list or from one for all. None means 1."""
    if weights is None or isinstance(weights, Real):
        return np.full(d, 1.0 if weights is None else real("weights", weights, above=0))
    if hasattr(weights, "order"):
        raise QMCError(
            "This takes one weight a coordinate.",
            "PODWeights are for worst_case_error, random_worst_case_error, cbc, cbc_steps and "
            "cbc_bound.",
            kind="unsupported",
        )
    checked = [real("Each weight", weight, above=0) for weight in listed("weights", weights)]
    if len(checked) != d:
        raise QMCError(
            f"There are {len(checked)} weights for {d} coordinates.", "Give one for each."
        )
    return np.array(checked)


def decaying_weights(d: int, decay: float = 2, first: float = 1) -> tuple[float, ...]:
    """γ_j = first / j^decay, for j = 1 … d.

    Parameters
    ----------
    d : int
        The number of coordinates.
    decay : float, optional
        The power of j.
    first : float, optional
        γ_1, which is positive.

    Returns
    -------
    tuple of float
        The weights, for `cbc` or `worst_case_error`.

    Examples
    --------
    >>> qmc.decaying_weights(2)
    (1.0, 0.25)
    """
    decay, first = real("decay", decay), real("first", first, above=0)
    return tuple(first / j**decay for j in range(1, d + 1))
