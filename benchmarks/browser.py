"""Time the dashboard in Chromium, against a Streamlit page that has one chart and computes nothing.

Links given as arguments, such as 'error-bars?tab=budget', are timed instead of the pages.
"""

import itertools
import os
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.servers import APP, BASELINE, ROOT, serving, warm_dashboard
from benchmarks.timing import heading, milliseconds, noting_steal, row, verdict
from qmc.views.pages.sitemap import PAGES

MOST_RESPONSE, MOST_START, MOST_FIRST_PROJECTIONS = 3, 2, 15
STARTS, DRAG_FRAMES, LEAST_RATE = 3, 120, 30
# Each value is new to the server, and near enough to the default to be as much work.
ROUNDS = (1, -2, 3), (-1, 2, -4), (-3, 4, 5)
# Where the points are not random, the seed would change too little.
CONTROLS = {"projections": "d", "lattices": "n", "playground": "n"}
# A page whose first view has no number to change is timed on another.
STAND_INS = {"model": "model?tab=design"}
FLAGS = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-gpu",
    "--enable-unsafe-swiftshader",
]


@contextmanager
def new_tab(browser: Browser) -> Iterator[Page]:
    """With nothing in the browser's cache."""
    with closing(browser.new_page(viewport={"width": 1280, "height": 720})) as tab:
        tab.add_init_script(path=Path(__file__).with_name("stopwatch.js"))
        tab.set_default_timeout(60_000)
        yield tab


def settle(tab: Page) -> None:
    tab.wait_for_function("stopwatch.isSettled()", polling=200)


def responses(tab: Page, address: str, steps: Sequence[int], key: str = "seed") -> list[float]:
    """Seconds from Enter in a control until the new figure is on the screen."""
    tab.goto(address)
    settle(tab)
    box, seconds = tab.locator(f".st-key-{key} input"), []
    default = 100 if key == "seed" else int(box.input_value())
    for step in steps:
        box.fill(str(default + step))
        tab.wait_for_timeout(100)
        tab.keyboard.press("Enter")
        settle(tab)
        seconds.append(tab.evaluate("stopwatch.painted - stopwatch.pressed") / 1000)
    return seconds


def time_responses(browser: Browser, links: list[str]) -> None:
    """The pages and the yardstick take turns, since the speed of a shared machine drifts."""
    ours, theirs = {link: list[float]() for link in links}, []
    with warm_dashboard() as dashboard, serving(BASELINE) as baseline, new_tab(browser) as tab:
        for steps, (k, link) in itertools.product(ROUNDS, enumerate(links)):
            if k % 3 == 0:
                theirs += responses(tab, baseline.address, steps)
            control = CONTROLS.get(link, "seed")
            ours[link] += responses(tab, dashboard.address + link, steps, control)
    yardstick = statistics.median(theirs)
    heading("Page", "Response (ms)", "Times the yardstick", "Target")
    row("One chart, nothing computed", milliseconds(yardstick), "", "")
    for link, seconds in ours.items():
        median = statistics.median(seconds)
        outcome = verdict(f"{MOST_RESPONSE}", median <= MOST_RESPONSE * yardstick)
        row(f"`/{link}`", milliseconds(median), f"{median / yardstick:.1f}", outcome)


def time_drag(browser: Browser) -> None:
    """Each move of the mouse waits for its frame, so the moves in a second are the frames."""
    with warm_dashboard() as dashboard, new_tab(browser) as tab:
        tab.goto(f"{dashboard.address}playground?n=100&start=sobol")
        settle(tab)
        tab.get_by_role("application").hover()  # One of Sobol's points is at the centre.
        tab.mouse.down()
        started = time.perf_counter()
        tab.mouse.move(700, 200, steps=DRAG_FRAMES)
        rate = DRAG_FRAMES / (time.perf_counter() - started)
    heading("Drag", "Frames a second", "Target")
    row("One of 100 points", f"{rate:.0f}", verdict(f"{LEAST_RATE}", rate >= LEAST_RATE))


def start_up(browser: Browser, script: Path, root: Path = ROOT, link: str = "") -> float:
    """Seconds from the command until the first figure is on the screen."""
    with new_tab(browser) as tab:
        started = time.time()
        with serving(script, root) as server:
            tab.goto(server.address + link)
            settle(tab)
            painted: float = tab.evaluate("performance.timeOrigin + stopwatch.painted")
    return painted / 1000 - started


def first_start_ever(browser: Browser, link: str = "") -> float:
    """From a copy that has neither compiled kernels nor Python's own cached code."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for name in "qmc", "pages", ".streamlit":
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        return start_up(browser, Path(shutil.copy(APP, copy)), copy, link)


def time_starts(browser: Browser) -> None:
    rounds = [
        (start_up(browser, BASELINE), start_up(browser, APP), first_start_ever(browser))
        for _ in range(STARTS)
    ]
    yardstick, *ours = map(statistics.median, zip(*rounds, strict=True))
    heading("Start", "Seconds", "Times the yardstick", "Target")
    row("One chart, nothing computed", f"{yardstick:.1f}", "", "")
    for name, seconds in zip(
        ["The front page", "The same, the first time ever"], ours, strict=True
    ):
        outcome = verdict(f"{MOST_START}", seconds <= MOST_START * yardstick)
        row(name, f"{seconds:.1f}", f"{seconds / yardstick:.1f}", outcome)
    seconds = first_start_ever(browser, "projections")
    outcome = verdict(f"{MOST_FIRST_PROJECTIONS} s", seconds <= MOST_FIRST_PROJECTIONS)
    row("Projections, the first time ever", f"{seconds:.1f}", f"{seconds / yardstick:.1f}", outcome)


@noting_steal()
def main() -> None:
    chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    if chromium is None:
        sys.exit("Chromium is not on PATH. Install it, or name it in the variable CHROMIUM.")
    links = sys.argv[1:]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        # The front page, whose address is empty, has no box to type in.
        addresses = [page.address for page in PAGES.values() if page.views and page.address]
        pages = [STAND_INS.get(address, address) for address in addresses]
        time_responses(browser, links or pages)
        if not links or "playground" in links:
            time_drag(browser)
        if not links:
            time_starts(browser)


if __name__ == "__main__":
    main()
