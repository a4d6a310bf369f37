"""The page “Sensitivity”: its views, in the order of its tabs."""

from qmc.views.pages.sensitivity import (
    bad_pairs,
    components,
    decomposition,
    dimension,
    estimators,
    indices,
    interactions,
    main_effects,
    path_dimensions,
)

VIEWS = [
    indices.indices,
    main_effects.main_effects,
    interactions.interactions,
    decomposition.decomposition,
    dimension.dimension,
    path_dimensions.path_dimensions,
    estimators.estimators,
    components.components,
    bad_pairs.bad_pairs,
]
