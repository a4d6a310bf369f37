"""What only a browser shows of the rule that the page is what its link gives."""

import random
from urllib.parse import urlencode

import pandas as pd
import pytest

import qmc
from qmc.ui.markup import SELECTORS
from qmc.views import render
from tests.views.files import FILES

# The third protocol names the session to go on with. Without it, the server starts a new one.
FORGETFUL_SOCKET = """
const Socket = WebSocket;
window.WebSocket = class extends Socket {
  constructor(url, protocols) { window.socket = super(url, protocols.slice(0, 2)); }
};"""


@pytest.fixture
def forgetful(chromium):
    context = chromium.new_context(viewport={"width": 1280, "height": 720})
    context.add_init_script(FORGETFUL_SOCKET)
    return context


def lose_session(tab):
    tab.page.evaluate("socket.close()")
    tab.page.get_by_text("and your session with it").wait_for()
    return tab.settle()


def set_rival(tab, label):
    tab.control("rival2").get_by_role("button").click()
    tab.select("sampler2", label).page.keyboard.press("Escape")
    return tab.settle()


def press(tab, key):
    tab.control(key).get_by_role("button").click()
    return tab.settle()


def type_in(tab, key, text):
    tab.control(key).locator("input").fill(text)
    tab.page.keyboard.press("Enter")
    return tab.settle()


def check_against_link(tab, story=""):
    page = tab.page.url.removeprefix(tab.server).partition("?")[0]
    link = f"{page}?{urlencode(tab.settings)}"
    try:
        alone = render(link)
    except qmc.QMCError:
        assert tab.page.get_by_test_id("stAlertContentError").count(), story
        return
    assert tab.finding.split() == alone.finding.replace("“", "").replace("”", "").split(), story
    assert alone.settings.query == tab.settings, story


def test_a_closed_popover_does_not_send_its_old_value_back(open_tab):
    tab = open_tab("discrepancy?tab=curves&part=n&n=256")
    usual = tab.settings["sampler2"]
    assert set_rival(tab, "Faure").settings["sampler2"] == "faure"
    assert press(tab, "reset").settings["sampler2"] == usual
    assert type_in(tab, "d", "3").settings["sampler2"] == usual
    assert press(press(tab, "undo-last"), "undo-last").settings["sampler2"] == "faure"
    check_against_link(tab)


def test_a_download_waits_for_what_was_just_typed(open_tab):
    tab = open_tab("model?tab=design")
    tab.control("runs").locator("input").fill("2000")
    with tab.page.expect_download() as started:
        tab.page.get_by_role("button", name="Design .csv").click()
    assert "1,872 runs" in tab.finding
    assert len(pd.read_csv(started.value.path())) == 1872


def test_a_lessons_file_has_the_title_that_was_just_typed(open_tab):
    tab = open_tab("points")
    tab.page.get_by_role("button", name="Add to lesson").click()
    press(tab, "scene-add").page.wait_for_function("localStorage['qmc-lesson']")
    tab.open("lessons").control("lesson-title").locator("input").fill("Week three")
    with tab.page.expect_download() as started:
        tab.page.get_by_role("button", name="Download", exact=True).click()
    assert "Week three" in started.value.path().read_text(encoding="utf-8")


def test_boxes_keep_and_show_every_digit(open_tab):
    tab = open_tab("asian-option?tab=price&volatility=0.125&n=256")
    type_in(type_in(tab, "strike", "102.5"), "spot", "1.85")
    for _ in range(2):
        tab.control("rate").locator("input").press("ArrowUp")
        tab.settle()
    wanted = {"strike": "102.5", "spot": "1.85", "volatility": "0.125", "rate": "0.07"}
    assert {key: tab.settings[key] for key in wanted} == wanted
    assert {key: tab.control(key).locator("input").input_value() for key in wanted} == wanted


def test_a_lost_session_is_said_and_the_next_action_counts(open_tab, forgetful):
    tab = open_tab("playground?points=0.2,0.2 0.8,0.8", forgetful)
    lose_session(tab).page.mouse.click(*tab.pixel(0.5, 0.3))
    tab.expect("Your 3 points")
    assert tab.settings["points"].startswith("0.2,0.2 0.8,0.8 0.")
    check_against_link(tab)


def test_a_lost_file_is_asked_for_again(open_tab, forgetful):
    tab = open_tab("audit", forgetful)
    file = {"name": "mine.csv", "mimeType": "text/csv", "buffer": FILES["points"]}
    for _ in range(2):
        tab.control("upload").locator("input").set_input_files(file)
        tab.expect("Halton")
        assert "mine.csv" not in lose_session(tab).page.locator(SELECTORS["app"]).inner_text()


def test_a_random_walk(open_tab, forgetful):
    tab, chance, steps = open_tab("points?n=64", forgetful), random.Random(0), []
    page = tab.page

    def pick_from(menus):
        chance.choice(menus.get_by_role("combobox").all()).click()
        page.get_by_role("option").first.wait_for()
        page.get_by_role("option").nth(chance.randrange(2)).click()

    def choose():
        pick_from(page.locator(SELECTORS["sidebar"]))

    def choose_in_a_popover():
        if tab.control("rival2").count():
            set_rival(tab, chance.choice(["Sobol'", "Halton", "Nothing"]))

    def flip_a_switch():
        chance.choice(page.locator(f"{SELECTORS['switch']}:visible label").all()).click()

    def change_a_number():
        rival = tab.settings.get("sampler2")
        if tab.control("d").count():
            assert type_in(tab, "d", str(chance.randrange(3, 7))).settings.get("sampler2") == rival

    def reset():
        press(tab, "reset")

    def leave_and_go_back():
        settings = tab.settings
        page.get_by_test_id("stTopNavSection").get_by_text("Build").last.click()
        page.get_by_role("menuitem", name="Nets").click()
        page.locator(".qmc-heading h1", has_text="Nets").wait_for()
        tab.settle().page.go_back()
        page.locator(".qmc-heading h1", has_text="Nets").wait_for(state="detached")
        assert tab.settle().settings == settings

    def reload():
        page.reload()

    def restart():
        lose_session(tab)

    moves = [choose, choose_in_a_popover, flip_a_switch, change_a_number] * 2
    moves += [reset, leave_and_go_back, reload, restart]
    for move in chance.sample(moves, len(moves)):
        steps.append(move.__name__)
        move()
        check_against_link(tab.settle(), steps)
