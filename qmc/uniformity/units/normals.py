"""The mean and deviation with which points were mapped to normal values.

A sorted column is nearly a straight line in the normal quantiles of evenly spaced shares. For
unscrambled points that is too rough, as they would pass for scrambled. But they are exactly a line
in the quantiles of their construction, which the order of the values gives away.
"""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from qmc.core.arrays import Floats
from qmc.core.errors import QMCError
from qmc.core.primes import nth_primes
from qmc.uniformity.recognition.evidence import MOST_COLUMNS, resolution
from qmc.uniformity.recognition.halton import radical_inverse
from qmc.uniformity.recognition.identify import identify
from qmc.uniformity.recognition.identity import Identity
from qmc.uniformity.recognition.sobol_words import Walks, words

_FEWEST_VALUES, _FEWEST_FOR_PROOF, _MOST_ROWS = 4, 7, 4096
_HALTON_STARTS = [0, 1, 2, 10, 20, 100, 101, 1000, 1001]
_LARGEST_MISFIT = 2e-3


class Normal(NamedTuple):
    mean: float
    sd: float
    is_exact: bool = False

    def shares(self, column: Floats) -> Floats:
        return np.asarray(ndtr((column - self.mean) / self.sd))


def even_shares(n: int) -> Floats:
    return (np.arange(n) + 0.5) / n


def rough_normal(column: Floats) -> Normal | None:
    """The ends are left out, as the origin may have been clipped to any value."""
    return _line(np.sort(column)[1:-1], even_shares(len(column))[1:-1])


def fitted_normals(values: Floats) -> list[Normal]:
    """For each column, the roundest mean and deviation that fit as well as any."""
    roughs = []
    for j, column in enumerate(values.T):
        if (rough := rough_normal(column)) is None:
            raise QMCError(
                f"Coordinate {j + 1} has too few different values to tell its mean and deviation.",
                "Give them.",
                kind="data",
            )
        roughs.append(rough)
    top = values[:_MOST_ROWS]
    shares = [fit.shares(each) for fit, each in zip(roughs[:MOST_COLUMNS], top.T, strict=False)]
    identity = identify(np.column_stack(shares))
    return [
        _exact(top[:, j], _sequences(identity, len(top), j))
        or _exact(np.sort(column), _even_spacings(np.sort(column), rough))
        or _rounded(rough, _uncertainty(column, rough))
        for j, (column, rough) in enumerate(zip(values.T, roughs, strict=True))
    ]


def _line(values: Floats, shares: Floats) -> Normal | None:
    """Least squares, weighted so that an error in a share counts the same everywhere."""
    is_used = np.isfinite(values) & (shares > 0)
    y, z = values[is_used], ndtri(shares[is_used])
    if len(y) < _FEWEST_VALUES or y.min() == y.max() or z.min() == z.max():
        return None
    weights = np.exp(-z * z)
    weights /= weights.sum()
    z_mean, y_mean = weights @ z, weights @ y
    sd = float(weights @ ((z - z_mean) * (y - y_mean)) / (weights @ (z - z_mean) ** 2))
    return Normal(float(y_mean - sd * z_mean), sd) if 0 < sd < math.inf else None


def _misfit(values: Floats, shares: Floats, fit: Normal | None) -> float:
    return float(np.abs(fit.shares(values) - shares)[shares > 0].max()) if fit else math.inf


def _exact(values: Floats, candidates: Iterable[Floats]) -> Normal | None:
    """The best line through the quantiles of a candidate, if it misses by rounding alone."""
    finite = values[np.isfinite(values)]
    if len(finite) < _FEWEST_FOR_PROOF:
        return None
    fits = [(_line(values, shares), shares) for shares in candidates]
    misfits = [_misfit(values, shares, fit) for fit, shares in fits]
    if not fits or (best := fits[int(np.argmin(misfits))][0]) is None:
        return None
    step = max(resolution(finite), 1e-7 * float(np.abs(finite).max()))  # Or single precision.
    if min(misfits) > min(0.4 * step / best.sd, _LARGEST_MISFIT):
        return None
    return _rounded(best._replace(is_exact=True), 5 * min(misfits) + 1e-13)


def _sequences(found: Identity, n: int, j: int) -> Iterator[Floats]:
    """What column j would be, if these points were their sequence unscrambled."""
    if j >= len(found.coordinates) or (coordinate := found.coordinates[j]) is None:
        return
    if found.family == "sobol" and found.order != "shuffled":
        walk = found.skipped or 0, found.leap or 1, int(found.order == "gray")
        indices = Walks(*map(np.array, walk)).indices(np.arange(n))
        half = words(np.ones(1, np.int64), 0)  # The second point is ½.
        yield words(indices, coordinate) / (2 * half)
    if found.family == "halton":
        base = int(nth_primes(np.array([coordinate]))[0])
        for start in dict.fromkeys([found.skipped or 0, *_HALTON_STARTS]):
            yield radical_inverse(start + (found.leap or 1) * np.arange(n), base)


def _even_spacings(ordered: Floats, rough: Normal) -> Iterator[Floats]:
    """The sorted column of a net or lattice: whole, without its origin, centred, or shifted."""
    n = len(ordered)
    places = np.arange(n)
    yield from (places / n, (places + 1) / (n + 1), even_shares(n))
    gaps = np.diff(rough.shares(ordered[n // 4 : n - n // 4]))
    if np.ptp(gaps) < 0.25 / n:
        from scipy.optimize import minimize_scalar  # Slow to import, and seldom needed.

        def misfit(shift: float) -> float:
            shares = (places + shift) / n
            return _misfit(ordered, shares, _line(ordered, shares))

        best = minimize_scalar(misfit, bounds=(0, 1), method="bounded", options={"xatol": 1e-9})
        yield (places + best.x) / n


def _uncertainty(column: Floats, fit: Normal) -> float:
    """In deviations: about 1 / n for values that are stratified, and 3 / √n for random ones."""
    n = len(column)
    scatter = float(np.std(fit.shares(np.sort(column)) - even_shares(n)))
    return min(max(1.5 / n, 18 * (scatter - 0.25 / n)), 3 / math.sqrt(n), 0.5)


def _rounded(fit: Normal, uncertainty: float) -> Normal:
    room = uncertainty * fit.sd
    if max(abs(fit.mean), abs(fit.sd - 1)) <= 2 * room:  # So common that it needs less evidence.
        return Normal(0.0, 1.0, fit.is_exact)
    return Normal(_roundest_near(fit.mean, room), _roundest_near(fit.sd, room), fit.is_exact)


def _roundest_near(number: float, room: float) -> float:
    top = math.ceil(math.log10(max(abs(number), room)))
    for power in range(top + 1, top - 16, -1):
        for digits in (round(number / 10.0**power) * 10, round(2 * number / 10.0**power) * 5):
            if abs((rounded := float(f"{digits}e{power - 1}")) - number) <= room:
                return rounded
    return number
