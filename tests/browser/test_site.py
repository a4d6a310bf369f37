"""The static site, as a student with a phone or a keyboard has it."""

import json
import re
from urllib.parse import parse_qsl

import pytest
from axe_playwright_python.sync_playwright import Axe

from qmc.plots.figure_json import figure_json
from qmc.views import render
from qmc.views.course.search import search
from qmc.views.kit.tables import csv_file
from tests.browser.small_site import PAIRS, small_site
from tests.browser.tab import PIXEL
from tests.views.figures import unpacked

BUSY = "[aria-busy=true], .qmc-chart:not([data-drawn=true]), [data-loading=true]"
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
PROJECTOR = {"viewport": {"width": 1280, "height": 720}}


class Student:
    def __init__(self, page, base):
        self.page, self.base, self.faults = page, base, []
        page.on("pageerror", lambda error: self.faults.append(error))
        page.on("console", lambda said: said.type == "error" and self.faults.append(said.text))
        page.on(
            "request", lambda it: re.match(f"{base}|data:|blob:", it.url) or self.faults.append(it)
        )

    def open(self, address):
        self.page.goto(self.base + address)
        return self.settle()

    def settle(self):
        self.page.evaluate(
            "new Promise((done) => setTimeout(() => requestAnimationFrame(done), 50))"
        )
        self.page.locator(BUSY).first.wait_for(state="detached")
        return self

    def see(self, selector):
        return self.page.locator(f"{selector} >> visible=true")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()
        return self.settle()

    def words(self, part):
        return self.see(f".{part}").inner_text().replace("\N{NO-BREAK SPACE}", " ").strip()

    def pixel(self, x, y, panel="xy"):
        self.see(".qmc-plot").evaluate("plot => plot.scrollIntoView()")
        return self.page.evaluate(PIXEL, [x, y, panel])

    @property
    def address(self):
        return dict(parse_qsl(self.page.url.partition("#")[2]))

    @property
    def link(self):
        """That of the command which opens the dashboard."""
        command = self.see(".view").locator(".dashboard pre").text_content()
        return re.fullmatch(r'qmc --open "(.*)"', command)[1]

    def check_against_the_view(self):
        shown = render(self.link)
        assert (self.words("takeaway"), self.words("finding")) == (shown.takeaway, shown.finding)
        drawn = self.see(".qmc-plot").evaluate(
            "plot => JSON.stringify(plot.data, (k, v) => k[0] === '_' ? undefined : v)"
        )
        wanted = unpacked(json.loads(figure_json(shown.result.figure)))["data"]
        for ours, theirs in zip(unpacked(json.loads(drawn)), wanted, strict=True):
            assert json.dumps([ours.get(k) for k in "xyz"]) == json.dumps(
                [theirs.get(k) for k in "xyz"]
            )
        return shown

    def check_access(self):
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        found = Axe().run(self.page).response["violations"]
        assert [(each["id"], each["nodes"][0]["html"]) for each in found] == []


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with small_site(tmp_path_factory.mktemp("web")) as made:
        yield made


@pytest.fixture
def student(chromium, site):
    students = []

    def made(device, base=site[1], **options):
        students.append(Student(chromium.new_context(**device, **options).new_page(), base))
        students[-1].page.set_default_timeout(60_000)
        return students[-1]

    yield made
    for each in students:
        each.page.context.close()
        assert each.faults == []


