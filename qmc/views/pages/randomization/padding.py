from dataclasses import replace

import numpy as np

import qmc
from qmc.plots import wording
from qmc.plots.labels import coordinate
from qmc.plots.style import AMBER, GREEN, PINK, RANDOM, VERMILION, Style
from qmc.samplers.sizes import powers
from qmc.views.kit import (
    Ask,
    Choice,
    Number,
    Result,
    Studies,
    Worksheet,
    catalog,
    limits,
    pick,
    view,
)
from qmc.views.kit.comparing import distrust
from qmc.views.kit.declaration import Download
from qmc.views.kit.error_change import UNTRUSTED, error_change
from qmc.views.kit.pick.sizes import Size
from qmc.views.kit.tables import as_table, csv_file, points_table
from qmc.views.kit.text import listing
from qmc.views.pages.randomization.figures.padding import padding_spec

_REPLICATES = 48
_MOST_DRAWN = {2: 2**8, 3: 3**7}  # By base.
_REUSED = Style("One net, reused", VERMILION, "x")
_REPAIRS = {
    "supercube": Style("Latin supercube", GREEN, "square"),
    "latin-hypercube": Style("Latin hypercube", PINK, "star-square"),
    "iid": Style("Random padding", AMBER, "triangle-up"),
}
_REPAIR = Choice(
    "repair",
    "Repair",
    "How to get the further coordinates instead.",
    "supercube",
    {key: style.label for key, style in _REPAIRS.items()},
)
_NET = Choice(
    "net",
    "Net",
    "The scrambled net that has too few coordinates.",
    "faure",
    {"faure": "Faure, plane, base 3", "sobol": "Sobol'"},
)
_FORMULA = r"""
To get $d$ coordinates from a net with $s < d$, it is tempting to scramble it afresh for each block.
But $x_j$ and $x_{j+s}$ are then scrambles of the same digits, and stay tied for every $n$. **Latin
supercube sampling** also shuffles the order of the points in each block. **Padding** fills the
further coordinates with random or Latin hypercube points. Either way, what acts across blocks is
integrated at the Monte Carlo rate, $n^{-1/2}$ (Owen §17.9, Figures 17.8 and 17.9).
"""


@view(
    "randomization?tab=reuse",
    "Padding",
    ["padding", "Latin supercube"],
    [limits.CONVERGENCE],
    warm_up=["net=sobol"],
    formerly={
        "tab=padding": "net=faure&integrand=f1&d=5",
        "tab=padding-error": "net=sobol&repair=supercube",
    },
)
def padding(ask: Ask, sheet: Worksheet) -> Result:
    """Can one net be used twice?"""
    repair, f = ask.toolbar(_REPAIR), sheet.let("f", pick.integrand(ask, "f1"))
    plain, size = _pick_net(ask, f.d)
    net, seed = sheet.let("net", qmc.NestedScramble(plain)), pick.seed(ask, again=True)
    limits.CONVERGENCE.check(size, lambda n: n * _REPLICATES * f.d)
    sizes, style = [n for n in powers(plain.base, size.n) if n > 8], _REPAIRS[repair]

    tied, n = max(net.d, 2), min(sizes[-1], _MOST_DRAWN[plain.base])
    dims, studies = (0, 1, tied, tied + 1), Studies(sheet, seed, _REPLICATES)
    studies.add_random(f, sizes)
    with sheet.ignoring("spoiled"):
        twice = qmc.samplers.Reused(net, tied + 2)
        reused = sheet.run("reused", twice.points, n, rng=seed, dims=dims)
        studies.add("reused_error", _REUSED, f, qmc.samplers.Reused(net, f.d), sizes)
    repaired = sheet.run("repaired", _widened(repair, net, tied + 2).points, n, rng=seed, dims=dims)
    studies.add("repaired_error", style, f, _widened(repair, net, f.d), sizes)
    errors = {_REUSED: "reused", style: "repaired", RANDOM: "for random points"}
    if isinstance(plain, qmc.Sobol):  # A wider Faure net would have another base, and other sizes.
        full = replace(catalog.SAMPLERS["sobol"].style, label=f"Net in all {f.d}")
        studies.add("full", full, f, qmc.NestedScramble(qmc.Sobol(f.d)), sizes)
        errors[full] = "for a full net"

    before = sheet.run("reused_scores", qmc.pair_scores, reused)
    after = sheet.run("repaired_scores", qmc.pair_scores, repaired)
    one, other, worst = (
        wording.known(qmc.Quantity.exact(score))
        for score in (before[0, 2], before[1, 3], np.nanmax(after))
    )
    cost = listing(f"**{studies.error(each)}** {words}" for each, words in errors.items())
    cost = f"With {sizes[-1]:,} points the error is {cost}."
    cause = "Using the same points twice, unrepaired,"
    takeaway = error_change(cause, studies.found[style], studies.found[_REUSED])
    if net.d == f.d:
        takeaway = "This function has so few inputs that no points need to be used twice."
        cost = f"This integrand leaves **nothing to pad**: the error is {studies.error(style)}."
    if doubt := distrust(f, studies):
        cost, takeaway = doubt, UNTRUSTED
    finding = (
        f"Reuse ties {coordinate(tied)} to x₁ and {coordinate(tied + 1)} to x₂: they score "
        f"**{one}** and **{other}** (random points score about 1). Repaired, the worst pair "
        f"scores **{worst}**. {cost}"
    )
    points = {_REUSED: reused, style: repaired}
    drawn = Download(
        "Points drawn", lambda: csv_file(as_table(points_table(points, dims))), "qmc-points.csv"
    )
    figure = padding_spec(points, dims, plain.base, studies.found)
    return Result(figure, finding, studies.tables, _FORMULA, takeaway=takeaway, downloads=[drawn])


def _pick_net(ask: Ask, d: int) -> tuple[qmc.Faure | qmc.Sobol, Size]:
    values = 5 * _REPLICATES
    if ask(_NET) == "faure":
        faure = qmc.Faure(min(d, 2), 3)
        return faure, pick.size(
            ask, faure, 81, (81, 3**7), "padding", label="Largest n", values=values
        )
    hint = "The coordinates that the net has."
    block = ask(Number("block", "Net's dimension s", hint, (d + 1) // 2, 1, d - 1)) if d > 2 else 1
    return qmc.Sobol(block), pick.largest_size(
        ask, 2**12, (2**6, 2**16), "padding error", values=values
    )


def _widened(repair: str, net: qmc.Sampler, d: int) -> qmc.Sampler:
    if repair == "supercube":
        return qmc.samplers.LatinSupercube(net, d)
    return qmc.Padded(net, d, repair)
