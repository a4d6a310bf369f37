"""Pages of a server that was started with a function."""

import numpy as np
import pytest

from qmc.ui import offering
from qmc.ui.session import Session
from qmc.views.course.lessons.format import Lesson, Scene
from qmc.views.kit.own_function import given, trial
from qmc.views.kit.own_function.given import OwnFunction
from qmc.views.kit.upload import as_uploads

SMALL = "convergence?tab=running&n=64&sampler=sobol&sampler2=none&sampler3=none"


@pytest.fixture
def start(monkeypatch):
    monkeypatch.setattr(given, "find_timing", lambda call, d: trial.Timing(1e-4, 16))

    def started(fn, points=None):
        own = fn and OwnFunction(fn, 3, {"model": fn}, is_served=True)
        offering.offer(offering.Offering(own, as_uploads(points)))

    yield started
    offering.offer(offering.NOTHING)


def test_an_open_page_follows_edits_and_restarts(start, visit):
    scale = [2]
    start(lambda x: scale[0] * x[:, 0], np.full((8, 3), 0.5))
    visitor = visit(SMALL)
    assert visitor.settings["integrand"] == "function"
    assert visitor.widget("integrand").options[0] == "Yours · model"
    assert visitor.results["reference"].value == pytest.approx(1, abs=1e-3)
    scale[0] = 4
    assert visitor.run().results["reference"].value == pytest.approx(2, abs=1e-3)
    start(lambda x: 6 * x[:, 0])
    assert visitor.run().results["reference"].value == pytest.approx(3, abs=1e-3)
    assert not visitor.app.session_state["qmc_session"].sets
    start(None)
    assert visitor.run().settings["integrand"] == "wing-weight"


def test_a_failure_shows_the_whole_point(start, visit):
    start(lambda x: np.log(0.99 - x[:, 2]))
    visitor = visit(SMALL)
    assert "gave nan at the point" in visitor.errors[0]
    exec(visitor.app.code[0].value, names := {})
    assert len(names["x"]) == 3
    assert names["x"][2] > 0.99


def test_a_scene_keeps_its_own_integrand(start, visit):
    start(lambda x: x[:, 0])
    lesson = Lesson("Mine", scenes=(Scene("Run", "convergence", {"tab": "running", "n": "64"}),))
    session = Session()
    session.storage.change(lesson)
    visitor = visit(f"{SMALL}&lesson=mine&scene=1", session=session)
    assert visitor.settings["integrand"] == "wing-weight"


def test_a_view_that_cannot_take_it_says_so(start, visit):
    start(lambda x: x[:, 0])
    visitor = visit("nets?tab=antithetic&n=128&integrand=function")
    assert "needs d = 2" in visitor.notices[0]
    assert visitor.settings["integrand"] == "exponential"
