"""During each gesture, the canvas puts every point where the figure at rest then does."""

import io
from base64 import b64decode

import numpy as np
import pytest
from PIL import Image
from scipy.spatial import KDTree
from scipy.stats import qmc as scipy_qmc

from qmc.views import export, render

PAIRS = "projections?tab=pairs&sampler=halton&d=12&n=200&x=11&y=12&boxes=off"
# Where the browser has put Plotly's own markers, which the chart's arithmetic has no part in.
MARKERS = """(plot) => {
  const frame = plot.getBoundingClientRect();
  return [...plot.querySelectorAll('.scatterlayer .trace')]
    .filter((trace) => trace.querySelectorAll('.point').length > 3)
    .flatMap((trace) => [...trace.querySelectorAll('.point')].map((point) => {
      const box = point.getBoundingClientRect(), style = getComputedStyle(point);
      const [red, green, blue] = style.fill.match(/\\d+/g)?.map(Number) ?? [];
      const [x, y] = [box.x + box.width / 2 - frame.x, box.y + box.height / 2 - frame.y];
      return [x, y, box.width / 2, +style.opacity, red, green, blue];
    }));
}"""
PLACE = "it => [it.offsetLeft, it.offsetTop, it.offsetWidth, it.offsetHeight]"
FRAMES = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


def painted(page):
    """The canvas in the middle of a gesture."""
    page.locator(".qmc-chart[data-live=true][data-drawn=true][data-loading=false]").wait_for()
    page.evaluate(FRAMES)
    text = page.locator(".qmc-canvas").evaluate("canvas => canvas.toDataURL()")
    pixels = np.asarray(Image.open(io.BytesIO(b64decode(text.partition(",")[2]))), dtype=int)
    for heat_map in page.locator(".qmc-map").all():  # Its colours could be taken for points.
        left, top, width, height = heat_map.evaluate(PLACE)
        pixels[top - 1 : top + height + 1, left - 1 : left + width + 1] = 0
    return pixels


def at_rest(tab):
    tab.page.locator(".qmc-chart[data-live=false]").wait_for()
    tab.settle().page.locator(".qmc-canvas").wait_for(state="hidden")
    return np.array(tab.page.locator(".qmc-plot").evaluate(MARKERS), dtype=float)


def check_agreement(pixels, markers, tab=None):
    """Every marker of the first method has ink under it, and that method has no other ink."""
    color = markers[0, 4:]
    markers = markers[(markers[:, 4:] == color).all(axis=1) & (markers[:, 3] > 0.9)]
    is_ink = (np.abs(pixels[..., :3] - color).max(axis=2) < 12) & (pixels[..., 3] > 190)
    ink = np.argwhere(is_ink)[:, ::-1] + 0.5
    if tab:  # Plotly keeps markers that lie outside a zoom, and clips them.
        (left, top), (right, bottom) = ink.min(axis=0) + 3, ink.max(axis=0) - 3
        x, y = markers[:, :2].T
        inside = markers[(left < x) & (x < right) & (top < y) & (y < bottom)]
    else:
        inside = markers
    assert len(inside) > 3
    # The outline of a box can hide a point.
    assert np.mean(KDTree(ink).query(inside[:, :2])[0] < 1.5) > 0.9
    assert KDTree(markers[:, :2]).query(ink)[0].max() < markers[:, 2].max() + 1.5


def hold_slider(page, share):
    page.locator(".qmc-scrub input").scroll_into_view_if_needed()
    box = page.locator(".qmc-scrub input").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + 8 + share * (box["width"] - 16), box["y"] + 9, steps=3)


def choose_tool(tab, tool):
    tab.page.get_by_label("What the slider moves").select_option(tool)
    if tool in {"slice", "index"}:
        tab.page.wait_for_url("**select=**")
    return tab.settle()


def sweep(tab):
    tab.page.mouse.move(*tab.pixel(7, 9), steps=2)
    return lambda: (tab.page.mouse.down(), tab.page.mouse.up())


def scrub(share):
    def gesture(tab):
        hold_slider(tab.page, share)
        return tab.page.mouse.up

    return gesture


def select(tool):
    return lambda tab: scrub(0.4)(choose_tool(tab, tool))


def brush(tab):
    panel = "x2y2" if tab.settings["tab"] == "pairs" else "xy"
    choose_tool(tab, "region").page.mouse.move(*tab.pixel(0.28, 0.28, panel))
    tab.page.mouse.down()
    tab.page.mouse.move(*tab.pixel(0.72, 0.72, panel), steps=3)
    return tab.page.mouse.up


GESTURES = {"sweep": sweep, "n": scrub(0.5), "slice": select("slice"), "index": select("index")}
GESTURES |= {"region": brush}


def follow(tab, gesture, *, is_zoomed=False):
    before, release = tab.settings, gesture(tab)
    during, asked = painted(tab.page), tab.settings
    assert asked.keys() - {"select"} == before.keys() - {"select"}
    assert all(asked[key] == before[key] for key in ("n", "x", "y", "generator") if key in before)
    assert float(tab.control("finding").evaluate("it => getComputedStyle(it).opacity")) < 0.5
    release()
    check_agreement(during, at_rest(tab), tab if is_zoomed else None)
    assert tab.settings != asked
    return tab


