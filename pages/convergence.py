"""Error against n for several methods, and the running mean."""

import math

import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.integration.studies import misses_the_tail
from qmc.plots.convergence import exact_to_rounding
from qmc.plots.labels import decimals, number, rough_count, with_uncertainty
from qmc.plots.style import BROWN, VIOLET
from qmc.ui import controls, limits, methods, pickers
from qmc.ui.catalog.parameters import Switch
from qmc.ui.methods import RANDOM, USUAL, Method, Offer, Preset
from qmc.ui.page import present, show_problem, stacked
from qmc.ui.sizes import pick_size
from qmc.ui.tabs.estimates import estimates
from qmc.ui.text import listing, plain
from qmc.ui.worksheet import Worksheet
from qmc.uniformity.gains import has_exact_variance

SMALLEST, STEPS = 16, 256
PRODUCT_RULES = Switch(
    "product-rules", "Product rules", "The midpoint rule and Simpson's, along every axis.", False
)
RULE_STYLES = {
    "midpoint": plots.Style("Product midpoint rule", BROWN, "square", "dot"),
    "simpson": plots.Style("Product Simpson rule", VIOLET, "hexagon", "dot"),
}
ERROR_FORMULA = r"""
Each replicate estimates the integral $\mu$ by $\hat\mu_r = \frac1n \sum_i f(x_i)$, and the curve is

$$\mathrm{RMSE} = \Bigl(\frac1R \sum_{r=1}^R (\hat\mu_r - \mu)^2\Bigr)^{1/2}$$

with an approximate 95% band (Owen §17.1). Where $\mu$ has no closed form, the standard deviation of
the replicates stands in. A deterministic rule has just its one error. Slopes are fitted to the
larger half of the sizes. Random points have RMSE $\sigma/\sqrt N$, so they need
$N = \sigma^2/\mathrm{RMSE}^2$ points to do as well. For a product function on a scrambled net,
the RMSE is also known exactly, from the leading zeros of the net's points (Owen §17.5).
With $k$ nodes to a side, a product rule has $n = k^d$ points, so the error of the midpoint rule
falls like $n^{-2/d}$ and that of Simpson's like $n^{-4/d}$: the curse of dimension.
"""
RUNNING_FORMULA = r"""
Each line is one run of $\hat\mu_n = \frac1n \sum_{i=1}^n f(x_i)$. The grey band is
$\mu \pm \sigma/\sqrt n$, which holds about two thirds of Monte Carlo estimates (Owen §15.9). Points
that are not a sequence are built anew for each $n$, and shown at their good sizes only.
"""


