"""What each lens makes of a pair, in words."""

from collections.abc import Sequence

import qmc
from qmc.plots.labels import combination
from qmc.plots.projections import DEFECT

_RANDOM_SCORES = 0.7, 1.5  # Of 1,000 pairs of many random points, about 2 score outside these.


def score_words(score: float) -> str:
    if score >= DEFECT:
        return "a defect"
    if score > _RANDOM_SCORES[1]:
        return "high for random points"
    return "like random points" if score >= _RANDOM_SCORES[0] else "lower than random points"


def pattern_words(pattern: qmc.uniformity.PairPattern, pair: Sequence[int]) -> str:
    if pattern.kind == "stripes" and pattern.wave:
        return f"**stripes**, along which {combination(pair, pattern.wave)} is constant"
    if pattern.kind == "holes":
        across, up = pattern.grid
        return f"**holes**: {pattern.empty:.0%} of {across} × {up} boxes are empty"
    return "no stripes or holes"
