"""Tasks in files, their marking, and the visitor's own lesson."""

import tomllib
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import qmc
from qmc.views.course.lessons.browser_storage import NEW, BrowserStorage
from qmc.views.course.lessons.editing import can_move, merged, moved, replaced
from qmc.views.course.lessons.format import (
    MOST_SCENES,
    Lesson,
    Scene,
    lesson_text,
    read_lesson,
    shipped,
)
from qmc.views.course.lessons.goals import Goal, read_goals
from qmc.views.course.lessons.places import OWN, Place, linked_place
from qmc.views.kit.settings import Memory, Settings
from qmc.views.kit.task_measures import MEASURES
from qmc.views.marking import missing
from qmc.views.pages.sitemap import PAGES
from tests.views.showing import show

SAVED = b"""format = 2
title = "Stripes"

[[scene]]
title = "Halton"
page = "projections"

[[task]]
title = "Find one"
page = "projections"
settings = { sampler = "halton", d = 10, n = "10^3", baker = false }
goals = ["score > 10", "d <= 30"]
pinned = ["sampler", "n", "baker"]
hint = "Raise d."
"""
RELEASED = sorted(Path(__file__).with_name("released_lessons").glob("*.toml"))
Q = qmc.Quantity


@pytest.mark.parametrize("file", RELEASED, ids=lambda file: file.stem)
def test_a_released_file_opens_stays_in_format_1_and_keeps_its_scene_numbers(file):
    lesson, key = read_lesson(file.read_bytes()), file.stem.lstrip("0123456789-")
    written = tomllib.loads(file.read_text(encoding="utf-8"))["scene"]
    assert [each.title for each in lesson.scenes] == [each["title"] for each in written]
    assert lesson_text(lesson).startswith("format = 1\n")
    for k, scene in enumerate(lesson.scenes, 1):
        place = linked_place(Settings(Memory({"lesson": key, "scene": str(k)})), PAGES["home"])
        assert place.scene == shipped()[key].scenes[k - 1]
        assert place.scene.page == scene.page


def test_tasks_are_written_in_format_2_and_read_back():
    lesson = read_lesson(SAVED)
    assert lesson.tasks[0].goals == (Goal("score", ">", 10), Goal("d", "<=", 30))
    for each in lesson, replace(lesson, scenes=()):
        assert lesson_text(each).startswith("format = 2\n")
        assert read_lesson(lesson_text(each).encode()) == each


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (b"format = 2", b"format = 1", "must have the line format = 2"),
        (b"score > 10", b"scor > 10", "Task 1, “Find one”, has the goal “scor > 10”, whose"),
        (b"score > 10", b"score > d", "must end in a number"),
        (b"score > 10", b"score > nan", "must end in a number"),
        (b"score > 10", b"print(1) or score > 10", "Write a measure"),
        (b'["score > 10", "d <= 30"]', b"[]", "from 1 to 8 goals"),
        (b'["score > 10", "d <= 30"]', b'"score > 10"', "from 1 to 8 goals"),
        (b'"n", "baker"]', b'"seed"]', "can pin only"),
        (b'"n", "baker"]', b"[1]]", "can pin only"),
        (b"hint", b"hnt", "Task 1, “Find one”, has “hnt”"),
        (b'"Raise d."', b'"Raise d.', "Task 1 is not valid TOML"),
        (b"[[task]]", b"[task]", r"each headed \[\[task"),
    ],
)
def test_a_faulty_task_is_named(old, new, words):
    with pytest.raises(qmc.QMCError, match=words):
        read_lesson(SAVED.replace(old, new))


@pytest.mark.parametrize(
    ("text", "passing", "failing"),
    [
        ("error < 1", [Q.between(0.5, 0.1, 0.9), Q.at_most(0.5)], [Q.between(0.9, 0.5, 1.1)]),
        ("star < 1", [Q.exact(0.999)], [Q.exact(1), Q.at_least(0.1), Q.doubtful(0)]),
        ("star > 1", [Q.at_least(2)], [Q.exact(1 + 1e-15), Q.exact(float("nan"))]),
        ("n ≤ 2^10", [Q.exact(1024)], [Q.exact(1025), Q.exact(float("nan"))]),
        ("slope >= -1", [Q.exact(-1)], [Q.around(-1, 0.1)]),
        ("t = 0", [Q.exact(0)], [Q.exact(1), Q.around(0, 1)]),
    ],
)
def test_a_goal_is_met_only_beyond_noise_and_doubt(text, passing, failing):
    (goal,) = read_goals([text], "")
    assert all(map(goal.is_met, passing))
    assert not any(map(goal.is_met, failing))


