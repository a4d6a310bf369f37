"""Sensitivity: mean and effective dimension."""

from collections.abc import Mapping

import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.integrands.brownian import PATHS
from qmc.plots.dimension import effective_text
from qmc.plots.labels import percent, with_uncertainty
from qmc.plots.options import PATH_STYLES
from qmc.ui import catalog, controls, pickers
from qmc.ui.catalog.parameters import Number
from qmc.ui.page import present, stacked
from qmc.ui.text import listing
from qmc.ui.worksheet import Worksheet

_FORMULA = r"""
The variance is a sum of parts $\sigma_u^2$, one for each set $u$ of inputs. The **effective
dimension** is the least $s$ that leaves out at most 1%, the dashed line: counting the sets of at
most $s$ inputs in the **superposition** sense, and those within the first $s$ in the **truncation**
sense (Owen §A.5). The **mean dimension** is $\sum_u |u|\,\sigma_u^2/\sigma^2$ (§A.6).

For a sum of products all is exact. Otherwise bands are 99% intervals, and orders from 2 on are only
**bracketed**, by Markov's inequality on the first two moments of $|u|$.
"""
_DATES = Number("d", "Dates d", "How many prices are averaged.", 16, 2, 64)


def _estimate(sheet: Worksheet, name: str, f: qmc.Integrand, seed: int) -> qmc.Dimensions:
    """The cost is about 4d² for each base point, so their number falls as d grows."""
    n = min(2**14, max(2**7, 2**22 >> 2 * (f.d - 1).bit_length()))
    return sheet.run(name, qmc.dimensions, f, n, rng=seed)


def _mean(dimension: qmc.Dimension) -> str:
    reach = dimension.mean_interval[1] - dimension.mean
    return with_uncertainty(dimension.mean, reach) if reach > 1e-9 else f"{dimension.mean:.3f}"


def _show(
    sheet: Worksheet,
    results: Mapping[plots.Style, qmc.Dimensions],
    entry: catalog.IntegrandEntry,
    finding: str,
) -> None:
    def both_senses(found: qmc.Dimensions) -> pd.DataFrame:
        senses = {"superposition": found.superposition, "truncation": found.truncation}
        return pd.concat(each.shares.assign(sense=name) for name, each in senses.items())

    present(
        sheet,
        plots.dimensions_figure(results),
        finding,
        formula=f"{_FORMULA}\n\n**{entry.label}.** {entry.formula}",
        data=lambda: stacked({style: both_senses(each) for style, each in results.items()}),
    )


def of_any_integrand() -> None:
    with st.sidebar:
        entry, f = pickers.pick_integrand("f2")
        seed = 0 if f.anova else pickers.pick_seed()
    sheet = Worksheet()
    found = _estimate(sheet, "found", sheet.let("f", f), seed)
    _show(
        sheet,
        {plots.Style(f"{entry.label}, {'exact' if found.exact else 'estimated'}"): found},
        entry,
        f"With d = {f.d}, 99% of the variance needs interactions of up to "
        f"**{effective_text(found.superposition)}** inputs, or the first "
        f"**{effective_text(found.truncation)}**. The mean dimensions are "
        f"**{_mean(found.superposition)}** and **{_mean(found.truncation)}**.",
    )


def of_the_paths() -> None:
    with st.sidebar:
        d, seed = controls.control(_DATES, "paths"), pickers.pick_seed()
    sheet = Worksheet()
    found = {PATH_STYLES[p]: _estimate(sheet, p, qmc.AsianOption(d, p), seed) for p in PATHS}
    leading = [f"**{effective_text(each.truncation)}**" for each in found.values()]
    means = [f"**{_mean(each.superposition)}**" for each in found.values()]
    _show(
        sheet,
        found,
        catalog.INTEGRANDS["asian"],
        f"One option, three functions: 99% of the variance needs the first {listing(leading)} of "
        f"the {d} inputs, and the mean dimension is {listing(means)}.",
    )


def of_the_mortgage() -> None:
    with st.sidebar:
        seed = pickers.pick_seed()
    sheet = Worksheet()
    f = sheet.let("f", qmc.Mortgage())
    found = _estimate(sheet, "found", f, seed)
    additive = found.superposition.shares.iloc[0]
    _show(
        sheet,
        {plots.Style("Mortgage, estimated"): found},
        catalog.INTEGRANDS["mortgage"],
        f"It takes the first **{effective_text(found.truncation)}** of the {f.d} months to hold "
        "99% "
        f"of the variance, yet about **{percent(additive['share'])}** of it, and at least "
        f"{percent(additive['low'])}, is a sum of one-input functions.",
    )
