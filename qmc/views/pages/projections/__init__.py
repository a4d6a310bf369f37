"""The page “Projections”: its views, in the order of its tabs."""

from dataclasses import replace

from qmc.views.pages.projections import (
    collapses,
    compare,
    healing,
    matrix,
    pairs,
    search,
    triples,
)

# A link that names no pair means the worst one before scrambling, and so opens unscrambled.
_RANDOMIZED = {"tab=cures&x=": "randomize=none", "tab=cures": "randomize=nested"}

VIEWS = [
    replace(pairs.pairs, formerly=_RANDOMIZED),
    healing.healing,
    search.search,
    matrix.matrix,
    triples.triples,
    collapses.collapses,
    compare.compare,
]
