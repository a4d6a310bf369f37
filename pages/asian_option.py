"""An Asian call: its price, its paths, and what path constructions and variance reduction buy."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.integrands.brownian import PATHS
from qmc.plots.labels import counted, number, percent, rough_count
from qmc.plots.options import PATH_STYLES, factor_text, price_text
from qmc.ui import catalog, controls, limits, methods, pickers
from qmc.ui.catalog.integrands import OPTION_PATH
from qmc.ui.catalog.parameters import Number
from qmc.ui.methods import RANDOM, USUAL, Method, Offer, Preset
from qmc.ui.page import present, stacked
from qmc.ui.refusals import Refusal, Remedy
from qmc.ui.sizes import Size, pick_size
from qmc.ui.text import listing
from qmc.ui.worksheet import Worksheet

REPLICATES, REDUCTION_REPLICATES, PATHS_DRAWN = 16, 48, 24
SPOT = Number("spot", "Spot S₀", "The asset's price today.", 100, 1, 1000)
STRIKE = Number(
    "strike", "Strike K", "The option pays the average's excess over this.", 100, 1, 1000
)
VOLATILITY = Number("volatility", "Volatility σ", "For a year.", 0.3, 0.01, 1.0, 0.05)
RATE = Number("rate", "Interest r", "For a year, compounded continuously.", 0.05, -0.1, 0.3, 0.01)
MATURITY = Number("maturity", "Years T", "When the option pays.", 1.0, 0.1, 10.0, 0.5)
PLANS = [
    [],
    ["antithetic"],
    ["importance"],
    ["pre-integration"],
    ["control"],
    ["antithetic", "control"],
    ["importance", "control"],
    ["pre-integration", "control"],
    ["pre-integration", "importance", "antithetic", "control"],
]
FORMULA = r"""
The asset follows $S(t) = S_0 \exp\bigl((r - \sigma^2/2)\,t + \sigma B(t)\bigr)$, and the price is

$$E\Bigl[e^{-rT} \max\Bigl(\frac1d \sum_{j=1}^d S(jT/d) - K,\ 0\Bigr)\Bigr]$$

