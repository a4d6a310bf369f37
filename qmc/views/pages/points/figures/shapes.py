"""Points mapped out of the cube, inside the outline of their new home."""

from itertools import combinations

import numpy as np

from qmc.core.arrays import Floats
from qmc.plots.canvas import Canvas, columns
from qmc.plots.cloud import draw_cloud
from qmc.plots.labels import counted
from qmc.plots.space import space_spec
from qmc.plots.style import RULE, ByMethod, Spec, styled


def rings(*radii: float, d: int = 2) -> Floats:
    """Circles about the origin in each coordinate plane, as one line broken by NaN."""
    angles = np.append(np.linspace(0, 2 * np.pi, 73), np.nan)
    circle, axes = np.column_stack([np.cos(angles), np.sin(angles)]), np.eye(d)
    planes = [axes[list(pair)] for pair in combinations(range(d), 2)]
    return np.concatenate([radius * circle @ plane for radius in radii for plane in planes])


def edges(corners: Floats) -> Floats:
    """Every pair of corners joined, as one line broken by NaN."""
    return np.concatenate([[a, b, a * np.nan] for a, b in combinations(corners, 2)])


def shapes_spec(points: ByMethod[Floats], outline: Floats) -> Spec:
    """Points with two or three coordinates, and an outline from `rings` or `edges`."""
    sets = styled(points)
    everything = np.concatenate([outline, *(x for _, x in sets)])
    low, high = np.nanmin(everything, axis=0), np.nanmax(everything, axis=0)

    def fitted(x: Floats) -> Floats:
        return np.asarray(0.5 + (x - (low + high) / 2) / (high - low).max())

    if outline.shape[1] == 3:
        return space_spec({style: fitted(x) for style, x in sets}, outline=fitted(outline))
    canvas, hidden = Canvas(), {"range": [-0.02, 1.02], "visible": False}
    for (style, x), across in zip(sets, columns(len(sets), 0.025), strict=True):
        panel = canvas.square(hidden, hidden, across)
        panel.title(style, counted(len(x), "point"))
        line_x, line_y = fitted(outline).T
        panel.line(line_x, line_y, RULE, 2)
        draw_cloud(panel, fitted(x), style, scale=0.85, hovertemplate="point %{pointNumber}")
    return canvas.figure(left=4, right=4, top=52, bottom=8)
