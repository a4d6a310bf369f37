"""A real Chromium against the `qmc` command of a freshly built wheel, run from another folder."""

import os
import shutil
import socket
import subprocess
import sys
import time
import zipfile
from configparser import ConfigParser
from contextlib import suppress
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from qmc.ui.warm_up import READY
from tests.browser.tab import Tab

ROOT = Path(__file__).parents[2]
QUIET = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-gpu",
    "--enable-unsafe-swiftshader",
]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if Path(__file__).parent in item.path.parents:
            item.add_marker(pytest.mark.in_full)


@pytest.fixture(scope="session")
def chromium():
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("Chromium is not on PATH. Install it, or name it in the variable CHROMIUM.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def browser(chromium):
    """One context for most tests, so that the scripts are fetched once."""
    return chromium.new_context(viewport={"width": 1280, "height": 720})


@pytest.fixture(scope="session")
def phone(chromium):
    screen = {"width": 390, "height": 844}
    return chromium.new_context(viewport=screen, has_touch=True, is_mobile=True)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    if address := os.environ.get("QMC_SERVER"):  # One that is running already, to save time.
        yield address
        return
    site, elsewhere = tmp_path_factory.mktemp("site"), tmp_path_factory.mktemp("elsewhere")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", elsewhere]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(elsewhere.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    share_kernels(site)
    entry_points = ConfigParser()
    entry_points.read(next(site.glob("*.dist-info/entry_points.txt")))
    module, function = entry_points["console_scripts"]["qmc"].split(":")

    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [sys.executable, "-c", f"from {module} import {function}; {function}()"]
    command += ["--server.headless=true", f"--server.port={port}"]
    log = elsewhere / "server.log"
    with log.open("wb") as output:
        environment = os.environ | {
            "PYTHONDONTWRITEBYTECODE": "1",  # It would overwrite the checkout's.
            "PYTHONPATH": str(site),
            "PYTHONUNBUFFERED": "1",
            "PYTHONUTF8": "1",
        }
        process = subprocess.Popen(
            command, cwd=elsewhere, env=environment, stdout=output, stderr=output
        )
    try:
        # Waiting for the kernels keeps their compiling out of the first tests' time limits.
        while READY not in (text := log.read_text(encoding="utf-8")) or not listening(port):
            assert process.poll() is None, text
            assert "Traceback" not in text, text
            time.sleep(0.2)
        address = f"http://127.0.0.1:{port}/"
        assert address.rstrip("/") in log.read_text(encoding="utf-8")
        yield address
    finally:
        process.kill()
        process.wait()
    assert "Traceback" not in log.read_text(encoding="utf-8")


def share_kernels(site):
    """Compile each kernel once for the wheel and the checkout. Numba checks the source's hash."""
    for folder in {file.parent.relative_to(site) for file in site.glob("qmc/**/*.py")}:
        with suppress(OSError):  # The checkout has no such folder, or the system allows no links.
            (ROOT / folder / "__pycache__").mkdir(exist_ok=True)
            (site / folder / "__pycache__").symlink_to(ROOT / folder / "__pycache__")


def listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="session")
def spare_tabs(browser, phone):
    """Cleared tabs, by context. A visit loads in one at half the cost of a new tab."""
    return {browser: [], phone: []}


@pytest.fixture
def open_tab(browser, server, spare_tabs):
    tabs = []

    def opened(link, on=browser, **options):
        tab = spare_tabs[on].pop() if spare_tabs.get(on) else Tab(on, server)
        tabs.append(tab)
        tab.set_color_scheme(**options)
        tab.page.bring_to_front()
        return tab.open(link)

    yield opened
    faults = []
    for tab in tabs:
        faults += tab.faults
        if tab.page.is_closed():
            continue
        is_shared = tab.page.context in spare_tabs
        if is_shared:
            tab.clear()  # Or the next test finds its lesson and open menu.
        if is_shared and tab.is_reusable:
            spare_tabs[tab.page.context].append(tab)
        else:
            tab.page.close()
    assert faults == []
