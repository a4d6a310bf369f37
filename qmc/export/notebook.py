"""A view as the output of a notebook's cell."""

from html import escape

from qmc.export.document import document
from qmc.export.sections import figure_section
from qmc.views.rendering import Rendered

_HEIGHT = 640


def notebook_frame(shown: Rendered) -> str:
    """In a frame, since a notebook's own page cannot take an import map."""
    page = document(shown.view.question, "", [figure_section(shown)], [], is_bare=True)
    look = f"width: 100%; height: {_HEIGHT}px; border: 0; background: white"
    return (
        f'<iframe title="{escape(shown.finding)}" style="{look}" srcdoc="{escape(page)}"></iframe>'
    )
