"""Points: mapped from the cube to other shapes."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import streamlit as st

import qmc
from qmc import plots
from qmc.core.arrays import Floats
from qmc.plots.labels import number
from qmc.plots.shapes import edges, rings
from qmc.ui import controls, limits, methods, pickers
from qmc.ui.catalog.parameters import Choice
from qmc.ui.methods import USUAL, Offer, Preset
from qmc.ui.page import points_table, present
from qmc.ui.sizes import pick_size
from qmc.ui.text import listing
from qmc.ui.worksheet import Worksheet


@dataclass(frozen=True)
class _Shape:
    label: str
    d: int
    """The coordinates that the map takes."""
    transform: Callable[..., Floats]
    outline: Floats
    formula: str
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
        qmc.to_triangle,
        edges(np.array([(0, 0), (1, 0), (0.5, 0.75**0.5)])),
        _BREAKING + " The pieces weight the corners.",
        (0.5, 0.75**0.5 / 3),
    ),
    "disc": _Shape("Disc", 2, qmc.to_ball, rings(1), _ROUND),
    "simplex": _Shape("Simplex", 3, qmc.to_simplex, edges(np.eye(4, 3)), _BREAKING, (0.25,)),
    "sphere": _Shape(
        "Sphere",
        2,
        qmc.to_sphere,
        rings(1, d=3),
        r"The longitude is $2\pi x_1$ and the height $2x_2 - 1$: equal slices have equal areas.",
    ),
    "ball": _Shape("Ball", 3, qmc.to_ball, rings(1, d=3), _ROUND),
    "normal": _Shape(
        "Normal",
        2,
        qmc.to_gaussian,
        rings(1, 2, 3),
        r"Each coordinate is $\Phi^{-1}(x_j)$. The rings have radii 1, 2 and 3.",
    ),
    "box-muller": _Shape(
        "Box–Muller",
        2,
        qmc.to_gaussian,
        rings(1, 2, 3),
        r"The radius is $\sqrt{-2 \log x_1}$ and the angle $2\pi x_2$. The rings have radii 1, 2 "
        r"and 3.",
        options={"method": "box-muller"},
    ),
}
_SHAPE = Choice("shape", "Shape", "", "triangle", {key: s.label for key, s in _SHAPES.items()})


def shapes() -> None:
    shape = _SHAPES[controls.segments(_SHAPE)]
    with st.sidebar:
        first = methods.pick_method(Preset("sobol", USUAL), Offer(shape.d))
        size = pick_size(first.sampler(shape.d), 512, 1, 2**12)
        rivals = methods.pick_rivals([Preset("halton", USUAL), Preset("iid")], shape.d)
        shown = methods.side_by_side([first, *rivals])
        seed = pickers.pick_seed() if any(m.sampler(shape.d).randomized for m in shown) else 0

    sheet, points, misses, advice = Worksheet(), {}, [], []
    for method in shown:
        sampler = sheet.let(method.name, method.sampler(shape.d))
        n = size.n if method == shown[0] else size.of(sampler)
        x = sheet.run(f"{method.name}_points", sampler.points, n, rng=seed)
        with limits.offering_to_randomize(method, shape.d):
            mapped = sheet.run(f"{method.name}_mapped", shape.transform, x, **shape.options)
        points[method.style] = mapped
        miss = float(np.linalg.norm(mapped.mean(axis=0) - shape.centre))
        misses.append(f"**{number(round(miss, 14), 2)}** for {method.label}")
        advice.append(sampler.advice(n))
    present(
        sheet,
        plots.shapes_figure(points, shape.outline),
        f"A smooth map keeps even points even: their mean misses the centre by {listing(misses)}.",
        formula=shape.formula,
        data=lambda: points_table(points, range(shape.outline.shape[1])),
        advice=advice,
        keep_zoom=shape.label,
    )
