"""Whether intervals from replicates cover, and how to spend a budget on them."""

from dataclasses import dataclass, replace

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import qmc
from qmc import plots
from qmc.plots.intervals import half_width
from qmc.plots.labels import number, with_uncertainty
from qmc.plots.style import GREEN
from qmc.ui import controls, limits, methods, pickers, settings
from qmc.ui.catalog.parameters import Choice, Number
from qmc.ui.chart import Scrub
from qmc.ui.methods import RANDOM, USUAL, Method, Preset
from qmc.ui.page import present, stacked
from qmc.ui.sizes import Size, pick_size
from qmc.ui.tabs.replicates import coverages, histograms, three_shapes
from qmc.ui.worksheet import Worksheet

EXPERIMENTS, MOST_REPLICATES, MOST_SHARES = 100, 32, 16
INTERVAL = Choice(
    "interval",
    "Interval",
    "",
    "t",
    {"t": "Student's t", "percentile": "Percentile bootstrap", "bootstrap-t": "Bootstrap t"},
)
LEVEL = Number("level", "Level, %", "The coverage that an interval claims.", 95, 50, 99)
SHOWN = Number("shown", "Intervals", "", EXPERIMENTS, 1, EXPERIMENTS)
TOLERANCE = Number("digits", "Decimal places", "The tolerance is 10 to the minus this.", 2, 0, 9)
FORMULA = r"""
$R$ independent randomizations of $n$ points give estimates $\hat\mu_r$, with mean $\hat\mu$ and
standard deviation $s$. **Student's** interval is

$$\hat\mu \pm t_{R-1}\, s / \sqrt R$$

(Owen §17.1). The **percentile** bootstrap takes quantiles of the means of resampled replicates, and
the **bootstrap t** those of their $t$ statistics (notes to chapter 17). The grey band about the
claimed level is two standard errors of a measured coverage. The **usual formula**,
$\hat\mu \pm z\, \hat\sigma/\sqrt{nR}$, holds only if all the values of $f$ are independent.
"""


@dataclass(frozen=True)
class Setting:
    f: qmc.Integrand
    methods: list[Method]
    """The chosen method, and then random points unless they were chosen."""
    size: Size
    seed: int
    formula: str
    sheet: Worksheet
    own_controls: DeltaGenerator

    def sampler(self, method: Method) -> qmc.Sampler:
        return self.sheet.let(method.name, method.sampler(self.f.d))


def set_up(integrand: str, n: int, *, budget: tuple[int, int] | None = None) -> Setting:
    """The shared controls. The size is that of a replicate, or a budget within these bounds."""
    with st.sidebar:
        entry, f = pickers.pick_integrand(integrand)
        method = methods.pick_method(Preset("sobol", USUAL), methods.randomized(f.d))
        size = pick_size(
            qmc.IID(1) if budget else method.sampler(f.d),
            n,
            *budget or (4, 2**12),
            label="Budget, in values of f" if budget else "Points n",
            scope=f"error bars {budget}",
            offer_any=False,
        )
        own_controls = st.container()
        seed = pickers.pick_seed(again=True)
    sheet, formula = Worksheet(), f"{FORMULA}\n\n**{entry.label}.** {entry.formula}"
    shown = methods.side_by_side([method, RANDOM])
    return Setting(sheet.let("f", f), shown, size, seed, formula, sheet, own_controls)


def pick_design(setting: Setting) -> tuple[int, float]:
    left, right = setting.own_controls.columns(2)
    with left:
        replicates = pickers.pick_replicates(5, MOST_REPLICATES, scope="error bars")
    with right:
        level = controls.control(LEVEL) / 100
    limits.EXPERIMENTS.check(setting.size, lambda n: n * replicates * EXPERIMENTS * setting.f.d)
    return replicates, level


def experiments(
    setting: Setting, method: Method, replicates: int, level: float, interval: str
) -> pd.DataFrame:
    return setting.sheet.run(
        f"{method.name}_{interval.replace('-', '_')}",
        qmc.coverage,
        *(setting.f, setting.sampler(method), setting.size.n, replicates, EXPERIMENTS),
        level=level,
        method=interval,
        rng=setting.seed,
    )


def coverage() -> None:
    interval, setting = controls.segments(INTERVAL), set_up("wing-weight", 256)
    replicates, level = pick_design(setting)
    shown = settings.read(SHOWN, "error bars")
    runs = {m.style: experiments(setting, m, replicates, level, interval) for m in setting.methods}
    ours, random = (runs[setting.methods[k].style].head(shown) for k in (0, -1))
    covered = int(ours["covers"].sum())
    surprise = (covered - level * shown) / (level * (1 - level) * shown) ** 0.5
    verdict = (
        "**too few** for"
        if surprise < -2
        else "**more** than"
        if surprise > 2
        else "in keeping with"
    )
    finding = (
        f"**{covered} of {shown}** intervals hold the true mean, {verdict} the {level:.0%} claimed"
    )
    if half_width(random) == float("inf"):
        finding += (
            f"; with {replicates} replicates, many resamples have no spread, so most are endless"
        )
    elif len(runs) > 1 and half_width(ours) > 0:
        finding += (
            "; those from random points are "
            f"**{number(half_width(random) / half_width(ours), 2)}** "
            "times as long. A cross marks a miss"
        )
    present(
        setting.sheet,
        plots.coverage_figure(runs, level, shown),
        finding + ".",
        formula=setting.formula,
        data=lambda: stacked(runs),
        advice=[setting.methods[0].sampler(setting.f.d).advice(setting.size.n)],
        scrub=Scrub(SHOWN, shown, "error bars"),
    )


