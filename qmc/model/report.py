"""Analyses of runs as one HTML file that needs nothing else."""

from collections.abc import Sequence
from html import escape

import numpy as np
import pandas as pd

from qmc.files import markup
from qmc.model.results import Analysis
from qmc.model.summary import Rows, distribution_rows, index_rows, pair_rows

_MOST_BARS, _MOST_EFFECTS, _MOST_LISTED = 30, 48, 5000
_BLUE, _AMBER = "#1b78d0", "#c98f00"
_MEANING = (
    "A first-order index is the share of the variance that an input explains alone. A total index "
    "adds every interaction that it takes part in. An estimate near 0 can be slightly negative."
)


def analysis_html(analyses: Analysis | Sequence[Analysis], title: str = "Your model") -> str:
    """A page with no scripts and no outside files, for the results of `analyze_runs`."""
    found = [analyses] if isinstance(analyses, Analysis) else analyses
    body = [f"<h1>{escape(title)}</h1>", *(part for each in found for part in _section(each))]
    return markup.page(f"{title}: analysis by QMC Explorer", body)


def _section(found: Analysis) -> list[str]:
    parts = [f"<h2>{escape(found.output)}</h2><p><strong>{escape(found.advice)}</strong></p>"]
    parts += ["<h3>Columns</h3>", markup.bullets(found.reading)]
    if found.doubts:
        parts += ["<h3>Warnings</h3>", markup.bullets(found.doubts)]
    used = f"From {found.histogram['count'].sum():,} of the {found.runs:,} runs with an output."
    parts += [f"<h3>Distribution</h3><p>{used}</p>", _histogram(found)]
    parts.append(_table(distribution_rows(found)))
    if rows := index_rows(found):
        basis = ", estimated from the data as they are" if found.total is None else ""
        parts += [f"<h3>Sobol' indices{basis}</h3><p>{_MEANING}</p>", _bars(found), _table(rows)]
    if rows := pair_rows(found):
        parts += ["<h3>The largest interactions of pairs</h3>", _table(rows)]
    parts += ["<h3>Main effects</h3><p>How far the mean output moves with each input.</p>"]
    parts += [*_effects(found), "<h3>Basis</h3>", markup.bullets(found.notes)]
    for heading, runs in ("Failed", found.failed), ("Missing", found.missing):
        if runs:
            more = ", …" if len(runs) > _MOST_LISTED else ""
            listed = ", ".join(map(str, runs[:_MOST_LISTED])) + more
            parts.append(f"<details><summary>{heading}: {len(runs):,}</summary>{listed}</details>")
    return parts


def _table(rows: Rows) -> str:
    return markup.table(rows[0], rows[1:])


def _svg(width: int, height: int, parts: Sequence[str]) -> str:
    return (
        f'<svg viewBox="0 0 {width} {height}" width="{width}" style="max-width:100%">'
        f"{''.join(parts)}</svg>"
    )


def _text(x: float, y: float, text: str, anchor: str = "start") -> str:
    place = f'x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"'
    return f'<text {place} font-size="14" fill="#333">{escape(text)}</text>'


def _box(x: float, y: float, width: float, height: float, color: str) -> str:
    size = f'width="{width:.1f}" height="{height:.1f}"'
    return f'<rect x="{x:.1f}" y="{y:.1f}" {size} fill="{color}"/>'


def _ends(low: float, high: float, width: int, y: int) -> list[str]:
    digits = next((k for k in range(4, 17) if f"{low:.{k - 1}g}" != f"{high:.{k - 1}g}"), 4)
    return [_text(8, y, f"{low:.{digits}g}"), _text(width - 8, y, f"{high:.{digits}g}", "end")]


def _histogram(found: Analysis) -> str:
    bars = found.histogram
    step, heights = 624 / len(bars), 150 * bars["count"] / bars["count"].max()
    parts = [_box(8 + k * step, 160 - h, 0.9 * step, h, _BLUE) for k, h in enumerate(heights)]
    parts += _ends(bars["left"].min(), bars["right"].max(), 640, 178)
    return markup.figure(_svg(640, 186, parts), f"The histogram of {found.output}")


def _bars(found: Analysis) -> str:
    table = found.table()
    kinds = {k: color for k, color in [("first", _BLUE), ("total", _AMBER)] if k in table}
    rows = table.nlargest(_MOST_BARS, [*kinds][-1]).to_dict("records")
    top = min(1.2, max(0.01, table[[f"{kind}_high" for kind in kinds]].to_numpy().max()))
    parts = []
    for k, row in enumerate(rows):
        parts.append(_text(172, 32 * k + 25, row["input"][:22], "end"))
        for place, (kind, color) in enumerate(kinds.items()):
            shares = [row[kind], row[f"{kind}_low"], row[f"{kind}_high"]]
            (x, low, high), y = 400 * np.clip(shares, 0, top) / top, 32 * k + 8 + 13 * place
            parts += [_box(180, y, x, 12, color), _box(180 + low, y + 5, high - low, 2, "#222")]
            parts.append(_text(186 + high, y + 11, f"{row[kind]:z.0%}"))
    legend = "First-order in blue" + (" and total in amber" if "total" in kinds else "")
    return markup.figure(_svg(640, 32 * len(rows) + 12, parts), f"{legend}, with their intervals")


def _effects(found: Analysis) -> list[str]:
    curves = [curve for _, curve in found.effects.groupby("input", sort=False)]
    curves.sort(key=lambda curve: -curve["effect"].abs().mean())
    reach = found.effects[["low", "high"]].abs().to_numpy().max() or 1.0
    return [
        markup.figure(_curve(curve, reach), curve["input"].iloc[0])
        for curve in curves[:_MOST_EFFECTS]
    ]


def _curve(curve: pd.DataFrame, reach: float) -> str:
    x = curve["x"].to_numpy()
    across = 8 + 244 * (x - x[0]) / (np.ptp(x) or 1)

    def path(column: str) -> list[str]:
        up = 70 - 62 * (curve[column] / reach)
        return [f"{a:.1f},{b:.1f}" for a, b in zip(across, up, strict=True)]

    ends = _ends(x[0], x[-1], 260, 152)
    drawn = [
        f'<polygon points="{" ".join(path("high") + path("low")[::-1])}" opacity=".2"/>',
        f'<polyline points="{" ".join(path("effect"))}" fill="none" stroke="{_BLUE}" '
        'stroke-width="3"/>',
    ]
    if "level" in curve and curve["level"].iloc[0]:
        drawn, ends = _level_bars(curve, reach), []
    return _svg(
        260, 160, [_box(8, 70, 244, 1, "#999"), *drawn, _text(8, 18, f"+{reach:.3g}"), *ends]
    )


def _level_bars(curve: pd.DataFrame, reach: float) -> list[str]:
    """Words have no order, so no line joins them."""
    step, parts = 244 / len(curve), []
    for k, row in enumerate(curve.to_dict("records")):
        effect, low, high = (70 - 62 * row[name] / reach for name in ("effect", "low", "high"))
        middle, name = 8 + (k + 0.5) * step, row["level"]
        bar = _box(middle - 0.35 * step, min(effect, 70), 0.7 * step, abs(effect - 70), _BLUE)
        parts += [f"<g><title>{escape(name)}</title>{bar}</g>"]
        parts += [_box(middle - 1, high, 2, low - high, "#222")]
        parts += [_text(middle, 152, name[: max(1, int(step / 8))], "middle")]
    return parts
