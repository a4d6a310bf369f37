"""What each lens makes of a pair, in words."""

from collections.abc import Sequence

import qmc
from qmc.plots.labels import combination, counted
from qmc.plots.projections import DEFECT

_RANDOM_SCORES = 0.7, 1.5  # Of 1,000 pairs of many random points, about 2 score outside these.
_FAINT_WAVE, _MOST_BLOCKS, _FEWEST_IN_A_BLOCK = 0.5, 16, 32


def score_words(score: float) -> str:
    if score >= DEFECT:
        return "a defect"
    if score > _RANDOM_SCORES[1]:
        return "high for random points"
    return "like random points" if score >= _RANDOM_SCORES[0] else "lower than random points"


def pattern_words(pattern: qmc.uniformity.PairPattern, pair: Sequence[int]) -> str:
    if pattern.kind == "stripes" and pattern.wave:
        bands = ": denser bands" if pattern.strength < _FAINT_WAVE else ","
        return f"**stripes**{bands} along which {combination(pair, pattern.wave)} is constant"
    if pattern.kind == "holes":
        across, up = pattern.grid
        blocks = (
            f" between {counted(count, 'block')} of points" if (count := _blocks(pattern)) else ""
        )
        return f"**holes**{blocks}: {pattern.empty:.0%} of {across} × {up} boxes are empty"
    return "no stripes or holes"


def pair_takeaway(pattern: qmc.uniformity.PairPattern, score: float) -> str:
    seen = "show no stripes or holes"
    if pattern.kind == "stripes":
        seen = "crowd into bands" if pattern.strength < _FAINT_WAVE else "lie in stripes"
    elif pattern.kind == "holes":
        seen = "crowd into blocks" if _blocks(pattern) else "leave holes"
    cost = "about as well as" if score >= _RANDOM_SCORES[0] else "better than"
    if is_worse := score > _RANDOM_SCORES[1]:
        cost = "much worse than" if score >= DEFECT else "a little worse than"
    link = "and" if is_worse == (pattern.kind != "none") else "yet"
    return f"In this pair the points {seen}, {link} score {cost} random ones."


def _blocks(pattern: qmc.uniformity.PairPattern) -> int:
    """The groups of adjoining filled boxes, if so few and so full that the eye counts them."""
    from scipy.ndimage import label  # Slow to import, and seldom needed.

    filled = pattern.counts[pattern.counts > 0]
    if len(filled) > _MOST_BLOCKS or filled.min() < _FEWEST_IN_A_BLOCK:
        return 0
    return count if (count := int(label(pattern.counts)[1])) > 1 else 0
