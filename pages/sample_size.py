"""What happens when n is not a good size, or points are left out."""

from dataclasses import dataclass, replace

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import qmc
from qmc import plots
from qmc.plots.labels import counted, decimals, number
from qmc.plots.style import AMBER, VERMILION, Spec, Style
from qmc.ui import controls, limits, methods, pickers
from qmc.ui.catalog.parameters import Number
from qmc.ui.methods import RANDOM, USUAL, Offer, Preset
from qmc.ui.page import present, stacked
from qmc.ui.sizes import pick_size
from qmc.ui.tabs import tuning
from qmc.ui.worksheet import Worksheet

SMALLEST, REPLICATES = 16, 48
FORMULA = r"""
At its good sizes a scrambled net cancels errors so well that its RMSE falls like $n^{-3/2}$ on a
smooth integrand (Owen §17.5). Any one point carries a weight of $1/n$, so a point too few or too
many brings the error back to order $1/n$. Losing a fraction $\alpha$ at random leaves about
$\sigma\sqrt{\alpha/n}$, the Monte Carlo rate. Leaping by a step that shares a factor with the base
fixes a leading digit, and the estimate never converges (§15.5).
"""


@dataclass(frozen=True)
class Study:
    """An integrand on a randomized sequence, and the errors found so far."""

    f: qmc.Integrand
    s: qmc.Sampler
    style: Style
    good: list[int]
    seed: int
    formula: str
    sheet: Worksheet
    sidebar: DeltaGenerator
    curves: dict[Style, pd.DataFrame]

    def add(self, name: str, style: Style, s: qmc.Sampler, sizes: range | list[int]) -> None:
        self.curves[style] = self.sheet.run(
            name, qmc.convergence, self.f, s, sizes, REPLICATES, rng=self.seed
        )

    def error(self, style: Style, n: int | None = None) -> float:
        errors = self.curves[style].set_index("n")["rmse"]
        return float(errors.iloc[-1] if n is None else errors[n])

    def outcome(self, style: Style) -> str:
        curve = self.curves[style]
        marked = curve[curve["n"].isin(self.good)] if len(curve) > len(self.good) else curve
        slope = qmc.fitted_slope(marked["n"], marked["rmse"])
        return f"**{number(self.error(style), 2)}**" + (
            "" if slope is None else f" (slope {decimals(slope, 1)})"
        )


def set_up(default: int = 2**12, most: int = 2**14) -> Study:
    with st.sidebar:
        entry, f = pickers.pick_integrand("exponential")
        offer = Offer(
            f.d,
            plain=lambda s: s.extensible and not s.randomized,
            whole=lambda s: s.randomized,
            takes_files=False,
        )
        method = methods.pick_method(Preset("sobol", USUAL), offer)
        size = pick_size(
            qmc.IID(1),
            default,
            2**7,
            most,
            label="Largest n",
            scope=f"sizes {most}",
            offer_any=False,
        )
        own_controls = st.container()
        seed = pickers.pick_seed()
    limits.EVERY_SIZE.check(size, lambda n: n * f.d)
    sheet = Worksheet()
    s = sheet.let(method.name, method.sampler(sheet.let("f", f).d))
    formula = f"{FORMULA}\n\n**{entry.label}.** {entry.formula}"
    return Study(
        f,
        s,
        method.style,
        qmc.size_ladder(s, SMALLEST, size.n),
        seed,
        formula,
        sheet,
        own_controls,
        {},
    )


def show(study: Study, figure: Spec, finding: str) -> None:
    present(
        study.sheet,
        figure,
        finding,
        formula=study.formula,
        data=lambda: stacked(study.curves),
    )


def first_point() -> None:
    study, dropped = set_up(), Style("First point dropped", VERMILION, "x")
    sizes = range(SMALLEST, study.good[-1] + 1)
    study.add("iid", RANDOM.style, qmc.IID(study.f.d), sizes)
    study.add("dropped", dropped, qmc.Skip(study.s), sizes)
    study.add("kept", study.style, study.s, sizes)
    show(
        study,
        plots.every_size_figure(study.curves, study.good, join=True),
        f"With {sizes[-1]:,} points the error is {study.outcome(study.style)}; drop the first "
        "point "
        f"and take the next in its place, and it is {study.outcome(dropped)}.",
    )


