"""The page “Sample size”: its views, in the order of its tabs."""

from qmc.views.pages.sample_size import (
    first_point,
    leap,
    lost,
    round_numbers,
    tuned_discrepancy,
    tuned_keister,
    weights,
)

VIEWS = [
    first_point.first_point,
    round_numbers.round_numbers,
    leap.leap,
    lost.lost,
    tuned_discrepancy.tuned_discrepancy,
    tuned_keister.tuned_keister,
    weights.weights,
]
