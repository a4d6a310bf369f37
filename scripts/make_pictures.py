"""Render the pictures of views that have changed, and the README's animation. Needs Chromium."""

import io
import json
import math
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image
from playwright.sync_api import Page, sync_playwright

from qmc import views
from qmc.plots.figure_json import figure_json
from qmc.plots.reveal import revealed
from qmc.plots.style import Spec
from qmc.views.course.pictures import FOLDER, pictured
from qmc.views.kit.declaration import Result

PRINTS = FOLDER / "fingerprints.json"
ANIMATION = Path(__file__).parents[1] / "docs" / "cure.gif"
_DRAWN, _KEPT = (720, 360), (400, 200)
_LINK = "projections?sampler=sobol&d=40&n=1024"
_SWEEP = "Sweep the map of all 780 pairs of these Sobol' points, and look for holes."
_SWEPT = [(1, 2), (2, 5), (4, 9), (7, 12), (10, 15), (12, 19), (16, 22), (19, 25), (21, 28)]
_SWEPT += [(23, 31), (25, 35), (22, 36), (18, 37), (15, 38), (12, 39), (9, 40)]
_STORY = [
    ("This pair leaves three quarters of its boxes empty.", "x=9&y=40"),
    ("Scrambling only moves the holes.", "randomize=nested&x=9&y=40"),
    ("So search for other matrices.", "tab=search"),
    ("The same pair in the net that was found.", "sampler=searched&x=9&y=40"),
]


def fingerprint(spec: Spec) -> list[Any]:
    """Each trace's kind, and sums that change with any of its numbers or with their order."""
    marks: list[Any] = [len(spec["layout"].get(key, ())) for key in ("shapes", "images")]
    for trace in spec["data"]:
        marks.append(trace.get("type", "scatter"))
        for values in (np.ravel(trace[key]) for key in "xyz" if key in trace):
            if values.dtype.kind in "fiu":
                finite = np.where(np.isfinite(values), values, 0).astype(float)
                marks.append(float(f"{np.abs(finite) @ np.linspace(1, 2, len(finite)):.7g}"))
    return marks


def is_alike(ours: list[Any], theirs: list[Any]) -> bool:
    """Up to the rounding in which machines differ."""
    return len(ours) == len(theirs) and all(
        a == b or (isinstance(a, float) and isinstance(b, float) and _is_close(a, b))
        for a, b in zip(ours, theirs, strict=True)
    )


def _is_close(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=1e-4, abs_tol=1e-9)


def figure_of(result: Result) -> Spec:
    return revealed(result.figure, result.scrub.value) if result.scrub else result.figure


def _without_words(spec: Spec) -> Spec:
    """They could not be read at that size. A table is nothing else, and keeps them."""
    figure: Spec = json.loads(figure_json(spec))
    layout = figure["layout"]
    if all(trace.get("x") == [None] for trace in figure["data"]) and not layout.get("images"):
        return figure
    layout |= {"annotations": [], "showlegend": False, "margin": dict.fromkeys("lrtb", 6)}
    for name in [key for key in layout if key[1:5] == "axis"]:
        layout[name] |= {"showticklabels": False, "title": {"text": ""}, "automargin": False}
    for owner in [layout.get("coloraxis", {}), *figure["data"]]:
        owner |= {"showscale": False} if "colorbar" in owner else {}
    return figure


@contextmanager
def _blank_page() -> Iterator[Page]:
    with sync_playwright() as playwright:
        path = shutil.which(os.environ.get("CHROMIUM", "chromium"))
        page = playwright.chromium.launch(
            executable_path=path, args=["--enable-unsafe-swiftshader"]
        ).new_page()
        page.set_content(
            '<!doctype html><body style="margin:0;font:600 22px Arial;color:#1f2430">'
            '<main style="width:fit-content"><div id="words"></div><div id="plot"></div></main>'
        )
        page.add_script_tag(path=str(files("plotly") / "package_data" / "plotly.min.js"))
        yield page


def _painted(page: Page, figure: Spec, size: tuple[int, int], words: str = "") -> Image.Image:
    figure["layout"] |= {"width": size[0], "height": size[1]}
    page.evaluate(
        """async ([{data, layout}, heading]) => {
          words.innerHTML = heading;
          await Plotly.newPlot(plot, data, layout, {staticPlot: true});
        }""",
        [figure, words and f'<div style="padding:12px 16px">{escape(words)}</div>'],
    )
    return Image.open(io.BytesIO(page.locator("main").screenshot())).convert("RGB")


def story() -> Iterator[tuple[str, Spec, int]]:
    """The words, figure and milliseconds of each frame of the animation."""
    for words, query in _STORY:
        result = views.render(f"{_LINK}&{query}").result
        last = result.scrub.value if result.scrub else 1
        for k in range(1, last + 1):
            yield words, revealed(result.figure, k), 2600 if k == last else 900 if k == 1 else 250


def _sweep(page: Page) -> Iterator[Image.Image]:
    """The product's own chart, as the mouse moves over its map."""
    headed = _painted(page, {"data": [], "layout": {}}, (960, 420), _SWEEP)
    page.goto("about:blank")
    page.set_content(views.export(f"{_LINK}&x=1&y=2"))
    page.add_style_tag(content=".figure { width: 960px; }")
    page.locator(".qmc-chart[data-drawn=true]").wait_for()
    for x, y in _SWEPT:
        page.wait_for_timeout(300)
        box = page.locator(".qmc-map").bounding_box()
        assert box is not None
        page.mouse.move(
            box["x"] + box["width"] * (x - 0.5) / 39, box["y"] + box["height"] * (40.5 - y) / 39
        )
        page.wait_for_timeout(500)
        figure = Image.open(io.BytesIO(page.locator(".qmc-plot").screenshot()))
        frame = headed.copy()
        frame.paste(figure.resize((960, 420), Image.Resampling.LANCZOS), (0, frame.height - 420))
        yield frame


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    before = json.loads(PRINTS.read_bytes()) if PRINTS.exists() else {}
    prints, links = {}, pictured()
    with _blank_page() as page:
        for name, link in links.items():
            spec, path = figure_of(views.render(link).result), FOLDER / f"{name}.webp"
            prints[name] = fingerprint(spec)
            if path.exists() and is_alike(prints[name], before.get(name, [])):
                prints[name] = before[name]
                continue
            image = _painted(page, _without_words(spec), _DRAWN)
            image.resize(_KEPT, Image.Resampling.LANCZOS).save(path, quality=70)
        frames = list(story())
        told = [
            _painted(page, json.loads(figure_json(spec)), (960, 420), words)
            for words, spec, _ in frames
        ]
        first, *rest = *_sweep(page), *told
    durations = [1200, *[330] * (len(_SWEPT) - 1), *(milliseconds for *_, milliseconds in frames)]
    first.save(ANIMATION, save_all=True, append_images=rest, duration=durations, loop=0)
    for path in FOLDER.glob("*.webp"):
        if path.stem not in links:
            path.unlink()
    lines = ",\n".join(f"{json.dumps(name)}: {json.dumps(each)}" for name, each in prints.items())
    PRINTS.write_text(f"{{\n{lines}\n}}\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