def test_a_phone_takes_a_lesson_through_its_controls_and_solves_its_task(student):
    one = student(PHONE).open("")
    page = one.page
    one.check_access()
    page.get_by_role("link", name="10 minutes").tap()
    page.get_by_text("How many are in each box?").wait_for()
    assert one.settle().see(".qmc-plot, .text").count() == 0
    assert one.press("Reveal").words("text") == "One, as in any <b>net</b>."
    one.check_against_the_view()

    page.get_by_role("slider", name="Columns").fill("4")
    assert one.settle().check_against_the_view().settings.query["columns"] == "16"
    page.get_by_role("combobox", name="Sampler").select_option("faure")
    assert one.settle().address["columns"] in {"1", "3", "9"}
    faure = one.check_against_the_view()
    with page.expect_download() as download:
        one.press("CSV")
    assert download.value.path().read_bytes() == csv_file(faure.data)
    page.reload()
    assert one.settle().check_against_the_view().link == faure.link
    page.go_back()
    assert "sampler=sobol" in one.settle().check_against_the_view().link
    one.check_access()

    assert one.press("Next").see(".qmc-plot").count() == 1  # The picture before it is kept.
    assert one.see(".takeaway").count() == 0
    one.press("Reveal").page.touchscreen.tap(*one.pixel(2, 9))
    pinned = render(PAIRS.replace("x=11&y=12", "x=2&y=9"))
    one.see(".finding").get_by_text("(x₂, x₉)").wait_for()
    assert one.words("takeaway") == pinned.takeaway
    assert pinned.finding.startswith(one.words("finding"))
    assert one.see(".finding").evaluate("it => getComputedStyle(it).opacity") == "1"
    assert (one.address["x"], one.address["y"]) == ("2", "9")

    assert one.press("Next").see("mfrac").count() == 1
    one.press("Next").page.get_by_role("slider", name="Largest n").fill("1")
    assert "is limited to" in one.settle().words("notice")
    assert one.see(".qmc-plot").count() == 0

    assert one.press("Next").words("mark").startswith("Not yet. The box's δ is")
    page.touchscreen.tap(*one.pixel(0.7, 0.8))
    one.see(".mark").get_by_text("Well done.").wait_for()
    assert one.settle().check_against_the_view().result.measures["delta"] > 0.07
    one.check_access()
    one.press("Done").page.get_by_role("link", name="✓ 1/1 solved").wait_for()
    assert page.get_by_role("link", name="✓ 4/4 seen").is_visible()
    one.check_access()
    assert one.press("Forget my progress").page.get_by_role("link", name="1 task").is_visible()


def test_from_a_disk_in_the_dark_the_keyboard_and_the_gestures_work(student, site):
    one = student(PROJECTOR, f"{site[0].as_uri()}/", color_scheme="dark")
    page = one.open("start.html#scene=2").page
    page.keyboard.press("PageDown")
    one.settle().check_access()
    assert one.see(".extras").bounding_box()["y"] < 700
    assert one.see(".xtick text").first.evaluate("it => it.style.fill") == "rgb(250, 250, 250)"
    assert (
        one.press("Dark theme").see(".xtick text").first.evaluate("it => it.style.fill")
        != "rgb(250, 250, 250)"
    )

    one.see(".qmc-map").press("ArrowLeft")
    page.locator(".scene[data-live=true]").wait_for()
    page.keyboard.press("Enter")
    one.see(".finding").get_by_text("(x₁₀, x₁₂)").wait_for()
    one.see(".qmc-scrub input").press("ArrowRight")
    page.wait_for_url("**n=400**")
    assert "x=10" in one.settle().link
    assert render(one.link).finding.startswith(one.words("finding"))
    assert one.see(".csv").is_disabled()  # The stored table is about another pair.

    page.get_by_label("What the slider moves").select_option("region")
    page.mouse.move(*one.settle().pixel(0.1, 0.1, "x2y2"))
    page.mouse.down()
    page.mouse.move(*one.pixel(0.6, 0.5, "x2y2"), steps=3)
    page.mouse.up()
    one.see(".moved").wait_for()
    selection = one.address["select"]
    assert render(one.link).notices == []
    page.reload()
    assert one.settle().see(".moved").is_visible()
    one.check_access()
    assert dict(parse_qsl(one.link))["select"] == selection
    one.press("Reset").check_against_the_view()

    one.open("start.html#scene=1&revealed=on&columns=7&<i>=1")
    assert "“columns=7”, “<i>=1”, which is not stored" in one.words("notice")
    one.page.mouse.move(*one.pixel(3, 1, "x3y3"))
    one.page.wait_for_timeout(200)  # Plotly reports a click on what it last saw hovered.
    one.page.mouse.click(*one.pixel(3, 1, "x3y3"))
    page.wait_for_url("**columns=8&rows=2**")

    one.open("playground.html").see(".qmc-square").press("ArrowUp")
    page.wait_for_url("**points=**")
    moved = one.settle().link
    page.reload()
    assert one.settle().link == moved
    star = render(moved).data["star_discrepancy"][0]
    one.see(".qmc-sketch").get_by_text(f"{star:.4f}").wait_for()


