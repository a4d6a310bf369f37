"""Tasks, and what the browser's storage keeps."""

import pytest
from playwright.sync_api import expect

from tests.browser.tab import OVERFLOW

FULL = "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }"


@pytest.fixture
def onlooker(browser, server):
    """A page that shares the tabs' storage, and runs nothing."""
    page = browser.new_page()
    page.goto(f"{server}_stcore/health")
    yield page
    page.close()


def stored(page, key, text):
    page.wait_for_function(
        "([key, text]) => localStorage[key]?.includes(text)", arg=[f"qmc-{key}", text], polling=100
    )


def add(tab, title):
    tab.page.bring_to_front()
    tab.page.get_by_role("button", name="Add to lesson").click()
    tab.control("scene-title").locator("input").fill(title)
    tab.page.get_by_role("button", name="Add this view").click()
    tab.page.get_by_text("Added to your lesson").first.wait_for()
    tab.settle().page.keyboard.press("Escape")


def test_a_task_is_solved_with_the_controls_and_remembered(open_tab, onlooker):
    tab = open_tab("lattices?lesson=lattices&task=3")
    mark = tab.control("task").get_by_role("status")
    assert "The number of points is 100, and must be at most 90" in mark.inner_text()
    tab.page.get_by_role("button", name="Hint").click()
    tab.page.get_by_text("1, 1, 2, 3, 5, 8").wait_for()
    tab.page.keyboard.press("Escape")
    tab.control("n").locator("input").fill("89")
    tab.page.keyboard.press("Enter")
    tab.page.wait_for_url("**n=89**")
    tab.settle().page.get_by_role("button", name="Best").click()
    mark.get_by_text("Solved").wait_for()
    assert tab.settle().page.get_by_test_id("stMain").evaluate(OVERFLOW) == 0
    stored(onlooker, "progress", "lattices/task/3")

    tab.open("lessons").page.get_by_role("link", name="1/4 solved").wait_for()
    assert tab.settle().page.get_by_test_id("stMain").evaluate(OVERFLOW) == 0
    tab.page.get_by_role("button", name="Forget my progress").click()
    tab.page.get_by_role("link", name="1/4 solved").wait_for(state="detached")
    assert tab.settle().page.evaluate("localStorage['qmc-progress']") is None


def test_progress_is_forgotten_while_other_tabs_are_open_and_counts_again(open_tab, onlooker):
    onlooker.evaluate("localStorage['qmc-progress'] = 'why/scene/1 why/scene/2'")
    student = open_tab("nets?lesson=nets&scene=1&revealed=on")
    stored(onlooker, "progress", "nets/scene/1")
    tabs = open_tab("lessons"), open_tab("lessons")

    def lessons_begun(count):
        for tab in tabs:
            tab.page.bring_to_front()
            expect(tab.page.get_by_role("link", name="seen")).to_have_count(count, timeout=60_000)
            tab.settle()
        student.page.bring_to_front()
        return onlooker.evaluate("localStorage['qmc-progress']")

    assert lessons_begun(2) == "why/scene/1 why/scene/2 nets/scene/1"
    tabs[0].page.bring_to_front()
    tabs[0].page.get_by_role("button", name="Forget my progress").click()
    assert lessons_begun(0) is None
    student.page.keyboard.press("ArrowRight")
    student.page.get_by_role("button", name="Reveal").click()
    stored(onlooker, "progress", "nets/scene/2")
    assert lessons_begun(1) == "nets/scene/2"

    student.page.go_back()  # A scene that was forgotten counts when it is seen again.
    stored(onlooker, "progress", "nets/scene/1")
    tabs[0].page.bring_to_front()
    tabs[0].page.get_by_role("link", name="Start:").first.click()
    tabs[0].page.get_by_role("button", name="Reveal").click()
    stored(onlooker, "progress", "nets/scene/2 nets/scene/1 start/scene/1")


def test_the_same_lesson_file_is_loaded_twice(open_tab, onlooker):
    tab, text = open_tab("lessons"), b'format = 1\n[[scene]]\ntitle = "Lines"\npage = "lattices"'
    file = {"name": "a.toml", "mimeType": "text/plain", "buffer": text}
    tab.control("lesson-file").locator("input").set_input_files(file)
    stored(onlooker, "lesson", "Lines")
    tab.settle().control("lesson-file").locator("input").set_input_files(file)
    tab.page.get_by_role("button", name="Add to mine").click()
    tab.page.get_by_role("link", name="Scene 2").wait_for()
    assert tab.page.get_by_role("link", name="Lines").count() == 2


def test_ones_own_lesson_outlasts_a_reload_and_a_second_tab(open_tab, onlooker):
    first, second = open_tab("lattices?n=377&generator=41"), open_tab("lattices")
    for tab, title in (first, "One"), (second, "Two"), (first, "Three"):
        add(tab, title)
        stored(onlooker, "lesson", title)
    second.page.bring_to_front()
    second.open("points?lesson=mine&scene=3").expect("(8, 9)")
    second.page.reload()
    assert "Three" in second.expect("(8, 9)").page.locator(".qmc-scene").inner_text()
    assert "3 of 3" in second.page.locator(".qmc-scene").inner_text()
    assert second.page.get_by_test_id("stAlert").count() == 0


@pytest.mark.in_full
def test_full_storage_is_not_kept_quiet(open_tab, onlooker):
    tab = open_tab("lattices")
    tab.page.evaluate(f"() => {{ {FULL} }}")
    add(tab, "One")
    tab.page.get_by_text("A reload would lose your lesson").wait_for()
    assert onlooker.evaluate("localStorage['qmc-lesson']") is None


@pytest.mark.in_full
def test_with_nothing_to_fetch_a_page_is_run_once(open_tab):
    tab, sent = open_tab("lattices"), []
    tab.page.on(
        "websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame))
    )
    for link, reports in [
        ("lessons", False),
        ("lattices?lesson=lattices&scene=1&revealed=on", False),
        ("lattices", False),
        ("lessons", True),
    ]:
        tab.open(link).page.wait_for_timeout(500)
        assert any(b"losesProgress" in frame for frame in sent) == reports
