"""The matrices of all coordinates side by side, and the t-values that they give."""

import numpy as np
import pandas as pd

import qmc
from qmc.uniformity.nets.t_values import net_of
from qmc.views.kit import Ask, Number, Result, Worksheet
from qmc.views.pages.nets.choice import MATRICES, NetChoice
from qmc.views.pages.nets.figures.matrices import matrices_spec

_PICTURED = 10


def all_matrices(ask: Ask, sheet: Worksheet) -> Result:
    choice = NetChoice(ask, sheet, 2**16, 2**20, pair=False)
    net, m, hint = net_of(choice.sampler), choice.m, "Each coordinate has its own matrix."
    last = net.d - _PICTURED + 1
    first = ask(Number("first", "First matrix shown", hint, 1, 1, last)) if last > 1 else 1
    dims = tuple(range(first - 1, min(net.d, first - 1 + _PICTURED)))
    digits = sheet.run("matrices", net.matrices, m, dims)
    t = [sheet.run(f"t_{k}", qmc.t_value, net, m, dims[:k]) for k in range(2, len(dims) + 1)]
    finding = (
        f"With {choice.n:,} points, the {len(dims)} coordinates that these {m} × {m} matrices make "
        f"form a net with **t = {t[-1]}**"
    )
    if len(t) > 1:
        finding += f"; taking them in one at a time, from two, t goes {', '.join(map(str, t))}"
    outcome = "together they leave some of the finest boxes unbalanced"
    if t[-1] == 0:
        outcome = "together they balance even the finest boxes"
    elif t[-1] > t[0]:
        outcome = "the more there are, the coarser the boxes that stay balanced"
    takeaway = f"Each matrix makes one coordinate; {outcome}."
    rows = [(dims[k] + 1, r + 1, c + 1, digit) for (k, r, c), digit in np.ndenumerate(digits)]
    data = pd.DataFrame(rows, columns=["matrix", "row", "column", "digit"])
    figure = matrices_spec(digits, net.base, choice.style, dims)
    return Result(figure, f"{finding}.", data, MATRICES, takeaway=takeaway)