def test_a_small_phone_sees_what_its_finger_changes(student):
    one = student(PHONE | {"viewport": {"width": 360, "height": 640}})
    page = one.open("start.html#scene=2&revealed=on").page
    square_top, map_bottom = one.pixel(0, 1, "x2y2")[1], one.pixel(1, 2)[1]
    assert 0 < square_top < map_bottom < one.see(".qmc-scrub").bounding_box()["y"]
    page.get_by_role("button", name="One step up").tap()
    assert one.settle().check_against_the_view().settings.query["n"] == "400"

    one.open("start.html#task=1").see(".finding").scroll_into_view_if_needed()
    assert one.see(".mark").bounding_box()["y"] == 0

    page.set_viewport_size({"width": 844, "height": 390})
    above_the_buttons = one.settle().see(".turns").bounding_box()["y"]
    assert one.settle().see(".qmc-chart").bounding_box()["height"] <= above_the_buttons


def test_a_lecturer_resets_a_zoom_and_clicks_on_from_a_slider(student):
    one = student(PROJECTOR).open("start.html#scene=2&revealed=on")
    page, plot = one.page, one.see(".qmc-plot")
    assert page.evaluate("document.documentElement.scrollHeight") == 720
    span = "plot => plot.layout.xaxis2.range[1] - plot.layout.xaxis2.range[0]"
    page.mouse.move(*one.pixel(0.2, 0.2, "x2y2"))
    page.mouse.down()
    page.mouse.move(*one.pixel(0.6, 0.6, "x2y2"), steps=3)
    page.mouse.up()
    one.settle()
    assert plot.evaluate(span) < 0.5
    one.press("Reset")
    assert plot.evaluate(span) >= 1

    one.see(".qmc-scrub input").press("ArrowRight")
    one.settle()
    assert one.see(".text").evaluate("it => getComputedStyle(it).opacity") != "1"
    one.see(".qmc-scrub input").press("PageDown")
    assert one.settle().address == {"scene": "3"}
    page.keyboard.press("Space")
    assert one.settle().address == {"scene": "4"}


def test_the_search_ranks_as_the_dashboards_does_and_leads_to_the_glossary(student):
    one = student(PROJECTOR).open("glossary.html")
    one.check_access()
    box = one.page.get_by_role("searchbox")
    for query in "t-value", "Zaremba's", "what is a baker transf", "net scrambles":
        box.fill(query)
        wanted = [hit.title.lower() for hit in search(query, 100) if hit.kind == "Term"]
        terms = one.settle().page.locator(".hits a:has(small:text-is('Term')) strong")
        terms.first.wait_for()
        found = [text.lower() for text in terms.all_inner_texts()]
        assert found == wanted[: len(found)]
    box.fill("crowded box")
    box.press("Enter")
    one.page.wait_for_url("**start.html#task=1")


def test_a_piece_that_cannot_be_loaded_is_said_and_can_be_asked_for_again(student):
    one = student(PROJECTOR).open("start.html#scene=1&revealed=on")
    one.page.context.set_offline(True)
    one.page.get_by_role("combobox", name="Sampler").select_option("faure")
    assert "Check the connection" in one.settle().words("notice")
    assert one.page.get_by_role("combobox", name="Sampler").input_value() == "sobol"
    one.page.context.set_offline(False)
    one.faults.clear()
    one.page.get_by_role("combobox", name="Sampler").select_option("faure")
    assert "sampler=faure" in one.settle().check_against_the_view().link
