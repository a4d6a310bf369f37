"""Component-by-component searches for rank-1 lattices (*A Taste of Quasi Monte Carlo*, §6, §8).

All minimize the shift-averaged error for the kernel ∏(1 + γ_j B₂), and `cbc` also takes
`PODWeights`. Ties go to the smallest candidate, so that results do not hang on rounding.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import zeta

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import listed, whole
from qmc.core.errors import QMCError
from qmc.core.progress import on_progress, report
from qmc.samplers.lattices.lattice import Lattice
from qmc.samplers.lattices.lattice_sequence import LatticeSequence
from qmc.search.correlation import MOST_FAST_POINTS, MOST_PLAIN_POINTS, Correlation, plain_sums
from qmc.uniformity.discrepancies.any_size import b2
from qmc.uniformity.discrepancies.kernels import check_weights
from qmc.uniformity.discrepancies.pod_weights import PODWeights, include, running_totals
from qmc.uniformity.lattices.spectral import plane_ratios

_EMBEDDED_TIE = 1e-6
_MOST_POD_VALUES = 2**27


@dataclass(frozen=True, eq=False)
class CBCStep:
    """One component's choice in a component-by-component search."""

    chosen: int
    error: float
    candidates: Ints
    """In increasing order, up to n/2: n - z is as good as z."""
    errors: Floats


def search_weights(weights: Iterable[float]) -> Floats:
    if isinstance(weights, PODWeights):
        raise QMCError(
            "This search takes one weight a coordinate.",
            "With PODWeights, use qmc.cbc.",
            kind="unsupported",
        )
    entries = listed("weights, one a coordinate,", weights)
    gammas = check_weights(entries, len(entries))
    if np.log1p(gammas / 6).sum() > 300:
        raise QMCError(
            f"With these {len(gammas):,} weights the errors overflow.",
            "Use smaller ones.",
            kind="precision",
        )
    return gammas


def cbc(n: int, weights: Iterable[float] | PODWeights) -> Lattice:
    """The lattice whose every component is the best, given those before it.

    The error that it makes least is the "shift-averaged" one of `worst_case_error`.

    Parameters
    ----------
    n : int
        The number of points. It takes O(d n log n) time if n is a prime or a power of 2, and O(d
        n²) for other small n.
    weights : list of float or PODWeights
        One γ_j a coordinate, such as `decaying_weights(d)`. `qmc.uniformity.PODWeights` add O(d n)
        for each order.

    Returns
    -------
    Lattice
        The rule for n points, with its generating vector `z`.

    Examples
    --------
    >>> qmc.cbc(1021, qmc.decaying_weights(4)).z
    (1, 374, 421, 220)
    """
    return Lattice([chosen for chosen, _, _ in _steps(n, weights)], n)


def cbc_steps(n: int, weights: Iterable[float] | PODWeights) -> list[CBCStep]:
    """The same search, keeping the error (the root) of every candidate at every step."""
    steps = []
    for chosen, candidates, squares in _steps(n, weights):
        order, errors = candidates.argsort(), np.sqrt(squares)
        steps.append(
            CBCStep(
                chosen, float(errors[candidates == chosen][0]), candidates[order], errors[order]
            )
        )
    return steps


def squared_errors(n: int, weights: Iterable[float]) -> Iterator[float]:
    """That of the search after each step, which is taken only when it is asked for."""
    for chosen, candidates, squares in _steps(n, weights):
        yield float(squares[candidates == chosen][0])


def _steps(n: int, weights: Iterable[float] | PODWeights) -> Iterator[tuple[int, Ints, Floats]]:
    """The next coordinate adds γ B₂ times Γ₁ + excess, where the excess is from those before it."""
    n = whole("n", n, 2, MOST_FAST_POINTS)
    if isinstance(weights, PODWeights):
        gammas, (single, *higher) = np.array(weights.product), weights.order
        if n * len(higher) > _MOST_POD_VALUES:
            raise QMCError(
                f"The search keeps {n:,} sums for each of {len(higher):,} orders, and is limited "
                f"to {_MOST_POD_VALUES:,} in all.",
                "List fewer orders, or use fewer points.",
                kind="limit",
            )
    else:
        gammas, single, higher = search_weights(weights), 1.0, []
    correlation, excess, square, by_order = Correlation(n), np.zeros(n), 0.0, [np.ones(n)]
    for done, gamma in enumerate(gammas, 1):
        with on_progress(None):
            sums = correlation.sums(excess)  # Γ₁ adds Γ₁/(6n) for every candidate.
        squares = square + gamma / n * (sums + single / (6 * n))
        chosen = correlation.best(sums, excess)[0]
        square = float(squares[correlation.candidates == chosen][0])
        if isinstance(weights, PODWeights):
            include(by_order, gamma * correlation.column(chosen), len(higher))
            terms = (g * each for g, each in zip(higher, by_order[1:], strict=False))
            excess = sum(terms, np.zeros(n))
        else:
            excess += gamma * correlation.column(chosen) * (1 + excess)
        report(done / len(gammas))
        yield chosen, correlation.candidates, squares


