"""The page “Convergence”: its views, in the order of its tabs."""

from qmc.views.pages.convergence import error, running, table

VIEWS = [error.error, running.running, table.table]
