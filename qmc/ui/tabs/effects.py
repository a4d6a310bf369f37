"""Sensitivity: the ANOVA components as functions."""

import numpy as np
import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.core.arrays import Floats
from qmc.plots.labels import percent
from qmc.ui import catalog, limits, pickers
from qmc.ui.page import present
from qmc.ui.text import input_names
from qmc.ui.worksheet import Worksheet

MOST_PAIRED_INPUTS = 50
_MOST_CURVES, _MOST_SURFACES = 10, 3
_FORMULA = r"""
Any $f$ of finite variance is a sum of components $f_u$, one for each set $u$ of inputs, whose
variances add up (Owen §A.2). With $\mu$ the mean,

$$f_j = E(f \mid x_j) - \mu, \qquad f_{jk} = E(f \mid x_j, x_k) - f_j - f_k - \mu.$$

The mean and the main effects $f_j$ are the best additive approximation (§A.4), which is the part
that QMC integrates most easily. For a sum of products all this is exact. Otherwise the other inputs
are averaged over scrambled Sobol' points, and shares are those of the grids as drawn, which miss
the tip of a singularity. Inputs are in their own units: for an option, standard normals.
"""


def _formula(entry: catalog.IntegrandEntry) -> str:
    return f"{_FORMULA}\n\n**{entry.label}.** {entry.formula}"


def _long_table(effects: dict[tuple[int, ...], Floats]) -> pd.DataFrame:
    """One row a cell of each grid, whose place is given on the unit cube."""
    tables = []
    for u, values in effects.items():
        places = (np.indices(values.shape).reshape(len(u), -1) + 0.5) / len(values)
        columns = dict(zip(["across", "up"], places, strict=False))
        name = " ".join(f"x{j + 1}" for j in u)
        tables.append(pd.DataFrame({"inputs": name, **columns, "effect": values.ravel()}))
    return pd.concat(tables)


def _variance(sheet: Worksheet, f: qmc.Integrand) -> float:
    return f.variance or sheet.run("reference", qmc.reference_value, f).variance


def main_effects() -> None:
    with st.sidebar:
        entry, f = pickers.pick_integrand("wing-weight")
    sheet = Worksheet()
    order = sheet.run("order", qmc.importance_order, sheet.let("f", f), 1024 if f.d <= 64 else 64)
    cells, others = (256, 1) if f.anova else (48, 512 if f.d <= 64 else 64)
    effects = {
        j: sheet.run(f"effect_{j + 1}", qmc.effect_on_grid, f, [j], cells, others)
        for j in order[:_MOST_CURVES]
    }
    if f.indices:
        shares = np.maximum(f.indices.first, 0)
    else:
        shares = np.zeros(f.d)
        shares[list(effects)] = np.var(list(effects.values()), axis=1) / _variance(sheet, f)
    titles = [each.meaning for each in f.inputs] if isinstance(f, qmc.WingWeight) else [""] * f.d
    top, which = (
        int(shares.argmax()),
        "All" if f.d <= _MOST_CURVES else f"These {len(effects)} of {f.d}",
    )
    about = "" if f.indices else "roughly "
    present(
        sheet,
        plots.main_effects_figure(f, effects, shares, titles),
        f"Each curve is how the mean of f moves with one input: **{input_names(f)[top]}** explains "
        f"{about}**{percent(shares[top])}** of the variance, and {which.lower()} together "
        f"{about}**{percent(min(1, shares[list(effects)].sum()))}**.",
        formula=_formula(entry),
        data=lambda: _long_table({(j,): effect for j, effect in effects.items()}),
    )


def interactions() -> None:
    with st.sidebar:
        entry, f = pickers.pick_integrand("wing-weight", only=lambda f: f.d <= MOST_PAIRED_INPUTS)
    limits.check_inputs("Ranking the pairs", entry.key, f.d, 2, MOST_PAIRED_INPUTS)
    sheet = Worksheet()
    importance = sheet.run("importance", qmc.pair_importance, sheet.let("f", f))
    ranked = sorted(
        zip(*np.triu_indices(f.d, 1), strict=True), key=lambda u: -importance[u].round(12)
    )
    cells, others = (128, 1) if f.anova else (24, 256)
    effects = {
        (j, k): sheet.run(f"effect_{j + 1}_{k + 1}", qmc.effect_on_grid, f, (j, k), cells, others)
        for j, k in np.array(ranked[:_MOST_SURFACES]).tolist()
    }
    variance, names, anova = _variance(sheet, f), input_names(f), f.anova
    shares = [anova.component(u) if anova else (g**2).mean() / variance for u, g in effects.items()]
    j, k = next(iter(effects))
    present(
        sheet,
        plots.interactions_figure(f, effects, shares),
        f"An interaction is what two inputs do beyond their main effects. That of **{names[j]}** "
        "and "
        f"**{names[k]}** holds{'' if anova else ', as drawn,'} **{percent(shares[0])}** of the "
        "variance.",
        formula=_formula(entry),
        data=lambda: _long_table(dict(effects.items())),
    )


def decomposition() -> None:
    with st.sidebar:
        entry, f = pickers.pick_integrand("disc", d=2)
    sheet = Worksheet()
    sheet.run("importance", qmc.pair_importance, sheet.let("f", f))
    mean = sheet.run("reference", qmc.reference_value, f).value
    effects: dict[tuple[int, ...], Floats] = {
        u: sheet.run(name, qmc.effect_on_grid, f, u, 96, 256)
        for name, u in [("first", (0,)), ("second", (1,)), ("interaction", (0, 1))]
    }
    squares = np.array([(effect**2).mean() for effect in effects.values()])
    first = f.indices.first if f.indices else squares[:2] / squares.sum()
    present(
        sheet,
        plots.decomposition_figure(f, mean, list(effects.values()), first),
        f"The main effects hold{'' if f.indices else ', as drawn,'} **{percent(first.sum())}** of "
        "the variance, and points with even margins average them out. Only the interaction needs "
        "points that are even in the square.",
        formula=_formula(entry),
        data=lambda: _long_table(effects),
    )
