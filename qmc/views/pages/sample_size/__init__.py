"""The page “Sample size”: its views, in the order of its tabs."""

from qmc.views.pages.sample_size import missing, round_numbers, tuned, weights

VIEWS = [missing.missing, round_numbers.round_numbers, tuned.tuned, weights.weights]
