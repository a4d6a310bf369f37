"""The dashboard's views as values: `render` computes one from its link, with no server."""

import os

from qmc.views.pages.sitemap import addresses
from qmc.views.rendering import Rendered, render

__all__ = ["Rendered", "addresses", "export", "render"]

_Path = str | os.PathLike[str]


def export(
    link: str | None = None, *, lesson: _Path | None = None, file: _Path | None = None
) -> str:
    """The text of an HTML file that shows a view, a lesson or the gallery, and works offline.

    Give the `link` of a view or "gallery", or else a `lesson`: the key of one that is shipped, or
    the path of a lesson file. `file` is as for `render`. A scene that cannot be computed draws a
    warning, and the handout says why in its place.

    >>> qmc.views.export("playground")[:15]
    '<!DOCTYPE html>'
    """
    from qmc.export.handouts import handout  # Exports are built on the views.

    return handout(link, lesson, file)
