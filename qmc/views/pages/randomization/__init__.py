"""The page “Randomization”: its views, in the order of its tabs."""

from qmc.views.pages.randomization import costs, digits, gains, padding, start

VIEWS = [digits.digits, start.start, costs.costs, gains.gains, padding.padding]