def test_a_wrong_answer_is_told_what_is_missing():
    (task,) = read_lesson(SAVED).tasks

    def told(query, task=task):
        return " ".join(missing(task, show(f"projections?sampler=halton&n=1000&{query}")))

    score = qmc.pair_scores(qmc.Halton(2).points(1000))[0, 1]
    assert told("d=30") == ""
    assert told("d=31&x=1&y=2") == (
        f"The pair's score is {score:.3f}, and must be over 10. "
        "The dimension is 31, and must be at most 30."
    )
    assert "keeps “Points n” at “1000”" in told("d=30&n=500")
    assert "keeps “Baker transformation” at “off”" in told("d=30&baker=on")
    assert "is on the view “Pairs”" in told("tab=matrix&d=4")
    worst = replace(task, goals=(Goal("worst-score", "<", 1),))
    assert "is not defined with these settings" in told("d=2&lens=pattern", worst)
    assert "asks for star" in told("d=2", replace(task, goals=(Goal("star", "<", 1),)))


def test_links_name_tasks_apart_from_scenes():
    def opened(**link):
        memory = Memory({"lesson": OWN, **link})
        return linked_place(Settings(memory), PAGES["projections"], lesson) or memory.notices[0]

    lesson = read_lesson(SAVED)
    assert opened(task="1").marks == {"lesson": OWN, "task": "1"}
    assert opened(task="1").scene == lesson.tasks[0]
    assert "scene “2”" in opened(scene="2")
    assert "task “2”" in opened(task="2")


def test_the_manual_names_every_measure():
    manual = (Path(__file__).parents[2] / "docs/teaching.md").read_text(encoding="utf-8")
    assert [name for name in MEASURES if f"`{name}`" not in manual] == []


def of(titles):
    return Lesson(NEW.title, tuple(Scene(title, "home", {}) for title in titles))


def titles(lesson):
    return "".join(step.title for step in lesson.steps)


def test_steps_are_moved_and_replaced_and_keep_their_progress():
    lesson, (a, b, _), x = of("abc"), of("abc").scenes, Scene("x", "home", {})
    assert titles(moved(lesson, 0, 1)) == "bac"
    assert Place(OWN, lesson, 1).name == Place(OWN, moved(lesson, 0, 1), 2).name
    assert [titles(replaced(lesson, 0, *each)) for each in [(a,), (b, x), (x, x)]] == [
        "bc",
        "axc",
        "abcx",
    ]
    assert not any([can_move(lesson, 0, -1), can_move(lesson, 2, 1)])
    assert not can_move(read_lesson(SAVED), 0, 1)


@pytest.mark.parametrize(
    ("base", "ours", "theirs", "both"),
    [
        ("", "x", "ab", "abx"),
        ("ab", "ab", "ba", "ba"),
        ("ab", "ba", "abc", "bac"),
        ("abc", "bc", "ab", "b"),
        ("ab", "xb", "yb", "xby"),
        ("a", "ax", "ax", "ax"),
    ],
)
def test_two_tabs_are_merged(base, ours, theirs, both):
    assert titles(merged(of(base), of(ours), of(theirs))) == both


def exchange(kept, storage):
    """What the browser does, until the session has nothing more to write."""
    while (text := kept.to_write) is not None:
        if storage["lesson"] == kept.stored:
            storage["lesson"] = text
        kept.receive(storage)


@given(st.lists(st.tuples(st.booleans(), st.booleans()), max_size=12))
def test_two_tabs_lose_nothing_and_bring_nothing_back(moves):
    tabs, storage, alive = [BrowserStorage(), BrowserStorage()], {"lesson": ""}, set()
    for title, (which, removes) in zip("abcdefghijkl", moves, strict=False):
        had = titles(tabs[which].lesson)
        if removes and had:
            tabs[which].change(of(had[1:]))
            alive.discard(had[0])
        else:
            tabs[which].change(of(had + title))
            alive.add(title)
        exchange(tabs[which], storage)
    reloaded = BrowserStorage()
    reloaded.receive(storage)
    assert sorted(titles(reloaded.lesson)) == sorted(alive)


@pytest.mark.parametrize("stored", ["format = 3", "[[", "\ud800", "x" * 2**21], ids=range(4))
def test_what_cannot_be_read_from_storage_is_not_written_over(stored):
    kept, storage = BrowserStorage(), {"lesson": stored}
    kept.change(of("a"))
    exchange(kept, storage)
    assert (storage["lesson"], titles(kept.lesson)) == (stored, "a")
    assert "cannot be read" in kept.trouble
    kept.discard_unreadable()
    exchange(kept, storage)
    assert (storage["lesson"], kept.trouble) == (lesson_text(of("a")), "")


def test_a_lesson_too_large_to_read_back_is_never_stored():
    full = of(map(str, range(MOST_SCENES)))
    kept, storage = BrowserStorage(), {"lesson": lesson_text(full)}
    with pytest.raises(qmc.QMCError, match="200 scenes"):
        kept.change(of("a" * (MOST_SCENES + 1)))
    kept.change(of("a"))
    exchange(kept, storage)
    assert "too large" in kept.trouble
    assert read_lesson(storage["lesson"].encode()) == full


@pytest.mark.parametrize("report", [None, [], {"lesson": 1, "progress": [2], "refused": {}}])
def test_a_report_of_the_wrong_shape_changes_nothing(report):
    kept = BrowserStorage()
    kept.receive(report)
    assert replace(kept, has_reported=False) == BrowserStorage()
