import numpy as np

import qmc
from qmc.plots import wording
from qmc.plots.scatter_matrix import scatter_matrix_spec
from qmc.views.kit import Ask, Choice, Result, Worksheet, pick, view
from qmc.views.kit.tables import points_table
from qmc.views.pages.randomization.widening import FORMULA, REPAIRS, REUSED, widened

_LABELS = {key: style.label for key, style in REPAIRS.items()}
_NAMES = _LABELS | {"supercube": "Latin supercube sampling", "iid": "random padding"}
_REPAIR = Choice(
    "repair", "Repair", "How to get the further coordinates instead.", "supercube", _LABELS
)


@view("randomization?tab=padding", "Padding", ["padding", "Latin supercube"])
def padding(ask: Ask, sheet: Worksheet) -> Result:
    """Can one net be used twice?"""
    net, dims, repair = qmc.NestedScramble(qmc.Faure(2, 3)), (0, 1, 2, 3), ask(_REPAIR)
    n, seed = pick.size(ask, net, 81, (81, 3**7), "padding").n, pick.seed(ask, again=True)
    with sheet.ignoring("spoiled"):
        reused = sheet.run("reused", qmc.samplers.Reused(net, 4).points, n, rng=seed)
    repaired = sheet.run("repaired", widened(repair, net, 4).points, n, rng=seed)
    before = sheet.run("reused_scores", qmc.pair_scores, reused)
    after = sheet.run("repaired_scores", qmc.pair_scores, repaired)
    one, other, worst = (
        wording.known(qmc.Quantity.exact(score))
        for score in (before[0, 2], before[1, 3], np.nanmax(after))
    )
    finding = (
        f"Scrambling one plane net twice ties x₃ to x₁ and x₄ to x₂. Here they score **{one}** and "
        f"**{other}**, where random points score about 1; with {_NAMES[repair]} the worst pair "
        f"scores **{worst}**."
    )
    points = {REUSED: reused, REPAIRS[repair]: repaired}
    return Result(
        scatter_matrix_spec(points, dims, cells=3), finding, points_table(points, dims), FORMULA
    )
