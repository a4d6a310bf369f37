import pytest

from qmc.views.course.lessons.format import GALLERY, shipped


@pytest.mark.parametrize("page", ["lessons", "gallery"])
def test_the_indexes_open(visit, page):
    visitor = visit(page)
    assert visitor.errors == visitor.notices == []
    assert (
        len(visitor.app.get("page_link"))
        == {
            "lessons": 10 + sum(bool(each.tasks) for each in shipped().values()),
            "gallery": len(shipped()[GALLERY].scenes),
        }[page]
    )


def test_a_scene_does_not_inherit_earlier_choices_and_a_short_link_will_do(visit):
    visitor = (
        visit("projections?n=64")
        .set(randomize="shift")
        .open("projections?lesson=projections&scene=2&revealed=on")
    )
    assert (visitor.settings["randomize"], visitor.settings["x"]) == ("none", "29")
    assert "which is not here" in visit("points?lesson=nets&scene=99").check_drawn().notices[0]


def test_a_view_is_added_to_ones_own_lesson(visit):
    visitor = visit("points?sampler=faure&n=25&lesson=why&scene=1")
    visitor.widget("scene-title").set_value("<b>Mine</b>")
    (scene,) = visitor.click("scene-add").app.session_state["qmc_session"].storage.lesson.scenes
    assert (scene.title, scene.page, scene.settings["sampler"]) == (
        "<b>Mine</b>",
        "points",
        "faure",
    )
    assert "lesson" not in scene.settings
    visitor.open("points?lesson=mine").check_drawn()
    assert any("&lt;b&gt;Mine" in each.proto.body for each in visitor.app.get("html"))


def own(visitor):
    return visitor.app.session_state["qmc_session"].storage


def test_ones_own_scenes_are_edited_moved_and_removed(visit):
    visitor = visit("lattices")
    for title in "ABC":
        visitor.widget("scene-title").set_value(title)
        visitor.click("scene-add")
    visitor.open("lattices?lesson=mine&scene=2").set(generator=89).click("scene-update")
    assert [each.settings["generator"] for each in own(visitor).lesson.scenes] == ["5", "89", "5"]

    def titles():
        return "".join(each.title for each in own(visitor).lesson.scenes)

    visitor.open("lessons").set(lesson_step="Scene 3: C").click("step-up").click("step-up")
    assert titles() == "CAB"
    next(each for each in visitor.app.text_input if each.label == "Title").set_value("D")
    visitor.click("step-save").set(lesson_step="Scene 2: A").click("step-remove")
    assert titles() == "DB"
    visitor.click("lesson-undo")
    assert titles() == "DAB"


def test_a_task_is_added_on_the_page_and_then_solved(visit):
    visitor = visit("lattices").set(as_task=True)
    for goals, words in [
        ("zaremba is big", "Write a measure"),
        ("score > 1", "must be on one of"),
        ("zaremba > 1", "already meets"),
    ]:
        visitor.widget("new-task-goals").set_value(goals)
        assert words in visitor.click("task-add").errors[0]
    visitor.widget("new-task-goals").set_value("zaremba > 50; p2 < 0.01")
    visitor.app.multiselect("new-task-pinned").set_value(["n", "wave"])
    visitor.click("task-add").open("lattices?lesson=mine&task=1")

    def mark():
        return next(
            e.proto.body for e in visitor.app.get("html") if '<p class="qmc-mark' in e.proto.body
        )

    assert "The Zaremba index is 5, and must be over 50." in mark()
    assert not own(visitor).progress
    visitor.set(n=233, generator=89)
    assert "keeps “Points n” at “144”" in mark()
    visitor.set(n=144)
    assert "Solved" in mark()
    assert len(own(visitor).progress) == 1


def test_a_pinned_pair_stays_in_view_when_another_becomes_the_worst(visit):
    visitor = visit("projections?lesson=projections&task=2").set(any_n=True, n=1763)
    assert (visitor.settings["x"], visitor.settings["y"]) == ("13", "14")
    assert own(visitor).progress == {"projections/task/2"}
