"""Everything that is quick to find out about someone's points."""

import math
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import coordinates, float_array, real, unit_points
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import stage
from qmc.samplers.base import Request, Sampler, check_dimension, generate
from qmc.samplers.classical.halton import Halton
from qmc.samplers.nets.sobol import Sobol
from qmc.samplers.randomizations.nested_scramble import NestedScramble
from qmc.uniformity.discrepancies.local import box_counts
from qmc.uniformity.discrepancies.measures import discrepancy, random_discrepancy
from qmc.uniformity.nets.boxes import t_by_counting
from qmc.uniformity.projections.pair_scores import DEFECT
from qmc.uniformity.projections.worst_pairs import EXACT_WORK, doubtful_pairs, ranked_pairs
from qmc.uniformity.recognition.identify import identify
from qmc.uniformity.recognition.identity import Identity
from qmc.uniformity.units.guessing import Pair, guess_units, refitted, units_of
from qmc.uniformity.units.units import Units

KINDS = ("centered", "wrap-around", "l2-star")
MARGIN_BINS = 32
_PAIR_COLUMNS = ["i", "j", "score"]
_REPLICATES = 3
_COSTS = [2, 3, 1, 1]
_MOST_KERNEL_WORK, _MOST_PAIR_WORK, _MOST_COUNTING_WORK = 2**30, 2**32, 2**26
_LEAST_PAIR_COST = 2048  # With fewer points than this, the table of pairs is what is large.
_PRINTED_ERROR = 6e-5  # Four decimals, as MATLAB shows by default.
_RANDOM_GAP = math.sqrt(math.pi / 2) * math.log(2)  # The mean of Kolmogorov's distribution.


@dataclass(frozen=True, eq=False)
class Audit:
    """What `audit` measures in a set of points."""

    n: int
    d: int
    discrepancies: pd.DataFrame
    """For each `kind`: `yours`, and the root mean square for `random` and scrambled `sobol`."""
    margins: pd.DataFrame
    """For each `coordinate`: the largest `gap` from the uniform distribution function, that gap
    `relative` to what random points have, and how many `distinct` values there are."""
    histograms: Ints
    pairs: pd.DataFrame
    """`i`, `j` and `score`, worst first. Of very many, the lesser ones are estimated as in
    `worst_pairs`, and `omissions` says so."""
    net: tuple[int, int, int] | None
    """(t, m, base), where n is base^m for a prime base."""
    duplicates: int
    """How many points repeat an earlier one."""
    likeness: str | None
    """A sentence on the known construction that the points match, if any."""
    omissions: tuple[str, ...]
    """What would have taken too long."""
    refit: "Refit | None" = None
    """Where the units were guessed: what remains under the units that suit the points best."""
    identity: Identity = field(default_factory=Identity)
    """What `identify` makes of the points."""
    units: Units | None = None
    """How the values were mapped to the unit cube, where all else is measured. None if they were
    taken as they stand."""
    unpaired: int = 0
    """How many of the last columns are left out of `pairs`, as they would take too long."""
    doubtful_pairs: int = 0
    """How many pairs have an estimated score too near `max_score` to tell if they are bad."""
    max_score: float = DEFECT
    """A pair that scores this or more is bad."""

    def in_cube(self, x: ArrayLike) -> Floats:
        """The points that were audited, as they were measured."""
        values = _values(x)
        if values.shape != (self.n, self.d):
            raise QMCError(
                f"x has shape {values.shape}, but the audit is of {(self.n, self.d)}.",
                "Pass the points that were audited.",
            )
        return self.units.to_cube(values) if self.units else unit_points(values)


@dataclass(frozen=True, eq=False)
class Refit:
    margins: pd.DataFrame
    pairs: pd.DataFrame