def budget() -> None:
    setting = set_up("wing-weight", 2**11, budget=(2**7, 2**14))
    with setting.own_controls:
        level, total = controls.control(LEVEL) / 100, setting.size.n
    ours = setting.methods[0].sampler(setting.f.d)
    sizes = qmc.size_ladder(ours, total // (MOST_SHARES + 1) + 1, total // 2)
    limits.EXPERIMENTS.check(setting.size, lambda n: 4 * n * EXPERIMENTS * setting.f.d)
    splits = {
        method.style: setting.sheet.run(
            f"{method.name}_splits",
            qmc.split_budget,
            *(setting.f, setting.sampler(method), total, sizes, EXPERIMENTS, level),
            rng=setting.seed,
        )
        for method in setting.methods
    }
    table = splits[setting.methods[0].style]
    accurate, short = (table["replicates"].iloc[table[c].argmin()] for c in ("rmse", "half_width"))
    reason = ": fewer leave the spread too uncertain" if short > accurate else ""
    reason += ", though with so few its length varies wildly" if short < 4 and not reason else ""
    present(
        setting.sheet,
        plots.budget_figure(splits, level, EXPERIMENTS),
        f"With {total:,} values of f to spend, the error is least with **R = {accurate}** "
        f"replicates, and the interval is shortest with **R = {short}**{reason}.",
        formula=setting.formula,
        data=lambda: stacked(splits),
        advice=map(ours.advice, sizes[-1:]),
    )


def usual_formula() -> None:
    setting = set_up("exponential", 256)
    (replicates, level), method = pick_design(setting), setting.methods[0]
    runs = {
        replace(each.style, label=f"{each.label}, usual formula"): experiments(
            setting, each, replicates, level, "independent"
        )
        for each in setting.methods[::-1]
    }
    usual = half_width(list(runs.values())[-1])
    style = plots.Style("The same, from replicates", GREEN, method.style.symbol, "dot")
    runs[style] = experiments(setting, method, replicates, level, "t")
    honest = half_width(runs[style])
    ratio = f": **{number(usual / honest, 2)} times** less" if usual > 2 * honest > 0 else ""
    present(
        setting.sheet,
        plots.coverage_figure(runs, level, one_scale=True),
        f"The usual σ/√n sees how f varies, not how evenly the points lie. For {method.label} it "
        f"says **± {number(usual, 2)}**, where replicates say **± {number(honest, 2)}**{ratio}.",
        formula=setting.formula,
        data=lambda: stacked(runs),
        advice=[method.sampler(setting.f.d).advice(setting.size.n)],
    )


def tolerance() -> None:
    setting = set_up("wing-weight", 2**20, budget=(2**15, 2**22))
    with setting.own_controls:
        wanted = float(f"1e-{controls.control(TOLERANCE)}")
    limits.EXPERIMENTS.check(setting.size, lambda n: n * setting.f.d)
    attempts = {
        method.style: setting.sheet.run(
            f"{method.name}_attempt",
            qmc.integrate_to_tolerance,
            *(setting.f, setting.sampler(method), wanted),
            rng=setting.seed,
            budget=setting.size.n,
        )
        for method in setting.methods
    }

    def outcome(style: plots.Style, attempt: qmc.Attempt) -> str:
        found = with_uncertainty(attempt.estimate.value, attempt.steps["half_width"].iloc[-1])
        if attempt.met:
            return f"{style.label} stops at **{found}** after **{attempt.evaluations:,}** values"
        return f"{style.label} **runs out of budget** at {found}"

    present(
        setting.sheet,
        plots.tolerance_figure(attempts, wanted),
        "; ".join(outcome(*each) for each in attempts.items()) + ".",
        formula="Each of 16 replicates doubles its n until Student's 99% interval is short enough."
        f"\n{setting.formula}",
        data=lambda: stacked({style: attempt.steps for style, attempt in attempts.items()}),
    )


controls.run_tabs(
    {
        "coverage": ("Coverage", coverage),
        "shapes": (
            "The replicates",
            {
                "three": ("Three shapes", three_shapes),
                "any": ("Any methods", histograms),
                "coverage": ("Coverage against R", coverages),
            },
        ),
        "budget": ("n against R", budget),
        "usual": ("The usual standard error", usual_formula),
        "tolerance": ("To a tolerance", tolerance),
    }
)
