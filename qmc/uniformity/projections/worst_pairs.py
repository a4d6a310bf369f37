"""The worst of very many pairs: all are screened, and the high ones are scored exactly."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import unit_points, whole
from qmc.core.errors import QMCError
from qmc.core.progress import stage
from qmc.uniformity.projections.pair_scores import DEFECT, check_has_pair, chosen_scores
from qmc.uniformity.projections.screen import screened_scores

MOST_COLUMNS = 5000
EXACT_WORK = 2**26
"""The points times pairs that are scored exactly after a screen: a few seconds' worth."""
_NOT_WORTH_SCREENING = 2**20
_LEADERS = 100
_PAIRS_FOR_A_SPARE = 50
_COSTS = [2, 1]


def worst_pairs(x: ArrayLike, count: int = 100) -> pd.DataFrame:
    """The pairs of columns with the highest projection scores, out of all pairs.

    Every pair's score is estimated from counts on a grid of about √n × √n boxes, and those that
    rank high are scored exactly. With hundreds of columns that is over ten times as fast as
    `pair_scores`.

    Parameters
    ----------
    x : array_like of shape (n, d)
        Points in the unit cube, with d from 2 to 5,000.
    count : int, default 100
        How many pairs to return, if there are so many.

    Returns
    -------
    DataFrame
        Columns `i` and `j` (i < j, counting from 0) and the exact `score`, worst first. Random
        points score about 1, and 2 or more is a defect.

    See Also
    --------
    pair_scores : The definition, and the exact score of every pair.

    Notes
    -----
    The estimates are usually within 0.1 of the scores, but that is measured and not proved. Where
    very many pairs nearly tie for the last places, one may stand in for a slightly worse one.

    Examples
    --------
    >>> qmc.worst_pairs(qmc.Sobol(40).points(1024), 2).round(3)
        i   j  score
    0  24  34  4.014
    1  18  31  4.011
    """
    points, count = unit_points(x), whole("count", count)
    pairs = _all_pairs(points.shape[1])
    if len(points) * len(pairs) <= _NOT_WORTH_SCREENING or 2 * count >= len(pairs):
        return ranked(pairs, chosen_scores(points, pairs), count)
    with stage(0, _COSTS):
        screened = screened_scores(points)
    spare = max(count, len(pairs) // _PAIRS_FOR_A_SPARE)
    pairs = pairs[np.sort(_contenders(screened, count, spare))]
    with stage(1, _COSTS):
        return ranked(pairs, chosen_scores(points, pairs), count)


def ranked_pairs(points: Floats, *, screen: bool, bad_score: float = DEFECT) -> pd.DataFrame:
    """Every pair of checked points, worst first: `i`, `j`, `score` and whether that is `exact`.

    After a screen, the exact work goes to the leaders, then to pairs that may lie on either side of
    `bad_score`, and then to the other bad ones.
    """
    pairs = _all_pairs(points.shape[1])
    most = max(_LEADERS, EXACT_WORK // len(points))
    if not screen or len(pairs) <= _LEADERS:
        return ranked(pairs, chosen_scores(points, pairs)).assign(exact=True)
    with stage(0, _COSTS):
        scores = screened_scores(points)
    near, bad = np.flatnonzero(_is_near(scores, bad_score)), np.flatnonzero(scores >= bad_score)
    wanted = [
        _contenders(scores, _LEADERS, min(most // 8, 4 * _LEADERS)),
        near[np.argsort(np.abs(scores[near] - bad_score), kind="stable")],
        bad[np.argsort(-scores[bad], kind="stable")],
    ]
    chosen, is_exact = np.sort(pd.unique(np.concatenate(wanted))[:most]), np.zeros(len(pairs), bool)
    with stage(1, _COSTS):
        scores[chosen], is_exact[chosen] = chosen_scores(points, pairs[chosen]), True
    return ranked(pairs, scores, exact=is_exact)


def doubtful_pairs(scan: pd.DataFrame, bad_score: float = DEFECT) -> int:
    """How many pairs have only an estimate, too near `bad_score` to tell if they are bad."""
    if "exact" not in scan:
        return 0
    return int(_is_near(scan["score"].to_numpy()[~scan["exact"].to_numpy()], bad_score).sum())


def ranked(
    subsets: Ints, scores: Floats, count: int | None = None, **others: np.ndarray
) -> pd.DataFrame:
    """A table of pairs or triples, worst first."""
    # Those that tie but for rounding keep their natural order, the same on every machine.
    order = np.argsort(-scores.round(7), kind="stable")[:count]
    columns = dict(zip("ijk", subsets.T, strict=False)) | {"score": scores} | others
    return pd.DataFrame({name: column[order] for name, column in columns.items()})


def _all_pairs(d: int) -> Ints:
    check_has_pair(d)
    if d > MOST_COLUMNS:
        raise QMCError(
            f"Pairs are ranked among at most {MOST_COLUMNS:,} columns, which bounds the memory, "
            f"but there are {d:,}.",
            "Pass some of the columns, or x.T if each column is a point.",
        )
    return np.column_stack(np.triu_indices(d, 1))


def _error(screened: Floats) -> Floats:
    """How far a high score may lie from its estimate. Columns with few values come nearest."""
    return 0.15 + 0.05 * screened


def _is_near(screened: Floats, score: float) -> np.ndarray:
    return np.asarray(np.abs(screened - score) <= _error(screened))


def _contenders(screened: Floats, count: int, spare: int) -> Ints:
    """The places of the `count` highest, and of up to `spare` more that may truly be among them."""
    order = np.argsort(-screened, kind="stable")[: count + spare]
    high = screened[order]
    return np.asarray(order[high + _error(high) >= (high - _error(high))[count - 1]])
