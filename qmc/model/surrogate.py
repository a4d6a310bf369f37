"""A sparse polynomial fitted to the runs, whose own indices are known exactly.

It only serves as a control variate: what it misses is still estimated by pick and freeze.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice, product

import numpy as np
from numpy.polynomial.hermite_e import hermegauss, hermevander
from numpy.polynomial.legendre import legvander
from scipy.linalg import solve_triangular
from scipy.special import factorial, ndtr, ndtri

from qmc.core.arrays import Floats, Ints
from qmc.integrands.formula.inputs import Input

_DEGREE, _MOST_LEVELS = 12, 256
_NORMAL_DEGREE = 3  # Higher powers of a normal score are ruled by values too rare to be drawn.
_NODES, _MOMENT_ERROR, _NEARLY_NORMAL = 96, 1e-10, 1e-7
_MOST_CANDIDATES, _MOST_TERMS, _MOST_FACTORS = 600, 160, 3
_ROWS_FOR_A_TERM, _COLLINEAR, _EXACT, _TIE = 6, 1e-4, 1e-13, 1e-6


@dataclass(frozen=True, eq=False)
class _Skewed:
    """Orthonormal functions of a skewed input: first of its own value, then of its normal score.

    Most of its variance can lie beyond all the runs, where no polynomial in the score follows it.
    """

    source: Input
    mean: float
    sd: float
    factor: Floats
    """Cholesky's, of the Gram matrix of `_plain_functions`."""

    def at(self, u: Floats) -> Floats:
        u, places = np.unique(u, return_inverse=True)  # Quantiles cost, and the runs share them.
        plain = _plain_functions((self.source.quantile(u) - self.mean) / self.sd, ndtri(u))
        return np.asarray(solve_triangular(self.factor, plain.T, lower=True).T[places])


def _plain_functions(standardized: Floats, scores: Floats) -> Floats:
    return np.insert(hermevander(scores, _NORMAL_DEGREE - 1), 1, standardized, axis=1)


def _skewed(source: Input) -> _Skewed | None:
    """None for an input that is nearly normal, or whose moments quadrature cannot give."""
    scores, weights = hermegauss(_NODES)
    weights = weights / weights.sum()
    mean, sd = float(source.apply("mean")), float(source.apply("std"))
    with np.errstate(all="ignore"):
        beyond = ndtr(-np.abs(scores))
        values = np.where(scores < 0, source.apply("ppf", beyond), source.apply("isf", beyond))
        plain = _plain_functions((values - mean) / sd, scores)
        gram = plain.T * weights @ plain
    is_exact = np.abs(gram[1, :2] - [0, 1]).max() < _MOMENT_ERROR
    if not is_exact or np.linalg.eigvalsh(gram)[0] < _NEARLY_NORMAL:
        return None
    return _Skewed(source, mean, sd, np.linalg.cholesky(gram))


@dataclass(frozen=True, eq=False)
class Basis:
    """Products of polynomials that are orthonormal in each input. The first is the constant."""

    degrees: Ints
    """One row a term, and one column an input."""
    is_unbounded: np.ndarray
    """Such an input has Hermite polynomials of its normal score, and others Legendre's."""
    levels: Ints
    """How many values an input of whole numbers takes, if those are few; and else 0."""
    skewed: Sequence[_Skewed | None]

    def subset(self, terms: Ints) -> "Basis":
        return replace(self, degrees=self.degrees[terms])

    def at(self, u: Floats) -> Floats:
        """One row a term, and one column a point."""
        values = np.ones((len(self.degrees), len(u)))
        for j, degrees in enumerate(self.degrees.T):
            if top := int(degrees.max()):
                orders = np.arange(top + 1)
                powers: np.ndarray
                if skewed := self.skewed[j]:
                    powers = skewed.at(u[:, j])
                elif self.is_unbounded[j]:
                    powers = hermevander(ndtri(u[:, j]), top) / np.sqrt(factorial(orders))
                elif count := int(self.levels[j]):
                    table = np.linalg.qr(legvander(np.linspace(-1, 1, count), top))[0]
                    powers = np.sqrt(count) * table[(u[:, j] * count).astype(np.int64)]
                else:
                    powers = legvander(2 * u[:, j] - 1, top) * np.sqrt(2 * orders + 1)
                for term in np.flatnonzero(degrees):
                    values[term] *= powers[:, degrees[term]]
        return values


