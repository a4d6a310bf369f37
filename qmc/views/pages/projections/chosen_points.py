"""What the views of projections share: the chosen points, their scan, and the chosen pair."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

import pandas as pd

import qmc
from qmc.core.arrays import Floats, Mask
from qmc.plots.labels import number
from qmc.plots.style import Style
from qmc.views.kit import RANDOM, Ask, Button, Choice, Offer, Switch, Worksheet, limits, pick
from qmc.views.kit.gestures import Gestures, Source, of_points
from qmc.views.kit.pick.numbers import axes
from qmc.views.kit.selection import read_selection
from qmc.views.pages.projections.bad_pairs import list_bad_pairs

SCORE = r"""
The score of coordinates $i$ and $j$ is

$$\Bigl(\frac{36}{n} \sum_{a=1}^n \sum_{b=1}^n
B_2(\{x_{ai} - x_{bi}\})\, B_2(\{x_{aj} - x_{bj}\})\Bigr)^{1/2},
\qquad B_2(t) = t^2 - t + \tfrac16,$$

where $\{\cdot\}$ is the fractional part. It is the two-way part of the wrap-around discrepancy,
divided by its root mean square for independent points. So random points score about 1, and 2 or
more is a defect. The best pairs score about 0.2 at $n = 1000$, and less as $n$ grows.
Owen §15.8 explains why projections decide the error.

