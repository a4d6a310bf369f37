import pandas as pd

import qmc
from qmc.plots.labels import number, percent
from qmc.views.kit import Ask, Choice, Result, Worksheet, view
from qmc.views.pages.lattices.figures.lattices import generators_spec, spectral_spec
from qmc.views.pages.lattices.rules import (
    DUAL,
    STYLE,
    best_generator,
    lattice_gestures,
    offer_to_other_pages,
    pick_plane_lattice,
)

_CRITERION = Choice("criterion", "Criterion", "", "p2", {"p2": "P₂", "spectral": "Spectral"})
_SPECTRAL = r"""
The points lie on lines $1/|h|$ apart, for each dual $h$. The **spectral criterion** makes the
widest such gap least (Owen §16.7). Its merit is the shortest $|h|$ over $(2n/\sqrt3)^{1/2}$, which
is that of a hexagonal lattice, and the most there can be. Unlike $P_2$, it treats all directions
alike, so it does not mind lines that run along an axis.
"""


@view("lattices?tab=generators", "Every z₂", ["generating vector", "spectral criterion"])
def generators(ask: Ask, sheet: Worksheet) -> Result:
    """How rare are good lattices?"""
    n, z = pick_plane_lattice(ask)
    offer_to_other_pages(ask, rule := qmc.Lattice((1, z), n))
    table, x = sheet.run("table", qmc.search.plane_lattices, n), sheet.run("x", rule.points, n)
    if ask.toolbar(_CRITERION) == "spectral":
        figure = spectral_spec(STYLE, x, table, z)
        finding, takeaway = _by_spectral_merit(table, z)
        formula = DUAL + _SPECTRAL
    else:
        random = sheet.run("random", qmc.uniformity.random_worst_case_error, n, 2, "korobov") ** 2
        figure = generators_spec(STYLE, x, table, z, random)
        finding, takeaway = _by_p2(table, z, random)
        formula = DUAL
    return Result(
        figure,
        finding,
        table,
        formula,
        takeaway=takeaway,
        on_cell=lambda x, y: ask.choose({"generator": str(round(x))}),
        gestures=lattice_gestures(n, z),
        keep_zoom=f"{n} {formula == DUAL}",
    )


def _by_p2(table: pd.DataFrame, z: int, random: float) -> tuple[str, str]:
    best, p2 = best_generator(table), table["p2"]
    rival, ours = "no other choice does better", "none does better than this one"
    if qmc.Quantity.exact(p2[best - 1]).is_below(p2[z - 1]):
        rival = f"the best, z₂ = **{best}**, has **{number(p2[best - 1])}**"
        ours = "this one does, but is not the best" if p2[z - 1] < random else "this one does not"
    share = (p2 < random).mean()
    many = "Most" if share > 0.5 else "Some" if share else "No"
    finding = (
        f"z₂ = {z} has a squared worst-case error of P₂ = **{number(p2[z - 1])}**, and {rival}; "
        f"{percent(share)} of all choices beat the {number(random)} that random "
        "points have on average."
    )
    return finding, f"{many} lattices of this size beat random points; {ours}."


def _by_spectral_merit(table: pd.DataFrame, z: int) -> tuple[str, str]:
    merits, by_p2 = table["spectral"], best_generator(table)
    best, rival = int(merits.argmax()) + 1, "no other choice does better"
    other = "No"
    if merits[best - 1] > merits[z - 1]:
        rival = f"the best, z₂ = **{best}**, has **{number(merits[best - 1])}**"
        other = "Another"
    finding = (
        f"z₂ = {z} has a spectral merit of **{number(merits[z - 1])}**, and {rival}; the lattice "
        f"with the least P₂, z₂ = {by_p2}, has {number(merits[by_p2 - 1])}."
    )
    return (
        finding,
        f"{other} lattice in this search leaves narrower gaps between its lines than yours.",
    )
