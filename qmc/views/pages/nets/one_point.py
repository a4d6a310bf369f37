import numpy as np

import qmc
from qmc.plots.labels import coordinate, in_base, subscript
from qmc.views.kit import Ask, Choice, Number, Result, Worksheet, view
from qmc.views.kit.tables import points_table
from qmc.views.kit.text import listing
from qmc.views.pages.nets.choice import MATRICES, NetChoice
from qmc.views.pages.nets.figures.matrices import worked_point_spec
from qmc.views.pages.nets.matrices import all_matrices

_SHOW = Choice("show", "Show", "", "point", {"point": "One point", "all": "All matrices"})


@view("nets?tab=digits", "Matrices", ["generating matrix"], formerly={"tab=matrices": "show=all"})
def one_point(ask: Ask, sheet: Worksheet) -> Result:
    """How does an index become a point?"""
    if ask.toolbar(_SHOW, "matrices") == "all":
        return all_matrices(ask, sheet)
    net = NetChoice(ask, sheet, 32, 2**8, draws_random=False)
    hint = "The point to follow, counting from 0."
    index = ask(Number("index", "Index", hint, min(11, net.n - 1), 0, net.n - 1))
    worked = sheet.run("worked", qmc.samplers.work_out_point, net.sampler, net.m, index, net.pair)
    x = sheet.run("x", net.sampler.points, net.n, dims=net.pair)
    # Some matrices have further rows than those shown, and their points further digits.
    more = "" if np.allclose(worked.point, x[index], rtol=0, atol=1e-12) else "…"
    results = [
        f"{coordinate(j)} = 0.{in_base(row, net.base)}{subscript(net.base)}{more} = **{value:.6g}**"
        for j, row, value in zip(net.pair, worked.digits, x[index], strict=True)
    ]
    finding = (
        f"The digits of **{index:,}**, lowest first, pick the outlined columns of each matrix; "
        f"adding those up modulo {net.base} gives the {'first ' if more else ''}digits of "
        f"{listing(results)}."
    )
    figure = worked_point_spec(worked, x, net.style, net.pair)
    data = points_table({net.style: x}, net.pair)
    takeaway = "The digits of a point's index pick matrix columns, whose sums spell out its place."
    return Result(figure, finding, data, MATRICES, takeaway=takeaway, keep_zoom=str(net.m))
