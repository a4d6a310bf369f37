"""The pairs that matter to an integrand, laid over the pairs that a sampler projects badly."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from qmc.plots import log_lines
from qmc.plots.canvas import Canvas, Panel, columns
from qmc.plots.labels import percent
from qmc.plots.pair_maps import draw_score_map
from qmc.plots.projections import DEFECT
from qmc.plots.style import ByMethod, Spec, Style, styled

_LARGEST_RING, _SMALLEST_RING = 30, 3
_ROOMY_D = 50  # With more cells to a side, rings shrink.


def meeting_spec(pairs: Mapping[Style, pd.DataFrame], studies: ByMethod[pd.DataFrame]) -> Spec:
    """A score map for each result of `exposed_pairs`, beside results of `qmc.convergence`."""
    canvas, curves = Canvas(), styled(studies)
    for (style, table), across in zip(
        pairs.items(), columns(len(pairs), 0.035, (0, 0.67)), strict=True
    ):
        panel = draw_score_map(canvas, table, across, with_key=not across[0])
        if across[0]:
            panel.y_axis.update(title={"text": ""}, showticklabels=False)
            panel.note(
                "◯ a pair that<br>matters to f, by area", 1, 0.12, xanchor="right", align="right"
            )
        _draw_rings(panel, table)
        panel.title(style, _ring_summary(table))

    sizes = pd.concat(study["n"] for _, study in curves)
    panel = canvas.panel(
        log_lines.size_axis(sizes.min(), sizes.max(), 3),
        log_lines.value_axis("", [study["rmse"] for _, study in curves]),
        (0.76, 1),
    )
    panel.title("The measured error")
    for style, study in curves:
        log_lines.draw_line(panel, style, study["n"], study["rmse"], showlegend=True)
    legend = {"orientation": "h", "x": 1, "xanchor": "right", "y": 0, "yref": "container"}
    return canvas.figure(
        left=50, right=18, top=52, bottom=84, showlegend=True, legend=legend | {"yanchor": "bottom"}
    )


def _ring_summary(table: pd.DataFrame) -> str:
    shares = table["importance"]
    if shares.isna().any():  # Bad pairs are read first, so their part of the area would mislead.
        return f"rings for {shares.count():,} chosen pairs"
    at_risk = shares[table["score"] >= DEFECT].sum() / (shares.sum() or 1)
    return f"{percent(at_risk)} of ring area on defects"


def _draw_rings(panel: Panel, table: pd.DataFrame) -> None:
    d, largest = table["j"].max() + 1, table["importance"].max() or 1
    scale = max(1, 9 / d) * min(1, np.sqrt(_ROOMY_D / d))
    sizes = _LARGEST_RING * scale * np.sqrt(table["importance"] / largest)
    rings = table[sizes >= _SMALLEST_RING]
    panel.markers(
        rings["i"].to_numpy() + 1,
        rings["j"].to_numpy() + 1,
        {"size": sizes[rings.index].to_numpy(), "color": "rgba(255,255,255,0.3)"}
        | {"opacity": 1, "line": {"color": "#000000", "width": 1.5}},
        cliponaxis=False,
        customdata=rings[["importance", "score"]].to_numpy(),
        hovertemplate="x<sub>%{x}</sub>, x<sub>%{y}</sub>: %{customdata[0]:.3%} of the variance, "
        "score %{customdata[1]:.3g}<extra></extra>",
    )
