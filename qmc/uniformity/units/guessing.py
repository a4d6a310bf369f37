"""Which units someone's points are in: as they say, or else as their margins suggest."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtri

from qmc.core.arrays import Floats
from qmc.core.checks import one_of
from qmc.core.errors import QMCError
from qmc.core.primes import nth_primes
from qmc.integrands.formula.inputs import parse_inputs
from qmc.uniformity.recognition.identify import identify
from qmc.uniformity.units.bounds import guess_bounds, refitted_bounds
from qmc.uniformity.units.normals import even_shares, fitted_normals, rough_normal
from qmc.uniformity.units.units import Units, column_law, normal_units, uniform_units

Bools = NDArray[np.bool_]
Pair = tuple[ArrayLike, ArrayLike]

_FEWEST_VALUES, _CLEAR_EVIDENCE = 12, 5
_FREE_SPACINGS, _CLEAR_GAIN = 3, 3
_NARROW_CHANCE, _UNEVEN_CHANCE = 1e-4, 1e-3


def units_of(
    values: Floats,
    bounds: str | Pair | None = None,
    normal: bool | Pair | None = None,
    inputs: str | None = None,
) -> Units | None:
    """The units that the arguments of `audit` name, or None if they name none."""
    d = values.shape[1]
    options = {"bounds": bounds, "normal": None if normal is False else normal, "inputs": inputs}
    if len(given := [name for name, each in options.items() if each is not None]) > 1:
        raise QMCError(f"Both {given[0]} and {given[1]} are given.", "Give one of them.")
    if inputs is not None:
        if len(declared := parse_inputs(inputs).inputs) != d:
            raise QMCError(
                f"There are {len(declared):,} inputs, but the points have {d:,} columns.",
                "Give an input for each column.",
            )
        return Units(declared)
    if normal is True:
        return fitted_units(values, True)
    if given == ["normal"]:
        if not isinstance(normal, tuple | list) or len(normal) != 2:
            raise QMCError("normal must be (mean, sd), or True to have them guessed.")
        return normal_units(normal[0], normal[1], d)
    if bounds is None:
        return None
    if isinstance(bounds, tuple | list) and len(bounds) == 2:
        return uniform_units(bounds[0], bounds[1], d)
    if one_of("bounds, unless it is (low, high),", bounds, ["data", "round"]) == "round":
        return fitted_units(values, False)
    refuse_infinities(values)
    return replace(uniform_units(values.min(axis=0), values.max(axis=0), d), is_guessed=True)


def refuse_infinities(values: Floats, is_normal: ArrayLike = False) -> None:
    if (wrong := np.isinf(values) & ~np.asarray(is_normal)).any():
        row, column = divmod(int(wrong.argmax()), wrong.shape[1])
        raise QMCError(
            f"Coordinate {column + 1} of point {row + 1:,} is {values[row, column]}.",
            "Correct it or delete that point; or, if the values are normal, say so.",
            kind="data",
        )


def guess_units(values: Floats) -> Units | None:
    """None if the values are to be taken as points of the unit cube."""
    if values.min() < 0 or values.max() > 1:
        has_infinite_origin = np.isneginf(values).all(axis=1).any()
        return fitted_units(values, normal_columns(values) | has_infinite_origin)
    n, d = values.shape
    is_narrow = (1 - np.ptp(values, axis=0)) * n > _FREE_SPACINGS
    is_narrow[is_narrow] = [_is_narrow(column, d) for column in values.T[is_narrow]]
    is_normal = _has_room_for_tails(values)
    if is_normal.any():
        is_normal[is_normal] = normal_columns(values[:, is_normal])
    if not (is_narrow | is_normal).any():
        return None
    # Units excuse nothing unless they make every column even.
    others = refitted_bounds(values[:, ~is_normal])
    if any(_gap(column) > _random_gap(n, d) for column in others.T):
        return None
    if _is_confined_by_mistake(values, is_narrow):
        return None
    guess = fitted_units(values, is_normal)
    fills = ((1 - np.ptp(values, axis=0)) * n <= _FREE_SPACINGS) & ~is_normal
    inputs = [column_law("unif", 0, 1) if fills[j] else e for j, e in enumerate(guess.inputs)]
    return replace(guess, inputs=tuple(inputs), could_be_fault=True)


def fitted_units(values: Floats, are_normal: bool | Bools) -> Units:
    """Round bounds for the uniform columns, and a mean and deviation for those that are normal."""
    is_normal = np.broadcast_to(are_normal, values.shape[1])
    refuse_infinities(values, is_normal)
    inputs, fits = {}, fitted_normals(values[:, is_normal]) if is_normal.any() else []
    for j, fit in zip(np.flatnonzero(is_normal), fits, strict=True):
        inputs[j] = column_law("norm", fit.mean, fit.sd)
    bounds = guess_bounds(values[:, ~is_normal])
    for j, low, high in zip(np.flatnonzero(~is_normal), *bounds, strict=True):
        inputs[j] = column_law("unif", low, high)
    is_exact = bool(is_normal.all()) and all(fit.is_exact for fit in fits)
    return Units(tuple(inputs[j] for j in sorted(inputs)), is_guessed=True, is_exact=is_exact)


def refitted(x: Floats, units: Units | None) -> Floats:
    """Points of the unit cube, under the bounds or normal laws that suit each column best."""
    fitted = refitted_bounds(x)
    for j, each in enumerate(units.inputs if units else ()):
        if each.distribution == "norm":
            z = ndtri(x[:, j])
            fitted[:, j] = fit.shares(z) if (fit := rough_normal(z)) else x[:, j]
    return fitted


def _gap(shares: Floats) -> float:
    """Kolmogorov's distance from the uniform law."""
    n = len(shares)
    return float(np.abs(np.sort(shares) - even_shares(n)).max()) + 0.5 / n


