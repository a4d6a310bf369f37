"""The data with which the browser redraws a figure during a drag, without asking the server.

The chart asks for the points only once the figure is drawn. During a gesture it picks rows and
columns of them, and computes nothing else. At rest it reports the new settings, and the view runs.
"""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

import qmc
from qmc.core.arrays import Floats
from qmc.core.progress import watched_by, watcher
from qmc.plots.style import Style
from qmc.views.kit.pick.sizes import Size
from qmc.views.kit.refusals import Choices
from qmc.views.kit.selection import Selection
from qmc.views.kit.task_measures import Measures

LEVELS = 2**16
"""A coordinate is sent as 16 bits, which is enough to draw with."""
MOST_VALUES = 2**16 * 41
"""The most values that one figure carries: about 5 MB. Beyond that, some columns are left out."""
_MOST_AHEAD = 2**20
"""Rows beyond those that are drawn are added only while the values are within this."""
_USUAL_REACH, _GROWTH = 2**14, 4
Pair = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Payload:
    """Numbers for the chart, which are made only when it asks for them."""

    recipe: str
    """Text that identifies the numbers. Its hash is their cache key."""
    make: Callable[[], np.ndarray]

    @property
    def key(self) -> str:
        return hashlib.sha256(self.recipe.encode()).hexdigest()[:32]

    def data(self) -> bytes:
        with watched_by(watcher()._replace(warning=lambda _: None)):  # The page has shown them.
            return self.make().tobytes()


@dataclass(frozen=True)
class CarriedSet:
    """Points that are sent to the browser with a figure, in column-major order."""

    payload: Payload
    rows: int
    columns: Sequence[int]
    sizes: Mapping[int, tuple[int, int]]
    """For values of n, the first row and the number of rows that are then shown."""
    is_sequence: bool = False
    """Whether any other n shows the first n rows."""
    follows: bool = True
    """Whether it shows the pair of coordinates under the pointer, in a sweep of a heat map."""
    is_fixed: bool = False
    """Whether every n shows all its rows."""


@dataclass(frozen=True)
class Dial:
    """What the slider under the figure can move: "n", or a lattice's "generator"."""

    key: str
    label: str
    low: int
    high: int
    choices: Callable[[int], Choices]
    scope: str = ""
    marks: Sequence[int] = ()
    stops: Sequence[int] | None = None
    """The only values at which it can rest."""
    steps: bool = False
    """Whether it jumps from stop to stop during a drag too."""
    is_linear: bool = False
    reach: int | None = None
    """The largest value that the points carried can show."""
    sets: Mapping[Style, CarriedSet] | None = None
    """Its own points, in place of the figure's."""


class PairVerdict(NamedTuple):
    takeaway: str
    finding: str
    measures: Measures
    """Those of the view that depend on the pair."""


@dataclass(frozen=True)
class PairVerdicts:
    """The words for each pair of a map, for a page that has no server to ask."""

    recipe: str
    make: Callable[[], Mapping[Pair, PairVerdict]]


@dataclass(frozen=True)
class Gestures:
    """The gestures that one figure allows, and the data that they need."""

    sets: Mapping[Style, CarriedSet]
    n: int
    dims: Sequence[int]
    dials: Sequence[Dial] = ()
    selection: Selection | None = None
    """None if the view offers no selecting."""
    generator: int | None = None
    """If there is one, the sets have a column for each value of it."""
    corner: Sequence[float] | None = None
    """The far corner of a box from the origin, which can be dragged."""
    maps: tuple[Sequence[int], Payload] | None = None
    """Some sizes, and the scores of all pairs at each."""
    verdicts: PairVerdicts | None = None
    names: Sequence[str] = ()
    keeps: Choices = field(default_factory=dict)
    """Settings that every gesture fixes, so that the view does not jump to another worst pair."""

    @property
    def payloads(self) -> list[Payload]:
        sets = [self.sets, *(dial.sets or {} for dial in self.dials)]
        found = [each.payload for group in sets for each in group.values()]
        return [*found, self.maps[1]] if self.maps else found

    def choices(self, report: Mapping[str, Any]) -> list[tuple[Choices, str]]:
        """The settings, with their scopes, for what the chart reports. Views check the text."""
        chosen: list[tuple[Choices, str]] = [(self.keeps, "")]
        chosen += [(d.choices(int(report[d.key])), d.scope) for d in self.dials if d.key in report]
        if "dims" in report:
            across, up = report["dims"]
            chosen.append(({"x": str(int(across) + 1), "y": str(int(up) + 1)}, ""))
        if "corner" in report:
            chosen.append(
                (dict(zip(("box-x", "box-y"), map(str, report["corner"]), strict=True)), "")
            )
        if "select" in report and self.selection is not None:
            chosen.append(self.selection.chosen(report["select"]))
        return chosen


