import qmc
from qmc.plots.labels import combination, coordinate_list, number
from qmc.plots.projections import DEFECT
from qmc.plots.space import space_spec
from qmc.uniformity.projections.triple_scores import MOST_TRIPLE_COORDINATES, triple_work
from qmc.views.kit import Ask, Offer, Result, Worksheet, limits, view
from qmc.views.kit.pick.numbers import axes
from qmc.views.pages.projections.chosen_points import ChosenPoints, counted_from_one

_COORDINATES = limits.Inputs("Scoring every triple", 3, MOST_TRIPLE_COORDINATES)
_OWN_COLUMNS = 40  # The work grows as d³.
_FORMULA = r"""
The score of a triple is that of a pair with a third factor $B_2(\{x_{ak} - x_{bk}\})$, and 216 in
place of 36. Random points again score about 1. It sees only what is wrong with the three together:
a bad pair with an unrelated third coordinate does not count. Drag a cube to turn it.
"""


@view("projections?tab=triples", "Triples", ["triple score"], [_COORDINATES, limits.TRIPLE_SCAN])
def triples(ask: Ask, sheet: Worksheet) -> Result:
    """What do pairs not show?"""
    chosen = ChosenPoints(ask, sheet, Offer(min_d=3, opens_on_own=2), own_d=_OWN_COLUMNS)
    _COORDINATES.check(ask, chosen.d)
    limits.TRIPLE_SCAN.check(chosen.size, lambda n: triple_work(n, chosen.d))
    scan = sheet.run("scan", qmc.uniformity.scan_triples, chosen.sampler, chosen.n, rng=chosen.seed)
    dims = chosen.pick(scan)
    chosen.scramble_switch(axes(dims))
    chosen.ranked_list("Worst triples", scan, dims, 4)

    points, normal = chosen.beside_random(dims), None
    x = points[chosen.method.style]
    score = sheet.run("score", qmc.uniformity.triple_score, x)
    planes = sheet.run(
        "planes", qmc.uniformity.find_collapses, x, terms=3, largest=3, count=1
    ).iloc[0]
    finding = (
        f"{coordinate_list(dims)} scores **{number(score)}**, where random points score about 1"
    )
    takeaway = "These three coordinates add no defect to those of their pairs."
    if score >= DEFECT:
        takeaway = "These three coordinates together fill their cube much worse than random points."
    if sheet.run(
        "is_flat", qmc.uniformity.is_collapse, float(planes["strength"]), chosen.n, 3, 3, 3
    ):
        takeaway = "Seen from one particular angle, the points gather near parallel planes."
        terms = dict(zip(planes["dims"], planes["coefficients"], strict=True))
        normal = [terms.get(k, 0) for k in range(3)]
        name = combination([dims[k] for k in terms], terms.values())
        finding += (
            f": the points gather near planes where **{name}** is constant, seen here edge on"
        )
    figure = space_spec(points, dims, edge_on=normal, names=chosen.names, second_up=True)
    return Result(
        figure,
        f"{chosen.unread}{finding}.",
        counted_from_one(scan),
        _FORMULA,
        takeaway=takeaway,
        keep_zoom=str(normal),
    )
