import re

import pytest

from qmc.views.pages.sitemap import all_views
from tests.browser.painting import ROUNDING, wrong_pixels
from tests.browser.tab import OVERFLOW, Tab
from tests.views.showing import show

VIEWS = [pytest.param(view, id=view.address) for view in all_views()]
CUT_OFF = """[...plot.querySelectorAll('text')].filter((text) => {
  const box = text.getBoundingClientRect(), frame = plot.getBoundingClientRect();
  return box.width && (box.left < frame.left - 2 || box.right > frame.right + 2
    || box.top < frame.top - 4 || box.bottom > frame.bottom + 4);
}).map((text) => text.textContent)"""
TICKS = """[...plot.querySelectorAll('.xaxislayer-above, .yaxislayer-above, .cbaxis')]
  .map((axis) => [...axis.querySelectorAll('text')].map((tick) => tick.textContent))
  .filter((ticks) => ticks.length)"""


def check_ticks(tab):
    for ticks in tab.plot(TICKS):
        assert len(set(ticks)) > 1
        assert not [tick for tick in ticks if re.fullmatch(r"[−\d.,]+[kMGTBμnpf]", tick)]


@pytest.fixture(scope="module")
def touring(browser, server):
    """One tab for all the views, since loading Streamlit's scripts takes longer than the rest."""
    tab = Tab(browser, server).open("lessons")
    yield tab
    tab.page.close()


@pytest.mark.parametrize("view", VIEWS)
def test_it_is_painted_as_plotly_would_and_fits_every_screen(touring, view):
    tab = touring.move_to(view.address, view.question)
    assert tab.page.get_by_test_id("stAlert").count() == 0
    assert tab.plot("plot.clientHeight") > 320
    assert tab.page.get_by_test_id("stMain").evaluate(OVERFLOW) == 0
    assert not any(s.evaluate(OVERFLOW) for s in tab.page.get_by_test_id("stSidebarContent").all())
    if tab.plot("plot.clientWidth") < 700:  # Beside a table, the dashboard sets its type smaller.
        tab.resize(1700, 720)
    if not re.search("seconds|compare_reductions", show(view.address).code):
        assert wrong_pixels(tab) <= ROUNDING
    assert tab.plot(CUT_OFF) == []
    check_ticks(tab)

    tab.page.get_by_role("button", name="Formula").dispatch_event("click")
    tab.page.locator(".katex").first.wait_for()
    assert tab.page.locator(".katex-error").count() == 0
    tab.page.keyboard.press("Escape")

    for screen in (1024, 768), (390, 844):
        assert tab.resize(*screen).plot("plot.getBoundingClientRect().right") <= screen[0]
        assert tab.plot(CUT_OFF) == [], screen
    assert tab.faults == []


@pytest.mark.parametrize(
    ("view", "key", "value"),
    [
        ("error-bars?tab=coverage&shown=60", "seed", "2"),
        ("projections", "d", "12"),
        ("lattices", "n", "610"),
        ("markov-chains?tab=gibbs", "seed", "5"),
    ],
)
def test_a_figure_that_is_updated_in_place_is_painted_as_a_new_one(open_tab, view, key, value):
    tab = open_tab(view)
    tab.control(key).locator("input").fill(value)
    tab.page.keyboard.press("Enter")
    tab.page.wait_for_url(f"**{key}={value}**")
    assert wrong_pixels(tab.settle()) <= ROUNDING


def test_every_interval_is_painted_and_the_comparison_would_see_one_go(open_tab):
    tab = open_tab("error-bars?tab=coverage")
    assert tab.page.locator(".qmc-plot path.yerror").count() == 2 * 100
    tab.plot("Plotly.restyle(plot, 'marker.maxdisplayed', 1, [1]).then(() => 0)")
    assert wrong_pixels(tab) > 1000


@pytest.mark.parametrize("part", ["main", "interactions"])
def test_effects_in_physical_units_have_ticks_that_can_be_read(open_tab, part):
    inputs = "E 190e9 210e9; L 1000.1 1000.2; w 1e-6 3e-6"
    tab = open_tab(f"sensitivity?tab=effects&part={part}&formula=E*L*w^0.1&inputs={inputs}")
    check_ticks(tab)
    assert tab.plot(CUT_OFF) == []