def round_numbers() -> None:
    study = set_up(2**11)
    with study.sidebar:
        top, first = study.good[-1], study.good[0]
        n = controls.control(
            Number(
                "round",
                "A round n",
                "To set against the good size below it.",
                max(first, min(1000, top)),
                first,
                top,
            )
        )
    below, sizes = max(size for size in study.good if size <= n), range(SMALLEST, top + 1)
    study.add("iid", RANDOM.style, qmc.IID(study.f.d), sizes)
    study.add("errors", study.style, study.s, sizes)
    at_round, at_good = study.error(study.style, n), study.error(study.style, below)
    verdict = "**worse** than" if at_round > at_good else "no worse than"
    show(
        study,
        plots.every_size_figure(study.curves, study.good, ringed={n, below}, join=True),
        f"{n:,} is a marked size, with an error of **{number(at_good, 2)}**; try one in between."
        if n == below
        else f"**{n:,}** points give an error of **{number(at_round, 2)}**, which is {verdict} the "
        f"**{number(at_good, 2)}** of their first **{below:,}** alone.",
    )


def skip_and_leap() -> None:
    study = set_up(2**10, 2**11)
    left, right = study.sidebar.columns(2)
    with left:
        count = controls.control(
            Number("skipped", "Skip", "Points left out at the start.", 1000, 0, 10**6)
        )
    with right:
        step = controls.control(Number("leap", "Leap", "Keep one point in so many.", 100, 1, 128))
    skipped, leaped = (
        Style(f"Skip {count:,}", AMBER, "triangle-up"),
        Style(f"Leap {step}", VERMILION, "x"),
    )
    study.add("iid", RANDOM.style, qmc.IID(study.f.d), study.good)
    study.add("kept", replace(study.style, label="Every point"), study.s, study.good)
    study.add("skipped", skipped, qmc.Skip(study.s, count), study.good)
    study.add("leaped", leaped, qmc.Leap(study.s, step), study.good)
    xy = study.sheet.run(
        "x", qmc.Leap(study.s, step).points, 256, rng=study.seed, dims=(0, min(1, study.f.d - 1))
    )
    kept = replace(study.style, label="Every point")
    show(
        study,
        plots.points_and_errors_figure(leaped, xy, study.curves, (-0.5, -1.0, -1.5)),
        f"With {study.good[-1]:,} points the error is {study.outcome(kept)} if all are used, "
        f"{study.outcome(skipped)} after skipping {count:,}, and {study.outcome(leaped)} with "
        f"one in {step}.",
    )


def lost_points() -> None:
    study = set_up()
    left, right = study.sidebar.columns(2)
    with left:
        count = controls.control(Number("lost", "Points lost", "A fixed number.", 2, 1, 8))
    with right:
        percent = controls.control(Number("percent", "Percent lost", "A fixed share.", 5, 1, 50))
    few, share = (
        Style(f"{counted(count, 'point')} lost", AMBER, "triangle-up"),
        Style(f"{percent}% lost", VERMILION, "x"),
    )
    study.add("iid", RANDOM.style, qmc.IID(study.f.d), study.good)
    study.add("kept", study.style, study.s, study.good)
    for name, style, lossy in [
        ("few", few, qmc.Lose(study.s, count)),
        ("share", share, qmc.Lose(study.s, fraction=percent / 100)),
    ]:
        study.add(name, style, lossy, [lossy.left_of(n) for n in study.good])
    show(
        study,
        plots.convergence_figure(study.curves),
        f"Of {study.good[-1]:,} points, the error is {study.outcome(study.style)} with all, "
        f"{study.outcome(few)} with {count} lost, and {study.outcome(share)} with {percent}% lost.",
    )


controls.run_tabs(
    {
        "first-point": ("The first point", first_point),
        "round": ("Round numbers", round_numbers),
        "leap": ("Skipping and leaping", skip_and_leap),
        "lost": ("Lost points", lost_points),
        "tuned": (
            "Tuned sequences",
            {
                "discrepancy": ("Discrepancy", tuning.discrepancies),
                "keister": ("Keister's integral", tuning.keister),
            },
        ),
        "weights": ("Optimal weights", tuning.weights),
    }
)
