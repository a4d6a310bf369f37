"""Nets: the boxes and the square waves that a net balances, and higher orders."""

from dataclasses import replace

import numpy as np
import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.plots import style as look
from qmc.plots.labels import counted, decimals, number
from qmc.samplers.sizes import powers
from qmc.ui import controls, methods, pickers, settings
from qmc.ui.catalog.parameters import Choice, Number
from qmc.ui.methods import RANDOM, Offer, Preset
from qmc.ui.page import points_table, present, stacked
from qmc.ui.tabs.net_choice import pick_net
from qmc.ui.text import listing
from qmc.ui.worksheet import Worksheet

_BOXES = r"""
An **elementary interval** in base $b$ is a box $\prod_j [c_j b^{-k_j}, (c_j + 1) b^{-k_j})$. A set
of $b^m$ points is a **$(t, m, d)$-net** if every such box of volume $b^{t-m}$ holds exactly $b^t$
of them, whatever its shape. The **strict** $t$ is the least for which that is so (Owen §15.7).
A point on an edge belongs to the box on its right or above it.
"""
_WAVES = r"""
With $x = 0.\xi_1\xi_2\ldots$ and $k = \ldots\kappa_1\kappa_0$ in binary, the **Walsh** function is
$\mathrm{wal}_k(x) = (-1)^{\kappa_0\xi_1 + \kappa_1\xi_2 + \cdots}$. **Haar** function $2^m + k$ is
$+1$ and then $-1$ on the two halves of $[k 2^{-m}, (k+1) 2^{-m})$, and 0 elsewhere. Products of
them add up to any integrand, and all but the constant have integral 0. A net gets the coarse ones
exactly right, and a smooth integrand has little of the fine ones (Owen §15.13).
"""
_INTERLACING = r"""
A net of **order** $k$ deals the digits of $k$ coordinates into one: $0.a_1a_2\ldots$ and
$0.b_1b_2\ldots$ become $0.a_1b_1a_2b_2\ldots$ (Owen §15.12). If the net is scrambled first and the
integrand is smooth enough, the RMSE falls like $n^{-k-1/2}$ up to logarithms (Theorem 17.7), which
delay that rate more as $k$ and $d$ grow. Here $f(x) = \prod_j e^{x_j}/(e - 1)$. Near $10^{-16}$,
rounding stops every curve.
"""
_FAMILY = Choice(
    "family",
    "Functions",
    "Two families of square waves.",
    "walsh",
    {"walsh": "Walsh", "haar": "Haar"},
)
_ORDER_LOOKS = [(look.BLUE, "diamond"), (look.GREEN, "square"), (look.VERMILION, "triangle-up")]


