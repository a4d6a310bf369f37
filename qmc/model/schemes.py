"""Recognizing designs that are not random samples, such as Morris, FAST and quadrature."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np
import pandas as pd
from scipy.special import roots_hermite, roots_laguerre, roots_legendre

from qmc.core.arrays import Floats
from qmc.core.errors import Message, quote
from qmc.core.scaling import unit_of

SchemeName = Literal["morris", "radial", "fast", "quadrature"]

_BLOCKS_TRIED, _FEWEST_CHANGES = 64, 12
_SHORTEST_CURVE, _MOST_CURVES, _WAVES_TRIED = 32, 1000, 8
_PURE_WAVE = 0.95  # A triangle wave has 98.6% of its power at one frequency, and a square one 81%.
_HARMONICS = 4  # FAST keeps so many multiples of each frequency below half the number of rows.
_MOST_NODES, _NODE_ERROR, _SUM_ERROR = 65, 1e-4, 1e-4
_WEIGHT = re.compile(r"w|wt|wgt|(\w+[ _.])?weights?", re.IGNORECASE)

_CONSEQUENCE = (
    "They are not independent draws from the inputs' law, so the mean, the quantiles and the "
    "indices may be far outside their intervals."
)
_MADE_FOR = {
    "morris": ("Morris trajectories, which change one input at a time", "elementary effects"),
    "radial": ("changes of one input at a time from a base point", "elementary effects"),
    "fast": ("the search curves of FAST or extended FAST", "their Fourier analysis"),
    "quadrature": ("the nodes of a quadrature rule", "sums with the rule's weights"),
}


@dataclass(frozen=True)
class Scheme:
    name: SchemeName
    doubt: str
    weight: int | None = None
    """The column that holds the weights of a quadrature rule."""


def scheme_of(x: Floats, names: Sequence[str]) -> Scheme | None:
    """From the rows in their order. A few of the columns may be other outputs."""
    columns = np.flatnonzero((x != x[:1]).any(axis=0)).tolist()
    if not columns:
        return None
    x = x[:, columns]
    levels = [np.unique(column) for column in x.T]
    has_nodes = sum(map(_are_nodes, levels)) >= max(1, (len(levels) - 1) / 2)
    weight = _weight_column(x, [names[j] for j in columns], levels, has_nodes)
    name: SchemeName | None = "quadrature"
    if weight is None and not has_nodes:
        x = x / unit_of(x, axis=0)
        name = _one_at_a_time(x, levels) or ("fast" if _are_curves(x) else None)
    if name is None:
        return None
    what, method = _MADE_FOR[name]
    if weight is not None:
        weight = columns[weight]
        what = f"weighted by {quote(names[weight])}, as {what} are, and no weight is used here"
    doubt = Message(
        f"The rows are {what}. {_CONSEQUENCE}",
        f"Use {method}, or make a design for indices.",
        kind="data",
    )
    return Scheme(name, doubt, weight)


def _one_at_a_time(x: Floats, levels: list[Floats]) -> SchemeName | None:
    n, d = x.shape
    for step in range(3, min(d + 1, n) + 1):
        count = min(n // step, _BLOCKS_TRIED)
        if count * step * (step - 1) < 2 * _FEWEST_CHANGES:
            continue  # So few could fit by chance.
        blocks = x[: count * step].reshape(count, step, d)
        if _change_in_turn(blocks[:, 1:] != blocks[:, :-1]):
            return "morris"
        if _change_in_turn(blocks[:, 1:] != blocks[:, :1]):
            return "radial"
    # Sweeps through one nominal point. Columns of two values may be the dummies of one input.
    is_swept = d > 1 and min(map(len, levels)) > 2
    if is_swept and ((x != np.median(x, axis=0)).sum(axis=1) <= 1).all():
        return "radial"
    return None


def _change_in_turn(changes: np.ndarray) -> bool:
    """Whether most columns change once in each block, and some of them at every step."""
    counts = changes.sum(axis=1)
    once = (counts == 1).all(axis=0)
    # The slow columns of a factorial stay as they are for a whole block.
    rests = (counts == 0).any(axis=0) & (counts > 0).any(axis=0)
    return bool(once.mean() > 0.5 and not rests.any() and changes[..., once].any(axis=2).all())


def _are_curves(x: Floats) -> bool:
    """Whether the inputs are waves of whole frequencies, along one curve or several in turn."""
    n, x = len(x), x[:, :_WAVES_TRIED]
    is_smooth = np.abs(np.diff(x, axis=0)).mean(axis=0) < 0.9 * x.std(axis=0)
    if is_smooth.sum() < 2:
        return False
    for count in range(1, min(_MOST_CURVES, n // _SHORTEST_CURVE) + 1):
        if n % count or (_frequencies(x[None, : n // count]) > 0).sum() < 2:
            continue
        frequencies = _frequencies(x.reshape(count, n // count, -1))
        waves = frequencies[:, (frequencies > 0).all(axis=0)]
        if waves.shape[1] < max(2, x.shape[1] / 2):
            continue
        # A folded lattice rule is made of waves too, but of fast ones, the same in each replicate.
        is_slow = 2 * _HARMONICS * waves.max() <= n // count and len(np.unique(waves)) > 1
        if is_slow or (waves != waves[0]).any():
            return True
    return False


def _frequencies(curves: Floats) -> np.ndarray:
    """The frequency of the ranks of each curve and column, or 0 if they are no triangle wave."""
    ranks = np.array([pd.DataFrame(curve).rank() for curve in curves])
    power = np.abs(np.fft.rfft(ranks - ranks.mean(axis=1, keepdims=True), axis=1)) ** 2
    frequencies = power.argmax(axis=1)
    is_wave = power.max(axis=1) > _PURE_WAVE * power.sum(axis=1)
    # Any column that repeats after two or three rows is a pure wave.
    return np.where(is_wave & (4 * frequencies <= curves.shape[1]), frequencies, 0)


def _are_nodes(levels: Floats) -> bool:
    """Whether these hold the nodes of one rule, and no more than the smaller rules could add."""
    if not 4 <= len(levels) <= 4 * _MOST_NODES:
        return False
    levels = levels / unit_of(levels)
    levels = (levels - levels[0]) / (levels[-1] - levels[0])
    for count in range(4, min(len(levels), _MOST_NODES) + 1):
        if len(levels) <= count * (count + 1) // 2:
            misses = np.abs(_rules(count)[..., None] - levels).min(axis=2)
            if (misses.max(axis=1) < _NODE_ERROR).any():
                return True
    return False


@cache
def _rules(count: int) -> Floats:
    """The nodes of the usual rules of that size, each stretched from 0 to 1."""
    rules = [roots(count)[0] for roots in (roots_legendre, roots_hermite, roots_laguerre)]
    rules.append(-np.cos(np.pi * (np.arange(count) + 0.5) / count))
    if count > 4:  # Clenshaw and Curtis' four nodes are spaced as 1, 2, 4 and 5 are.
        rules.append(-np.cos(np.linspace(0, np.pi, count)))
        rules.append(-np.cos(np.linspace(0, np.pi, count + 2)[1:-1]))
    return np.array([(nodes - nodes[0]) / np.ptp(nodes) for nodes in rules])


def _weight_column(
    x: Floats, names: list[str], levels: list[Floats], has_nodes: bool
) -> int | None:
    n, d = len(x), x.shape[1] - 1
    repeats = np.array([len(each) <= 0.7 * n for each in levels])
    with np.errstate(over="ignore"):
        sums, masses = x.sum(axis=0), np.array([1, 2, np.pi**0.5, (2 * np.pi) ** 0.5]) ** d
    for j in range(d + 1 if d else 0):
        is_whole = np.isclose(sums[j], masses, rtol=_SUM_ERROR).any() and (levels[j] % 1).any()
        is_named = bool(_WEIGHT.fullmatch(names[j].strip()))
        is_grid = has_nodes or np.delete(repeats, j).all()
        is_likely = (is_whole and (is_named or is_grid)) or (is_named and has_nodes)
        # An input that is called weight takes several values at one setting of the others.
        if is_likely and len(np.unique(np.delete(x, j, axis=1), axis=0)) > 0.7 * n:
            return j
    return None