def audit(
    x: ArrayLike,
    rng: Seed = 0,
    *,
    bounds: str | Pair | None = None,
    normal: bool | Pair | None = None,
    inputs: str | None = None,
    guessed_bounds: bool = False,
    max_score: float = DEFECT,
) -> Audit:
    """Discrepancies, margins, projections, t, duplicates and the construction, in one go.

    Without `bounds`, `normal` or `inputs`, the units are worked out from the margins, and a
    `QMCWarning` states any guess. After any guess, nothing is called a defect that other units
    would cure.

    Parameters
    ----------
    x : array_like
        Points in any units, with shape (n, d).
    rng : int or Generator, optional
        The seed for discrepancies that need a search.
    bounds : (low, high), "round" or "data", optional
        The bounds, each one number or one a column; or guess the roundest ones, or the range. (0,
        1) takes the points as they stand.
    normal : (mean, sd) or True, optional
        The normal law of each column, or True to have it guessed.
    inputs : str, optional
        The distribution of each column, as for a `Formula`.
    guessed_bounds : bool, optional
        True if you rescaled the points by a guess of your own, or give one.
    max_score : float, default 2
        A pair of columns is bad if its projection score is this or more. Random points score
        about 1, and good pairs about 0.2.

    Returns
    -------
    Audit
        With `discrepancies`, `margins`, `pairs`, `net`, `duplicates`, `identity` and `units`.
        `verdict` puts it into words.

    Examples
    --------
    >>> qmc.audit(qmc.Sobol(3).points(64)).net
    (1, 6, 2)
    >>> qmc.audit(10 * qmc.Sobol(2).points(64), bounds=(0, 10)).units.sentence
    'Read by the given bounds, as points on [0, 10] in every column.'
    """
    values, omissions = _values(x), list[str]()
    check_dimension(values.shape[1])
    max_score = real("max_score", max_score, above=0)
    units = units_of(values, bounds, normal, inputs)
    if units and guessed_bounds:
        units = replace(units, is_guessed=True)
    elif not (units or guessed_bounds) and (units := guess_units(values)):
        warn(units.sentence, "Pass bounds, normal or inputs to settle that.", kind="guess")
    points = units.to_cube(values) if units else unit_points(values)
    is_uncertain = units.is_guessed and not units.is_exact if units else guessed_bounds
    if units and not units.is_guessed and np.array_equal(points, values):
        units = None
    n, d = points.shape
    with stage(0, _COSTS):
        discrepancies = _discrepancies(points, key_from(rng), omissions)
    with stage(1, _COSTS):
        scan = _pairs(points, max_score, omissions)
    with stage(2, _COSTS):
        net = _net(points, omissions)
    with stage(3, _COSTS):
        identity = identify(points)
    histograms = np.array([box_counts(column[:, None], [MARGIN_BINS]) for column in points.T])
    duplicates = int(pd.DataFrame(points).duplicated().sum())
    return Audit(
        *(n, d, discrepancies, _margins(points), histograms, scan[_PAIR_COLUMNS], net, duplicates),
        likeness=_likeness(points),
        omissions=tuple(omissions),
        refit=_refit(points, units, max_score) if is_uncertain else None,
        identity=identity,
        units=units,
        unpaired=d - _paired_columns(n, d),
        doubtful_pairs=doubtful_pairs(scan, max_score),
        max_score=max_score,
    )


def _values(x: ArrayLike) -> Floats:
    """An (n, d) array in any units. The normal quantile of the origin is infinite."""
    values = float_array("x", x, "an (n, d) array of numbers")
    if values.ndim != 2 or values.size == 0:
        return unit_points(values)  # Which says what is wrong.
    if np.isnan(values).any():
        row, column = np.argwhere(np.isnan(values))[0]
        raise QMCError(f"x[{row}, {column}] is nan.", "Drop the rows that have missing values.")
    return values


def _refit(x: Floats, units: Units | None, max_score: float) -> Refit:
    fitted = refitted(x, units)
    return Refit(_margins(fitted), _pairs(fitted, max_score, [])[_PAIR_COLUMNS])


def _made(s: Sampler, n: int, key: int = 0) -> Floats:
    return generate(s, Request(n, key, coordinates(None, s.d)))


