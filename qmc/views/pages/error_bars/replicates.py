"""What the views of the replicates' own shapes share."""

from collections.abc import Mapping

import pandas as pd

import qmc
from qmc.plots.style import Style
from qmc.views.kit import Ask, Offer, Worksheet, limits, pick
from qmc.views.kit.method_warnings import warnings_about
from qmc.views.kit.text import listing

DRAWS, _FEW_VALUES = 1000, 12
FORMULA = rf"""
Each method is replicated {DRAWS:,} times. The **spread** is the standard deviation of the errors,
and the **kurtosis** the mean of (error / spread)⁴, less 3: it is 0 for normal errors, negative for
flat or two-humped ones and positive for heavy tails. Normal errors follow the thin lines.

A coverage is the share
of 100,000 sets of $R$ of those replicates, drawn with replacement, for which Student's 99% interval
$\hat\mu \pm t_{{R-1}}\, s/\sqrt R$ holds the true mean (Owen §17.4). Its ± allows for the luck
of these {DRAWS:,} replicates. The 99th percentile of $|t| = |\hat\mu - \mu| \sqrt R / s$ is what
should stand for $t_{{R-1}}$, which is 4.60, 3.25 and 2.76 for $R$ = 5, 10 and 30.
"""


def of_any_methods(
    ask: Ask, sheet: Worksheet
) -> tuple[qmc.Integrand, dict[Style, qmc.Estimate], int]:
    """An integrand, many replicates of each method chosen, and the seed."""
    f = sheet.let("f", pick.integrand(ask, "wing-weight"))
    first = pick.method(ask, "korobov", Offer.randomized(f.d), "shift")
    size = pick.size(ask, first.sampler(f.d), 256, (4, 2**14), "replicates")
    rivals = pick.rivals(ask, ["halton", "iid"], Offer.randomized(f.d), "shift")
    seed, found = pick.seed(ask), {}
    limits.REPLICATES.check(size, lambda n: n * DRAWS * f.d)
    for each in pick.side_by_side(first, *rivals):
        s, n = each.sampler(f.d), size.of(each, f.d)
        with warnings_about(sheet, each.label):
            found[each.style] = sheet.run(each.name, qmc.integrate, f, s, n, DRAWS, rng=seed)
    return f, found, seed


def shapes_of(
    sheet: Worksheet, found: Mapping[Style, qmc.Estimate]
) -> dict[Style, qmc.integration.ReplicateShape]:
    numbered = enumerate(found.items(), 1)
    return {
        style: sheet.run(f"shape_{k}", qmc.integration.replicate_shape, each)
        for k, (style, each) in numbered
    }


def shapes_in_words(shapes: Mapping[str, qmc.integration.ReplicateShape]) -> str:
    """A verdict for each name, or one for all if it is the same."""
    verdicts = {name: _shape_words(each) for name, each in shapes.items()}
    first, *others = set(verdicts.values())
    if not others:
        return f"{first} for {listing(verdicts)}"
    return listing(f"{words} for {name}" for name, words in verdicts.items())


def _shape_words(shape: qmc.integration.ReplicateShape) -> str:
    """A departure from the bell curve is named if it is both large and beyond noise."""
    kurtosis, skewness = shape.kurtosis, shape.skewness
    if shape.is_rounding:
        return "**all alike**"
    if kurtosis.is_above(0) and (kurtosis.value > 1 or kurtosis.basis == "lower bound"):
        return "**heavy-tailed**"
    if kurtosis.is_below(0) and kurtosis.value < -0.6:
        return "**two-humped or flat**"
    if not skewness.covers(0) and abs(skewness.value) > 0.5:
        return "**lopsided**"
    if shape.distinct <= _FEW_VALUES:
        return "**limited to a few values**"
    return "**near normal**" if kurtosis.is_below(2) else "of no clear shape"


def replicate_tables(found: Mapping[Style, qmc.Estimate]) -> dict[Style, pd.DataFrame]:
    return {style: pd.DataFrame({"estimate": each.replicates}) for style, each in found.items()}