def cbc_bound(n: int, weights: Iterable[float] | PODWeights) -> Floats:
    """For each number of components, an error that CBC is proved to reach or beat.

    The square is at most ((∏(1 + 2 γ_j^λ ζ(2λ) / (2π²)^λ) - 1) / φ(n))^(1/λ) for any λ in (½, 1]
    (Theorem 14 of *A Taste of Quasi Monte Carlo*, where n is prime). The best λ on a grid is taken.
    With `PODWeights`, the product less 1 is a sum over sets, with γ_u^λ in each term.
    """
    n = whole("n", n, 2, MOST_FAST_POINTS)
    units, powers = int((np.gcd(np.arange(n), n) == 1).sum()), np.linspace(0.505, 1, 100)[:, None]
    gammas = (
        np.array(weights.product) if isinstance(weights, PODWeights) else search_weights(weights)
    )
    factors = 2 * zeta(2 * powers) * (gammas / (2 * math.pi**2)) ** powers
    if isinstance(weights, PODWeights):
        log_squares = np.log(running_totals(factors, weights.order**powers) / units) / powers
    else:
        logs = np.log1p(factors).cumsum(axis=1)
        log_squares = (logs + np.log(-np.expm1(-logs) / units)) / powers
    return np.asarray(np.exp(log_squares.min(axis=0) / 2))


def embedded_cbc(low: int, high: int, weights: Iterable[float]) -> LatticeSequence:
    """One vector that is good for all of 2^low … 2^high points.

    At each size, a candidate adds some multiple of the least that any candidate adds there. The one
    chosen has the smallest sum of squares of these multiples.

    Parameters
    ----------
    low, high : int
        The least and the greatest power of 2, from 2 on.
    weights : list of float
        One γ_j a coordinate, such as `decaying_weights(d)`.

    Returns
    -------
    LatticeSequence
        The sequence, with its generating vector `z`.

    Examples
    --------
    >>> qmc.embedded_cbc(2, 4, [1, 1]).z
    (1, 3)
    """
    high, gammas = (
        whole("high", high, 2, MOST_FAST_POINTS.bit_length() - 1),
        search_weights(weights),
    )
    low, correlation = whole("low", low, 2, high), Correlation(2**high)
    excess, z = np.zeros(2**high), list[int]()
    for gamma in gammas:
        # A multiple is 1 + more. The 1 is left out, or with small weights every candidate ties.
        losses, scale = np.zeros(1), 0.0
        for m, sums in enumerate(correlation.running_sums(excess), 2):
            losses = np.resize(losses, len(sums))
            if m >= low:
                least = sums.min() + 1 / (6 * 2**m)
                more = (sums - sums.min()) / least
                losses, scale = losses + more * (2 + more), scale + abs(sums.min()) / least
        tied = correlation.candidates[losses - losses.min() <= _EMBEDDED_TIE * scale]
        z.append(int(tied.min()))
        excess += gamma * correlation.column(z[-1]) * (1 + excess)
        report(len(z) / len(gammas))
    return LatticeSequence(len(z), z)


def plane_lattices(n: int) -> pd.DataFrame:
    """The lattice (1, z) for every `z` below n: its `p2`, `coprime` and `spectral` merit.

    >>> table = qmc.search.plane_lattices(144)
    >>> int(table["z"][table["p2"].round(12).idxmin()])
    55
    """
    n = whole("n", n, 2, MOST_PLAIN_POINTS)
    z, factors = np.arange(1, n), 1 + 2 * math.pi**2 * b2(np.arange(n) / n)
    columns = {"z": z, "p2": plain_sums(factors, factors, z) / n - 1, "coprime": np.gcd(z, n) == 1}
    return pd.DataFrame(columns | {"spectral": plane_ratios(z, n)})
