import asyncio
import random
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest

import qmc
from benchmarks.visitor import visiting
from tests.browser.tab import OVERFLOW


def test_a_heat_map_cell_is_clicked_and_the_link_restores_it(open_tab):
    tab = open_tab("projections")
    tab.plot("plot.sameChart = true")
    tab.click_cell(19, 20).expect("(x₁₉, x₂₀)")
    assert (tab.settings["x"], tab.settings["y"]) == ("19", "20")
    tab.control("scramble").locator("label").click()
    tab.page.get_by_text("Scrambled Halton").wait_for()
    assert "like random points" in tab.settle().finding
    assert tab.plot("plot.sameChart")

    other = open_tab(tab.page.url)
    assert other.finding == tab.finding
    scatter = "plot.data[1].x.bdata"
    assert other.plot(scatter) == tab.plot(scatter)


def test_the_front_page_adds_points_while_the_slider_is_still_held(open_tab):
    tab = open_tab("")
    box = tab.page.locator(".qmc-scrub input").bounding_box()
    tab.page.mouse.move(box["x"] + 2, box["y"] + box["height"] / 2)
    tab.page.mouse.down()
    for share, fewest, most in [(0.3, 5, 12), (1, 1024, 1024)]:
        tab.page.mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
        assert fewest <= tab.settle().plot("plot.data[0].x.length") <= most
    assert tab.settings["n"] == "256"
    tab.page.mouse.up()
    assert tab.expect("1,024 points").settings["n"] == "1024"


def test_the_box_follows_the_mouse_and_the_square_is_square(open_tab):
    tab = open_tab("discrepancy")
    (left, bottom), (right, top) = tab.pixel(0, 0), tab.pixel(1, 1)
    assert right - left == pytest.approx(bottom - top, abs=1)
    tab.page.mouse.click(*tab.pixel(0.25, 0.5, "x2y2"))
    tab.expect("in 12.5% of the area")
    assert (tab.settings["box-x"], tab.settings["box-y"]) == ("0.25", "0.5")


def test_choices_follow_through_tabs_and_the_menu(open_tab):
    tab = open_tab("points").select("sampler", "Faure").expect("Faure")
    assert tab.page.locator(".qmc-scrub output").inner_text() == "Points n = 125"
    tab.control("depth").get_by_text("Third coordinate").click()
    assert tab.expect("5 × 5 × 5").settings["depth"] == "on"
    tab.open_more("Other shapes")
    assert tab.expect("misses the centre").settings["sampler"] == "faure"
    tab.page.get_by_test_id("stTopNavSection").get_by_text("Integrate").last.click()
    tab.page.get_by_role("menuitem", name="Sensitivity").click()
    assert tab.expect("mean dimension").settings["sampler"] == "faure"
    assert tab.control("sampler").get_by_role("combobox").input_value() == "Faure"
    assert tab.control("seed").locator("input").input_value() == "1"
    tab.page.go_back()
    assert tab.expect("misses the centre").settings["tab"] == "shapes"


def test_downloads(open_tab):
    tab = open_tab("convergence", color_scheme="dark")
    assert int(tab.plot("plot.layout.template.layout.font.color")[1:3], 16) > 200
    for name, start in [("CSV", b"\xef\xbb\xbfn,rmse"), ("SVG", b"<svg"), ("PNG", b"\x89PNG")]:
        with tab.page.expect_download() as download:
            tab.page.get_by_role("button", name=name).click()
        assert download.value.suggested_filename == f"qmc-convergence.{name.lower()}"
        assert download.value.path().read_bytes().startswith(start)


def test_long_work_shows_progress_and_stops_when_a_control_moves(open_tab):
    tab = open_tab("projections?sampler=sobol&n=16384")
    tab.control("d").locator("input").fill("360")
    tab.page.keyboard.press("Enter")
    tab.control("status").get_by_role("progressbar").wait_for()
    tab.control("d").locator("input").fill("3")
    tab.page.keyboard.press("Enter")
    assert tab.expect("(x₂, x₃)").settings["d"] == "3"


