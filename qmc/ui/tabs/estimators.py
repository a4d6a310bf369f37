"""Sensitivity: the estimators of an index, against their cost."""

from dataclasses import replace

import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.plots.labels import percent
from qmc.plots.style import AMBER, BLUE, GREEN, GREY, VERMILION, Style
from qmc.sensitivity.indices import ESTIMATORS
from qmc.ui import limits, methods, pickers
from qmc.ui.methods import RANDOM, USUAL, Preset
from qmc.ui.page import present, stacked
from qmc.ui.sizes import pick_size
from qmc.ui.text import input_names
from qmc.ui.worksheet import Worksheet

_STYLES = {
    "A.15": Style("(A.15)", VERMILION, "square"),
    "A.18": Style("(A.18)", BLUE, "diamond"),
    "A.19": Style("(A.19)", GREEN, "triangle-up"),
    "A.16": Style("(A.16) total", AMBER, "cross"),
}
_NEGLIGIBLE = 1e-12
_FORMULA = r"""
With $x$, $y$ and $z$ independent, $h = x_j{:}z_{-j}$ and $g = y_j{:}x_{-j}$, each of the first
three has mean $\sigma^2 S_j$, and the last $\sigma^2 T_j$ (Owen §A.6):

- (A.15) $f(x) f(h) - \hat\mu^2$, from 2 values of $f$;
- (A.18) $f(x)\,(f(h) - f(z))$, from 3;
- (A.19) $(f(x) - f(g))\,(f(h) - f(z))$, from 4;
- (A.16) $(f(h) - f(z))^2/2$, from 2.

A difference is small when input $j$ hardly matters, so two of them make the noise tiny too. Errors
are root mean squares over 16 replicates, with $f$ centred and $\sigma^2$ taken as known.
"""


def _has_main_effects(f: qmc.Integrand) -> bool:
    return bool(f.anova and f.indices and f.indices.first.max() > _NEGLIGIBLE)


def estimators() -> None:
    with st.sidebar:
        entry, f = pickers.pick_integrand("wing-weight", only=_has_main_effects)
        method = methods.pick_method(Preset("sobol", USUAL), methods.randomized(3 * f.d))
        size = pick_size(
            qmc.IID(1),
            2**10,
            2**7,
            2**14,
            label="Most base points",
            scope="estimators",
            offer_any=False,
        )
        seed = pickers.pick_seed()
    limits.ESTIMATORS.check(size, lambda n: n * f.d)
    if not (f.indices and _has_main_effects(f)):
        raise qmc.QMCError(
            "This view is limited to integrands with known main effects, and with these parameters "
            "there are none. Change them, or the integrand."
        )
    first, sheet, panels, advice = f.indices.first, Worksheet(), {}, []
    present_inputs = [j for j in range(f.d) if first[j] > _NEGLIGIBLE]
    ends = {
        "largest": max(present_inputs, key=first.item),
        "smallest": min(present_inputs[::-1], key=first.item),
    }
    sheet.let("f", f)
    for end, j in ends.items():
        curves = {}
        for each in methods.side_by_side([RANDOM, method])[::-1]:
            for key, style in _STYLES.items():
                s = each.sampler(ESTIMATORS[key].blocks * f.d)
                sizes = qmc.size_ladder(s, 16, size.n)[::-2][::-1]
                advice.append(s.advice(sizes[-1]))
                grey = replace(style, label=f"{style.label}, random", color=GREY, dash="dot")
                curves[grey if each.entry != method.entry else style] = sheet.run(
                    f"{end}_{each.name}_{key[2:]}",
                    qmc.estimator_errors,
                    f,
                    [j],
                    key,
                    s,
                    sizes,
                    rng=seed,
                )
        panels[f"The {end} index: {percent(first[j])}", input_names(f)[j]] = curves

    def winner(curves: dict[Style, pd.DataFrame]) -> str:
        """By squared error times cost, at the largest size."""
        last = {style: curves[style].iloc[-1] for style in list(_STYLES.values())[:3]}
        best = min(last, key=lambda style: last[style]["rmse"] ** 2 * last[style]["evaluations"])
        return (
            f"**{best.label}**, with an error of "
            f"{percent(last[best]['rmse'] / last[best]['exact'])} of it"
        )

    large, small = map(winner, panels.values())
    present(
        sheet,
        plots.estimators_figure(panels),
        f"On {method.label} points, the most efficient for the largest first-order index is "
        f"{large}, "
        f"and for the smallest {small}.",
        formula=f"{_FORMULA}\n\n**{entry.label}.** {entry.formula}",
        data=lambda: pd.concat(stacked(c).assign(input=name) for (_, name), c in panels.items()),
        advice=advice[:1],
    )
