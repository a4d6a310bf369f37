"""Point sets side by side in the unit cube."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from qmc.core.arrays import Floats
from qmc.plots.canvas import Canvas, Panel, columns, title_text
from qmc.plots.cloud import MOST_MARKERS, draw_cloud, marker, order_legend
from qmc.plots.labels import axis_title, coordinate, counted, given_name
from qmc.plots.style import GREY, ByMethod, Spec, Style, styled

_EYE = np.array([1.0, -1.9, 0.9])
_HIDDEN = {"range": [0, 1], "visible": False}
_SOLID_SYMBOLS = {"circle", "square", "diamond"}  # All that Plotly draws well in three dimensions.


def space_spec(
    points: ByMethod[Floats],
    dims: Sequence[int] = (0, 1, 2),
    *,
    by_order: bool = False,
    edge_on: Sequence[int] | None = None,
    outline: Floats | None = None,
    names: Sequence[str] = (),
    second_up: bool = False,
) -> Spec:
    """One cube for each (n, 3) array, to turn with the mouse; many points give a still image.

    `edge_on` is the normal of planes that the cube is turned to show edge on. `outline`, a line
    broken by rows of NaN, takes the place of the cube's edges and axes. The third coordinate points
    up, or with `second_up` the second, as it does in the plane.
    """
    eye, order = _EYE, [0, 2, 1] if second_up else slice(None)
    if edge_on is not None:
        normal = np.array(edge_on)[order] / np.linalg.norm(edge_on)
        eye = _EYE - (_EYE @ normal) * normal
    canvas, sets = Canvas(), [(style, x[:, order]) for style, x in styled(points)]
    spans = columns(len(sets), 0.01)
    still = outline is None and max(len(x) for _, x in sets) > MOST_MARKERS
    edges = _cube_edges() if outline is None else outline[:, order]
    titles = [
        axis_title(j, names) if still or given_name(j, names) else coordinate(j)
        for j in np.array(dims)[order].tolist()
    ]
    # Plotly's own would call the second coordinate z.
    hover = {"hovertemplate": "(%{x:.4g}, %{z:.4g}, %{y:.4g})"} if second_up else {}
    scenes = {}
    for k, ((style, x), across) in enumerate(zip(sets, spans, strict=True)):
        if still:
            _draw_still(canvas, across, style, x, titles, by_order, eye)
            continue
        name = f"scene{k + 1 if k else ''}"
        scenes[name] = _scene(across, titles, eye, has_axes=outline is None)
        look = marker(style, len(x), by_order=by_order, scale=0.42)
        look["symbol"] = style.symbol if style.symbol in _SOLID_SYMBOLS else "circle"
        for cloud, trace in [
            (edges, {"mode": "lines", "line": {"color": GREY}, "hoverinfo": "skip"}),
            (x, {"mode": "markers", "marker": look, "name": style.label} | hover),
        ]:
            xyz = dict(zip("xyz", np.array(cloud.T, dtype=np.float32, order="C"), strict=True))
            canvas.traces.append({"type": "scatter3d", "scene": name} | xyz | trace)
        canvas.annotations.append(
            {"text": title_text(style, counted(len(x), "point")), "x": sum(across) / 2, "y": 1}
            | {"xref": "paper", "yref": "paper", "xanchor": "center", "yanchor": "bottom"}
        )
    if by_order:
        legend = order_legend()
        canvas.traces.append(legend if still else legend | {"type": "scatter3d", "z": [None]})
    return canvas.figure(left=4, right=4, top=52, bottom=46 if by_order else 4, **scenes)


def without_scenes(figure: Spec) -> Spec:
    """A figure of `space_spec` as its camera sees it, in plane panels, which need no WebGL."""
    layout, canvas = figure["layout"], Canvas()
    scenes = {name: part for name, part in layout.items() if name.startswith("scene")}
    if not scenes:
        return figure
    for (name, scene), title in zip(scenes.items(), layout["annotations"], strict=True):
        eye = np.array(list(scene["camera"]["eye"].values()))
        panel = canvas.square(_HIDDEN, _HIDDEN, scene["domain"]["x"])
        panel.note(title["text"], 0.5, 1, xanchor="center", yanchor="bottom")
        for trace in (each for each in figure["data"] if each.get("scene") == name):
            x, y = _flatten(np.column_stack([trace[k] for k in "xyz"]), eye).T
            if trace["mode"] == "lines":
                panel.line(x, y, GREY, 1)
            else:  # Plotly draws a marker in space twice as large.
                panel.markers(x, y, trace["marker"] | {"size": 2 * trace["marker"]["size"]})
        if scene["xaxis"]["visible"]:
            _name_edges(panel, [scene[f"{k}axis"]["title"]["text"] for k in "xyz"], eye)
    if any("scene" not in trace for trace in figure["data"]):
        canvas.traces.append(order_legend())
    margin = layout["margin"]
    return canvas.figure(left=margin["l"], right=margin["r"], top=margin["t"], bottom=margin["b"])


def _scene(
    across: tuple[float, float], titles: list[str], eye: Floats, *, has_axes: bool
) -> dict[str, object]:
    bare = {"range": [-0.02, 1.02], "showticklabels": False, "showspikes": False}
    bare |= {"showgrid": False, "zeroline": False, "showbackground": False, "visible": has_axes}
    return {
        f"{name}axis": bare | {"title": {"text": title, "font": {"size": 20}}}
        for name, title in zip("xyz", titles, strict=True)
    } | {
        "domain": {"x": across},
        "aspectmode": "manual",
        "aspectratio": dict.fromkeys("xyz", 1.08 if has_axes else 1.45),
        "camera": {
            "eye": dict(zip("xyz", eye, strict=True)),
            "projection": {"type": "orthographic"},
        },
    }


def _cube_edges() -> Floats:
    """The twelve edges as one line, broken by rows of NaN."""
    corners = np.array(list(product([0.0, 1.0], repeat=3)))
    edges = [
        [corner, corner + step, np.full(3, np.nan)]
        for corner in corners
        for step in np.eye(3)
        if corner @ step == 0
    ]
    return np.concatenate(edges)


def _flatten(x: Floats, eye: Floats) -> Floats:
    """The view from `eye`, scaled into the unit square."""
    right = np.cross([0, 0, 1], eye)
    screen = np.column_stack([right, np.cross(eye, right)])
    return np.asarray(0.5 + (x - 0.5) @ (screen / np.linalg.norm(screen, axis=0)) / np.sqrt(3))


def _draw_still(
    canvas: Canvas,
    across: tuple[float, float],
    style: Style,
    x: Floats,
    titles: list[str],
    by_order: bool,
    eye: Floats,
) -> None:
    panel = canvas.square(_HIDDEN, _HIDDEN, across)
    panel.title(style, counted(len(x), "point"))
    draw_cloud(panel, _flatten(x, eye), style, by_order=by_order)
    edge_x, edge_y = _flatten(_cube_edges(), eye).T
    panel.line(edge_x, edge_y, GREY, 1)
    _name_edges(panel, titles, eye)


def _name_edges(panel: Panel, titles: list[str], eye: Floats) -> None:
    beside_edges = np.array([[0.5, -0.2, -0.05], [1.17, 0.5, -0.05], [-0.1, -0.05, 0.5]])
    for title, (left, up) in zip(titles, _flatten(beside_edges, eye), strict=True):
        panel.text(title, left, up)
