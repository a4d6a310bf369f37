import math
from dataclasses import replace

import pandas as pd

import qmc
from qmc.plots.labels import number, vector
from qmc.views.kit import Ask, Button, Number, Result, Switch, Worksheet, pick, view
from qmc.views.pages.lattices.figures.lattices import dual_spec
from qmc.views.pages.lattices.rules import (
    DUAL,
    STYLE,
    best_generator,
    lattice_gestures,
    offer_to_other_pages,
    pick_plane_lattice,
)

_LINES = Switch("lines", "Lines", "The lines that carry the points.", True)
_WAVE = Switch("wave", "Wave", "The coarsest wave that the rule gets wrong.", False)
_TILES = Number(
    "tiles", "Tiles to a side", "Repeat the lattice in a grid, which gives one of rank 2.", 1, 1, 3
)
_POOR, _GOOD = 0.5, 0.8  # Spectral merits; a hexagonal lattice has 1.
_RANK_TWO = r"""
Repeated in $c \times c$ tiles, it has $c^2 n$ points and **rank 2**: they are
$\{i\,(1, z_2)/cn + k\,(0, 1)/c\}$, and no one vector generates them all. Every dual vector is $c$
times as long, but each coordinate takes only $cn$ values.
"""


@view(
    "lattices?tab=dual",
    "Lattice and dual",
    ["lattice", "dual lattice", "Zaremba index", "rank-2 lattice"],
)
def dual(ask: Ask, sheet: Worksheet) -> Result:
    """What makes one lattice good and another bad?"""
    n, z = pick_plane_lattice(ask)
    best = best_generator(sheet.run("table", qmc.search.plane_lattices, n))
    ask.button("best", Button("The best z₂", {"generator": str(best)}))
    tiles, lines, wave = ask(_TILES), ask(_LINES), ask(_WAVE)
    rule: qmc.Sampler
    if tiles == 1:
        offer_to_other_pages(ask, rule := sheet.let("rule", qmc.Lattice((1, z), n)))
    else:
        rule, n = (
            sheet.let("rule", qmc.samplers.RankTwoLattice((1, z), (0, 1), tiles)),
            n * tiles**2,
        )
    reach = math.ceil(2 * math.sqrt(n))

    x = sheet.run("x", rule.points, n)
    vectors = sheet.run("dual", qmc.uniformity.dual_vectors, rule, n, 1.5 * reach)
    random = sheet.run("random", qmc.IID(2).points, n, rng=pick.seed(ask))
    p2 = sheet.run("p2", qmc.uniformity.p_alpha, rule, n)
    index = sheet.run("zaremba", qmc.uniformity.zaremba_index, rule, n)
    h = next(row for row in vectors.tolist() if row[::-1] > [0, 0])
    finding = (
        f"A shortest dual vector, **{vector(h)}**, puts the points on lines "
        f"**{number(1 / math.hypot(*h), 2)}** apart: the crests of a wave that the rule takes "
        f"for a constant. The Zaremba index is **{index}**, and the squared worst-case error "
        f"is P₂ = **{number(p2)}**."
    )
    style = STYLE if tiles == 1 else replace(STYLE, label="Rank-2 lattice")
    figure = dual_spec(style, x, vectors, reach, random, lines=lines, wave=wave)
    data, formula = (
        pd.DataFrame(vectors, columns=["h1", "h2"]),
        DUAL + _RANK_TWO if tiles > 1 else DUAL,
    )
    measures = {"n": n, "generator": z, "spacing": 1 / math.hypot(*h), "zaremba": index, "p2": p2}
    gestures = lattice_gestures(n, z, scrubs_n=True) if tiles == 1 else None
    return Result(
        figure,
        finding,
        data,
        formula,
        takeaway=_takeaway(math.hypot(*h), n),
        gestures=gestures,
        keep_zoom=str(n),
        measures=measures,
    )


def _takeaway(shortest: float, n: int) -> str:
    merit = shortest / math.sqrt(2 * n / math.sqrt(3))
    if merit < _POOR:
        return (
            "These points crowd onto a few lines, and miss what happens in the wide gaps between."
        )
    if merit < _GOOD:
        return "These points lie on lines with moderate gaps, and miss what happens between them."
    return "These points lie on lines with gaps nearly as narrow as any lattice this size allows."
