import qmc
from qmc.plots.labels import combination, coordinate_list, number
from qmc.plots.space import space_spec
from qmc.uniformity.projections.triple_scores import MOST_TRIPLE_COORDINATES, triple_work
from qmc.views.kit import Ask, Offer, Result, Worksheet, limits, view
from qmc.views.kit.pick.numbers import axes
from qmc.views.pages.projections.bench import Bench, counted_from_one

_COORDINATES = limits.Inputs("Scoring every triple", 3, MOST_TRIPLE_COORDINATES)
_FORMULA = r"""
The score of a triple is that of a pair with a third factor $B_2(\{x_{ak} - x_{bk}\})$, and 216 in
place of 36. Random points again score about 1. It sees only what is wrong with the three together:
a bad pair with an unrelated third coordinate does not count. Drag a cube to turn it.
"""


@view("projections?tab=triples", "Triples", ["triple score"], [_COORDINATES, limits.TRIPLE_SCAN])
def triples(ask: Ask, sheet: Worksheet) -> Result:
    """What do pairs not show?"""
    bench = Bench(ask, sheet, Offer(min_d=3))
    _COORDINATES.check(ask, bench.d)
    limits.TRIPLE_SCAN.check(bench.size, lambda n: triple_work(n, bench.d))
    scan = sheet.run("scan", qmc.uniformity.scan_triples, bench.sampler, bench.n, rng=bench.seed)
    dims = bench.pick(scan)
    bench.scramble_switch(axes(dims))
    bench.ranked_list("Worst triples", scan, dims, 4)

    points, normal = bench.beside_random(dims), None
    x = points[bench.method.style]
    score = sheet.run("score", qmc.uniformity.triple_score, x)
    planes = sheet.run(
        "planes", qmc.uniformity.find_collapses, x, terms=3, largest=3, count=1
    ).iloc[0]
    finding = (
        f"{coordinate_list(dims)} scores **{number(score)}**, where random points score about 1"
    )
    if sheet.run(
        "is_flat", qmc.uniformity.is_collapse, float(planes["strength"]), bench.n, 3, 3, 3
    ):
        terms = dict(zip(planes["dims"], planes["coefficients"], strict=True))
        normal = [terms.get(k, 0) for k in range(3)]
        name = combination([dims[k] for k in terms], terms.values())
        finding += (
            f": the points gather near planes where **{name}** is constant, seen here edge on"
        )
    figure = space_spec(points, dims, edge_on=normal, names=bench.names, second_up=True)
    return Result(figure, f"{finding}.", counted_from_one(scan), _FORMULA, keep_zoom=str(normal))
