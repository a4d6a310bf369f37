"""The search for a base-2 net with no bad pair of coordinates."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import whole
from qmc.core.compiled import kernel
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import on_progress, report, stage
from qmc.core.values import value
from qmc.search.found_net import (
    MOST_M,
    FoundNet,
    NetForEachSize,
    check_digits,
    check_searchable,
    matrices_of,
)
from qmc.search.net_rows import (
    NOTICEABLY_LESS,
    cost,
    overlaps,
    redraw_rows,
    sobol_rows,
    spectrum,
)
from qmc.uniformity.projections.pair_scores import DEFECT, pair_scores
from qmc.uniformity.projections.worst_pairs import ranked_pairs

# A seed's net depends on all of these.
_ROUNDS, _CANDIDATES, _WORK = 60, 128, 2**31
_EXTRA_ROWS, _EXTRA_COLUMNS = 512, 16  # A try takes as long as folding a table this much larger.
_MOST_TABLE, _MOST_ROUND = 2**24, 2**30

_STEPS = 10


@dataclass(frozen=True, eq=False)
class SearchStep:
    """A net on the way from Sobol's to the result of `search_net`."""

    net: FoundNet
    scores: Floats
    """The `pair_scores` of its points."""
    changes: int
    """How many times a matrix has been replaced so far."""

    @property
    def worst(self) -> float:
        return float(np.nanmax(self.scores))

    @property
    def defects(self) -> int:
        """The number of pairs that score 2 or more."""
        return int((self.scores >= DEFECT).sum()) // 2


@value
class SearchedNet(NetForEachSize):
    """For each n = 2^m, the points of `search_net(d, m, seed)`.

    A size is searched for when it is first used, and remembered.

    >>> qmc.search.SearchedNet(40).max_points
    262144
    """

    d: int
    seed: int = 0

    def __post_init__(self) -> None:
        self._store(d=check_searchable(self.d), seed=whole("seed", self.seed, 0))

    @property
    def max_points(self) -> int:
        return 1 << _most_digits(self.d)

    def rows(self, m: int) -> Ints:
        return _search(self.d, m, key_from(self.seed))[-1][1]


def search_net(d: int, m: int, rng: Seed = 0) -> FoundNet:
    """A net of 2^m points whose worst pair of coordinates has as low a score as can be found.

    From Sobol's matrices, one coordinate after another gets a new matrix, if that lowers its worst
    root mean square scores under a nested scramble. So the pairs are good scrambled or not. The net
    is good at this one size, and nothing is done for its triples or its t.

    Parameters
    ----------
    d : int
        The number of coordinates.
    m : int
        The power of 2.
    rng : int or Generator, optional
        The seed of the search.

    Returns
    -------
    FoundNet
        An unrandomized `DigitalNet` in base 2.

    Examples
    --------
    >>> bool(qmc.scan_projections(qmc.search_net(40, 10), 1024)["score"].max() < 1)
    True
    """
    return FoundNet(matrices_of(_checked_search(d, m, rng)[-1][1]))


def search_net_steps(d: int, m: int, rng: Seed = 0, *, screen: bool = False) -> list[SearchStep]:
    """Up to ten stages of `search_net`: the first is Sobol's net, and the last is the result.

    With `screen`, the lesser scores are estimates, as in `scan_projections`.

    >>> steps = qmc.search.search_net_steps(40, 10)
    >>> steps[0].defects, steps[-1].defects
    (19, 0)
    """
    costs = [_STEPS, *[1] * _STEPS]
    with stage(0, costs):
        stages = _checked_search(whole("d, to have a pair of coordinates,", d, 2), m, rng)
    steps = []
    for k, (changes, rows) in enumerate(stages, 1):
        net = FoundNet(matrices_of(rows))
        with on_progress(None):
            x = net.points(net.max_points)
        with stage(k, costs[: len(stages) + 1]):
            steps.append(SearchStep(net, _screened(x) if screen else pair_scores(x), changes))
    return steps


def _screened(x: Floats) -> Floats:
    scan, scores = ranked_pairs(x, screen=True), np.full((x.shape[1],) * 2, np.nan)
    scores[scan["i"], scan["j"]] = scores[scan["j"], scan["i"]] = scan["score"]
    return scores


def _most_digits(d: int) -> int:
    return min(MOST_M, min(_MOST_TABLE // d, _MOST_ROUND // d**2).bit_length() - 1)


def _checked_search(d: int, m: int, rng: Seed) -> list[tuple[int, Ints]]:
    d = check_searchable(d)
    stages = _search(d, check_digits(m, d, _most_digits(d)), key_from(rng))
    report(1)
    return stages


@lru_cache(maxsize=128)  # No lock: a caller who is paused in `report` must not hold up others.
def _search(d: int, m: int, key: int) -> list[tuple[int, Ints]]:
    """The number of changes and the rows, at each of a few stages."""
    start = sobol_rows(d, m)
    changes = _improvements(start.copy(), key) if d > 2 else []  # In the plane, Sobol's t is 0.
    # Early changes do the most, so the stages are spaced by ratios.
    counts = np.geomspace(1, max(1, len(changes)), _STEPS)[1:].round().astype(int)
    stages, rows = [(0, start)], start.copy()
    for count, (j, new) in enumerate(changes, 1):
        rows[j] = new
        if count in counts:
            stages.append((count, rows.copy()))
    return stages


def _improvements(rows: Ints, key: int) -> list[tuple[int, Ints]]:
    """Improve the rows in place, and list each change: the coordinate and its new rows."""
    (d, m), n = rows.shape, 1 << rows.shape[1]
    # Digit k carries w/6 - w²/8 of B₂, where w = 2^-k, in 2^k Walsh functions.
    w = 1 / (1 << np.arange(m + 1))
    levels, beyond = ((w / 6 - w * w / 8) * w)[:m], w / 3 - w * w / 6
    # Digits past the m-th give every pair the same floor. Rows yet to be chosen are expected to add
    # half of what random ones would.
    floor = 36 * beyond[m] * (1 / 3 - beyond[m])
    scaled, allowances = 36 * n * levels, floor + 3 * (beyond[1:] - beyond[m])

    tries = min(_ROUNDS * d, max(d, _WORK // ((n + _EXTRA_ROWS) * (d + _EXTRA_COLUMNS)) - d))
    table, scratch = np.empty((2, n, d), np.float32)
    for j in range(d):
        table[:, j] = spectrum(rows[j], levels)
    squares = np.empty((d, d))  # The mean squared score of each pair.
    for j in range(d):
        squares[j] = floor + overlaps(table, rows[j], scaled, scratch)
        report((j + 1) / (d + tries))

    changes = []
    for attempt in range(tries):
        if attempt % d == 0:  # The worst go first, since the work may not stretch to all.
            order = np.argsort([-_total_cost(squares[j], j) for j in range(d)], kind="stable")
        j, own_key = int(order[attempt % d]), np.uint64(subkey(key, attempt))
        new, shared = redraw_rows(
            table, rows[j], scaled, allowances, j, _CANDIDATES, own_key, scratch
        )
        if _total_cost(floor + shared, j) < NOTICEABLY_LESS * _total_cost(squares[j], j):
            rows[j], table[:, j] = new, spectrum(new, levels)
            squares[j] = squares[:, j] = floor + shared
            changes.append((j, new))
        report((d + attempt + 1) / (d + tries))
    return changes


@kernel
def _total_cost(squares: Floats, own: int) -> float:
    total = 0.0
    for b in range(len(squares)):
        if b != own:
            total += cost(squares[b])
    return total
