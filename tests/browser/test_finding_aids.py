import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.tab import OVERFLOW

OURS = '[class^="qmc-"], .st-key-finding, .st-key-hits, .st-key-contents'
WIDTHS = [1920, 1280, 1100, 1024, 901, 900, 800, 700, 390, 320]
LINKS_ARE_APART = """(row) => {
  const boxOf = (link) => {
    const range = document.createRange(); // It holds the words too, if they spill from the link.
    range.selectNodeContents(link.querySelector("p"));
    return range.getBoundingClientRect();
  };
  const boxes = [...row.querySelectorAll("a")].map(boxOf), [one, other] = boxes;
  const isApart = !other || one.right <= other.left || one.bottom <= other.top;
  return isApart && boxes.every((box) => box.right <= row.getBoundingClientRect().right + 1);
}"""


def test_a_search_leads_to_a_scene_and_the_box_is_then_empty(open_tab):
    tab = open_tab("convergence")
    tab.control("search").locator("input").press_sequentially("15.14")
    tab.control("hits").get_by_role("link", name="Figure 15.14").click()
    tab.expect("x₂₆")
    assert (tab.settings["lesson"], tab.settings["sampler"]) == ("gallery", "sobol")
    assert tab.control("search").locator("input").input_value() == ""


def test_a_hit_brings_its_own_settings_and_enter_waits_for_the_whole_word(open_tab):
    tab = open_tab("points?lesson=why&scene=1&revealed=on")
    for word, finding in ("stripes", "has stripes"), ("holes", "has holes"):
        box = tab.control("search").locator("input")
        box.fill("net")
        tab.control("hits").wait_for()
        box.fill(word)
        box.press("Enter")
        assert "afresh" not in tab.expect(finding).settings


def test_the_arrows_move_among_the_hits_and_escape_closes_only_them(open_tab):
    tab = open_tab("points?present=on")
    box, links = tab.control("search").locator("input"), tab.control("hits").get_by_role("link")
    box.fill("t-value")
    moves = [("Down", links.first), ("Down", links.nth(1)), ("Up", links.first), ("Up", box)]
    for key, focused in moves:
        tab.page.keyboard.press(f"Arrow{key}")
        expect(focused).to_be_focused(timeout=60_000)
    tab.page.keyboard.press("Escape")
    tab.control("hits").wait_for(state="hidden")
    assert (box.input_value(), tab.settle().settings["present"]) == ("t-value", "on")
    tab.page.keyboard.press("ArrowDown")
    expect(links.first).to_be_focused()
    tab.page.keyboard.press("Enter")
    tab.expect("8 × 8 boxes")


@pytest.mark.parametrize("link", ["lessons", "nets?lesson=nets&scene=1&revealed=on"])
def test_the_hits_are_on_the_screen_at_every_width(open_tab, link):
    tab = open_tab(link)
    tab.control("search").locator("input").fill("net")
    tab.control("hits").wait_for()
    for width in WIDTHS:
        tab.resize(width, 768).control("search").locator("input").focus()
        box = tab.control("hits").bounding_box()
        assert 0 <= box["x"] <= box["x"] + 280 <= box["x"] + box["width"] <= width, width
        assert box["y"] + box["height"] <= 768, width
        tab.control("hits").get_by_role("link").first.click(trial=True)


def test_the_links_of_a_lessons_card_are_apart_and_within_it(open_tab):
    tab = open_tab("lessons")
    for width in WIDTHS:
        rows = tab.resize(width, 768).page.locator("[class*=st-key-ways-]").all()
        assert len(rows) == 10
        assert all(row.evaluate(LINKS_ARE_APART) for row in rows), width


def test_all_the_lessons_fit_a_projector(open_tab):
    tab = open_tab("lessons")
    for screen in (1280, 720), (1024, 768):
        assert tab.resize(*screen).page.get_by_test_id("stMain").evaluate(OVERFLOW) == 0


def test_a_phones_first_screen_has_the_definition_the_way_in_and_all_the_points(open_tab):
    tab = open_tab("").resize(390, 844)
    expect(tab.page.get_by_text("placed to fill space evenly")).to_be_in_viewport(ratio=1)
    expect(tab.page.locator(".qmc-plot")).to_be_in_viewport(ratio=1)
    start = tab.page.get_by_role("link", name="Start here")
    expect(start).to_be_in_viewport(ratio=1)
    start.click()
    tab.page.get_by_text("How many cells get none?").wait_for()
    assert (tab.settle().settings["lesson"], tab.settings["scene"]) == ("start", "1")


def test_a_view_under_more_has_a_tab_while_it_is_open(open_tab):
    tab = open_tab("sample-size?tab=weights")
    tabs, selected = tab.page.get_by_role("tab"), tab.page.get_by_role("tab", selected=True)
    expect(selected).to_have_text("Optimal weights")
    for label, key, count in ("Round numbers", "round", 2), ("Tuned sequences", "tuned", 3):
        if count == 2:
            tabs.get_by_text(label).click()
        else:
            tab.open_more(label)
        expect(tabs).to_have_count(count, timeout=60_000)
        assert tab.settle().settings["tab"] == key
        expect(selected).to_have_text(label)
        expect(tab.control("finding")).to_be_visible()


def test_a_term_opens_in_place_and_the_integrand_shows_itself(open_tab):
    tab = open_tab("projections")
    tab.control("finding").get_by_role("button", name="stripes").click()
    assert tab.control("finding").get_by_text("Parallel lines along which").is_visible()
    tab.open("convergence").control("portrait").get_by_role("button").click()
    tab.page.get_by_text("The dots are 64 points: Scrambled Sobol'").wait_for()
    assert (
        tab.page.get_by_alt_text("A slice of the integrand").evaluate("i => i.naturalWidth") == 300
    )


@pytest.mark.parametrize(
    ("link", "scheme"),
    [
        ("", "light"),
        ("lessons", "dark"),
        ("gallery", "light"),
        ("playground", "light"),
        ("projections?lesson=projections&scene=3&revealed=on", "dark"),
    ],
)
def test_pictures_load_and_our_markup_is_accessible(open_tab, link, scheme):
    tab = open_tab(link, color_scheme=scheme)
    tab.page.wait_for_function("[...document.images].every((i) => i.complete && i.naturalWidth)")
    tab.control("search").locator("input").press_sequentially("net")
    tab.control("hits").wait_for()
    faults = Axe().run(tab.settle().page, {"include": [OURS]}).response["violations"]
    serious = [each for each in faults if each["impact"] in {"serious", "critical"}]
    assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == []
