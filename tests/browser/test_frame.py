"""History, keys, theme and phones: what leans on the browser, or on Streamlit's markup."""

from urllib.parse import urlsplit

import pytest

from qmc.ui.markup import SELECTORS
from tests.browser.tab import OVERFLOW


def test_streamlit_has_all_the_markup_that_we_lean_on(open_tab):
    slow = "points?d=7&n=1048576&randomize=nested&typo=1"  # Only a slow run leaves things stale.
    tab = open_tab(slow)
    tab.page.evaluate(
        """(selectors) => {
          window.missing = new Set(Object.values(selectors));
          const look = () => missing.forEach((s) => document.querySelector(s) && missing.delete(s));
          const changes = {subtree: true, attributes: true, childList: true};
          new MutationObserver(look).observe(document, changes);
          look();
        }""",
        SELECTORS,
    )
    tab.select("sampler", "Faure").expect("Faure")
    tab.page.get_by_role("button", name="Python").click()
    tab.page.get_by_text("import qmc").first.wait_for()
    tab.page.keyboard.press("Escape")
    tab.page.get_by_test_id("stSidebarHeader").hover()
    tab.page.get_by_test_id("stSidebarCollapseButton").locator("button").click()
    tab.page.get_by_test_id("stTopNavSection").get_by_text("Start").last.click()
    tab.page.get_by_role("menuitem", name="Lessons").click()
    tab.page.get_by_role("link", name="Start:").first.wait_for()
    assert tab.settle().page.evaluate("[...missing]") == []


def place(tab):
    return urlsplit(tab.page.url).path, tab.settings.get("scene")


def test_back_and_forward_go_through_the_scenes_each_on_its_own_page(open_tab):
    tab = open_tab("points?lesson=why&scene=1&revealed=on")
    tab.page.keyboard.press("ArrowRight")
    tab.page.get_by_text("2 of").wait_for()
    assert place(tab.settle()) == ("/convergence", "2")
    tab.page.go_back()
    assert place(tab.expect("equal cells")) == ("/points", "1")
    tab.page.go_forward()
    tab.page.get_by_text("2 of").wait_for()
    assert place(tab.settle()) == ("/convergence", "2")

    tab.open("nets?lesson=nets&scene=1&revealed=on").page.keyboard.press("Space")
    tab.page.get_by_text("2 of").wait_for()
    tab.settle().page.go_back()
    assert place(tab.expect("8 × 8 boxes")) == ("/nets", "1")


def test_back_returns_to_the_page_and_the_settings_that_a_link_left(open_tab):
    tab = open_tab("points?n=64")
    visited = [tab.page.url]
    tab.control("search").locator("input").press_sequentially("t-value")
    tab.control("hits").get_by_role("link").first.click()
    visited.append(tab.expect("8 × 8 boxes").page.url)
    tab.page.get_by_test_id("stTopNavSection").get_by_text("Yours").last.click()
    tab.page.get_by_role("menuitem", name="Audit").click()
    tab.expect("These are")
    for address, words in zip(visited[::-1], ["8 × 8 boxes", "8 × 8 equal cells"], strict=True):
        tab.page.go_back()
        assert tab.expect(words).page.url == address


def test_a_link_to_a_scene_on_another_page_leads_to_its_own(open_tab):
    tab = open_tab("points?lesson=why&scene=2&tab=plane&sampler=iid")
    assert place(tab) == ("/convergence", "2")


def test_a_view_with_no_controls_has_no_sidebar(open_tab):
    tab = open_tab("model?tab=design")
    for label, has_sidebar in ("1. Inputs", False), ("2. Design", True):
        tab.page.get_by_role("tab", name=label).click()
        tab.page.get_by_test_id("stSidebar").wait_for(state="visible" if has_sidebar else "hidden")
        assert (tab.settle().plot("plot.clientWidth") > 900) == has_sidebar


def test_escape_leaves_presentation_mode_and_space_does_not(open_tab):
    tab = open_tab("points")
    tab.control("presenting").locator("button").click()
    tab.page.get_by_test_id("stSidebar").wait_for(state="hidden")
    tab.settle().page.keyboard.press("Space")
    assert tab.settle().settings["present"] == "on"
    tab.page.keyboard.press("Escape")
    tab.page.get_by_test_id("stSidebar").wait_for()
    assert "present" not in tab.settle().settings


