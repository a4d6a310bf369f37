from qmc.ui.markup import SELECTORS
from tests.browser.tab import OVERFLOW


def test_a_presented_scene_has_its_formulas_its_controls_and_large_squares(open_tab):
    tab = open_tab("points?lesson=lecture&scene=14&present=on")
    page = tab.page
    assert page.locator(".qmc-scene math").count() == 2
    assert not page.locator(SELECTORS["top_bar"]).is_visible()
    assert page.locator("input[type=number]:visible").count() == 2
    assert page.locator("[data-subplot=xy]").first.bounding_box()["width"] > 320
    assert page.get_by_test_id("stMain").evaluate(OVERFLOW) == 0

    page.locator(".qmc-scrub input").press("ArrowRight")
    page.wait_for_url(lambda url: "&n=72&" not in url)
    assert (tab.settle().settings["n2"], tab.settings["n3"]) == ("864", "864")

    page.keyboard.press("PageDown")
    page.locator(".qmc-statement math[display=block]").wait_for()
    assert not tab.faults


def test_a_question_keeps_the_picture_before_it(open_tab):
    tab = open_tab("nets?lesson=lecture&scene=17&present=on")
    assert tab.page.locator(".qmc-plot").is_visible()
    assert not tab.control("words").is_visible()
    assert not tab.page.locator(".qmc-scrub").is_visible()  # The scene does not name n.
    assert tab.settings["columns"] == "5"
    tab.page.keyboard.press("PageDown")
    tab.page.wait_for_url(lambda url: "columns=25" in url)
    tab.page.keyboard.press("PageUp")
    tab.page.wait_for_url(lambda url: "columns=5" in url)
    assert not tab.settle().faults
