"""Randomization: more coordinates than the net has."""

from dataclasses import replace

import numpy as np
import streamlit as st

import qmc
from qmc import plots
from qmc.plots import style as look
from qmc.plots.labels import coordinate_list, number
from qmc.samplers.sizes import powers
from qmc.ui import catalog, controls, limits, pickers
from qmc.ui.catalog.parameters import Choice, Number
from qmc.ui.methods import RANDOM
from qmc.ui.page import points_table, present, stacked
from qmc.ui.sizes import pick_size
from qmc.ui.worksheet import Worksheet

_REPLICATES = 48
_REUSED = look.Style("One net, reused", look.VERMILION, "x")
_REPAIRS = {
    "supercube": look.Style("Latin supercube", look.GREEN, "square"),
    "latin-hypercube": look.Style("Latin hypercube padding", look.PINK, "star-square"),
    "iid": look.Style("Random padding", look.AMBER, "triangle-up"),
}
_REPAIR = Choice(
    "repair",
    "Repair",
    "How to get the further coordinates instead.",
    "supercube",
    {key: style.label for key, style in _REPAIRS.items()},
)
_FORMULA = r"""
To get $d$ coordinates from a net with $s < d$, it is tempting to scramble it afresh for each block.
But $x_j$ and $x_{j+s}$ are then scrambles of the same digits, and stay tied for every $n$. **Latin
supercube sampling** also shuffles the order of the points in each block. **Padding** fills the
further coordinates with random or Latin hypercube points. Either way, what acts across blocks is
integrated at the Monte Carlo rate, $n^{-1/2}$ (Owen §17.9, Figures 17.8 and 17.9).
"""


def _widened(key: str, net: qmc.Sampler, d: int) -> qmc.Sampler:
    return qmc.LatinSupercube(net, d) if key == "supercube" else qmc.Padded(net, d, key)


def pictures() -> None:
    net, dims = qmc.NestedScramble(qmc.Faure(2, 3)), (0, 1, 2, 3)
    with st.sidebar:
        repair = controls.control(_REPAIR)
        size = pick_size(net, 81, 81, 3**7, scope="padding", offer_any=False)
        seed = pickers.pick_seed(again=True)
    sheet = Worksheet()
    points = {
        _REUSED: sheet.run("reused", qmc.Reused(net, 4).points, size.n, rng=seed),
        _REPAIRS[repair]: sheet.run("repaired", _widened(repair, net, 4).points, size.n, rng=seed),
    }
    before, after = (
        sheet.run(f"{name}_scores", qmc.pair_scores, x)
        for name, x in zip(("reused", "repaired"), points.values(), strict=True)
    )
    present(
        sheet,
        plots.scatter_matrix_figure(points, dims, cells=3),
        f"Scrambling one plane net twice ties {coordinate_list((0, 2))} and "
        f"{coordinate_list((1, 3))} together, with scores of **{number(before[0, 2], 2)}** and "
        f"**{number(before[1, 3], 2)}** where random points score about 1; with "
        f"{_REPAIRS[repair].label.replace('Random', 'random')} the worst pair scores "
        f"**{number(np.nanmax(after), 2)}**.",
        formula=_FORMULA,
        data=lambda: points_table(points, dims),
    )


def errors() -> None:
    with st.sidebar:
        entry, f = pickers.pick_integrand("f1")
        block = 1
        if f.d > 2:
            explanation = "The coordinates that the scrambled Sobol' net has."
            block = controls.control(
                Number("block", "Net's dimension s", explanation, (f.d + 1) // 2, 1, f.d - 1)
            )
        size = pick_size(
            qmc.IID(1),
            2**12,
            2**6,
            2**16,
            label="Largest n",
            scope="padding error",
            offer_any=False,
        )
        seed = pickers.pick_seed()
    limits.CONVERGENCE.check(size, lambda n: n * _REPLICATES * f.d)

    sheet, sizes = Worksheet(), powers(2, size.n)[4:]
    sheet.let("f", f)
    net = sheet.let("net", qmc.NestedScramble(qmc.Sobol(block)))
    full = replace(catalog.SAMPLERS["sobol"].style, label=f"Net in all {f.d}")
    samplers = {"iid": (RANDOM.style, qmc.IID(f.d)), "reused": (_REUSED, qmc.Reused(net, f.d))}
    samplers |= {
        f"repair_{k}": (style, _widened(key, net, f.d))
        for k, (key, style) in enumerate(_REPAIRS.items(), 1)
    }
    samplers["full"] = full, qmc.NestedScramble(qmc.Sobol(f.d))
    studies = {
        style: sheet.run(name, qmc.convergence, f, s, sizes, _REPLICATES, rng=seed)
        for name, (style, s) in samplers.items()
    }

    def last(style: look.Style) -> str:
        return f"**{number(studies[style]['rmse'].iloc[-1], 2)}**"

    present(
        sheet,
        plots.convergence_figure(studies),
        f"With {size.n:,} points, reusing one net leaves an error of {last(_REUSED)}, against "
        f"{last(_REPAIRS['supercube'])} for Latin supercube sampling, {last(RANDOM.style)} for "
        f"random points and {last(full)} for a net with all the coordinates.",
        formula=f"{_FORMULA}\n\n**{entry.label}.** {entry.formula}",
        data=lambda: stacked(studies),
    )
