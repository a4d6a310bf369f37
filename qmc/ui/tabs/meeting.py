"""Sensitivity: the pairs that matter to an integrand against those projected badly."""

import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.plots.labels import coordinate_list, number
from qmc.plots.meeting import exposed_pairs
from qmc.plots.style import AMBER, GREEN, VIOLET, Style
from qmc.ui import controls, limits, methods, pickers, settings
from qmc.ui.methods import RANDOM, Preset
from qmc.ui.page import present, stacked
from qmc.ui.sitemap import PAGES
from qmc.ui.sizes import pick_size
from qmc.ui.tabs.effects import MOST_PAIRED_INPUTS
from qmc.ui.worksheet import Worksheet

_REPLICATES, _LINKS = 48, 5
_FIRST = Style("Important inputs first", GREEN, "triangle-up")
_LAST = Style("Important inputs last", VIOLET, "triangle-down")
_GIVEN = Style("As given", AMBER, "square", "dot")
_FORMULA = rf"""
The error of a rule is the sum of its errors on the ANOVA components, and that on $f_u$ depends only
on how even the points are in the coordinates $u$ (Owen §A.5). So a bad projection harms only an
integrand whose interactions lie on it.

The colours are the scores of the Projections page, the same in both maps. A ring's area is the
share of the variance in all components that contain both inputs. Inputs are ranked by total index.
The links are to the pairs with the largest importance × score², with the important inputs last.
Errors are root mean squares over {_REPLICATES} replicates.
"""


def meeting() -> None:
    with st.sidebar:
        entry, f = pickers.pick_integrand("f2", only=lambda f: f.d <= MOST_PAIRED_INPUTS)
        before = set(settings.view().in_use)
        method = methods.pick_method(Preset("halton", "shift"), methods.randomized(f.d))
        size = pick_size(method.sampler(f.d), 256, 2**5, 2**14, scope="meeting", offer_any=False)
        seed = pickers.pick_seed()
    limits.check_inputs("Ranking the pairs", entry.key, f.d, 2, MOST_PAIRED_INPUTS)
    same_points = {
        key: text for key, text in settings.view().in_use.items() if key not in before and text
    }

    sheet = Worksheet()
    s = sheet.let(method.name, method.sampler(sheet.let("f", f).d))
    order = sheet.run("order", qmc.importance_order, f)
    importance = sheet.run("importance", qmc.pair_importance, f)
    scan = sheet.run("scan", qmc.scan_projections, s, size.n, rng=seed)
    pairs = {
        _FIRST: exposed_pairs(scan, importance, order),
        _LAST: exposed_pairs(scan, importance, order[::-1]),
    }
    sizes = qmc.size_ladder(s, size.n // 8, size.n)
    cases = [
        ("iid", RANDOM.style, f, qmc.IID(f.d)),
        ("first", _FIRST, qmc.Reordered(f, order), s),
        ("last", _LAST, qmc.Reordered(f, order[::-1]), s),
    ] + [("given", _GIVEN, f, s)] * (order != sorted(order))
    studies = {
        style: sheet.run(f"{name}_error", qmc.convergence, g, points, sizes, _REPLICATES, rng=seed)
        for name, style, g, points in cases
    }

    if not method.entry.only_d:
        same_points["d"] = str(f.d)
    _show_links(pairs[_LAST], same_points)
    first, last, random = (
        studies[style]["rmse"].iloc[-1] for style in (_FIRST, _LAST, RANDOM.style)
    )
    present(
        sheet,
        plots.meeting_figure(pairs, studies),
        f"The same {size.n:,} points and the same integral: the error is **{number(first, 2)}** "
        "with "
        f"the important inputs on the first coordinates, and **{number(last, 2)}** with them on "
        "the "
        f"last. Random points give {number(random, 2)}.",
        formula=f"{_FORMULA}\n\n**{entry.label}.** {entry.formula}",
        data=lambda: stacked(pairs).assign(i=lambda t: t["i"] + 1, j=lambda t: t["j"] + 1),
        advice=[s.advice(size.n)],
    )


def _show_links(pairs: pd.DataFrame, same_points: dict[str, str]) -> None:
    with controls.toolbar():
        st.html('<p class="qmc-label">See the costliest pairs</p>', width="content")
        for i, j in pairs[["i", "j"]].head(_LINKS).to_numpy().tolist():
            st.page_link(
                PAGES["projections"].file,
                label=coordinate_list((i, j)),
                icon=":material/arrow_outward:",
                query_params=same_points | {"tab": "pairs", "x": str(i + 1), "y": str(j + 1)},
            )