def study(method: Method) -> pd.DataFrame:
    sampler = sheet.let(method.name, method.sampler(f.d))
    sizes = qmc.size_ladder(sampler, SMALLEST, size.n)
    advice.append(sampler.advice(sizes[-1]))
    if tab == "error":
        if has_exact_variance(f, sampler) and not any(map(sampler.advice, sizes)):
            exact[method.style] = sheet.run(
                f"{method.name}_exact", qmc.exact_error, f, sampler, sizes
            )
        name = f"{method.name}_error"
        return sheet.run(name, qmc.convergence, f, sampler, sizes, replicates, rng=seed)
    step, start = max(1, size.n // STEPS), size.n // 32
    dense = range(start, size.n + 1, step) if sampler.extensible else None
    sparse = [n for n in sizes if n >= start] or sizes
    return sheet.run(f"{method.name}_run", qmc.running_mean, f, sampler, dense or sparse, rng=seed)


def error_finding() -> str:
    rivals = [each for each in results.items() if each[0] != RANDOM.style] or list(results.items())
    style, best = min(rivals, key=lambda each: each[1]["rmse"].iloc[-1])
    n, rmse = best["n"].iloc[-1], best["rmse"].iloc[-1]
    if exact_to_rounding(best):
        return (
            f"With {n:,} points, **{style.label}** gives the mean, {truth}, exact up to rounding."
        )
    slope = qmc.fitted_slope(best["n"], best["rmse"])
    if reference.variance == math.inf:
        return (
            f"With {n:,} points, **{style.label}** shows an error of **{number(rmse, 2)}**, but "
            "the "
            "variance is infinite: estimates converge, yet a rare one is far off."
        )
    if is_heavy_tailed:
        return (
            f"With {n:,} points, **{style.label}** shows an error of **{number(rmse, 2)}**, but "
            "do not trust it: even random "
            f"points show far less than their true {number((reference.variance / n) ** 0.5, 2)}, "
            "as most of the variance is in values too rare to be seen."
        )
    equivalent = qmc.monte_carlo_equivalent(reference.variance, rmse)
    return (
        f"With {n:,} points, **{style.label}** finds the mean, {truth}, with an error of "
        f"**{number(rmse, 2)}**{'' if slope is None else f' (slope {decimals(slope)})'}: as "
        f"accurate as Monte Carlo with **{rough_count(equivalent)}** points."
    )


def running_finding() -> str:
    errors = [
        f"**{number(abs(run['mean'].iloc[-1] - reference.value), 2)}** for {style.label}"
        for style, run in results.items()
    ]
    return f"In this one run, the last estimate misses the mean, {truth}, by {listing(errors)}."


tab, area = controls.tabs({"error": "Error against n", "running": "Running mean", "table": "Table"})
if tab == "table":
    with area:
        estimates()
else:
    with st.sidebar:
        entry, f = pickers.pick_integrand("wing-weight")
        first = methods.pick_method(Preset("sobol", USUAL), Offer(f.d))
        others = methods.pick_rivals(
            [Preset("latin-hypercube", USUAL), Preset("halton", USUAL)], f.d
        )
        size = pick_size(
            qmc.IID(f.d),
            2**13,
            2**6,
            2**20,
            label="Largest n",
            scope="convergence",
            offer_any=False,
        )
        left, right = st.columns(2) if tab == "error" else (st.container(), st.container())
        with left:
            replicates = pickers.pick_replicates(16) if tab == "error" else 1
        with right:
            seed = pickers.pick_seed()

    with area:
        limits.CONVERGENCE.check(size, lambda n: n * replicates * f.d)
        sheet, problems = Worksheet(), st.container()
        sheet.let("f", f)
        reference = sheet.run("reference", qmc.reference_value, f)
        truth = with_uncertainty(reference.value, 2 * reference.stderr)
        results: dict[plots.Style, pd.DataFrame] = {}
        exact: dict[plots.Style, pd.DataFrame] = {}
        advice: list[str | None] = []
        for method in methods.side_by_side([RANDOM, first, *others]):
            try:
                results[method.style] = study(method)
            except qmc.QMCError as problem:
                if method.sampler(f.d).randomized:
                    raise
                with problems:
                    show_problem(f"{method.label} is left out. {problem}", limits.randomize(method))

        if tab == "error":
            with controls.toolbar():
                with_rules = controls.control(PRODUCT_RULES)
            for rule, style in RULE_STYLES.items() if with_rules else ():
                try:
                    results[style] = sheet.run(rule, qmc.product_rule_error, f, rule, size.n)
                except qmc.QMCError as problem:
                    reason = str(problem).partition(" Randomize")[0]  # A product rule cannot be.
                    controls.toolbar().caption(plain(f"{style.label} is left out. {reason}"))

        is_heavy_tailed = tab == "error" and misses_the_tail(
            reference.variance, results[RANDOM.style]
        )
        source = (
            "" if reference.exact else " Its mean is computed, and given ± two standard errors."
        )
        present(
            sheet,
            plots.convergence_figure(
                results, None if is_heavy_tailed else reference.variance, exact
            )
            if tab == "error"
            else plots.running_mean_figure(results, reference),
            error_finding() if tab == "error" else running_finding(),
            formula=f"{ERROR_FORMULA if tab == 'error' else RUNNING_FORMULA}\n\n"
            f"**{entry.label}.** {entry.formula}{source}",
            data=lambda: stacked(results),
            advice=advice,
            keep_zoom=sheet.code,
        )
