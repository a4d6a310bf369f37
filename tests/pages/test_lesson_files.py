"""Loading a lesson file, and lessons whose scenes were made from an upload."""

import numpy as np
import pytest

import qmc
from qmc.ui.session import Session
from qmc.views.course.lessons.format import MOST_SCENES, Lesson, Scene, lesson_text
from qmc.views.kit.upload import Upload

NO_FILES = "essons carry no files"
X = np.random.default_rng(1).random((64, 2))
POINTS = "\n".join(f"{a},{b}" for a, b in X).encode()
RUNS = "\n".join(["a,b,y", *(f"{a},{b},{a + 2 * b}" for a, b in X)]).encode()
FROM_UPLOADS = [
    ("points?sampler=file", "upload", POINTS),
    ("points?sampler=sobol&sampler2=file&d=2&n=64", "upload", POINTS),
    ("audit", "upload", POINTS),
    ("model?tab=results&part=output", "runs", RUNS),
]


def file_of(titles):
    return lesson_text(Lesson("Theirs", tuple(Scene(each, "points", {}) for each in titles)))


def load(visitor, text):
    (box,) = visitor.app.file_uploader
    assert box.value is None
    box.set_value(("lesson.toml", text.encode(), "text/plain"))
    return visitor.run()


def kept(visitor):
    return visitor.app.session_state["qmc_session"].storage


def titles(visitor):
    return "".join(each.title for each in kept(visitor).lesson.steps)


def words(visitor):
    return " ".join(each.value for each in [*visitor.app.markdown, *visitor.app.warning])


@pytest.mark.parametrize(("answer", "left"), [("replace", "c"), ("add", "abc"), ("cancel", "ab")])
def test_a_file_asks_before_it_replaces_ones_own_lesson(visit, answer, left):
    visitor = load(load(visit("lessons"), file_of("ab")), file_of("c"))
    assert titles(visitor) == "ab"
    assert "Replace your lesson with ` Theirs `, which has 1 scene?" in words(visitor)
    assert titles(visitor.click(f"load-{answer}")) == left
    assert titles(load(visitor, file_of("c")).click("load-add")) == f"{left}c"
    assert titles(visitor.click("lesson-undo")) == left


def test_a_file_that_cannot_be_loaded_or_added_changes_nothing(visit):
    visitor = load(load(visit("lessons"), file_of("ab")), "title = 3")
    assert "lesson.toml ` was not loaded. This is not a lesson file" in visitor.errors[0]
    assert not load(visitor, file_of("c" * MOST_SCENES)).errors
    assert "left as it was" in visitor.click("load-add").errors[0]
    assert titles(visitor) == "ab"
    assert not visitor.click("load-replace").errors
    assert titles(visitor) == "c" * MOST_SCENES


@pytest.mark.parametrize(("link", "slot", "data"), FROM_UPLOADS, ids=range(4))
def test_a_scene_from_an_upload_says_that_lessons_carry_no_files(visit, tmp_path, link, slot, data):
    author = visit(link, session=Session(**{slot: Upload("mine.csv", data)}))
    assert NO_FILES in words(author)
    scene = f"{link.partition('?')[0]}?lesson=mine&scene=1"
    assert "have open is ` mine.csv `" in author.click("scene-add").open(scene).notices[0]
    assert "what you uploaded for scene 1" in words(author.open("lessons"))
    assert "drawn from the one that you have open" in words(author.click("handout-mine"))
    assert not author.notices

    student = load(visit("lessons"), kept(author).text)
    assert NO_FILES in student.click("handout-mine").notices[0]
    assert NO_FILES in student.open(scene).notices[0]

    lesson, file = tmp_path / "lesson.toml", tmp_path / "mine.csv"
    lesson.write_text(kept(author).text, encoding="utf-8")
    file.write_bytes(data)
    with pytest.warns(UserWarning, match=NO_FILES):
        assert NO_FILES in qmc.views.export(lesson=lesson)
    assert "could not be made" not in qmc.views.export(lesson=lesson, file=file)


def test_a_view_that_does_not_use_the_upload_says_nothing_of_it(visit):
    visitor = visit("points?sampler=halton", POINTS)
    assert NO_FILES not in words(visitor)
    assert NO_FILES not in words(visitor.click("scene-add").open("lessons"))
