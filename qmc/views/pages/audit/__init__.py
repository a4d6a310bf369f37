"""The page “Audit your points”: its views, in the order of its tabs."""

from qmc.views.pages.audit import verdict

VIEWS = [verdict.verdict]