(Owen §17.8). At the dates, the Brownian motion is $B = A\,\Phi^{-1}(x)$ for any $A$ with
$AA^\top = \min(t_i, t_j)$. The **standard** path takes the steps in order, the **bridge** the end
and then midpoints, **principal components** the smoothest waves first, and the **active subspace**
the directions in which this payoff changes most (§17.7). Random points do equally well on all.
"""
REDUCTIONS = rf"""
**Antithetic** averages $x$ with $1 - x$. **Importance** sampling centres the normals where payoff
times density peaks. **Pre-integration** takes the mean over the first input in closed form. The
**control** is the option on the geometric average, with its coefficient fitted to separate
replicates (Owen §17.11). A factor compares with plain Monte Carlo at the same number of paths, and
from {REDUCTION_REPLICATES} replicates is good to about 40%. Times are for those replicates, on this
machine.
"""


def pick_contract(*, d: int | None = None, dates: int = 16, strike: bool = True) -> qmc.AsianOption:
    """Controls for the terms, and for the number of dates unless `d` fixes it."""
    count = Number("d", "Dates d", "How many prices are averaged.", dates, 1, 512)
    chosen = [SPOT, *[STRIKE] * strike, VOLATILITY, RATE, MATURITY, *[count] * (d is None)]
    terms: dict[str, Any] = {"d": d} if d else {}
    for first in range(0, len(chosen), 2):
        for column, each in zip(st.columns(2), chosen[first : first + 2], strict=False):
            with column:
                terms[each.key] = controls.control(each, f"option {dates}" if each is count else "")
    return qmc.AsianOption(**terms)


@dataclass(frozen=True)
class Setting:
    option: qmc.AsianOption
    method: Method
    size: Size
    seed: int
    sheet: Worksheet

    @property
    def advice(self) -> list[str | None]:
        return [self.method.sampler(self.option.d).advice(self.size.n)]


def set_up(
    n: int, *, d: int | None = None, strike: bool = True, any_points: bool = True
) -> Setting:
    with st.sidebar:
        option = pick_contract(d=d, strike=strike)
        offer = Offer(option.d) if any_points else methods.randomized(option.d)
        method = methods.pick_method(Preset("sobol", USUAL), offer)
        size = pick_size(
            method.sampler(option.d), n, 2**5, 2**16, scope=f"option {n}", offer_any=False
        )
        seed = pickers.pick_seed()
    limits.OPTION.check(size, lambda n: n * option.d)
    return Setting(option, method, size, seed, Worksheet())


def state_the_convention() -> None:
    controls.toolbar().caption(
        "The average is arithmetic, over the d dates T/d, 2T/d, …, T. Today's price is not in it."
    )


def price() -> None:
    state_the_convention()
    setting = set_up(2**10)
    sheet, n, seed = setting.sheet, setting.size.n, setting.seed
    option = sheet.let("option", setting.option)
    drawn = sheet.run("drawn", option.completions, 0, PATHS_DRAWN, rng=seed)[1:]
    s = sheet.let("s", setting.method.sampler(option.d))
    estimates = {
        RANDOM.style: sheet.run("iid", qmc.integrate, option, qmc.IID(option.d), n, rng=seed)
    }
    with limits.offering_to_randomize(setting.method, option.d):
        for path, style in PATH_STYLES.items():
            estimates[style] = sheet.run(
                path, qmc.integrate, replace(option, path=path), s, n, rng=seed
            )
    ours, random = estimates[PATH_STYLES["pca"]], estimates[RANDOM.style]
    finding = f"{setting.method.label} on principal components gives **{price_text(ours)}**"
    if ours.stderr is None:
        finding += ", with no interval: randomize the points to get one"
    elif not random.stderr or not ours.stderr:
        finding += ": the option pays too rarely for so few paths. Try importance sampling"
    else:
        finding += (
            f" from {REPLICATES} × {n:,} paths; random points would need "
            f"**{rough_count((random.stderr / ours.stderr) ** 2)} times** as many"
        )
    present(
        sheet,
        plots.price_figure(option, drawn, estimates),
        finding + ".",
        formula=FORMULA,
        data=lambda: stacked(
            {s: pd.DataFrame({"price": e.replicates}) for s, e in estimates.items()}
        ),
        advice=setting.advice,
    )


def skeletons() -> None:
    with st.sidebar:
        option = pick_contract(dates=512, strike=False)
        most = max(2, min(64, option.d))
        inputs = Number("k", "First inputs k", "The rest complete the path.", min(8, most), 1, most)
        k = min(option.d, controls.control(inputs, "option", slider=True))
        seed = pickers.pick_seed(again=True)
    sheet, paths = Worksheet(), {}
    for path in PATHS:
        each = sheet.let(path, replace(option, path=path))
        paths[each] = sheet.run(f"{path}_paths", each.completions, k, rng=seed)
    shares = [f"**{percent(each.share_of_path(k))}**" for each in paths]
    present(
        sheet,
        plots.skeleton_figure(paths, k),
        f"The bold skeleton comes from the first {k} of {counted(option.d, 'input')}, and the rest "
        f"complete it in three ways. It holds {listing(shares)} of the variance of the path.",
        formula=FORMULA,
        data=lambda: stacked({PATH_STYLES[o.path]: pd.DataFrame(p.T) for o, p in paths.items()}),
    )


def convergence(d: int, n: int, *, is_digital: bool = False) -> None:
    setting = set_up(n, d=d, strike=not is_digital)
    sheet, option = setting.sheet, setting.option
    terms = option.spot, option.rate, option.volatility, option.maturity
    f = qmc.DigitalOption(d, "standard", *terms) if is_digital else option
    s = sheet.let("s", setting.method.sampler(d))
    sizes = qmc.size_ladder(s, 16, setting.size.n)
    studies = {
        RANDOM.style: sheet.run("iid", qmc.convergence, f, qmc.IID(d), sizes, rng=setting.seed)
    }
    with limits.offering_to_randomize(setting.method, d):
        for path in PATHS if is_digital else PATH_STYLES:
            studies[PATH_STYLES[path]] = sheet.run(
                path, qmc.convergence, replace(f, path=path), s, sizes, rng=setting.seed
            )
    error = {style: number(study["rmse"].iloc[-1], 2) for style, study in studies.items()}
    lesson = (
        "; this option jumps with each step, and only the standard path keeps those jumps "
        "along the axes"
    )
    present(
        sheet,
        plots.convergence_figure(studies, rates=(-0.5, -1.0)),
        f"With {sizes[-1]:,} points of {setting.method.label} the error is "
        f"**{error[PATH_STYLES['standard']]}** on the standard path, "
        f"**{error[PATH_STYLES['bridge']]}** with the bridge and **{error[PATH_STYLES['pca']]}** "
        "with principal "
        f"components{lesson if is_digital else f'; random points give {error[RANDOM.style]}'}.",
        formula=FORMULA
        + f"\n**Digital option.** {catalog.INTEGRANDS['digital'].formula}" * is_digital,
        data=lambda: stacked(studies),
        advice=setting.advice,
    )


def reductions() -> None:
    path = controls.segments(replace(OPTION_PATH, default="pca"), "option")
    setting = set_up(2**9, any_points=False)
    sheet, n = setting.sheet, setting.size.n
    limits.REDUCTIONS.check(setting.size, lambda n: n * setting.option.d)
    option = sheet.let("option", replace(setting.option, path=path))
    tables = {
        method.style: sheet.run(
            method.name,
            qmc.compare_reductions,
            *(option, PLANS, method.sampler(option.d), n, option.geometric, REDUCTION_REPLICATES),
            rng=setting.seed,
        )
        for method in methods.side_by_side([RANDOM, setting.method])
    }
    variance = sheet.run("reference", qmc.reference_value, option).variance
    table = tables[list(tables)[-1]]
    if not variance or not table["estimate"].all():
        raise Refusal(
            "This comparison is limited to options that pay on some of the paths drawn, and this "
            "one does not. Bring the strike nearer to the spot price.",
            Remedy("Strike at the spot", {"strike": str(round(option.spot))}),
        )
    best = table.iloc[row := int((table["variance"] * table["seconds"]).argmin())]
    gains = variance / table["variance"].clip(lower=variance * 1e-25)
    present(
        sheet,
        plots.reductions_figure(tables, variance),
        f"{setting.method.label} alone cuts the variance of plain Monte Carlo "
        f"**{factor_text(gains[0])}**; the best use of time is **{best['plan']}**, at "
        f"**{factor_text(gains[row])}**, which prices the option at "
        f"{number(best['estimate'], 6)}.",
        formula=FORMULA + REDUCTIONS,
        data=lambda: stacked(tables),
        advice=setting.advice,
    )


controls.run_tabs(
    {
        "price": ("The price", price),
        "paths": ("Paths", skeletons),
        "convergence": (
            "Convergence",
            {
                "16": ("16 dates", partial(convergence, 16, 2**12)),
                "250": ("250 dates", partial(convergence, 250, 2**10)),
                "digital": ("A digital option", partial(convergence, 16, 2**12, is_digital=True)),
            },
        ),
        "reduction": ("Variance reduction", reductions),
    }
)
