"""A small picture of an integrand, with points on it."""

import numpy as np
from PIL import Image, ImageDraw

from qmc.core.arrays import Floats
from qmc.plots.style import BLUE, rgb
from qmc.sensitivity.slices import Slice

_COLORS = ["#2b2a6b", "#2f7fd6", "#3fc1a5", "#f6e05e"]  # From dark to light.
_SMOOTHING = 2


def portrait(found: Slice, x: Floats, pixels: int) -> Image.Image:
    """Colours for two inputs and a graph for one. `x` has the points in those inputs."""
    side, values = pixels * _SMOOTHING, found.values
    low, high = np.quantile(values, [0.005, 0.995])  # A singularity must not flatten the rest.
    low, high = (low, high) if high > low else (values.min(), values.max())
    heights = np.clip((values - low) / ((high - low) or 1), 0, 1)
    if values.ndim == 1:
        image = Image.new("RGB", (side, side), "#eef2f7")
        steps, heights = (np.arange(len(values)) + 0.5) / len(values), 0.05 + 0.9 * heights
        graph = np.column_stack([steps, 1 - heights]) * side
        ImageDraw.Draw(image).line(graph.ravel().tolist(), BLUE, max(3, side // 90))
        x = np.column_stack([x[:, 0], np.interp(x[:, 0], steps, heights)])
    else:
        stops, channels = np.linspace(0, 1, len(_COLORS)), zip(*map(rgb, _COLORS), strict=True)
        shades = np.dstack([np.interp(heights.T[::-1], stops, each) for each in channels])
        image = Image.fromarray(shades.astype(np.uint8)).resize(
            (side, side), Image.Resampling.BILINEAR
        )
    pen, radius = ImageDraw.Draw(image), max(2.5, side / 80)
    for across, up in x.tolist():
        pen.circle((across * side, (1 - up) * side), radius, "white", "black", round(radius / 4))
    return image.reduce(_SMOOTHING)
