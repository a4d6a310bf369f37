from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

import qmc
from qmc.core.arrays import Floats
from qmc.plots.labels import counted, number
from qmc.views.kit import USUAL, Ask, Choice, Offer, Result, Worksheet, pick, view
from qmc.views.kit.one_run import one_run_takeaway
from qmc.views.kit.tables import points_table
from qmc.views.kit.text import listing
from qmc.views.pages.points.figures.shapes import edges, rings, shapes_spec


@dataclass(frozen=True)
class _Shape:
    label: str
    d: int
    """The coordinates that the map takes."""
    transform: Callable[..., Floats]
    outline: Floats
    formula: str
    variance: float
    """The mean squared distance of a random point from the centre."""
    centre: tuple[float, ...] = (0,)
    options: dict[str, str] = field(default_factory=dict)


_BREAKING = r"Each coordinate breaks a share $1 - (1 - x_j)^{1/(d+1-j)}$ off what is left of 1."
_ROUND = (
    r"The distance from the centre is $x_1^{1/d}$, and the other coordinates give the direction."
)
_SHAPES = {
    "triangle": _Shape(
        "Triangle",
        2,
        qmc.integrands.to_triangle,
        edges(np.array([(0, 0), (1, 0), (0.5, 0.75**0.5)])),
        _BREAKING + " The pieces weight the corners.",
        1 / 12,
        (0.5, 0.75**0.5 / 3),
    ),
    "disc": _Shape("Disc", 2, qmc.integrands.to_ball, rings(1), _ROUND, 1 / 2),
    "simplex": _Shape(
        "Simplex", 3, qmc.integrands.to_simplex, edges(np.eye(4, 3)), _BREAKING, 9 / 80, (0.25,)
    ),
    "sphere": _Shape(
        "Sphere",
        2,
        qmc.integrands.to_sphere,
        rings(1, d=3),
        r"The longitude is $2\pi x_1$ and the height $2x_2 - 1$: equal slices have equal areas.",
        1,
    ),
    "ball": _Shape("Ball", 3, qmc.integrands.to_ball, rings(1, d=3), _ROUND, 3 / 5),
    "normal": _Shape(
        "Normal",
        2,
        qmc.to_gaussian,
        rings(1, 2, 3),
        r"Each coordinate is $\Phi^{-1}(x_j)$. The rings have radii 1, 2 and 3.",
        2,
    ),
    "box-muller": _Shape(
        "Box–Muller",
        2,
        qmc.to_gaussian,
        rings(1, 2, 3),
        r"The radius is $\sqrt{-2 \log x_1}$ and the angle $2\pi x_2$. The rings have radii 1, 2 "
        r"and 3.",
        2,
        options={"method": "box-muller"},
    ),
}
_SHAPE = Choice("shape", "Shape", "", "triangle", {key: s.label for key, s in _SHAPES.items()})


@view("points?tab=shapes", "Other shapes", ["transformation"])
def shapes(ask: Ask, sheet: Worksheet) -> Result:
    """Do they stay even outside the cube?"""
    shape = _SHAPES[ask.toolbar(_SHAPE)]
    d, points, misses = shape.d, {}, {}
    first = pick.method(ask, "sobol", Offer(d), USUAL)
    size = pick.size(ask, first.sampler(d), 512, (1, 2**12), offer_any=True)
    methods = pick.side_by_side(first, *pick.rivals(ask, ["halton", "iid"], Offer(d), USUAL))
    seed = pick.seed_for(ask, methods, d)
    for each in methods:
        s = sheet.let(each.name, each.sampler(d))
        x = sheet.run(f"{each.name}_points", s.points, size.of(each, d), rng=seed)
        with each.offering_to_randomize(d):
            points[each.style] = sheet.run(
                f"{each.name}_mapped", shape.transform, x, **shape.options
            )
        miss = sheet.run(
            f"{each.name}_miss", qmc.integration.mean_offset, points[each.style], shape.centre
        )
        misses[each.style] = round(miss, 14)
    typical, ours = (shape.variance / size.n) ** 0.5, first.among(methods).style
    listed = listing(f"**{number(miss, 2)}** for {style.label}" for style, miss in misses.items())
    finding = (
        f"The mean of the points shown misses the centre by {listed}; the typical miss of "
        f"{counted(size.n, 'random point')} is {number(typical, 2)}."
    )
    takeaway = one_run_takeaway(
        "At finding the centre", ours, qmc.Quantity.exact(misses[ours]), qmc.Quantity.exact(typical)
    )
    figure = shapes_spec(points, shape.outline)
    data = points_table(points, range(shape.outline.shape[1]))
    return Result(figure, finding, data, shape.formula, takeaway=takeaway, keep_zoom=shape.label)
