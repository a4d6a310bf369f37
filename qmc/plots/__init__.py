"""Results in, Plotly figures out. The dashboard draws these, and so can a notebook.

Methods are named by the keys of a mapping: plain text, or a `Style` that also fixes the colour.
"""

import inspect
from collections.abc import Callable
from importlib import import_module
from typing import Any, ParamSpec

import plotly.graph_objects as go

from qmc.plots import audit, scatter_matrix, sensitivity, shortcuts, space
from qmc.plots.page_figures import PAGE_FIGURES
from qmc.plots.style import RANDOM, Spec, Style, to_plotly

P = ParamSpec("P")


def _public(draw: Callable[P, Spec]) -> Callable[P, go.Figure]:
    """The function that gives a Plotly figure, from the one that gives its dictionary."""

    def figure(*args: P.args, **kwargs: P.kwargs) -> go.Figure:
        return to_plotly(draw(*args, **kwargs))

    figure.__name__ = figure.__qualname__ = draw.__name__.replace("_spec", "_figure")
    figure.__doc__ = draw.__doc__
    vars(figure)["__signature__"] = inspect.signature(draw).replace(return_annotation=go.Figure)
    return figure


audit_figure = _public(audit.audit_spec)
boxes_figure = _public(shortcuts.boxes_figure)
convergence_figure = _public(shortcuts.convergence_figure)
coverage_figure = _public(shortcuts.coverage_figure)
discrepancy_curve_figure = _public(shortcuts.discrepancy_curve_figure)
indices_figure = _public(sensitivity.indices_spec)
local_discrepancy_figure = _public(shortcuts.local_discrepancy_figure)
points_figure = _public(shortcuts.points_figure)
projections_figure = _public(shortcuts.projections_figure)
scatter_matrix_figure = _public(scatter_matrix.scatter_matrix_spec)
space_figure = _public(space.space_spec)

_FRONT = ["RANDOM", "Style", *(name for name in dir() if name.endswith("_figure"))]
__all__ = [*_FRONT, *PAGE_FIGURES, "RANDOM", "Style"]


def __dir__() -> list[str]:
    return _FRONT


def __getattr__(name: str) -> Any:
    if name not in PAGE_FIGURES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module, function = PAGE_FIGURES[name]
    figure = globals()[name] = _public(getattr(import_module(module), function))
    return figure
