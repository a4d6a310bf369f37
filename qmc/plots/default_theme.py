"""Keeping the look of the user's own Plotly figures."""

from collections.abc import Iterator
from contextlib import contextmanager

import plotly.io


@contextmanager
def keeping_default_theme() -> Iterator[None]:
    """Importing Streamlit changes it to one whose colours work only within Streamlit."""
    theme = plotly.io.templates.default
    try:
        yield
    finally:
        plotly.io.templates.default = theme
