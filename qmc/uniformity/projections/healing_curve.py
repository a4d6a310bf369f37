"""How a pair's score falls as points are added, and whether it stays down."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from qmc.core.errors import QMCError
from qmc.core.keys import Seed, key_from
from qmc.core.progress import stage
from qmc.samplers.base import Sampler
from qmc.samplers.sizes import size_ladder
from qmc.uniformity.projections.diagnosis import check_pair, curve_of_scores
from qmc.uniformity.projections.healing import HEALED, REACH, healing_size
from qmc.uniformity.projections.pair_scores import DEFECT

_PAST_HEALING, _GROWTH = 4, 16
_SIZES_TO_A_DOUBLING, _MOST_POINTS_SCORED = 16, 2**22


@dataclass(frozen=True, eq=False)
class HealingCurve:
    """Each size named here is on the curve, and is None if there is no such size on it."""

    curve: pd.DataFrame
    """Columns `n` and `score`, starting at the given n."""
    heals_at: int | None
    """As from `diagnose_pair`."""
    falls_at: int | None
    """The first size at which the score is under 1, which may be n itself."""
    returns_at: int | None
    """The first size after `falls_at` at which the score is 2 or more."""
    returns_after_healing: int | None
    """The first size after `heals_at` at which it is."""

    def score_at(self, n: int) -> float:
        scores = self.curve["score"][self.curve["n"] == n]
        if scores.empty:
            raise QMCError(
                f"{n!r} is not a size on this curve.", "Use qmc.uniformity.score_curve for others."
            )
        return float(scores.iloc[0])


def healing_curve(s: Sampler, n: int, pair: Iterable[int], rng: Seed = None) -> HealingCurve:
    """The score of a pair from n points to four times `heals_at`, or without one to 16 n.

    Sizes are about 4% apart, and farther on a long curve. Points that are built anew for each n
    are taken at their good sizes only.

    >>> found = qmc.uniformity.healing_curve(qmc.Halton(30), 1000, (27, 28))
    >>> found.falls_at < found.returns_at < found.heals_at < found.returns_after_healing
    True
    """
    dims, n, key, costs = check_pair(s, pair), s.check_size(n)[0], key_from(rng), [1, 8]
    with stage(0, costs):
        heals_at = healing_size(s, n, dims, key)
    end = _PAST_HEALING * heals_at if heals_at else _GROWTH * n
    sizes = {n, heals_at or n, *_sizes(s, n, max(n, min(end, 2 * REACH, s.max_points)))}
    with stage(1, costs):
        curve = curve_of_scores(s, sorted(sizes), dims, key)

    def first_defect(after: int | None) -> int | None:
        return _first(curve["n"][(curve["score"] >= DEFECT) & (curve["n"] > (after or math.inf))])

    falls_at = _first(curve["n"][curve["score"] < HEALED])
    return HealingCurve(curve, heals_at, falls_at, first_defect(falls_at), first_defect(heals_at))


def _sizes(s: Sampler, n: int, end: int) -> list[int]:
    good = []
    if s.good_sizes(n) is not None:
        good = [size for size in size_ladder(s, n, end) if s.advice(size) is None]
        if not s.extensible:
            return good
    # Sizes that rise by a factor of 2^(1/k) add up to about 1.5 k times the last.
    to_a_doubling = max(2, min(_SIZES_TO_A_DOUBLING, _MOST_POINTS_SCORED / (1.5 * end)))
    count = 1 + math.ceil(to_a_doubling * math.log2(end / n))
    return [*good, *np.geomspace(n, end, count).round().astype(int).tolist()]


def _first(sizes: "pd.Series[int]") -> int | None:
    return None if sizes.empty else int(sizes.iloc[0])
