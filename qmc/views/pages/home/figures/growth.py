"""Points arriving one by one, with the error of each method falling beneath."""

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.plots import log_lines
from qmc.plots.canvas import Canvas, columns
from qmc.plots.cloud import draw_cloud
from qmc.plots.reveal import AT, UP_TO
from qmc.plots.style import GREY, RULE, TITLE_SIZE, ByMethod, Spec, styled, translucent


def growth_spec(runs: ByMethod[tuple[Floats, pd.DataFrame]]) -> Spec:
    """Each method's plane points over the quarter disc, and its `convergence` at n = 1, 2, ….

    The first method's error is repeated beside the others, to compare with.
    """
    canvas, methods = Canvas(meta={"abreast": True}), styled(runs)
    first_style, (_, baseline) = methods[0]
    errors = log_lines.value_axis("", [study["rmse"] for _, (_, study) in methods])
    errors |= {"dtick": 1, "exponentformat": "none", "fixedrange": True}
    angles = np.linspace(0, np.pi / 2, 48)
    disc = "M0,0" + "".join(f"L{np.cos(angle):.4f},{np.sin(angle):.4f}" for angle in angles) + "Z"

    spans = columns(len(methods), 0.035)
    for k, ((style, (xy, study)), across) in enumerate(zip(methods, spans, strict=True)):
        square = canvas.unit_square(across=across, up=(0.31, 1), ticks=False)
        square.title(style)
        shade = {"fillcolor": translucent(GREY, 0.12), "line": {"color": RULE, "width": 1}}
        square.shape("path", path=disc, layer="below", **shade)
        draw_cloud(square, xy, style, scale=1.35, meta=UP_TO)

        sizes = log_lines.size_axis(1, len(study), most_ticks=6)
        below = canvas.panel(
            sizes | {"title": {"text": ""}, "fixedrange": True},
            errors | {"showticklabels": k == 0, "title": {"text": "" if k else "error"}},
            across,
            (0, 0.28),
        )
        for look, curve in {first_style: baseline, style: study}.items():
            line = {"color": look.color, "width": 3 if look == style else 1.5}
            below.trace(**_entries(curve), mode="lines", line=line, meta=UP_TO, hoverinfo="skip")
        below.trace(
            **_entries(study),
            mode="markers",
            marker={"color": style.color, "symbol": style.symbol, "size": 11},
            meta=AT,
            cliponaxis=False,
            hoverinfo="skip",
        )
        below.trace(
            x=np.full(len(study), 1.05),
            y=np.full(len(study), 10 ** (errors["range"][0] + 0.1)),
            text=[f"error <b>{error:#.2g}</b>" for error in study["rmse"]],
            mode="text",
            textposition="top right",
            textfont={"color": style.color, "size": TITLE_SIZE + 2},
            meta=AT,
            hoverinfo="skip",
        )
    return canvas.figure(left=62, right=16, top=28, bottom=26)


def _entries(study: pd.DataFrame) -> dict[str, Floats]:
    return {"x": study["n"].to_numpy(np.float32), "y": study["rmse"].to_numpy(np.float32)}