def test_text_from_a_link_stays_text(open_tab):
    tab = open_tab("points?sampler=`[a](/b)<b>c</b>$d$")
    notice = tab.page.get_by_test_id("stAlert")
    assert "[a](/b)<b>c</b>$d$" in notice.inner_text()
    assert notice.locator("a, b, .katex").count() == 0


def test_a_click_on_a_matrix_breaks_the_net(open_tab):
    tab = open_tab("nets?tab=edit").expect("t = 0")
    tab.click_cell(0, 0).expect("linear dependence")
    assert tab.settings["edits"] == "111"
    tab.click_cell(0, 0).expect("t = 0")


def test_playing_fills_the_holes(open_tab):
    tab = open_tab("projections?tab=healing&sampler=sobol&d=40&n=1024&shown=1900")
    assert tab.plot("plot.data[0].x.length") == 1900 - 1024
    tab.page.get_by_role("button", name="Play").click()
    tab.page.wait_for_url(lambda url: "shown=2048" in url)
    assert tab.settle().plot("plot.data[0].x.length") == 1024


def test_a_click_picks_a_generator(open_tab):
    tab = open_tab("lattices?tab=generators&n=144")
    tab.click_cell(89, 0.006685, "x2y2").expect("z₂ = 89 has")


def test_a_costly_pair_opens_on_the_projections_page_with_the_same_points(open_tab):
    tab = open_tab("sensitivity?tab=meeting&seed=7")
    tab.page.get_by_role("link", name="(x₂₃, x₂₅)").click()
    tab.expect("(x₂₃, x₂₅) has")
    wanted = {"sampler": "halton", "randomize": "shift", "d": "25", "n": "256", "seed": "7"}
    assert wanted.items() <= tab.settings.items()
    assert tab.page.get_by_test_id("stAlert").count() == 0


def test_intervals_pile_up_as_the_slider_moves(open_tab):
    tab = open_tab("error-bars?shown=10")
    assert tab.plot("plot.data[1].x.length + plot.data[2].x.length") == 10
    assert "of 10 intervals" in tab.finding


def test_a_file_is_uploaded_audited_and_followed_to_another_page(open_tab, tmp_path):
    rows = [
        ";".join(map(repr, row)).replace(".", ",")
        for row in qmc.Sobol(3).points(128)[1:65].tolist()
    ]
    file = tmp_path / "design.csv"
    file.write_text("\r\n".join(["My design", "<b>Länge</b>;Höhe;Tiefe", *rows]), encoding="utf-16")
    tab = open_tab("points?tab=audit")
    tab.control("upload").locator("input").set_input_files(file)
    tab.page.get_by_text("64 points with 3 coordinates").wait_for()
    assert "Sobol' points in natural order. The first point was skipped" in tab.settle().finding
    with tab.page.expect_download() as download:
        tab.page.get_by_role("button", name="Report").click()
    assert "&lt;b&gt;Länge" in download.value.path().read_text(encoding="utf-8")

    assert "scipy.stats.qmc import Sobol" in tab.control("mend").inner_text()
    tab.page.get_by_test_id("stTopNavSection").get_by_text("See").last.click()
    tab.page.get_by_role("menuitem", name="Points").click()
    tab.expect("by Your file")
    assert "<b>Länge</b>" in tab.page.locator(".qmc-plot .xtitle").text_content()
    with tab.page.expect_download() as download:
        tab.control("downloads").get_by_role("button", name="CSV").click()
    assert (
        download.value.path().read_text(encoding="utf-8-sig").startswith("x1 <b>Länge</b>,x2 Höhe,")
    )
    other = open_tab(tab.page.url)
    assert "Links do not carry files" in other.page.get_by_test_id("stAlert").inner_text()