def in_16_bits(x: Floats) -> np.ndarray:
    """The columns of x, one after another."""
    return np.minimum(x.T * LEVELS, LEVELS - 1).astype("<u2", order="C")


def score_maps(s: qmc.Sampler, sizes: Sequence[int], seed: int) -> Payload:
    """For each size, the lower triangle of the matrix of pair scores."""

    def make() -> np.ndarray:
        scores = [qmc.pair_scores(s.points(n, rng=seed)) for n in sizes]
        return np.where(np.tri(s.d, k=-1, dtype=bool), scores, np.nan).astype("<f4")

    return Payload(repr(("maps", s, sizes, seed)), make)


def pair_verdicts(
    s: qmc.Sampler,
    n: int,
    seed: int,
    pairs: Sequence[Pair],
    worded: Callable[[Pair, float, qmc.uniformity.PairPattern], PairVerdict],
) -> PairVerdicts:
    """`worded` is given each pair with its score and its pattern."""

    def make() -> dict[Pair, PairVerdict]:
        columns = sorted({j for pair in pairs for j in pair})
        x, found = s.points(n, rng=seed, dims=columns), {}
        for pair in pairs:
            xy = x[:, list(map(columns.index, pair))]
            found[pair] = worded(pair, float(qmc.pair_scores(xy)[0, 1]), qmc.pair_pattern(xy))
        return found

    return PairVerdicts(repr(("verdicts", s, n, seed, hash(tuple(pairs)))), make)


@dataclass(frozen=True)
class Source:
    """A set of points in a figure."""

    sampler: qmc.Sampler
    count: Callable[[int], int] = int
    """How many points it has when the slider is at n."""
    columns: Sequence[int] | None = None
    """The coordinates to send, most important first. By default, only those that are drawn."""
    is_fixed: bool = False
    """Whether its `count` is the same wherever the slider is."""


def of_points(
    sources: Mapping[Style, Source],
    size: Size,
    seed: int,
    dims: Sequence[int],
    selection: Selection | None = None,
) -> Gestures:
    """Gestures for points whose n can be scrubbed. Only the first set follows a sweep."""
    needed = [*dims, *(selection.coordinates if selection else ())]
    rows = max([size.n, *(each.count(size.n) for each in sources.values() if each.is_fixed)])
    most = max(len(needed), MOST_VALUES // rows // max(1, _wide(sources)) - len(needed) // 2)
    columns = {
        style: sorted(list(dict.fromkeys([*needed, *(each.columns or ())]))[:most])
        for style, each in sources.items()
    }
    stops, width = sorted({*size.rungs, size.n}), sum(map(len, columns.values()))
    steps = not all(each.sampler.extensible or each.is_fixed for each in sources.values())
    near = [n for n in stops if n <= max(_USUAL_REACH // (4 if steps else 1), _GROWTH * size.n)]
    while near[-1] > size.n and (sum(near) if steps else near[-1]) * width > _MOST_AHEAD:
        near.pop()
    while steps and len(near) > 1 and sum(near) * width > MOST_VALUES:
        near.pop(-2)  # Each size has rows of its own, so the largest below n go too.
    sets = {
        style: _carried(each, near, columns[style], seed, follows=not k)
        for k, (style, each) in enumerate(sources.items())
    }
    snaps = steps or (size.has_good_sizes and not size.is_free)
    low, high = (stops[0], stops[-1]) if snaps else size.span
    dial = Dial(
        "n",
        "Points n",
        low,
        high,
        lambda n: {"n": str(n)},
        size.scope,
        marks=size.rungs if size.has_good_sizes or steps else (),
        stops=stops if snaps else None,
        steps=steps,
        reach=near[-1],
    )
    gestures = Gestures(sets, size.n, dims, selection=selection)
    return replace(gestures, dials=[dial]) if low < high else gestures


def _wide(sources: Mapping[Style, Source]) -> int:
    return sum(each.columns is not None for each in sources.values())


def _carried(
    source: Source, stops: Sequence[int], columns: Sequence[int], seed: int, *, follows: bool
) -> CarriedSet:
    """A sequence is carried once, and any other set once for each of its sizes."""
    s, counts = source.sampler, {n: source.count(n) for n in stops}
    made = [max(counts.values())] if s.extensible else sorted({*counts.values()})
    starts = dict(zip(made, np.cumsum([0, *made]).tolist(), strict=False))
    sizes = {n: (0 if s.extensible else starts[count], count) for n, count in counts.items()}

    def make() -> np.ndarray:
        return np.hstack([in_16_bits(s.points(n, rng=seed, dims=columns)) for n in made])

    payload = Payload(repr((s, made, columns, seed if s.uses_rng else 0)), make)
    return CarriedSet(payload, sum(made), columns, sizes, s.extensible, follows, source.is_fixed)
