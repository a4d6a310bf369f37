"""Sensitivity: the error of a rule on single ANOVA components."""

import numpy as np
import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.plots.labels import number
from qmc.ui import limits, methods, pickers, settings
from qmc.ui.methods import Offer, Preset
from qmc.ui.page import present
from qmc.ui.sizes import pick_size
from qmc.ui.worksheet import Worksheet

_COUNTS, _MOST_INPUTS = (1, 2, 3, 4, 5, 10, 15, 20), 50
_FORMULA = r"""
The error of a rule is the sum of its errors $\hat\mu_u = \frac1n \sum_i f_u(x_i)$ on the components
(Owen (A.13)). Each row is the one component in which exactly those inputs interact. On it, random
points have a root mean square error of $\sigma_u/\sqrt n$ (§15.9).
"""


def components() -> None:
    with st.sidebar:
        entry, f = pickers.pick_integrand("f2", only=lambda f: bool(f.anova))
        first = methods.pick_method(Preset("sobol"), Offer(f.d))
        size = pick_size(
            first.sampler(f.d), 2**12, 2**4, 2**20, scope="components", offer_any=False
        )
        shown = methods.side_by_side([first, *methods.pick_rivals([Preset("faure")], f.d)])
        seed = pickers.pick_seed() if any(m.sampler(f.d).randomized for m in shown) else 0
    limits.check_inputs("Splitting the error", entry.key, f.d, 1, _MOST_INPUTS)
    if not (f.anova and f.indices):
        raise qmc.QMCError(
            "This view is limited to sums of products with a finite variance above 0. Choose "
            "another integrand, or other parameters."
        )
    counts, anova = [k for k in _COUNTS if k < f.d], f.anova
    subsets = {f"First {k}": list(range(k)) for k in counts}
    subsets |= {f"Last {k}": list(range(f.d - k, f.d)) for k in counts}
    subsets[f"All {f.d}"] = list(range(f.d))

    sheet, table = Worksheet(), pd.DataFrame(index=pd.Index(list(subsets), name="Inputs"))
    sheet.let("f", f)
    for method in shown:
        s = method.sampler(f.d)
        n = size.n if method == shown[0] else size.of(s)
        with limits.offering_to_randomize(method, f.d):
            errors = sheet.run(
                method.name, qmc.rule_errors, f, s, n, list(subsets.values()), rng=seed
            )
        table[f"{method.label}, n = {n:,}"] = np.abs(errors)
    shares = np.maximum([anova.component(u) for u in subsets.values()], 0)
    random = table[f"Random RMS, n = {size.n:,}"] = np.sqrt(shares * anova.variance / size.n)
    wins = int((table.iloc[:, 0] < random).sum())
    present(
        sheet,
        plots.table_figure(table.map(lambda error: f"{error:.2e}"), settings.view().printed),
        f"{first.label} beats random points on **{wins} of these {len(table)}** components; its "
        f"largest error, **{number(table.iloc[:, 0].max(), 2)}**, is in the row "
        f"**{table.iloc[:, 0].idxmax()}**.",
        formula=f"{_FORMULA}\n\n**{entry.label}.** {entry.formula}",
        data=table.reset_index,
    )
