"""What the tabs of the projections page share: the points on the bench, and the chosen pair."""

from dataclasses import dataclass

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import qmc
from qmc.core.arrays import Floats
from qmc.plots import Style
from qmc.plots.labels import number
from qmc.ui import controls, limits, methods, pickers, settings
from qmc.ui.methods import RANDOM, Method, Offer, Preset
from qmc.ui.sizes import Size, pick_size
from qmc.ui.worksheet import Worksheet

LISTED = 5
SCORE_FORMULA = r"""
The score of coordinates $i$ and $j$ is

$$\Bigl(\frac{36}{n} \sum_{a=1}^n \sum_{b=1}^n
B_2(\{x_{ai} - x_{bi}\})\, B_2(\{x_{aj} - x_{bj}\})\Bigr)^{1/2},
\qquad B_2(t) = t^2 - t + \tfrac16,$$

where $\{\cdot\}$ is the fractional part. It is the two-way part of the wrap-around discrepancy,
divided by its root mean square for independent points. So random points score about 1, good pairs
about 0.2, and stripes or holes 2 or more. Owen §15.8 explains why projections decide the error.
"""


@dataclass(frozen=True)
class Bench:
    method: Method
    sampler: qmc.Sampler
    size: Size
    seed: int
    sheet: Worksheet
    sidebar: DeltaGenerator
    """Where a tab's own controls go."""

    @property
    def advice(self) -> list[str | None]:
        return [self.sampler.advice(self.size.n)]

    def scan(self) -> pd.DataFrame:
        d = self.sampler.d
        limits.PAIR_SCAN.check(self.size, lambda n: n * d * (d - 1) / 2)
        return self.sheet.run(
            "scan", qmc.scan_projections, self.sampler, self.size.n, rng=self.seed
        )

    def pick_pair(self, scan: pd.DataFrame) -> tuple[int, ...]:
        """The pair to look at: the worst, until the visitor chooses."""
        pair = pickers.read_coordinates(self.sampler.d, scan[["i", "j"]].iloc[0].tolist())
        if self.sampler.d > 2:
            with self.sidebar:
                pickers.show_coordinates(self.sampler.d, pair)
        return pair

    def beside_random(self, dims: tuple[int, ...] | None) -> dict[Style, Floats]:
        """These coordinates of the points, and of as many random ones."""
        n, seed = self.size.n, self.seed
        points = {
            self.method.style: self.sheet.run("x", self.sampler.points, n, rng=seed, dims=dims)
        }
        if self.method != RANDOM:
            random = qmc.IID(self.sampler.d)
            points[RANDOM.style] = self.sheet.run("random", random.points, n, rng=seed, dims=dims)
        return points

    def scramble_switch(self, keep: dict[str, str]) -> None:
        """One switch for the usual randomization. It keeps the defect in view as it goes."""
        usual = self.method.entry.usual
        if usual == "none":
            return

        def switched() -> None:
            settings.choose(keep | {"randomize": usual if st.session_state["scramble"] else "none"})

        controls.set_widget("scramble", self.sampler.randomized, usual)
        st.toggle(
            "**Shift**" if usual == "shift" else "**Scramble**",
            key="scramble",
            help="Randomize the points in the way that suits them.",
            on_change=switched,
        )


def set_up(offer: Offer) -> Bench:
    with st.sidebar:
        method = methods.pick_method(Preset("halton"), offer)
        d = pickers.pick_dimension(method, 30, offer.min_d, 360)
        size = pick_size(method.sampler(d), 1000, 2, 2**16)
        own_controls = st.container()
        seed = pickers.pick_seed()
    sheet = Worksheet()
    return Bench(method, sheet.let(method.name, method.sampler(d)), size, seed, sheet, own_controls)


def axes(dims: tuple[int, ...]) -> dict[str, str]:
    """The settings that put these coordinates on the axes."""
    return {key: str(j + 1) for key, j in zip("xyz", dims, strict=False)}


def ranked_list(label: str, scan: pd.DataFrame, chosen: tuple[int, ...]) -> None:
    """Buttons for the first rows of a scan of pairs or triples."""
    top = scan.head(LISTED if len(chosen) == 2 else LISTED - 1)
    entries = []
    for dims, score in zip(
        top[list("ijk"[: len(chosen)])].to_numpy().tolist(), top["score"], strict=True
    ):
        text = f"{', '.join(str(j + 1) for j in dims)}: **{number(score)}**"
        entries.append((text, dims == sorted(chosen), axes(tuple(dims))))
    controls.ranked_buttons(label, entries)


def counted_from_one(scan: pd.DataFrame) -> pd.DataFrame:
    """A scan as it is downloaded, with coordinates named as in links."""
    names = {old: new for old, new in zip("ijk", "xyz", strict=True) if old in scan}
    return scan.assign(**{old: scan[old] + 1 for old in names}).rename(columns=names)
