"""What the chart is given for a view's result, in the dashboard and in exports alike."""

from dataclasses import asdict
from typing import Any

from qmc.plots.figure_json import figure_json
from qmc.plots.style import INK
from qmc.views.declaration import Result


def chart_data(result: Result, description: str) -> dict[str, Any]:
    """`description` is for those who cannot see the figure."""
    scrub = result.scrub
    return {
        "figure": figure_json(result.figure),
        "description": description,
        "ink": INK,
        "scrub": scrub and asdict(scrub.parameter) | {"value": scrub.value},
    }
