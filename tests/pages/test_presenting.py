from qmc.ui.session import Session
from qmc.views.course.lessons.format import read_lesson
from tests.views.test_lesson_formats import FORMAT_3


def opened(visit, link, data=FORMAT_3):
    session = Session()
    session.storage.change(read_lesson(data))
    return visit(link, session=session)


def own(visitor):
    return visitor.app.session_state["qmc_session"].storage.lesson


def test_a_presented_scene_has_its_controls_beside_the_figure_and_they_work(visit):
    visitor = opened(visit, "points?lesson=mine&scene=2&present=on")
    assert [each.key for each in visitor.app.main.selectbox] == ["sampler"]
    assert visitor.set(sampler="faure").settings["sampler"] == "faure"
    visitor.click("stop-presenting")
    assert not visitor.app.main.selectbox
    assert visitor.widget("sampler").value == "faure"


def test_a_control_that_the_view_lacks_is_named(visit):
    visitor = opened(visit, "points?lesson=mine&scene=2", FORMAT_3.replace(b'"n"]', b'"size"]'))
    assert "size" in visitor.notices[0]


def test_a_question_is_asked_over_the_picture_before_it(visit):
    visitor = opened(visit, "nets?lesson=mine&scene=3")
    assert len(visitor.results["halton_points"]) == 72
    assert visitor.settings["picture"] == "kept"
    visitor.open("points?lesson=mine&scene=3&picture=kept").click("scene-next")
    assert len(visitor.results["x"]) == 16
    assert visitor.settings["revealed"] == "on"


def test_a_scene_with_no_figure_is_added_written_and_shown(visit):
    visitor = visit("lessons").click("add-statement")
    next(each for each in visitor.app.text_area if each.label == "Text").set_value("Let $n$ grow.")
    (scene,) = own(visitor.click("step-save")).scenes
    assert (scene.has_figure, scene.formulas) == (False, True)
    visitor.open("lessons?lesson=mine&scene=1")
    assert visitor.errors == visitor.notices == []
    assert not visitor.app.get("page_link")
    assert visitor.widget("scene-next").label == "Done"


def test_a_new_scene_names_its_controls(visit):
    visitor = visit("points?n=16")
    visitor.app.multiselect("scene-named").set_value(["n", "sampler2"])
    visitor.app.checkbox("scene-keeps").check()
    (scene,) = own(visitor.click("scene-add")).scenes
    assert (scene.controls, scene.keep_picture) == (("n", "sampler2"), True)
