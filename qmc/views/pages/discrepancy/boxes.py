from dataclasses import replace

import qmc
from qmc.plots.discrepancy import RESOLUTION, local_discrepancy_spec
from qmc.plots.labels import counted, number
from qmc.views.kit import RANDOM, Ask, Number, Offer, Result, Worksheet, pick, view
from qmc.views.kit.gestures import Source, of_points
from qmc.views.kit.margin import by_margin
from qmc.views.kit.tables import points_table

_BOX = [
    Number(key, label, "Or drag in the picture.", default, 0.0, 1.0, 0.05)
    for key, label, default in [("box-x", "Box width", 0.6), ("box-y", "Box height", 0.7)]
]
_FORMULA = r"""
The **local discrepancy** of the box $[0, a)$ is its share of the points less its volume,

$$\delta(a) = \frac1n \sum_{i=1}^n \mathbb{1}\{x_i \in [0, a)\} - \prod_j a_j,$$

and the **star discrepancy** is the worst of these, $D^* = \sup_a |\delta(a)|$. A box with too many
points is at its worst as its edges close in on them, so those on its edges count (Owen §15.2).
"""


@view("discrepancy?tab=boxes", "Boxes", ["local discrepancy", "star discrepancy"])
def boxes(ask: Ask, sheet: Worksheet) -> Result:
    """How far from uniform are the points?"""
    method = pick.method(ask, "halton", Offer(min_d=2, opens_on_own=1))
    d = pick.dimension(ask, method, 2, 2, 1000)
    dims, names = pick.coordinates(ask, d), method.entry.names
    size = pick.size(ask, method.sampler(d), 32, (1, 2**13), offer_any=True, scrubbed=True)
    n, corner, seed, found, sources = size.n, ask.row(*_BOX), pick.seed(ask), {}, {}
    for each in pick.side_by_side(method, RANDOM):
        x = sheet.run(each.name, each.sampler(d).points, n, rng=seed, dims=dims)
        sources[each.style] = Source(each.sampler(d))
        found[each.style] = (
            x,
            sheet.run(f"{each.name}_worst", qmc.star_discrepancy, x),
            sheet.run(f"{each.name}_surface", qmc.uniformity.discrepancy_surface, x, RESOLUTION),
            sheet.run(f"{each.name}_count", qmc.uniformity.count_in_box, x, corner),
        )
    x, worst, _, count = found[method.style]
    delta = round(float(sheet.run("delta", qmc.uniformity.local_discrepancy, x, corner)), 14)
    finding = (
        f"Your box holds **{count:,}** of {counted(n, 'point')} ({count / n:.1%}) in "
        f"{corner[0] * corner[1]:.1%} of the area, so **δ = {number(delta, 2, sign=True)}**; the "
        f"worst box (dotted) has too {'many' if worst.closed else 'few'} points and gives "
        f"**D\\* = {number(worst.value)}**"
    )
    takeaway = "Random points clump and leave gaps: the dotted box is furthest from its fair share."
    if len(found) > 1:
        random = found[RANDOM.style][1].value
        finding += f", against {number(random)} for these random points"
        how = by_margin(
            worst.value,
            random,
            "are more evenly spread than",
            "are less evenly spread than",
            "show no clear difference from",
        )
        takeaway = f"Judged by their worst box, these points {how} the random ones."
    tables = points_table({style: each[0] for style, each in found.items()}, dims, names)
    measures = {"n": n, "count": count, "delta": delta, "star": worst.value}
    return Result(
        local_discrepancy_spec(found, corner, dims, names),
        f"{finding}.",
        {
            style: table.assign(star_discrepancy=found[style][1].value)
            for style, table in tables.items()
        },
        _FORMULA,
        takeaway=takeaway,
        gestures=replace(of_points(sources, size, seed, dims), corner=corner),
        measures=measures,
    )
