"""The static site beside the dashboard: its build, its first figure, its controls, and a crowd."""

import argparse
import asyncio
import base64
import gzip
import json
import os
import random
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import numpy as np
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.browser import FLAGS, new_tab, settle
from benchmarks.load import PAUSE, lecture
from benchmarks.servers import Server, static_server, warm_dashboard
from benchmarks.timing import heading, milliseconds, noting_steal, row
from qmc.views.course.lessons.format import shipped
from qmc.views.pages.sitemap import PAGES

VISITORS, DASHBOARD_VISITORS, SECONDS, ARRIVAL_SECONDS, LOADS = 300, 60, 40, 10, 3
# In the dashboard these are boxes, which send a value at Enter with no delay.
CONTROLS = [
    ("why", 1, "seed"),
    ("uniformity", 2, "seed"),
    ("error-bars", 2, "replicates"),
    ("mistakes", 1, "d"),
    ("mistakes", 3, "leap"),
    ("lecture", 12, "d"),
]
_DRAWN = "stopwatch.painted > stopwatch.pressed && performance.now() - stopwatch.painted > 400"
_RESPONSE = "(stopwatch.painted - stopwatch.pressed) / 1000"
_FIRST_PAINT = """(function wait() {
  if (!document.querySelector('.main-svg')) requestAnimationFrame(wait);
  else setTimeout(() => (window.firstFigure = performance.now()));
})()"""
_EARLY_FILES = """performance.getEntries()
  .filter((it) => it.responseEnd < firstFigure)
  .map((it) => it.name).filter((name) => name.startsWith('http'))"""


def build(folder: Path) -> None:
    started = time.perf_counter()
    command = [sys.executable, "-c", "from qmc.commands.main import main; main()", "site", folder]
    subprocess.run(list(map(str, command)), check=True)
    seconds, sizes = time.perf_counter() - started, [f.stat().st_size for f in folder.rglob("*.*")]
    states = sum(len(table) for page in folder.glob("*.html") for table in _tables(page))
    heading("The whole course", "States", "Files", "MB", "Seconds")
    row("", f"{states:,}", f"{len(sizes):,}", f"{sum(sizes) / 1e6:.0f}", f"{seconds:.0f}")


def _tables(page: Path) -> list[list[str]]:
    """For each view of a page, the pieces of its states."""
    found = re.findall(r'"application/json">(.*?)</script>', page.read_text(encoding="utf-8"))
    return [[state[0] for state in json.loads(text)["states"]] for text in found]


def first_figure(browser: Browser, address: str) -> tuple[float, list[str]]:
    """With nothing in the browser's cache: the seconds, and the files that had come by then."""
    with new_tab(browser) as tab:
        tab.add_init_script(_FIRST_PAINT)
        tab.goto(address)
        tab.wait_for_function("window.firstFigure")
        return tab.evaluate("firstFigure") / 1000, tab.evaluate(_EARLY_FILES)


def time_first_figures(browser: Browser, folder: Path, site: Server, dashboard: Server) -> None:
    heading("Until the first figure", "Compressed (MB)", "Site (s)", "Warm dashboard (s)")
    for name, page, link in [
        ("The front page", "index.html", ""),
        (
            "Halton's stripe",
            "start.html#scene=4&revealed=on",
            "projections?lesson=start&scene=4&revealed=on",
        ),
    ]:
        first_figure(browser, dashboard.address + link)  # Its results are then in the cache.
        ours, theirs = [], []
        for _ in range(LOADS):
            ours.append(first_figure(browser, site.address + page))
            theirs.append(first_figure(browser, dashboard.address + link)[0])
        files = {folder / urlsplit(each).path.lstrip("/") for each in ours[0][1]}
        size = sum(len(gzip.compress(each.read_bytes(), 6)) for each in files)
        seconds = statistics.median(each for each, _ in ours)
        row(name, f"{size / 1e6:.2f}", f"{seconds:.2f}", f"{statistics.median(theirs):.2f}")


def _on_the_site(tab: Page, key: str) -> dict[str, float]:
    """Seconds by value, for three moves of a slider."""
    slider, seconds = tab.locator(f"[data-shows=answer] [data-key={key}] input"), {}
    tab.wait_for_function(_DRAWN)
    moves = ["End", "ArrowLeft"] if slider.input_value() == "0" else ["Home", "End", "ArrowLeft"]
    for move in moves:
        slider.press(move)
        tab.wait_for_function(_DRAWN)
        seconds[dict(parse_qsl(tab.url.partition("#")[2]))[key]] = tab.evaluate(_RESPONSE)
    return seconds


def _in_the_dashboard(tab: Page, key: str, values: list[str]) -> float:
    seconds = []
    for value in values:
        tab.locator(f".st-key-{key} input").fill(value)
        tab.wait_for_timeout(100)
        tab.keyboard.press("Enter")
        settle(tab)
        seconds.append(tab.evaluate(_RESPONSE))
    return float(statistics.median(seconds))


