import numpy as np

import qmc
from qmc.plots.labels import number
from qmc.plots.style import AMBER, VIOLET, Style
from qmc.uniformity.triangles import EQUILATERAL
from qmc.views.kit import Ask, Offer, Result, Switch, Worksheet, pick, view
from qmc.views.kit.tables import points_table
from qmc.views.pages.points.figures.shapes import edges, shapes_spec

_RANDOMIZED = Switch("randomized", "Randomize both", "Scramble one and shift the other.", False)
_SEQUENCE = Style("Triangular van der Corput", VIOLET, "triangle-up")
_LATTICE = Style("Turned grid", AMBER, "square")
_BEST = "Quartering again and again fills", "The turned grid fills", "Points from the square fill"
_CLEAR = 1.1
_FORMULA = r"""
Basu and Owen (2015) fill a triangle in two ways. In the **triangular van der Corput sequence**,
each base-4 digit of the index picks one quarter of a triangle. Its points line up with the sides,
so their discrepancy falls only like $n^{-1/2}$. The **turned grid** is a square one at an angle of
$3\pi/8$, cut to a right triangle and stretched to fit. It has about $n$ points, and the best rate
there is, $(\log n)/n$. The discrepancy is the worst gap between share of points and share of area,
over the parallelograms at the three corners.
"""


@view("points?tab=direct&part=triangle", "In a triangle", ["parallelogram discrepancy"])
def triangle(ask: Ask, sheet: Worksheet) -> Result:
    """Can a triangle be filled without a map?"""
    is_random = ask.toolbar(_RANDOMIZED)
    method = pick.method(ask, "iid", Offer(2))
    s = sheet.let(method.name, method.sampler(2))
    n, seed = pick.size(ask, s, 256, (4, 2**10), "triangle", offer_any=True).n, pick.seed(ask)
    points = {
        style: sheet.run(name, make, n, randomized=is_random, rng=seed)
        for name, style, make in [
            ("sequence", _SEQUENCE, qmc.uniformity.triangle_van_der_corput),
            ("lattice", _LATTICE, qmc.uniformity.triangle_lattice),
        ]
    }
    x = sheet.run("x", s.points, n, rng=seed)
    points[method.style] = sheet.run("mapped", qmc.integrands.to_triangle, x)
    scores = [
        sheet.run(f"discrepancy_{k}", qmc.uniformity.triangle_discrepancy, each)
        for k, each in enumerate(points.values(), 1)
    ]
    sequence, lattice, mapped = (f"**{number(each, 2)}**" for each in scores)
    (least, best), (second, _), _ = sorted(zip(scores, _BEST, strict=True))
    takeaway = f"{best} the triangle most evenly of the three."
    if second < _CLEAR * least:
        takeaway = "There is no clear difference between the two most even ways to fill it."
    return Result(
        shapes_spec(points, edges(np.array(EQUILATERAL))),
        f"These sets have a parallelogram discrepancy of {sequence} for the triangular van der "
        f"Corput points, {lattice} for the turned grid, and {mapped} for {method.label}, mapped "
        "from the square.",
        points_table(points, (0, 1)),
        _FORMULA,
        takeaway=takeaway,
    )