def _random_gap(n: int, d: int) -> float:
    """What no column of random points is likely to pass."""
    return math.sqrt(math.log(2 * d / _UNEVEN_CHANCE) / (2 * n))


def _is_narrow(column: Floats, d: int) -> bool:
    """Whether it leaves more of [0, 1] free than values as even as its own would."""
    levels, width = len(np.unique(column)), float(np.ptp(column))
    if levels < 2 or (1 - width) * levels <= _FREE_SPACINGS:
        return False
    if levels * width ** (levels - 1) < _NARROW_CHANCE / d:
        return True
    fitted = refitted_bounds(column[:, None])[:, 0]
    return levels >= _FEWEST_VALUES and _gap(column) > _CLEAR_GAIN * _gap(fitted)


def _is_confined_by_mistake(values: Floats, is_narrow: Bools) -> bool:
    """A leap, a reshaped stream or too few Halton points hold columns to a part of [0, 1]."""
    found, narrow = identify(values), values[:, is_narrow]
    widths = np.ptp(narrow, axis=0)
    if found.stream_width or (found.leap or 1) > 1:
        return True
    if "leaped" in found.flaws:  # Known from the narrow columns alone, which must then be digits.
        parts = np.rint(1 / widths)
        starts = narrow.min(axis=0) * parts
        return bool((abs(parts * widths - 1) < 0.1).all() & ((starts + 0.01) % 1 < 0.1).all())
    if found.family != "halton" or not is_narrow.any():
        return False
    # Fewer points than its base take a column through only some of its first digits.
    places = [j if c is None else c for j, c in enumerate(found.coordinates)]
    bases = nth_primes(np.array([*places, *range(len(places), values.shape[1])]))
    return bool((bases[is_narrow] > len(values)).all())


class _Shape(NamedTuple):
    evidence: float = -math.inf
    """The logarithm of how much likelier the column is under a normal law than a uniform."""
    is_plausible: bool = False
    """Whether it is as close to normal as random values would be."""
    is_convincing: bool = False
    """Whether it is as close as values of its own evenness would be."""


def normal_columns(values: Floats) -> Bools:
    """All of them if together they look normal, and else those that clearly do."""
    d = values.shape[1]
    evidence, is_plausible, is_convincing = map(
        np.array, zip(*(_shape(column, d) for column in values.T), strict=True)
    )
    is_normal = is_plausible & (evidence > _CLEAR_EVIDENCE + math.log(d))
    are_alike = is_plausible.all() and evidence.min() > -_CLEAR_EVIDENCE
    if are_alike and evidence.sum() > _CLEAR_EVIDENCE:
        is_normal = is_plausible
    return np.asarray(is_normal & is_convincing[is_normal].any())


def _shape(column: Floats, d: int) -> _Shape:
    ordered, n = np.sort(column), len(column)
    if len(np.unique(ordered)) < _FEWEST_VALUES or not (fit := rough_normal(ordered)):
        return _Shape()
    shares, finite = fit.shares(ordered), ordered[np.isfinite(ordered)]
    scaled = refitted_bounds(finite[:, None] / 2)[:, 0]
    evidence = -n * math.log(scaled.std() * math.sqrt(2 * math.pi * math.e) * n / (n + 1))
    # Few values tell little by their likelihood, unless they follow the law stratum by stratum.
    misfit = (shares - even_shares(n)).std()
    is_close = misfit < min(0.4 / n, 0.4 * (scaled - even_shares(len(scaled))).std())
    if is_close or len(finite) < n:
        evidence = max(evidence, 0) + _CLEAR_EVIDENCE + 1
    # A fitted law comes closer than the true one, by about a third.
    gap, spacings = _gap(shares), np.diff(shares)
    is_stratified = spacings.std() < 0.6 * spacings.mean()
    return _Shape(
        evidence,
        gap < 0.75 * _random_gap(n, d),
        not is_stratified or n * gap < 1 + 0.6 * math.log2(n),
    )


def _has_room_for_tails(values: Floats) -> Bools:
    """A bump that reaches the ends of [0, 1] is likelier a fault than a normal law."""
    mean, sd = values.mean(axis=0), values.std(axis=0)
    return np.asarray(np.minimum(mean, 1 - mean) > 3 * sd)