def time_controls(browser: Browser, site: Server, dashboard: Server) -> None:
    heading("Control", "Site (ms)", "Dashboard (ms)", "Ratio", "Dashboard, cached (ms)", "Ratio")
    with new_tab(browser) as tab:
        for lesson, number, key in CONTROLS:
            scene, place = shipped()[lesson].scenes[number - 1], f"scene={number}&revealed=on"
            tab.goto("about:blank")
            tab.goto(f"{site.address}{lesson}.html#{place}")
            moves = _on_the_site(tab, key)
            ours = statistics.median(moves.values())
            tab.goto(f"{dashboard.address}{scene.page}?lesson={lesson}&{place}")
            settle(tab)
            theirs = [_in_the_dashboard(tab, key, list(moves)) for _ in range(2)]
            cells = [text for each in theirs for text in (milliseconds(each), f"{ours / each:.2f}")]
            row(f"{scene.title}: {key}", milliseconds(ours), *cells)


def _needed(folder: Path, piece: str) -> list[list[str]]:
    """A state's record, and then its large arrays."""
    packed = (folder / "data" / f"{piece}.js").read_text(encoding="ascii").split('"')[3]
    chart = json.loads(gzip.decompress(base64.b64decode(packed))).get("chart", {"figure": []})
    return [[f"data/{piece}.js"], [f"data/{name}.js" for name in chart["figure"][1::2]]]


async def _get(port: int, folder: Path, path: str) -> None:
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    try:
        writer.write(f"GET /{path} HTTP/1.0\r\n\r\n".encode())
        status, size = await reader.readuntil(b"\r\n\r\n"), 0
        while block := await reader.read(2**20):
            size += len(block)
    finally:
        writer.close()
    if b" 200 " not in status or size != (folder / path).stat().st_size:
        raise OSError(f"{path} did not come whole.")


async def crowd(folder: Path, port: int) -> tuple[list[float], int]:
    """Seconds and faults. Each visitor opens a lesson with an empty cache, and moves controls."""
    pages = {key: _tables(folder / f"{key}.html") for key in shipped()}
    assets = [
        f"assets/{each.name}" for each in (folder / "assets").iterdir() if each.suffix != ".webp"
    ]
    seconds, faults, until = list[float](), list[Exception](), time.monotonic() + SECONDS

    async def visit(rng: random.Random) -> None:
        await asyncio.sleep(rng.uniform(0, ARRIVAL_SECONDS))
        key = rng.choice(list(pages))
        rounds = [[f"{key}.html"], assets]
        while time.monotonic() < until:
            rounds += _needed(folder, rng.choice(rng.choice(pages[key])))
            started = time.monotonic()
            try:
                async with asyncio.timeout(SECONDS):
                    for paths in rounds:
                        await asyncio.gather(*(_get(port, folder, path) for path in paths))
            except (OSError, EOFError) as fault:
                faults.append(fault)
            seconds.append(time.monotonic() - started)
            rounds = []
            await asyncio.sleep(rng.uniform(*PAUSE))

    await asyncio.gather(*(visit(random.Random(k)) for k in range(VISITORS)))
    return seconds, len(faults)


def time_crowds(folder: Path, site: Server, dashboard: Server) -> None:
    links = [f"{page.address}?" for page in PAGES.values() if page.views]
    seen = asyncio.run(lecture(dashboard, links, SECONDS, size=DASHBOARD_VISITORS))
    heading("Server", "Visitors", "Responses", "Faults", "Median (s)", "95% (s)")
    for name, visitors, (seconds, faults) in [
        ("`python -m http.server`", VISITORS, asyncio.run(crowd(folder, site.port))),
        ("The dashboard", DASHBOARD_VISITORS, ([a.seconds for a in seen.answers], seen.faults)),
    ]:
        row(
            name,
            visitors,
            f"{len(seconds):,}",
            faults,
            *(f"{np.percentile(seconds, p):.3f}" for p in (50, 95)),
        )


@noting_steal()
def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="the course, if it is built already")
    options = parser.parse_args()
    if (chromium := shutil.which(os.environ.get("CHROMIUM", "chromium"))) is None:
        sys.exit("Chromium is not on PATH. Install it, or name it in the variable CHROMIUM.")
    with tempfile.TemporaryDirectory() as spare:
        folder = options.folder or Path(spare)
        if not (folder / "index.html").exists():
            build(folder)
        with static_server(folder) as site, warm_dashboard() as dashboard:
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
                time_first_figures(browser, folder, site, dashboard)
                time_controls(browser, site, dashboard)
            time_crowds(folder, site, dashboard)


if __name__ == "__main__":
    main()
