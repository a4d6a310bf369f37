"""What a scrambled net gains over Monte Carlo (Owen §17.2, §17.5).

After a nested or a linear scramble, two points are correlated in a coordinate only through the
number of leading digits that they shared before. In a digital net the differences between points
are the points themselves, so every double sum becomes a single one over leading zeros.
"""

import math
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import TypeVar

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import check_subset, coordinates, whole
from qmc.core.compiled import kernel
from qmc.core.double_double import add, multiply, split
from qmc.core.errors import QMCError
from qmc.core.progress import stage
from qmc.core.threads import in_order
from qmc.integrands.base import Integrand
from qmc.integrands.classics import PureInteraction
from qmc.integrands.product import ProductFunction
from qmc.integrands.rough import CornerSingularity
from qmc.samplers.base import PlainNet, Sampler, check_sampler, rows_per_block
from qmc.samplers.nets.digits import place_values
from qmc.samplers.nets.net import net_digits
from qmc.samplers.randomizations.linear_scramble import LinearScramble
from qmc.samplers.randomizations.nested_scramble import NestedScramble
from qmc.samplers.randomizations.scramble import Scramble
from qmc.samplers.sizes import check_sizes, powers, recommend
from qmc.uniformity.discrepancies.local import MAX_CELLS
from qmc.uniformity.nets.t_values import net_of

T = TypeVar("T")


def gain_coefficients(s: Sampler, m: int, dims: Iterable[int]) -> Floats:
    """Γ[k_1, …] for the coordinates `dims` of base^m scrambled points, each k from 0 to m.

    The part of an integrand that depends on these coordinates through their digits up to k_1 + 1, …
    contributes Γ times the variance that it would under Monte Carlo. `s` is a net under a nested or
    a random linear scramble, or a plain net, which is taken as if it were. Other randomizations are
    refused.

    >>> qmc.uniformity.gain_coefficients(qmc.Sobol(2), 2, (0, 1)).tolist()
    [[0.0, 2.0, 1.0], [2.0, 1.0, 1.0], [1.0, 1.0, 1.0]]
    """
    net = net_of(s)
    if s.uses_rng and not _is_fully_scrambled(s):
        raise QMCError(
            f"Gain coefficients hold for nested and random linear scrambles, and {s!r} has other "
            "variances, which can be far larger.",
            "Wrap the net in qmc.NestedScramble, or measure this one with qmc.convergence.",
            kind="unsupported",
        )
    m = whole("m", m, 0, net.most_digits)
    chosen = np.array(check_subset(coordinates(dims, net.d), net.d))
    shape = (m + 2,) * len(chosen)
    if (m + 2) ** len(chosen) > MAX_CELLS // 16:
        raise QMCError(
            f"{len(chosen)} coordinates have too many gain coefficients.",
            "Choose fewer.",
            kind="limit",
        )

    def tally(zeros: Ints) -> Ints:
        cells = np.ravel_multi_index(tuple(np.minimum(zeros, m + 1).T), shape)
        return np.bincount(cells, minlength=(m + 2) ** len(chosen))

    sums = np.reshape(sum(_over_leading_zeros(tally, net, net.base**m, chosen)), shape)
    level, zeros = np.ogrid[: m + 1, : m + 2]
    weights = net.base * (zeros > level) - (zeros >= level)
    for _ in chosen:
        sums = np.tensordot(sums, weights.astype(np.float64), axes=(0, 1))
    return np.asarray(sums / (net.base - 1) ** len(chosen))


def _is_fully_scrambled(s: Sampler) -> bool:
    """Whether the digits of two points, past the first that differs, are independent.

    One such scramble is enough, since others before or after it keep the digits that are shared.
    """
    if isinstance(s, NestedScramble) or (isinstance(s, LinearScramble) and s.matrix != "striped"):
        return True
    return isinstance(s, Scramble) and _is_fully_scrambled(s.sampler)


def has_exact_variance(f: Integrand, s: Sampler) -> bool:
    is_linear = isinstance(f, ProductFunction) and f.factor == "linear"
    is_linear = is_linear or isinstance(f, PureInteraction)
    is_corner = isinstance(f, CornerSingularity) and not f.has_infinite_variance
    return (is_linear or is_corner) and _is_fully_scrambled(s) and s.plain_net() is not None