def boxes() -> None:
    choice = pick_net(64, 2**12, scrambled=True)
    base, m, sheet = choice.base, choice.m, choice.sheet
    with choice.sidebar:
        left, right = st.columns(2)
        levels = []
        for column, key, label, default in [
            (left, "columns", "Columns", m // 2),
            (right, "rows", "Rows", m - m // 2),
        ]:
            parameter = Number(key, label, f"A power of {base}.", base**default, 1, base**m)
            sizes = powers(base, base**m)
            wanted = settings.read(parameter, f"boxes {base} {m}")
            levels.append(len(powers(base, wanted)) - 1)
            settings.use(key, str(sizes[levels[-1]]))
            with column:
                controls.show_ladder(parameter, sizes[levels[-1]], sizes, f"boxes {base} {m}")
    shape = (base ** levels[0], base ** levels[1])

    points = choice.beside_random()
    counts = sheet.run("counts", qmc.box_counts, points[choice.style], shape)
    t = sheet.run("t", qmc.t_value, choice.sampler, m, choice.pair)
    whole = sheet.run("t_all", qmc.t_value, choice.sampler, m)
    spread = (
        f"exactly **{counts[0, 0]:,}**"
        if np.ptp(counts) == 0
        else f"from **{counts.min()}** to **{counts.max()}**"
    )
    finding = (
        f"These {shape[0]:,} × {shape[1]:,} boxes hold {spread} of the {choice.n:,} points each; "
        f"every shape with up to {counted(base ** (m - t), 'box', 'boxes')} is balanced, so the "
        "strict "
        f"**t = {t}**"
    )
    if choice.sampler.d > 2:
        finding += f" for this pair, and {whole} for all {choice.sampler.d} coordinates"

    def choose_shape(across: float, up: float) -> None:
        chosen = {"columns": str(base ** round(across)), "rows": str(base ** round(up))}
        settings.choose(chosen, f"boxes {base} {m}")

    present(
        sheet,
        plots.boxes_figure(points, base, levels, choice.pair),
        finding + ".",
        formula=_BOXES,
        data=lambda: points_table(points, choice.pair),
        on_cell=choose_shape,
        keep_zoom=f"{base} {m}",
    )


def waves() -> None:
    choice = pick_net(16, 2**8, scrambled=True, binary=True)
    levels, sheet = min(choice.m, 5), choice.sheet
    with choice.sidebar:
        family = controls.control(_FAMILY)
        chosen = []
        for column, key, label, default in zip(
            st.columns(2), ("wave-x", "wave-y"), ("Across", "Up"), (3, 2), strict=True
        ):
            with column:
                top = 2**levels - 1
                chosen.append(
                    controls.control(
                        Number(
                            key,
                            f"Function {label.lower()}",
                            "Higher numbers are finer waves.",
                            min(default, top),
                            0,
                            top,
                        )
                    )
                )

    points = choice.beside_random()
    results = {
        style: (xy, sheet.run(name, qmc.wave_errors, xy, family, levels))
        for name, (style, xy) in zip(("errors", "random_errors"), points.items(), strict=True)
    }
    ours, random = (errors for _, errors in results.values())
    error = ours[chosen[0], chosen[1]]
    verdict = "**exactly**" if error == 0 else f"with an error of **{number(error, 2)}**"
    present(
        sheet,
        plots.waves_figure(results, family, chosen),
        f"The net integrates this function {verdict}, and gets **{(ours == 0).sum():,}** of the "
        f"{ours.size:,} exactly right, against {(random == 0).sum():,} for random points; the "
        "solid "
        "cells are the ones missed, and a click shows why.",
        formula=_WAVES,
        data=lambda: stacked(
            {
                style: pd.DataFrame(
                    [(*at, error) for at, error in np.ndenumerate(errors)],
                    columns=["across", "up", "error"],
                )
                for style, (_, errors) in results.items()
            }
        ),
        on_cell=lambda x, y: settings.choose({"wave-x": str(round(x)), "wave-y": str(round(y))}),
        keep_zoom=str(levels),
    )


def interlacing() -> None:
    offer = Offer(
        6,
        plain=lambda s: (net := s.plain_net()) and net.base == 2,
        whole=lambda s: s.plain_net(),
        takes_files=False,
    )
    with st.sidebar:
        method = methods.pick_method(Preset("sobol", "nested"), offer)
        d = controls.control(
            Number("d", "Dimension d", "Of the integrand.", 1, 1, 4), "interlacing"
        )
        order = controls.control(
            Number("order", "Order drawn", "The order of the net whose points are shown.", 2, 1, 3),
            "interlacing",
            slider=True,
        )
        seed = pickers.pick_seed()

    sheet, sizes = Worksheet(), powers(2, 2**12)[2:]
    f = sheet.let("f", qmc.Exponential(d))
    studies = {RANDOM.style: sheet.run("iid", qmc.convergence, f, qmc.IID(d), sizes, 32, rng=seed)}
    for k, (color, symbol) in enumerate(_ORDER_LOOKS, 1):
        style = replace(method.style, label=f"Order {k}")
        style = style if k == 1 else replace(style, color=color, symbol=symbol)
        net = qmc.Interlaced(method.sampler(k * d), k)
        studies[style] = sheet.run(f"order_{k}", qmc.convergence, f, net, sizes, 32, rng=seed)
    xy = sheet.run("x", qmc.Interlaced(method.sampler(2 * order), order).points, 256, rng=seed)

    fitted = [qmc.fitted_slope(study["n"], study["rmse"]) for study in list(studies.values())[1:]]
    slopes = listing(["none" if slope is None else f"**{decimals(slope, 1)}**" for slope in fitted])
    is_full = method.randomization.key in {"nested", "linear", "i-binomial"}
    theory = "−1.5, −2.5 and −3.5" if is_full else "−1, −2 and −3 or steeper"
    present(
        sheet,
        plots.points_and_errors_figure(list(studies)[order], xy, studies, (-1.5, -2.5, -3.5)),
        f"On a smooth integrand in {counted(d, 'dimension')}, the errors of orders 1, 2 and 3 fall "
        f"with slopes {slopes}; for large n, theory gives {theory} (Owen §15.12, §17.5).",
        formula=_INTERLACING,
        data=lambda: stacked(studies),
    )
