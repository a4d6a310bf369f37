"""The page “Sensitivity”: its views, in the order of its tabs."""

from qmc.views.pages.sensitivity import (
    bad_pairs,
    components,
    decomposition,
    dimension,
    estimators,
    indices,
    largest_effects,
)

VIEWS = [
    indices.indices,
    largest_effects.largest_effects,
    decomposition.decomposition,
    dimension.dimension,
    estimators.estimators,
    components.components,
    bad_pairs.bad_pairs,
]