def test_a_lesson_is_walked_with_a_clicker_and_presented(open_tab):
    tab = open_tab("lessons")
    tab.page.get_by_role("link", name="Start:").nth(3).click()
    tab.page.get_by_text("How many of the first 64").wait_for()
    assert not tab.settle().control("finding").is_visible()
    tab.page.keyboard.press("PageDown")
    tab.expect("8 × 8 boxes")
    assert tab.page.get_by_test_id("stMain").evaluate(OVERFLOW) == 0
    tab.page.keyboard.press("ArrowRight")
    tab.page.get_by_text("Is there still one in each?").wait_for()
    assert (tab.settle().settings["scene"], tab.settings["picture"]) == ("2", "kept")
    tab.page.keyboard.press("PageUp")
    assert tab.expect("8 × 8 boxes").settings["revealed"] == "on"

    tab.control("presenting").locator("button").click()
    tab.page.get_by_test_id("stSidebar").wait_for(state="hidden")
    assert tab.settle().plot("plot.layout.template.layout.font.size") >= 20
    assert tab.page.get_by_test_id("stMain").evaluate(OVERFLOW) == 0


def test_points_glide_to_their_scramble_and_a_reset_undoes_it(open_tab):
    tab = open_tab("projections?sampler=sobol&d=4&n=64&x=1&y=2")
    tab.plot(
        "(plot.seen = new Set(), plot.on('plotly_react', () => plot.seen.add(plot.data[1].x[0])))"
    )
    tab.control("scramble").locator("label").click()
    tab.page.get_by_text("Scrambled Sobol'").wait_for()
    assert tab.settle().plot("plot.seen.size") > 2
    tab.control("reset").locator("button").click()
    assert tab.expect("its bases").settings["randomize"] == "none"


def test_ones_own_lesson_is_downloaded_and_loaded_again(open_tab, chromium):
    tab = open_tab("lattices?n=377&generator=41")
    tab.page.get_by_role("button", name="Add to lesson").click()
    tab.control("scene-title").locator("input").fill("Lines")
    tab.page.get_by_role("button", name="Add this view").click()
    tab.page.get_by_text("Added to your lesson").wait_for()
    tab.page.keyboard.press("Escape")
    tab.page.get_by_test_id("stTopNavSection").get_by_text("Start").last.click()
    tab.page.get_by_role("menuitem", name="Lessons").click()
    with tab.page.expect_download() as download:
        tab.page.get_by_role("button", name="Download", exact=True).click()

    other = open_tab("lessons", on=chromium.new_context())
    other.control("lesson-file").locator("input").set_input_files(download.value.path())
    other.page.get_by_role("link", name="Lines").click()
    assert other.expect("(8, 9)").settings["lesson"] == "mine"


def test_controls_show_their_values_after_others_have_moved(open_tab):
    tab = open_tab("points?sampler2=faure&d=7&x=6&y=2&seed=5")
    for key, value in [("seed", "6"), ("d", "8")]:
        tab.control(key).locator("input").fill(value)
        tab.page.keyboard.press("Enter")
        tab.page.wait_for_url(f"**{key}={value}**")
        tab.settle()
    tab.control("rival2").locator("button").click()
    shown = {"sampler2": "Faure", "d": "8", "x": "6", "y": "2", "seed": "6"}
    assert {key: tab.control(key).locator("input").input_value() for key in shown} == shown


def test_the_load_benchmarks_visitor_can_work_every_kind_of_control(server):
    async def visit():
        async with visiting(urlsplit(server).port) as visitor:
            answers, rng = [await visitor.open("convergence?n=256&seed=3")], random.Random(0)
            for key in "baker", "n", "replicates", "seed", "sampler":
                visitor.controls = {key: visitor.controls[key]}
                answers.append(await visitor.move_anything(rng))
            return answers

    with ThreadPoolExecutor(1) as pool:  # This thread already runs Playwright's loop.
        answers = pool.submit(asyncio.run, visit()).result()
    assert all(answer.is_drawn for answer in answers)
    assert len({answer.link for answer in answers}) == len(answers)
