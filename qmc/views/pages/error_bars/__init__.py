"""The page “Error bars”: its views, in the order of its tabs."""

from qmc.views.pages.error_bars import (
    any_shapes,
    budget,
    coverage,
    coverage_table,
    fudge,
    rules,
    three_shapes,
    tolerance,
    usual,
)

VIEWS = [
    coverage.coverage,
    three_shapes.three_shapes,
    any_shapes.any_shapes,
    coverage_table.coverage_table,
    fudge.fudge,
    budget.budget,
    usual.usual,
    tolerance.tolerance,
    rules.rules,
]
