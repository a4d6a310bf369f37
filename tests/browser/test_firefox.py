"""The site and a handout in Firefox, driven through Mozilla's own Marionette."""

import os
import shutil
import socket

import pytest
from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette

from qmc.views import export, render
from qmc.views.kit.tables import csv_file
from tests.browser.small_site import PAIRS, small_site
from tests.browser.tab import PIXEL
from tests.browser.test_site import BUSY

NO_NETWORK = {"network.dns.disabled": True, "network.proxy.type": 0}
CANVAS = """const canvas = document.querySelector('.qmc-canvas');
return canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean)"""


class Firefox:
    def __init__(self, driver):
        self.driver, self.run = driver, driver.execute_script

    def until(self, condition):
        Wait(self.driver, timeout=60).until(lambda _: condition())

    def open(self, address):
        self.driver.navigate(address)
        self.settle()

    def settle(self):
        self.until(lambda: self.find(".qmc-chart") and not self.find(BUSY))

    def find(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def shown(self, selector):
        return next(each for each in self.find(selector) if each.is_displayed())

    def move(self, *places, panel="xy", press=False):
        mouse = self.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        for k, place in enumerate(places):
            pixel = self.run(f"return ({PIXEL})(arguments[0])", [[*place, panel]], sandbox=None)
            mouse.pointer_move(*map(round, pixel))
            if press and not k:
                mouse.pointer_down()
        (mouse.pointer_up() if press else mouse).perform()


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    names = [os.environ.get("FIREFOX", "firefox-esr"), "firefox"]
    if (path := next(filter(None, map(shutil.which, names)), None)) is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("Firefox is not on PATH. Install it, or name it in the variable FIREFOX.")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    folder = tmp_path_factory.mktemp("firefox")
    saving = {"browser.download.folderList": 2, "browser.download.dir": str(folder)}
    saving["browser.download.alwaysOpenPanel"] = False
    driver = Marionette(
        "127.0.0.1",
        port,
        bin=path,
        headless=True,
        prefs=NO_NETWORK | saving,
        workspace=folder,
        gecko_log=str(folder / "log"),
    )
    try:
        driver.start_session()
        driver.set_window_rect(width=1300, height=850)
        yield Firefox(driver), folder
    finally:
        driver.cleanup()


@pytest.mark.parametrize("source", ["server", "disk"])
def test_controls_gestures_a_task_and_a_download(firefox, tmp_path, source):
    browser, downloads = firefox
    with small_site(tmp_path) as (folder, address):
        lesson = f"{address if source == 'server' else f'{folder.as_uri()}/'}start.html"
        browser.open(f"{lesson}#scene=2&revealed=on")
        assert browser.shown(".takeaway").text == render(PAIRS).takeaway
        browser.shown(".csv").click()
        saved, wanted = downloads / "qmc-projections.csv", csv_file(render(PAIRS).data)
        browser.until(lambda: saved.exists() and saved.read_bytes() == wanted)
        saved.unlink()

        browser.move((3, 8), (2, 9))
        browser.until(lambda: browser.find(".scene[data-live=true]") and browser.run(CANVAS))
        browser.move((2, 9), press=True)
        browser.until(lambda: browser.shown(".finding").text.startswith("(x₂, x₉) has"))
        browser.shown(".qmc-play").click()
        browser.until(lambda: "n=400&x=2&y=9" in browser.driver.get_url())
        browser.shown("option[value=region]").click()
        browser.settle()
        browser.move((0.1, 0.1), (0.3, 0.3), (0.6, 0.5), panel="x2y2", press=True)
        browser.until(lambda: "select=x2" in browser.driver.get_url())

        browser.driver.navigate(f"{lesson}#task=1")
        browser.until(lambda: browser.find("[data-place='task=1'] .qmc-chart[data-drawn=true]"))
        assert browser.shown(".mark").text.startswith("Not yet.")
        browser.move((0.3, 0.2), (0.5, 0.5), (0.7, 0.8), press=True)
        browser.until(lambda: browser.shown(".mark").text == "✓ Solved. Well done.")
        browser.driver.go_back()
        browser.until(lambda: browser.shown(".mark").text.startswith("Not yet."))


def test_a_handout_pins_a_pair(firefox, tmp_path):
    browser, _ = firefox
    (tmp_path / "view.html").write_text(export(PAIRS), encoding="utf-8")
    browser.open((tmp_path / "view.html").as_uri())
    browser.move((2, 9), press=True)
    browser.until(lambda: browser.shown(".finding").text.startswith("(x₂, x₉) has"))