def _discrepancies(x: Floats, key: int, omissions: list[str]) -> pd.DataFrame:
    (n, d), rows = x.shape, []
    if n * n * d > _MOST_KERNEL_WORK:
        most = math.isqrt(_MOST_KERNEL_WORK // d)
        omissions.append(f"Discrepancies are left out, as for d = {d} they need n ≤ {most:,}.")
    else:
        rivals = [_made(NestedScramble(Sobol(d)), n, subkey(key, r)) for r in range(_REPLICATES)]
        for k, kind in enumerate(KINDS):
            try:
                with stage(k, [1] * len(KINDS)):
                    yours, *others = (discrepancy(each, kind) for each in [x, *rivals])
                sobol = math.hypot(*others) / math.sqrt(_REPLICATES)
                rows.append((kind, yours, random_discrepancy(n, d, kind), sobol))
            except QMCError:
                omissions.append(f"The {kind} discrepancy is beyond floating point for d = {d}.")
    return pd.DataFrame(rows, columns=["kind", "yours", "random", "sobol"])


def _margins(x: Floats) -> pd.DataFrame:
    n, ordered = len(x), np.sort(x, axis=0)
    gaps = np.abs(ordered - (np.arange(n)[:, None] + 0.5) / n).max(axis=0) + 0.5 / n
    random = _RANDOM_GAP / math.sqrt(n) - 1 / (6 * n)
    distinct = 1 + (np.diff(ordered, axis=0) > 0).sum(axis=0)
    columns = {"gap": gaps, "relative": gaps / random, "distinct": distinct}
    return pd.DataFrame({"coordinate": range(x.shape[1])} | columns)


def _paired_columns(n: int, d: int) -> int:
    return min(d, max(2, math.isqrt(2 * _MOST_PAIR_WORK // max(n, _LEAST_PAIR_COST))))


def _pairs(x: Floats, max_score: float, omissions: list[str]) -> pd.DataFrame:
    if (kept := _paired_columns(*x.shape)) < 2:
        return pd.DataFrame({"i": np.empty(0, int), "j": np.empty(0, int), "score": np.empty(0)})
    if kept < x.shape[1]:
        omissions.append(f"Pairs are scored among the first {kept:,} coordinates only.")
    screen = len(x) * math.comb(kept, 2) > EXACT_WORK
    scan = ranked_pairs(x[:, :kept], screen=screen, bad_score=max_score)
    if not scan["exact"].all():
        omissions.append(
            f"All {len(scan):,} pairs were screened, and {scan['exact'].sum():,} high ones scored "
            "exactly."
        )
    return scan


def _net(x: Floats, omissions: list[str]) -> tuple[int, int, int] | None:
    n = len(x)
    base = next((p for p in range(2, math.isqrt(n) + 1) if n % p == 0), n)
    m = round(math.log(n, base)) if n > 1 else 0
    if n == 1 or base**m != n:
        return None
    # A point on a wall may have been printed just below it. Only a set of such points is moved.
    walls = np.rint(x * n)
    if np.abs(x * n - walls).max() < min(0.05, _PRINTED_ERROR * n):
        x = np.minimum(walls + 0.5, n) / n
    try:
        return t_by_counting(x, base, budget=_MOST_COUNTING_WORK), m, base
    except QMCError as problem:
        omissions.append(f"In base {base}, {problem.cause}")
        return None


def _likeness(x: Floats) -> str | None:
    n, d = x.shape
    if n < 8 or (d > 2 and not _likeness(x[:, :2])):  # Two columns are quick to rule out.
        return None
    index = np.arange(n + 1)
    natural = _made(Sobol(d), 1 << n.bit_length())
    known = [("Sobol'", natural[index]), ("Sobol'", natural[index ^ index >> 1])]
    ours = x[np.argsort(x[:, 0], kind="stable")]
    for width in dict.fromkeys([d, min(d, 2)]):  # Every table of direction numbers agrees on two.
        for name, points in [*known, ("Halton", _made(Halton(d), n + 1))][: 3 if width == d else 2]:
            for theirs, is_dropped in [(points[:-1], False), (points[1:], True)]:
                if _match(x, theirs, width) or _match(ours, theirs[theirs[:, 0].argsort()], width):
                    other = ", from other direction numbers" if width < d else ""
                    dropped = " with the first one dropped" if is_dropped else ""
                    return f"These look like {name} points{dropped}{other}."
    return None


def _match(x: Floats, y: Floats, width: int) -> bool:
    return bool(np.abs(x[:, :width] - y[:, :width]).max() < _PRINTED_ERROR)
