"""A net with its local mirror images, beside what they do to the error."""

from collections.abc import Mapping, Sequence

import numpy as np

from qmc.core.arrays import Floats
from qmc.integration.estimates.study_summary import StudySummary
from qmc.plots.canvas import Canvas
from qmc.plots.cells import rule_cells
from qmc.plots.cloud import draw_cloud
from qmc.plots.convergence import draw_convergence
from qmc.plots.style import RULE, Spec, Style, translucent


def local_antithetic_spec(
    xy: Floats,
    sides: Sequence[int],
    net: Style,
    images: Style,
    studies: Mapping[Style, StudySummary],
) -> Spec:
    """Plane points of a `qmc.samplers.LocalAntithetic`, in its boxes. Each four are joined."""
    canvas, groups = Canvas(), xy.reshape(-1, 4, 2)
    square = canvas.unit_square(across=(0, 0.35), ticks=False)
    square.title(f"{len(groups)} points of the net", "and their images, box by box")
    rule_cells(square, sides, RULE)
    loops = np.concatenate([groups[:, [0, 1, 3, 2, 0]], groups[:, :1] * np.nan], axis=1)
    x, y = loops.reshape(-1, 2).T
    square.line(x, y, translucent(images.color, 0.45), 1.5)
    draw_cloud(square, groups[:, 1:].reshape(-1, 2), images, scale=0.6)
    draw_cloud(square, groups[:, 0], net)
    draw_convergence(canvas, studies, (0.47, 1), (-1.0, -2.0), [])
    return canvas.figure(left=4, right=140, top=52, bottom=54)