Where pairs are many, all are **screened** on a grid, usually to within 0.1, and the worst and those
near 2 are then scored exactly. A cell of a crowded map shows the worst of its pairs: zoom for more.
"""
PATTERN = r"""
The **strength** of a wave $h$ is $\bigl|\frac1n \sum_a e^{2\pi i\, h \cdot x_a}\bigr|$. **Stripes**
are a wave of strength ½ or more, with $\|h\| \le \frac34 \sqrt n$, or a lone one of 0.1 or more
with $\|h\| \le \sqrt n / 10$. **Holes** are a fifth of about $n/4$ square boxes empty, or two
fifths of a net's. Few points must show more, so that random ones show neither 99 times in 100.
"""
LENS_LIMITS = [limits.PAIR_SCAN, limits.PATTERN_SCAN]
LENSES = {"score": "Score", "pattern": "Pattern"}
_MOST_D, _MOST_EXACT_WORK = 1000, 2**24
_ROOMY = 2**18
_ANY = Offer(min_d=2, opens_on_own=2)


class ChosenPoints:
    def __init__(
        self,
        ask: Ask,
        sheet: Worksheet,
        offer: Offer = _ANY,
        *,
        scrubbed: bool = False,
        alone: bool = False,
        most_d: int = _MOST_D,
        own_d: int = _MOST_D,
    ) -> None:
        """`alone` means not used `beside_random`. A file opens with `own_d` columns."""
        self.ask, self.sheet = ask, sheet
        self.method = pick.method(ask, "halton", offer)
        self.d = pick.dimension(ask, self.method, 30, offer.min_d, most_d, own_d)
        self.unread = ""
        """The sentence that a finding starts with, if some of a file's columns are left out."""
        if self.method.is_own and self.d < (all_d := self.method.entry.most_d):
            self.unread = f"Only the first {self.d:,} of {all_d:,} columns are read. "
        self.sampler = sheet.let(self.method.name, self.method.sampler(self.d))
        self.size = pick.size(
            ask, self.sampler, 1000, (2, 2**16), offer_any=True, scrubbed=scrubbed
        )
        self.n, self.names = self.size.n, self.method.entry.names
        self.seed = pick.seed(ask.footer, is_used=self.sampler.uses_rng or not alone)

    def lens(self, options: Mapping[str, str] = LENSES) -> str:
        """A control for what is shown of all the pairs."""
        return str(self.ask.toolbar(Choice("lens", "Lens", "", "score", dict(options))))

    def scan(self, lens: str = "score") -> pd.DataFrame:
        limit = limits.PATTERN_SCAN if lens == "pattern" else limits.PAIR_SCAN
        limit.check(self.size, self.work)
        self.sheet.warn(self.sampler.advice(self.n))
        return self.scan_of("scan", self.sampler, self.n, lens, rng=self.seed)

    def scan_of(
        self, name: str, s: qmc.Sampler, n: int, lens: str = "score", **seed: int
    ) -> pd.DataFrame:
        """A scan of any points of this dimension."""
        scan: Callable[..., pd.DataFrame] = qmc.scan_projections
        if lens == "pattern":
            return self.sheet.run(name, qmc.uniformity.scan_patterns, s, n, **seed)
        return self.sheet.run(name, scan, s, n, **seed, **self.screening(n))

    def work(self, n: int) -> int:
        return n * math.comb(self.d, 2)

    def screening(self, n: int) -> dict[str, bool]:
        """The argument that asks for a screen, where exact scores would take over a second."""
        return {"screen": True} if self.work(n) > _MOST_EXACT_WORK else {}

    def pick(self, scan: pd.DataFrame) -> tuple[int, ...]:
        """The pair or triple to look at: the worst, until the visitor chooses."""
        upload = self.ask.settings.memory.sets.get(key := self.method.entry.key)
        about = f"{key} {hash(upload.data)}" if upload else key
        return pick.coordinates(self.ask, self.d, _ranked(scan)[0], about=about)

    def beside_random(self, dims: tuple[int, ...] | None) -> dict[Style, Floats]:
        """These coordinates of the points, and of as many random ones."""
        samplers = {self.method.style: ("x", self.sampler)}
        samplers.setdefault(RANDOM.style, ("random", qmc.IID(self.d)))
        return {
            style: self.sheet.run(name, s.points, self.n, rng=self.seed, dims=dims)
            for style, (name, s) in samplers.items()
        }

    def follow_the_hand(
        self, dims: tuple[int, ...], scope: str, scan: pd.DataFrame
    ) -> tuple[Gestures, dict[Style, Mask]]:
        """Gestures for the points `beside_random`, and which of each set are selected."""
        selection, masks = read_selection(self.ask, self.d, scope), dict[Style, Mask]()
        worst_first = pd.unique(scan[["i", "j"]].to_numpy().ravel()).tolist()
        sources = {self.method.style: Source(self.sampler, columns=worst_first)}
        # Random points carry the other coordinates only if there is plenty of room.
        spare = range(self.d) if self.n * self.d <= _ROOMY else None
        sources.setdefault(RANDOM.style, Source(qmc.IID(self.d), columns=spare))
        for name, (style, each) in zip(["x", "random"], sources.items(), strict=False):
            mask = selection.mask(self.sheet, name, each.sampler, self.n, self.seed)
            masks |= {} if mask is None else {style: mask}
        gestures = of_points(sources, self.size, self.seed, dims, selection)
        return replace(gestures, names=self.names), masks

    def scramble_switch(self, keep: Mapping[str, str]) -> None:
        """One switch for the usual randomization. It keeps the defect in view as it goes."""
        if (usual := self.method.entry.usual) != "none":
            label = "**Shift**" if usual == "shift" else "**Scramble**"
            switch = Switch(
                "scramble", label, "Randomize the points in the way that suits them.", False
            )
            choices = {True: {**keep, "randomize": usual}, False: {**keep, "randomize": "none"}}
            self.ask.toolbar.show(switch, self.sampler.randomized, means=choices.__getitem__)

    def ranked_list(
        self, label: str, scan: pd.DataFrame, chosen: tuple[int, ...], count: int = 5
    ) -> None:
        """Buttons for the first rows of a scan. For scores of pairs, the label opens the rest."""
        if "heals_at" in scan:
            list_bad_pairs(self.ask.toolbar, label, scan)
        else:
            self.ask.toolbar.label(label)
        for k, dims in enumerate(_ranked(scan)[:count]):
            row = scan.iloc[k]
            merit = number(row["score"]) if "score" in row else row["kind"]
            text = f"{', '.join(str(j + 1) for j in dims)}: **{merit}**"
            button = Button(text, axes(dims))
            self.ask.toolbar.button(f"rank{k + 1}", button, is_current=dims == sorted(chosen))

    def choose_pair(self, x: float, y: float) -> None:
        self.ask.choose({"x": str(round(x)), "y": str(round(y))})


def _ranked(scan: pd.DataFrame) -> list[list[int]]:
    return list(scan.head()[[key for key in "ijk" if key in scan]].to_numpy().tolist())


def counted_from_one(scan: pd.DataFrame) -> pd.DataFrame:
    """A scan as it is downloaded, with coordinates named as in links."""
    names = {old: new for old, new in zip("ijk", "xyz", strict=True) if old in scan}
    return scan.assign(**{old: scan[old] + 1 for old in names}).rename(columns=names)
