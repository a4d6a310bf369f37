"""A view as the output of a notebook's cell."""

from html import escape

from qmc.export.document import single_file
from qmc.export.sections import view_body
from qmc.export.states import stored_view
from qmc.export.stored import Store
from qmc.views.rendering import Rendered

_HEIGHT = 640


def notebook_frame(shown: Rendered) -> str:
    """In a frame, since a notebook's own page cannot take an import map."""
    store, question = Store(), shown.view.question
    body = view_body(question, "", stored_view(shown, store, is_brief=True))
    page = single_file(question, body, store.take_new(), is_bare=True)
    look = f"width: 100%; height: {_HEIGHT}px; border: 0; background: white"
    return (
        f'<iframe title="{escape(shown.finding)}" style="{look}" srcdoc="{escape(page)}"></iframe>'
    )
