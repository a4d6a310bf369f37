import re

import numpy as np
import pytest

import qmc
from qmc.chart.modules import sources
from qmc.views import render
from qmc.views.kit.catalog import INTEGRANDS
from qmc.views.pages.playground.arrangement import as_points
from tests.browser.painting import ROUNDING, wrong_pixels

THREE = "playground?points=0.2,0.2 0.5,0.8 0.8,0.4"


def drawn_points(tab):
    tab.page.locator(".qmc-sketch *").first.wait_for(state="detached")
    trace = tab.plot("plot.data.find((trace) => trace.meta?.live === 'points')")
    return np.column_stack([trace["x"], trace["y"]])


def sketched_points(tab):
    """Read back from their pixels, to the three places that a drag gives."""
    origin, corner = np.array(tab.pixel(0, 0)), np.array(tab.pixel(1, 1))
    boxes = [each.bounding_box() for each in tab.page.locator(".qmc-sketch circle").all()]
    pixels = [(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2) for box in boxes]
    return ((pixels - origin) / (corner - origin)).round(3)


def check_sketch(tab):
    """It shows what the library gives for the points that it shows."""
    x = sketched_points(tab)
    worst, error = qmc.star_discrepancy(x), abs(qmc.Exponential(2)(x).mean() - 1)
    count, *scores = tab.page.locator(".qmc-sketch text").all_text_contents()
    assert f"holds {worst.count}," in count
    assert [each.split()[0] for each in scores] == [f"{worst.value:.4f}", f"{error:#.2g}"]
    box, frame = tab.page.locator(".qmc-sketch polyline").first, tab.page.locator(".qmc-sketch")
    corner = np.array(box.get_attribute("points").split()[2].split(","), float)
    corner += [frame.bounding_box()[key] for key in "xy"]
    assert corner == pytest.approx(tab.pixel(*worst.corner), abs=1)
    return x


def linked(tab, count):
    tab.expect(f"Your {count} points")
    return np.array(as_points(tab.settings["points"]))


def test_the_scores_follow_a_drag_and_the_points_go_into_the_link(open_tab):
    tab = open_tab(THREE)
    mouse, before = tab.page.mouse, tab.finding
    mouse.move(*tab.pixel(0.2, 0.2))
    mouse.down()
    for place in (0.9, 0.9), (0.1, 0.55):
        mouse.move(*tab.pixel(*place), steps=3)
        x = check_sketch(tab.settle())
        assert x[0] == pytest.approx(place, abs=0.005)
    assert tab.finding == before  # The server has not been asked yet.
    mouse.up()
    tab.expect(f"{qmc.star_discrepancy(x).value:.4f}")
    assert as_points(tab.settings["points"]) == x.tolist()
    assert wrong_pixels(tab) <= ROUNDING

    mouse.click(*tab.pixel(0.6, 0.1))
    assert linked(tab, 4)[-1] == pytest.approx([0.6, 0.1], abs=0.005)
    assert linked(tab.drag((0.5, 0.8), (0.5, 1.2)), 3)[:2].tolist() == x[[0, 2]].tolist()

    mine = drawn_points(tab)
    tab.page.get_by_role("button", name="Optimize").click()
    optimized = drawn_points(tab.expect("The optimized 3 points"))
    assert qmc.star_discrepancy(optimized).value == pytest.approx(0.2847, abs=5e-5)
    tab.page.get_by_role("button", name="Back to my points").click()
    assert drawn_points(tab.expect("Your 3 points")).tolist() == mine.tolist()


def test_the_keyboard_does_it_all_and_each_step_is_spoken(open_tab):
    tab = open_tab(THREE)
    square, keys = tab.page.get_by_role("application"), tab.page.keyboard
    tab.page.locator(".qmc-plot").focus()
    keys.press("Tab")
    assert "Arrows move" in square.get_attribute("aria-label")
    assert tab.page.get_by_text("Arrows move").is_visible()
    assert tab.page.locator(".qmc-ring").is_visible()
    for key in "n", "ArrowRight", "ArrowRight", "Shift+ArrowDown", "a":
        keys.press(key)
    assert linked(tab, 4)[:3].tolist() == [[0.2, 0.2], [0.52, 0.799], [0.8, 0.4]]
    for key in "Delete", "p", "p", "Delete":
        keys.press(key)
    x = linked(tab, 2)
    assert x.tolist() == [[0.52, 0.799], [0.8, 0.4]]
    said = f"Point 1 of 2 is at 0.520, 0.799. Star discrepancy {qmc.star_discrepancy(x).value:.4f}."
    assert tab.page.locator(".qmc-spoken").text_content() == said


def test_a_finger_drags_a_point_on_a_phone(open_tab, phone):
    tab = open_tab(THREE, on=phone)
    fingers = phone.new_cdp_session(tab.page)
    for kind, place in ("Start", (0.2, 0.2)), ("Move", (0.3, 0.4)), ("Move", (0.3, 0.6)):
        touch = dict(zip("xy", tab.pixel(*place), strict=True))
        fingers.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": [touch]})
        tab.page.wait_for_timeout(100)
    fingers.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    tab.page.wait_for_url(re.compile(r"points=0\.(3|29)"))
    assert linked(tab, 3)[0] == pytest.approx([0.3, 0.6], abs=0.01)


def test_the_browsers_scores_are_the_librarys(browser):
    rng, page = np.random.default_rng(0), browser.new_page()
    sets = [rng.random((n, 2)) for n in (1, 2, 7, 33, 100)] + [qmc.optimize_star(40)]
    sets += [rng.integers(0, 5, (n, 2)) / 4 for n in range(1, 30)]  # With ties, and on the edges.
    sets += [np.ones((2, 2)), np.zeros((2, 2))]
    page.add_script_tag(content=sources()["scores.js"].replace("export ", ""))
    points = [x.tolist() for x in sets]
    for x, box in zip(sets, page.evaluate("(sets) => sets.map(worstBox)", points), strict=True):
        assert box["value"] == pytest.approx(qmc.star_discrepancy(x).value, abs=1e-14)
        inside = x <= box["corner"] if box["closed"] else x < box["corner"]
        assert inside.all(axis=1).sum() == box["count"]
    errors = "([sets, key, mean]) => sets.map((x) => errorOfMean(x, key, mean))"
    for key in render("playground").settings.asked["function"].options:
        f = INTEGRANDS[key].make(2)
        expected = [abs(f(x).mean() - f.mean) for x in sets]
        assert page.evaluate(errors, [points, key, f.mean]) == pytest.approx(expected, abs=1e-13)
    page.close()
