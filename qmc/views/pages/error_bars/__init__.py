"""The page “Error bars”: its views, in the order of its tabs."""

from qmc.views.pages.error_bars import (
    budget,
    coverage,
    fudge,
    replicates,
    rules,
    tolerance,
)

VIEWS = [
    coverage.coverage,
    replicates.replicates,
    fudge.fudge,
    budget.budget,
    tolerance.tolerance,
    rules.rules,
]