def test_escape_on_a_definition_closes_only_that(open_tab):
    tab = open_tab("projections?present=on")
    tab.control("finding").get_by_role("button", name="stripes").click()
    definition = tab.control("finding").get_by_text("Parallel lines along which")
    definition.wait_for()
    tab.page.keyboard.press("Escape")
    definition.wait_for(state="hidden")
    assert tab.settle().settings["present"] == "on"
    tab.page.keyboard.press("Escape")
    tab.page.get_by_test_id("stSidebar").wait_for()


def test_a_pile_of_notices_leaves_the_figure_and_its_sentence_on_the_screen(open_tab):
    rare = "sample-size?tab=lost&n=128&formula=(x1<0.01)*(x2<0.1)"
    for link in rare, f"{rare}&lost=a&percent=b&seed=c&typo=1":
        tab = open_tab(link)
        tab.page.locator(".qmc-chart[data-drawn=true]").wait_for()
        assert tab.settle().page.get_by_test_id("stMain").evaluate(OVERFLOW) == 0
    tab.page.get_by_role("button", name="more notices").click()
    tab.page.get_by_text("the error is in doubt").wait_for()


def test_the_theme_outlasts_a_reload_of_another_page(open_tab):
    tab = open_tab("points")
    tab.page.get_by_test_id("stMainMenu").click()
    tab.page.get_by_role("menuitemradio", name="Dark").click()
    for link in "nets", "":
        assert int(tab.open(link).plot("plot.layout.template.layout.font.color")[1:3], 16) > 200


def swipe(tab, x, y, distance):
    touch = tab.page.context.new_cdp_session(tab.page)
    for kind, share in [("Start", 0), *(("Move", k / 8) for k in range(1, 9))]:
        finger = {"x": x, "y": y - share * distance}
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": [finger]})
    tab.page.wait_for_timeout(200)  # A finger that has come to rest does not fling the page.
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    return tab.settle()


@pytest.mark.parametrize("view", ["projections", "points?tab=space", "discrepancy"])
def test_on_a_phone_a_swipe_scrolls_and_changes_nothing(open_tab, phone, view):
    tab, ranges = open_tab(view, on=phone), "JSON.stringify(plot.layout.yaxis?.range)"
    before = tab.page.url, tab.plot(ranges)
    swipe(tab, 200, tab.plot("plot.getBoundingClientRect().top") + 250, 200)
    assert tab.page.get_by_test_id("stMain").evaluate("main => main.scrollTop") > 100
    assert (tab.page.url, tab.plot(ranges)) == before


def test_on_a_phone_panels_are_stacked_and_take_taps(open_tab, phone):
    tab = open_tab("projections", on=phone)
    # The square stands above the map, clear of the hand.
    assert tab.pixel(0, 0, "x2y2")[1] < min(tab.pixel(1, 2)[1], tab.pixel(1, 30)[1])
    assert 250 < tab.pixel(1, 0, "x2y2")[0] - tab.pixel(0, 0, "x2y2")[0] < 390
    tab.page.locator(".qmc-map").evaluate("it => it.scrollIntoView({block: 'center'})")
    tab.page.touchscreen.tap(*tab.pixel(5, 20))
    tab.expect("(x₅, x₂₀)")
    tab.open("discrepancy").page.touchscreen.tap(*tab.pixel(0.25, 0.5))
    tab.expect("in 12.5% of the area")


def test_on_a_phone_the_menu_lies_over_the_toolbar(open_tab, phone):
    tab = open_tab("points", on=phone)
    tools = tab.control("tools").bounding_box()
    tab.page.locator(SELECTORS["sidebar_opener"]).tap()
    tab.page.get_by_role("link", name="Gallery").tap(trial=True)
    is_in_menu = "([x, y, menu]) => !!document.elementFromPoint(x, y).closest(menu)"
    assert tab.page.evaluate(is_in_menu, [tools["x"] + 30, tools["y"] + 15, SELECTORS["sidebar"]])
