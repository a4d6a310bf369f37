"""Frames a second while the picture follows the hand, in Chromium with no graphics card."""

import os
import shutil
import sys
import time
from collections.abc import Sequence

from playwright.sync_api import Page, sync_playwright

from benchmarks.browser import FLAGS, new_tab, settle
from benchmarks.servers import warm_dashboard
from benchmarks.timing import heading, noting_steal, row, verdict

LEAST_RATES = {4096: 50, 65536: 30}
PASSES = 4
# Every painting of the canvas begins by clearing it.
COUNT_PAINTINGS = """() => {
  const clear = CanvasRenderingContext2D.prototype.clearRect;
  window.paintings = 0;
  CanvasRenderingContext2D.prototype.clearRect = function (...given) {
    window.paintings++;
    clear.apply(this, given);
  };
}"""
Path = Sequence[tuple[float, float]]


def rate(tab: Page, path: Path, *, is_pressed: bool) -> float:
    """Each move is to a new picture, and waits for its frame."""
    tab.mouse.move(*path[0])
    if is_pressed:
        tab.mouse.down()
    tab.mouse.move(*path[4])
    tab.locator(".qmc-chart[data-live=true][data-drawn=true][data-loading=false]").wait_for()
    before, started = tab.evaluate("paintings"), time.perf_counter()
    for k in range(PASSES):
        tab.mouse.move(*path[4 if k % 2 else -1], steps=len(path) - 5)
    painted: int = tab.evaluate("paintings") - before
    return painted / (time.perf_counter() - started)


def line(tab: Page, selector: str, start: tuple[float, float], end: tuple[float, float]) -> Path:
    """32 places between two shares of an element's width and height."""
    box = tab.locator(selector).bounding_box()
    assert box is not None
    shares = [[a + (b - a) * k / 31 for a, b in zip(start, end, strict=True)] for k in range(32)]
    return [(box["x"] + x * box["width"], box["y"] + y * box["height"]) for x, y in shares]


def time_gestures(tab: Page, address: str, n: int) -> dict[str, float]:
    rates = {}
    for gesture in "Sweep", "Scrub", "Brush":
        tab.goto(f"{address}projections?sampler=halton&d=40&n={n}")
        settle(tab)
        tab.evaluate(COUNT_PAINTINGS)
        if gesture == "Sweep":
            path = line(tab, ".qmc-map", (0.02, 0.04), (0.9, 0.04))
        elif gesture == "Scrub":  # Over the last doubling up to n.
            end = 0.99 * (n.bit_length() - 2) / 15
            path = line(tab, ".qmc-scrub input", (end, 0.5), (end - 1 / 15, 0.5))
        else:
            tab.get_by_label("What the slider moves").select_option("region")
            path = line(tab, ".qmc-plot", (0.55, 0.3), (0.72, 0.7))
        rates[gesture] = rate(tab, path, is_pressed=gesture != "Sweep")
        tab.mouse.up()
    return rates


@noting_steal()
def main() -> None:
    chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    if chromium is None:
        sys.exit("Chromium is not on PATH. Install it, or name it in the variable CHROMIUM.")
    with sync_playwright() as playwright, warm_dashboard() as dashboard:
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        heading("Gesture", "Points × 40", "Frames a second", "Target")
        for n, least in LEAST_RATES.items():
            with new_tab(browser) as tab:
                for gesture, found in time_gestures(tab, dashboard.address, n).items():
                    row(gesture, f"{n:,}", f"{found:.0f}", verdict(f"{least}", found >= least))


if __name__ == "__main__":
    main()
