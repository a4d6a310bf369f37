"""The page “Asian option”: its views, in the order of its tabs."""

from qmc.views.pages.asian_option import convergence, levels, paths, price, reduction

VIEWS = [price.price, paths.paths, convergence.convergence, reduction.reduction, levels.levels]
