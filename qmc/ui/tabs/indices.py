"""Sensitivity: Sobol' indices with intervals, beside the exact values, and the mean dimension."""

import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.plots.labels import with_uncertainty
from qmc.ui import limits, methods, pickers
from qmc.ui.methods import RANDOM, USUAL, Preset
from qmc.ui.page import present
from qmc.ui.sizes import pick_size
from qmc.ui.text import input_names
from qmc.ui.worksheet import Worksheet

_REPLICATES = 16
_FORMULA = rf"""
The **first-order** index of input $j$ is the share of the variance that it explains alone, and its
**total** index adds every interaction that it takes part in. With $x$ and $z$ independent, and
$x_j{{:}}z_{{-j}}$ the point $z$ with input $j$ taken from $x$ (Owen (A.18) and (A.16)):

$$S_j = \frac{{E\,[f(x)\,(f(x_j{{:}}z_{{-j}}) - f(z))]}}{{\sigma^2}}, \qquad
T_j = \frac{{E\,[(f(x_j{{:}}z_{{-j}}) - f(z))^2]}}{{2\sigma^2}}.$$

The **mean dimension** is $\sum_j T_j$, which is 1 for a sum of one-input functions. The $n$ base
points are {_REPLICATES} independent replicates, whose spread gives the 99% intervals. No index is
negative, but an estimate of one near 0 can be.
"""


def sobol_indices() -> None:
    with st.sidebar:
        entry, f = pickers.pick_integrand("wing-weight")
        method = methods.pick_method(Preset("sobol", USUAL), methods.randomized(2 * f.d))
        size = pick_size(
            method.sampler(2 * f.d),
            2**14,
            2**6,
            2**20,
            label="Base points n",
            scope="sensitivity",
            copies=_REPLICATES,
            offer_any=False,
        )
        seed = pickers.pick_seed()

    limits.SOBOL_INDICES.check(size, lambda n: n * f.d * (f.d + 2))
    sheet = Worksheet()
    sheet.let("f", f)
    results = {
        each.style: sheet.run(
            each.name, qmc.sobol_indices, f, size.n, rng=seed, sampler=each.sampler(2 * f.d)
        )
        for each in methods.side_by_side([method, RANDOM])
    }
    indices, exact = results[method.style], f.indices
    names = input_names(f)

    top = int(indices.total.argmax())
    low, high = indices.mean_dimension_interval
    finding = (
        f"The top input is **{names[top]}**, with **{indices.first[top]:z.0%}** of the variance "
        f"alone and **{indices.total[top]:.0%}** with its interactions; the mean dimension is "
        f"**{with_uncertainty(indices.mean_dimension, (high - low) / 2)}**"
    )
    if exact:
        finding += f" (exactly {exact.mean_dimension:.3f})"
    if (indices.first < -0.005).any():
        finding += "; estimates below 0 are sampling error around a small index"
    else:
        finding += ", where 1 means no interactions"

    def table() -> pd.DataFrame:
        known = {"first_exact": exact.first, "total_exact": exact.total} if exact else {}
        return pd.concat(
            each.table().assign(**known, method=style.label) for style, each in results.items()
        )

    present(
        sheet,
        plots.indices_figure(results, exact, names),
        finding + ".",
        formula=f"{_FORMULA}\n\n**{entry.label}.** {entry.formula}",
        data=table,
        advice=[method.sampler(2 * f.d).advice(size.n // _REPLICATES)],
    )
