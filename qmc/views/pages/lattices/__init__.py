"""The page “Lattices”: its views, in the order of its tabs."""

from qmc.views.pages.lattices import (
    cbc,
    dual,
    generators,
    median,
    periodic_rates,
    spike,
)

VIEWS = [
    dual.dual,
    generators.generators,
    cbc.cbc,
    median.median,
    periodic_rates.periodic_rates,
    spike.spike,
]
