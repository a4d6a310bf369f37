"""The page “Projections”: its views, in the order of its tabs."""

from qmc.views.pages.projections import (
    collapses,
    compare,
    cures,
    healing,
    matrix,
    pairs,
    search,
    triples,
)

VIEWS = [
    pairs.pairs,
    healing.healing,
    cures.cures,
    search.search,
    matrix.matrix,
    triples.triples,
    collapses.collapses,
    compare.compare,
]
