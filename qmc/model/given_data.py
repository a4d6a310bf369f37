"""Given-data estimators: main effects and first-order indices from any table of runs."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd
from scipy.special import chdtri, ndtri

from qmc.core.arrays import Floats, Ints
from qmc.core.errors import Message, quote
from qmc.integration.estimates.intervals import student_quantile
from qmc.model.estimators import Estimates
from qmc.model.factorials import anova_shares, factorial_levels, is_full
from qmc.model.repeats import first_rows, means_by
from qmc.model.smoothing import bins_of, smoothed_shares

FEWEST_ROWS = 32
_MOST_DRAWN, _LITTLE_UNEXPLAINED, _MUCH_UNEXPLAINED = 24, 0.02, 0.6
_FALSE_ALARMS, _NEGLIGIBLE, _MOST_COMPARED = 0.002, 0.01, 20_000
_STRETCHES_COMPARED, _ROWS_FOR_A_CELL = 4, 2


@dataclass(frozen=True, eq=False)
class GivenDataIndices:
    first: Estimates | None
    notes: tuple[str, ...]
    doubt: str | None = None


def shares_of(
    x: Floats,
    y: Floats,
    level: float,
    settings: Ints | None = None,
    unordered: Collection[int] = (),
) -> GivenDataIndices:
    """First-order indices from standardized outputs. Rows of the same setting count once."""
    notes, noise = [], np.zeros(len(y))
    if settings is not None:
        x, means = x[first_rows(settings)], means_by(settings, y)
        notes.append(
            f"The {len(y):,} runs hold only {len(x):,} different settings of the inputs. Each "
            "setting counts once, and the spread of its outputs is noise that no input explains."
        )
        y, noise = means, means_by(settings, (y - means[settings]) ** 2)
    if levels := factorial_levels(x):
        notes.append(_about_factorial(is_full(levels)))
        return GivenDataIndices(anova_shares(levels, y, float(noise.mean()), level), tuple(notes))
    if len(x) >= FEWEST_ROWS:
        found = smoothed_shares(x, y, noise, level, unordered)
        doubt = _confounding(x)
        if found.unexplained > _MUCH_UNEXPLAINED and not doubt:
            remedy = "A design for indices can tell which."
            doubt = Message(_lower_bounds(found.unexplained), remedy, kind="rough")
        elif found.unexplained > _LITTLE_UNEXPLAINED:
            notes.append(_lower_bounds(found.unexplained))
        return GivenDataIndices(found.first, tuple(notes), doubt)
    if settings is None:
        return GivenDataIndices(None, (f"Indices need at least {FEWEST_ROWS} runs.",))
    return GivenDataIndices(None, tuple(notes), _too_few_settings(len(x), "The inputs"))


def _lower_bounds(unexplained: float) -> str:
    return (
        f"Each index is only a lower bound, since the main effects leave {unexplained:.0%} of the "
        "variance unexplained: interactions, noise, or an effect too fine for these rows to show."
    )


def _about_factorial(is_whole: bool) -> str:
    aliases = (
        "" if is_whole else " In a fraction, an index also holds any interaction aliased to it."
    )
    return (
        f"The inputs form a {'full' if is_whole else 'fractional'} factorial. The indices are its "
        f"analysis of variance, for inputs that take only these levels.{aliases} Their intervals "
        "take what the main effects leave for noise."
    )


def _too_few_settings(count: int, which: str) -> str:
    return Message(
        f"{which} take only {count:,} different settings, and so few cannot tell the inputs apart.",
        "Run new settings, and not the same ones again.",
        kind="data",
    )


def _confounding(x: Floats) -> str | None:
    """Inputs that only ever change together, while another column, such as a seed, goes on."""
    seen = set()
    for column in x.T:
        codes, levels = pd.factorize(column)
        if 1 < len(levels) < min(FEWEST_ROWS, len(x) / 2):
            if codes.tobytes() in seen:
                return _too_few_settings(len(levels), "Some inputs change only together. They")
            seen.add(codes.tobytes())
    return None


def main_effects(
    names: Sequence[str],
    x: Floats,
    partial: Floats,
    level: float,
    settings: Ints | None = None,
    unordered: Collection[int] = (),
) -> pd.DataFrame:
    """The mean of each column of `partial` in stretches of that input, less its mean over all."""
    if settings is not None:
        x = x[first_rows(settings)]
        partial = np.column_stack([means_by(settings, column) for column in partial.T])
    count, tables = int(np.clip(np.sqrt(len(x)) / 2, 2, _MOST_DRAWN)), []
    for j, (name, column, y) in enumerate(zip(names, x.T, partial.T, strict=True)):
        bins, y = bins_of(column, count, j in unordered), y - y.mean()
        effect, sizes = means_by(bins, y), np.bincount(bins)
        spreads = means_by(bins, (y - effect[bins]) ** 2) / np.maximum(sizes - 1, 1)
        stderr = np.sqrt(np.where(sizes > 1, spreads, y.var()))  # One row has no spread to go by.
        reach = stderr * [
            student_quantile(level, size if size > 1 else len(y) + 1) for size in sizes
        ]
        ends = {"low": effect - reach, "high": effect + reach}
        tables.append(
            pd.DataFrame({"input": name, "x": means_by(bins, column), "effect": effect} | ends)
        )
    return pd.concat(tables, ignore_index=True)


def dependence(
    names: Sequence[str],
    x: Floats,
    settings: Ints | None = None,
    unordered: Collection[int] = (),
) -> str | None:
    """A warning if two inputs, or one and all the others, are related beyond chance."""
    if settings is not None:
        x = x[first_rows(settings)]
    if len(x) > _MOST_COMPARED:  # Every k-th row of a grid or a net would be dependent.
        x = x[np.random.default_rng(0).choice(len(x), _MOST_COMPARED, replace=False)]
    ordered = [j for j in range(len(names)) if j not in unordered]
    found = _by_ranks([names[j] for j in ordered], x[:, ordered]) or _by_counts(names, x, unordered)
    return found and Message(
        f"The inputs are dependent: {found}. An index then includes the effects of related inputs, "
        "and the indices can sum to over 1.",
        "If a column is another output, leave it out.",
        kind="data",
    )


def _by_ranks(names: Sequence[str], x: Floats) -> str | None:
    n, d = x.shape
    if d < 2:
        return None
    scores = ndtri((pd.DataFrame(x).rank().to_numpy() - 0.5) / n)
    # Distances from the middle show a bend or a ring, which leave the ranks uncorrelated.
    features = np.hstack([scores, pd.DataFrame(np.abs(scores).round(12)).rank().to_numpy()])
    spreads = features.std(axis=0)
    features = (features - features.mean(axis=0)) / np.where(spreads > 0, spreads, 1)
    correlations = features.T @ features / n
    strength = (correlations**2).reshape(2, d, 2, d).max(axis=(0, 2)) * (1 - np.eye(d))
    i, j = sorted(divmod(int(strength.round(12).argmax()), d))
    if strength[i, j] > max(_NEGLIGIBLE, chdtri(1, _FALSE_ALARMS / (2 * d * (d - 1))) / n):
        return f"{quote(names[i])} and {quote(names[j])} are related"
    explained = 1 - 1 / np.linalg.inv(correlations[:d, :d] + 1e-9 * np.eye(d)).diagonal()
    if explained.max() <= max(5 * _NEGLIGIBLE, chdtri(d - 1, _FALSE_ALARMS / d) / n):
        return None
    return f"{quote(names[int(explained.round(6).argmax())])} follows partly from the others"


def _by_counts(names: Sequence[str], x: Floats, unordered: Collection[int]) -> str | None:
    """Pearson's test of each input that has no order against every other."""
    n, d = x.shape
    pairs = [(i, j) for i, j in combinations(range(d), 2) if i in unordered or j in unordered]
    bins = [bins_of(x[:, j], _STRETCHES_COMPARED, j in unordered) for j in range(d) if pairs]
    for i, j in pairs:
        sizes = np.bincount(bins[i]), np.bincount(bins[j])
        freedom = (len(sizes[0]) - 1) * (len(sizes[1]) - 1)
        if not 0 < freedom <= n / _ROWS_FOR_A_CELL:
            continue
        expected = np.outer(*sizes).reshape(-1) / n
        met = np.bincount(bins[i] * len(sizes[1]) + bins[j], minlength=len(expected))
        # The floor keeps one meeting of two rare levels from deciding.
        distance = ((met - expected) ** 2 / np.maximum(expected, 1)).sum()
        if distance > max(_NEGLIGIBLE * n, chdtri(freedom, _FALSE_ALARMS / len(pairs))):
            return f"{quote(names[i])} and {quote(names[j])} are related"
    return None
