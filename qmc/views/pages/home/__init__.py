"""The page “Quasi-Monte Carlo”: its views, in the order of its tabs."""

from qmc.views.pages.home import race

VIEWS = [race.race]
