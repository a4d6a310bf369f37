"""Exported files, opened from the disk with the network off."""

import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe

import qmc
from qmc.views import export
from qmc.views.course.lessons.format import Lesson, Scene, lesson_text

SCENES = (
    Scene("The race", "home", {"n": "100"}, "Who wins?", "Not <b>random</b> points."),
    Scene("By hand", "playground", {"points": "0.5,0.5 0.2,0.8"}),
)


@pytest.fixture
def open_file(chromium):
    context, faults = chromium.new_context(offline=True), []

    def opened(path):
        page = context.new_page()
        page.set_default_timeout(120_000)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("request", lambda it: it.url.startswith("http") and faults.append(it.url))
        page.goto(path.as_uri())
        return page

    yield opened
    context.close()
    assert faults == []


def test_a_lesson_reveals_slides_drags_and_prints(open_file, tmp_path):
    source, path = tmp_path / "mine.toml", tmp_path / "mine.html"
    source.write_text(lesson_text(Lesson("Mine", SCENES)), encoding="utf-8")
    path.write_text(export(lesson=source), encoding="utf-8")
    page = open_file(path)
    race, by_hand = page.locator(".scene").all()
    answer, plot = race.get_by_text(SCENES[0].text), race.locator(".qmc-plot")
    race.get_by_text(SCENES[0].question).wait_for()
    assert not answer.is_visible()
    page.get_by_role("button", name="Reveal").click()
    race.locator(".qmc-chart[data-drawn=true]").wait_for()
    assert answer.is_visible()
    points = plot.locator(".scatterlayer .point")
    before = points.count()
    race.get_by_role("slider").press("ArrowRight")
    points.nth(before).wait_for(state="attached")
    assert race.locator("output").inner_text() == "Points n = 101"
    race.get_by_role("button", name="Put it back").click()
    points.nth(before).wait_for(state="detached")
    race.locator(".moved").wait_for(state="hidden")

    race.get_by_text("Formula", exact=True).click()
    race.locator("mfrac").first.wait_for()
    over, under = (each.bounding_box() for each in race.locator("mfrac > *").all()[:2])
    assert over["y"] + over["height"] <= under["y"]

    page.get_by_role("button", name="Next").click()
    by_hand.locator(".qmc-chart[data-drawn=true]").wait_for()
    square = by_hand.get_by_role("application")
    square.hover()
    box = square.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] + 5, box["y"] + box["height"] + 5)
    page.mouse.up()
    star = qmc.star_discrepancy([[1, 0], [0.2, 0.8]]).value
    by_hand.locator(".qmc-sketch").get_by_text(f"{star:.4f}").wait_for()
    by_hand.locator(".moved").wait_for()

    page.evaluate("void (window.print = () => (document.body.dataset.printed = true))")
    page.get_by_text("2 of 2").click()
    page.get_by_role("button", name="Print").click()
    page.locator("body[data-printed]").wait_for()
    page.emulate_media(media="print")
    assert answer.is_visible()
    assert 400 < plot.bounding_box()["width"] < 680
    assert page.locator("button:visible:not(.qmc-term)").count() == 0
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) == len(SCENES)
    page.emulate_media(media="null")
    faults = Axe().run(page).response["violations"]
    assert [each["id"] for each in faults if each["impact"] in {"serious", "critical"}] == []


@pytest.mark.in_full
def test_the_buttons_download_a_view_and_a_lesson(open_tab, open_file, tmp_path):
    def saved(tab, name):
        with tab.page.expect_download() as download:
            tab.page.get_by_role("button", name=name).click()
        download.value.save_as(path := Path(tmp_path, download.value.suggested_filename))
        return open_file(path)

    tab = open_tab("points?n=64")
    view = saved(tab, "HTML")
    view.locator(".qmc-chart[data-drawn=true]").wait_for()
    assert view.locator(".finding").inner_text().replace("\N{NO-BREAK SPACE}", " ") == tab.finding
    assert view.locator(".qmc-plot .point").count() >= 64

    tab.open("lessons").page.get_by_text("Handouts, to use offline").click()
    tab.control("handout-nets").get_by_role("button").click()
    lesson = saved(tab, re.compile(r"Download, \d+ MB"))
    lesson.get_by_text("1 of 5").click()
    lesson.get_by_role("link", name="Catch a net out").click()
    lesson.get_by_role("slider", name="Columns").fill("5")
    lesson.get_by_role("slider", name="Rows").fill("1")
    lesson.get_by_text("✓ Solved.").wait_for()