def exact_variance(f: Integrand, s: Sampler, n: int) -> float:
    """The variance of one estimate of a product function from n = base^m scrambled points.

    `s` is a net under `NestedScramble` or `LinearScramble`, which give the same variance. f is a
    linear `ProductFunction` or a `CornerSingularity`.

    >>> net = qmc.NestedScramble(qmc.Sobol(5))
    >>> round(qmc.uniformity.exact_variance(qmc.ProductFunction.f1(), net, 64) ** 0.5, 8)
    0.00508828
    """
    error = _exact_rmse(f, s, n)
    if error and not sys.float_info.min < error * error < math.inf:
        raise QMCError(
            f"The variance is the square of {error:.3g}, which is outside the range of floating "
            "point.",
            "Use qmc.uniformity.exact_error, which gives the root.",
            kind="precision",
        )
    return error * error


def _exact_rmse(f: Integrand, s: Sampler, n: int) -> float:
    if not (has_exact_variance(f, s) and f.d == s.d):
        raise QMCError(
            "The exact variance is known for a linear ProductFunction, a PureInteraction or a "
            "CornerSingularity of strength under ½, on a net of the same dimension under "
            f"NestedScramble or LinearScramble, not for {f!r} on {s!r}.",
            "Simulate it with qmc.convergence.",
            kind="unsupported",
        )
    net, n = net_of(s), s.check_size(n)[0]
    if n not in (sizes := powers(net.base, n * net.base)):
        raise QMCError(f"n = {n} is not a power of {net.base}.", recommend(n, sizes), kind="size")

    base = net.base
    mean, beta, within = _factors(f, base, len(place_values(base)) + 1)
    # Those of a factor at two points that share just r digits, over its variance.
    covariances = [1 - (base * coarse - fine) / (base - 1) for coarse, fine in pairwise(within)]
    unit = max(map(abs, beta)) or 1.0
    terms = np.array(
        [
            [split((Fraction(b) / Fraction(unit)) ** 2 * c) for c in [*covariances, Fraction(1)]]
            for b in beta
        ]
    )
    dims = coordinates(None, f.d)
    sums = list(_over_leading_zeros(partial(_sum_of_excesses, terms, unit, mean), net, n, dims))
    if not np.isfinite(sums).all():
        raise QMCError(
            f"In {f.d:,} dimensions the variance overflows.",
            "Use a smaller beta.",
            kind="precision",
        )
    return unit * math.sqrt(max(0.0, math.fsum(part for pair in sums for part in pair) / n))


def _factors(f: Integrand, base: int, levels: int) -> tuple[float, Sequence[float], list[Fraction]]:
    """Their mean, their deviations, and the share of their variance left within base^r cells."""
    if isinstance(f, CornerSingularity):
        within = f.variances_within_cells(base, levels)
        return 1.0, (math.sqrt(within[0]),) * f.d, [*map(Fraction, within / within[0])]
    linear = [Fraction(1, base ** (2 * r)) for r in range(levels)]
    return (1.0, f.beta, linear) if isinstance(f, ProductFunction) else (0.0, (1.0,) * f.d, linear)


def exact_error(f: Integrand, s: Sampler, sizes: Iterable[int]) -> pd.DataFrame:
    """The root of `exact_variance` at each size: columns `n` and `rmse`, as from `convergence`."""
    ladder, errors = check_sizes(check_sampler(s), sizes), []
    for k, n in enumerate(ladder):
        with stage(k, ladder):
            errors.append(_exact_rmse(f, s, n))
    return pd.DataFrame({"n": ladder, "rmse": errors})


def _over_leading_zeros(
    work: Callable[[Ints], T], net: PlainNet, n: int, dims: Ints
) -> Iterator[T]:
    digits, rows = net_digits(net, n, dims), rows_per_block(len(dims))
    rising = place_values(net.base)[::-1]

    def run(first: int) -> T:
        words = np.empty((min(rows, n - first), len(dims)), dtype=np.int64)
        digits.fill(first, words)
        return work(len(rising) - np.searchsorted(rising, words, side="right"))

    return in_order(run, range(0, n, rows))


@kernel
def _sum_of_excesses(terms: Floats, unit: float, mean: float, zeros: Ints) -> tuple[float, float]:
    """Σ (∏(mean + unit² term) - mean) / unit², in double-double: it can be 1e-18 of its terms."""
    total = total_low = 0.0
    for row in range(len(zeros)):
        high, low = terms[0, zeros[row, 0], 0], terms[0, zeros[row, 0], 1]
        for j in range(1, zeros.shape[1]):
            r = zeros[row, j]
            product, product_low = multiply(high, low, unit, 0.0)
            product, product_low = multiply(product, product_low, unit, 0.0)
            product, product_low = add(product, product_low, mean, 0.0)
            step, step_low = multiply(product, product_low, terms[j, r, 0], terms[j, r, 1])
            high, low = add(mean * high, mean * low, step, step_low)
        total, total_low = add(total, total_low, high, low)
    return total, total_low