def candidates(inputs: Sequence[Input], ranking: Sequence[int], rows: int) -> Basis:
    """The simplest terms, first among the inputs that lead the `ranking`."""
    low, high = np.array([each.apply("support") for each in inputs], dtype=np.float64).T
    is_unbounded = np.isinf(low) | np.isinf(high)
    is_few = np.array([each.is_whole for each in inputs]) & (high < low + _MOST_LEVELS)
    levels = np.where(is_few, high - low + 1, 0).astype(np.int64)
    tops = np.where(is_unbounded, _NORMAL_DEGREE, _DEGREE)
    tops = np.where(is_few, np.minimum(tops, levels - 1), tops)
    d, most = len(tops), min(_MOST_CANDIDATES, rows // 2)

    def terms(size: int, among: int, degree: int) -> Iterator[tuple[float, dict[int, int]]]:
        for ranks in combinations(range(min(d, among)), size):
            chosen = [ranking[rank] for rank in ranks]
            for degrees in product(*(range(1, min(degree, tops[j]) + 1) for j in chosen)):
                lateness = np.prod([(rank + 1.0) ** 0.35 for rank in ranks])
                cost = round(sum(degrees) * size**0.5 * float(lateness), 9)
                yield cost, dict(zip(chosen, degrees, strict=True))

    pool = [*terms(1, d, _DEGREE), *terms(2, 4, 8), *terms(_MOST_FACTORS, 7, 2)]
    pool += [each for each in terms(2, 20, 3) if not set(each[1]) <= set(ranking[:4])]
    degrees = np.zeros((1 + min(most, len(pool)), d), dtype=np.int64)
    for row, (_, term) in enumerate(islice(sorted(pool, key=lambda each: each[0]), most), 1):
        degrees[row, list(term)] = list(term.values())
    skewed = [_skewed(each) if is_unbounded[j] else None for j, each in enumerate(inputs)]
    return Basis(degrees, is_unbounded, levels, skewed)


def select(gram: Floats, moments: Floats, squares: float, rows: float) -> tuple[Ints, Floats]:
    """Terms and coefficients by forward selection, from the sums of products of terms and outputs.

    `rows` is how many independent rows the sums are worth. Schwarz's criterion ends the selection.
    """
    most = max(1, min(_MOST_TERMS, len(gram), int(rows / _ROWS_FOR_A_TERM)))
    factor, scores, chosen = np.zeros((most, len(gram))), np.zeros(most), list[int]()
    norms, products, rest, term = gram.diagonal().copy(), moments.copy(), squares, 0
    for step in range(most):
        root = np.sqrt(norms[term])
        factor[step] = (gram[term] - factor[:step, term] @ factor[:step]) / root
        scores[step] = products[term] / root
        chosen.append(term)
        norms -= factor[step] ** 2
        products -= factor[step] * scores[step]
        rest -= scores[step] ** 2
        is_new = norms > _COLLINEAR * gram.diagonal()
        gains = np.where(is_new, products**2 / np.where(is_new, norms, 1), 0)
        # Of terms that the rows cannot tell apart, rounding must not choose: the simplest wins.
        term = int((gains >= gains.max() * (1 - _TIE)).argmax())
        if rest <= _EXACT * squares or gains[term] <= rest * np.log(rows) / rows:
            break
    count = len(chosen)
    return np.array(chosen), solve_triangular(factor[:count, chosen], scores[:count])
