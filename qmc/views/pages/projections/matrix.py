import math
from dataclasses import replace

import numpy as np

import qmc
from qmc.plots.labels import coordinate_list, counted, number
from qmc.plots.projections import DEFECT
from qmc.plots.scatter_matrix import scatter_matrix_spec
from qmc.views.kit import Ask, Numbers, Result, Worksheet, limits, view
from qmc.views.kit.tables import points_table
from qmc.views.pages.projections.chosen_points import SCORE, ChosenPoints

_SHOWN, _MOST = 4, 8


@view("projections?tab=matrix", "Scatter matrix", ["projection"], [limits.PAIR_SCAN])
def matrix(ask: Ask, sheet: Worksheet) -> Result:
    """How do a few coordinates pair up?"""
    chosen = ChosenPoints(ask, sheet, scrubbed=True)
    scan = chosen.scan()
    worst = dict.fromkeys(scan.head(_SHOWN**2)[["i", "j"]].to_numpy().ravel().tolist())
    default = tuple(sorted(j + 1 for j in list(worst)[:_SHOWN]))
    hint = f"From 2 to {_MOST} of them. At first, those of the worst pairs."
    chooser = Numbers(
        "coordinates", "Coordinates", hint, default, 1, chosen.d, fewest=2, most=_MOST
    )
    dims = tuple(j - 1 for j in ask(chooser))
    kept = {chooser.key: chooser.text([j + 1 for j in dims])}
    chosen.scramble_switch(kept)
    gestures, masks = chosen.follow_the_hand(dims, "matrix", scan)

    points = chosen.beside_random(dims)
    scores = sheet.run("scores", qmc.pair_scores, points[chosen.method.style])
    i, j = np.unravel_index(np.nanargmax(scores), scores.shape)
    defects = int((scores >= DEFECT).sum()) // 2
    finding = (
        f"Of the {counted(math.comb(len(dims), 2), 'pair')} shown, "
        f"**{defects}** score{'s' * (defects == 1)} {DEFECT} or more, and the worst is "
        f"{coordinate_list([dims[i], dims[j]])} at **{number(scores[i, j])}**; random points score "
        "about 1."
    )
    figure = scatter_matrix_spec(points, dims, names=chosen.names, selections=masks)
    data = points_table(points, dims, chosen.names)
    gestures = replace(gestures, keeps=kept)
    share = "Some" if defects < math.comb(len(dims), 2) else "All"
    takeaway = f"{share} of these pairs fill their square much worse than random points."
    if not defects:
        takeaway = "None of these pairs fills its square much worse than random points."
    return Result(
        figure,
        chosen.unread + finding,
        data,
        SCORE,
        takeaway=takeaway,
        gestures=gestures,
        keep_zoom=str(len(dims)),
    )