@pytest.mark.parametrize("setting", ["plain", "zoomed in the dark", "on a phone"])
def test_every_gesture_on_pairs(open_tab, setting):
    tab = open_tab(PAIRS, color_scheme="dark" if "dark" in setting else "light")
    if "zoomed" in setting:
        tab.drag((0.2, 0.2), (0.8, 0.8), "x2y2")
    if "phone" in setting:
        tab.resize(390, 1500)
        tab.page.get_by_test_id("stSidebar").evaluate("it => it.style.display = 'none'")
        assert tab.settle().page.locator(".qmc-chart[data-stacked=true]").count()
    for gesture in GESTURES.values():
        follow(tab, gesture, is_zoomed="zoomed" in setting)
    assert (tab.settings["x"], tab.settings["y"]) == ("7", "9")
    assert tab.settings["select"].startswith("x7:0.2")


@pytest.mark.parametrize(
    ("link", "gesture"),
    [
        ("points?margins=off&n=64", scrub(0.4)),
        ("points?sampler=korobov&n=61&present=on", scrub(0.4)),
        ("projections?tab=matrix&d=6&n=100", scrub(0.45)),
        ("projections?tab=matrix&d=6&n=200", brush),
        ("nets?tab=boxes", scrub(7 / 11)),
        ("lattices?tab=dual&lines=off", scrub(0.38)),
        ("discrepancy?tab=boxes", scrub(0.5)),
    ],
)
def test_gestures_on_other_views(open_tab, link, gesture):
    follow(open_tab(link), gesture)


def test_a_lattice_steps_through_its_own_sizes(open_tab):
    tab = follow(choose_tool(open_tab("lattices?tab=dual&n=233&generator=21"), "n"), scrub(0.2))
    assert (tab.settings["n"], tab.settings["generator"]) == ("89", "21")


def test_the_count_follows_the_box(open_tab):
    tab = open_tab("discrepancy?tab=boxes&sampler=halton&n=100")
    tab.page.evaluate("""() => {
      const write = CanvasRenderingContext2D.prototype.fillText;
      window.written = [];
      CanvasRenderingContext2D.prototype.fillText = function (...given) {
        written.push(given[0]);
        write.apply(this, given);
      };
    }""")
    tab.page.mouse.move(*tab.pixel(0.5, 0.5))
    tab.page.mouse.down()
    tab.page.mouse.move(*tab.pixel(0.3, 0.8), steps=3)
    painted(tab.page)
    count = (scipy_qmc.Halton(2, scramble=False).random(100) < [0.3, 0.8]).all(axis=1).sum()
    assert tab.page.evaluate("written.at(-2)") == f"box holds {count}, fair share 24.0"
    tab.page.mouse.up()
    assert tab.expect(f"holds {count} of").settings["box-x"] == "0.3"


def test_the_keys_and_a_finger_sweep(open_tab, phone):
    tab = open_tab(PAIRS)
    tab.page.locator(".qmc-map").press("ArrowLeft")
    during = painted(tab.page)
    tab.page.keyboard.press("Enter")
    check_agreement(during, at_rest(tab.expect("(x₁₀, x₁₂)")))

    tab = open_tab(PAIRS, phone)
    tab.page.locator(".qmc-map").evaluate("it => it.scrollIntoView({block: 'center'})")
    touch = phone.new_cdp_session(tab.page)
    for kind, cell in ("touchStart", (3, 11)), ("touchMove", (4, 10)), ("touchMove", (5, 10)):
        x, y = tab.pixel(*cell)
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    during = painted(tab.page)
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    check_agreement(during, at_rest(tab.expect("(x₅, x₁₀)")))


@pytest.mark.parametrize("kind", ["handout", "notebook"])
def test_gestures_need_no_server(chromium, tmp_path, kind):
    file = tmp_path / "view.html"
    text = export(PAIRS) if kind == "handout" else render(PAIRS)._repr_html_()
    file.write_text(text, encoding="utf-8")
    page, requests = chromium.new_page(viewport={"width": 1100, "height": 900}), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(file.as_uri())
    view = page if kind == "handout" else page.frames[1]
    view.locator(".qmc-chart[data-drawn=true]").wait_for()
    view.locator(".qmc-map").press("ArrowLeft")
    page.keyboard.press("Enter")
    view.locator(".qmc-scrub input").press("ArrowLeft")
    pixels = painted(view)
    square = view.locator(".shapelayer path[data-index='2']").last
    frame, plot = square.bounding_box(), view.locator(".qmc-plot").bounding_box()
    x = scipy_qmc.Halton(12, scramble=False).random(199)[:, [9, 11]]
    corner = [frame["x"] - plot["x"], frame["y"] + frame["height"] - plot["y"]]
    places = corner + x * [frame["width"], -frame["height"]]
    check_agreement(pixels, np.hstack([places, np.tile([8, 1, 221, 90, 18], (199, 1))]))
    view.get_by_text("The words are about the figure before you moved it").wait_for()
    assert not [url for url in requests if url.startswith("http")]
    page.close()
