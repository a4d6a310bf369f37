"""The page “Discrepancy”: its views, in the order of its tabs."""

from qmc.views.pages.discrepancy import (
    any_box,
    area,
    bound,
    boxes,
    crossover,
    curves,
    every_n,
    extension,
    growth,
    identity,
    tractability,
    weyl,
    worst_functions,
)

VIEWS = [
    boxes.boxes,
    any_box.any_box,
    curves.curves,
    every_n.every_n,
    area.area,
    identity.identity,
    bound.bound,
    worst_functions.worst_functions,
    extension.extension,
    growth.growth,
    tractability.tractability,
    crossover.crossover,
    weyl.weyl,
]
