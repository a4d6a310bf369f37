"""The page “Convergence”: its views, in the order of its tabs."""

from qmc.views.pages.convergence import advice, error, running, table

VIEWS = [error.error, advice.advice, running.running, table.table]
