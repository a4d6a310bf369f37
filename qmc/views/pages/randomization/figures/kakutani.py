"""von Neumann and Kakutani's map, with an orbit on it."""

from collections.abc import Mapping

import numpy as np

from qmc.core.arrays import Floats
from qmc.plots.canvas import Canvas, columns, title_text
from qmc.plots.style import BLUE, VERMILION, Spec


def kakutani_spec(grid: Floats, images: Mapping[int, Floats], orbits: Floats) -> Spec:
    """For each base, the map on an even grid, and the steps of one column of `orbits`."""
    canvas, spans = Canvas(), columns(len(images), 0.1, (0.05, 0.95))
    for (base, image), orbit, across in zip(images.items(), orbits.T, spans, strict=True):
        panel = canvas.unit_square(("a point", "the next point"), across)
        panel.note(title_text(f"Base {base}"), 0.5, 1, yanchor="bottom", yshift=12)
        jumps = np.flatnonzero(np.diff(image) < 0) + 1
        panel.line(np.insert(grid, jumps, np.nan), np.insert(image, jumps, np.nan), BLUE, 3)
        panel.trace(
            x=orbit[:-1],
            y=orbit[1:],
            mode="markers+text",
            text=[str(k) for k in range(1, len(orbit))],
            textposition=_sides(orbit[:-1]),
            cliponaxis=False,
            marker={"color": VERMILION, "size": 11},
            name="step",
        )
    return canvas.figure(left=52, right=8, top=44, bottom=50)


def _sides(x: Floats) -> list[str]:
    """Where the numbers go. Neighbours on the line take opposite sides, so as not to overlap."""
    return ["top left" if rank % 2 else "bottom right" for rank in x.argsort().argsort()]
