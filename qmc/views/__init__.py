"""The dashboard's views as values: `render` computes one from its link, with no server."""

import os
import sys
from collections.abc import Callable
from typing import Any

from qmc.core.errors import QMCError
from qmc.views.course.lessons.format import GALLERY
from qmc.views.kit.upload import Points
from qmc.views.pages.sitemap import addresses
from qmc.views.rendering import Rendered, render, render_among

__all__ = ["Rendered", "addresses", "export", "render"]

_Path = str | os.PathLike[str]


def export(
    link: str | None = None,
    *,
    lesson: _Path | None = None,
    file: Points | None = None,
    integrand: Callable[..., Any] | None = None,
) -> str:
    """The text of an HTML file that shows a view, a lesson or the gallery, and works offline.

    Give the `link` of a view or "gallery", or else a `lesson`: the key of one that is shipped, or
    the path of a lesson file. `file` and a view's `integrand` are as for `render`. A scene that
    cannot be computed draws a warning, and the handout says why in its place.

    >>> qmc.views.export("playground")[:15]
    '<!DOCTYPE html>'
    """
    # Exports are built on the views.
    from qmc.export.handouts import named_handout, view_handout

    if (link is None) == (lesson is None):
        raise QMCError('Give either a link, as in export("points?n=64"), or lesson="nets".')
    if link is not None and str(link).strip("/ ") != GALLERY:
        caller = sys._getframe(1)
        variables = {**caller.f_globals, **caller.f_locals}
        return view_handout(render_among(variables, link, file, integrand))
    if integrand is not None:
        raise QMCError("An integrand goes with the link of one view, and not with a lesson.")
    return named_handout(GALLERY if lesson is None else lesson, file)
