"""Several sets of points that are open at once."""

import numpy as np
import pandas as pd
import pytest

import qmc
from qmc.ui.session import Session
from qmc.views.kit.pick import own_sets
from qmc.views.kit.upload import MOST_SETS, Upload, as_uploads
from tests.pages.walking import Walker
from tests.views.files import csv

A, B, C = (np.random.default_rng(n).random((n, d)) for n, d in [(100, 4), (128, 4), (64, 2)])


def given(points):
    session = Session()
    session.open_sets(points if isinstance(points, list) else as_uploads(points))
    return session


def upload(walker, name, x, box="upload"):
    return walker.set(box, (name, csv(x), "text/csv"))


def names(walker):
    return {key: each.name for key, each in walker.session.sets.items()}


def test_a_second_file_is_added_and_compared_whole_with_its_own_units(visit):
    walker = upload(Walker(visit, "points?sampler=file&sampler3=none"), "a.csv", A)
    upload(walker.set("sampler2", "file2"), "b.csv", 8 * B, "upload-2")
    assert walker.visitor.errors[0].startswith("` b.csv `: Coordinate")
    walker.press("remedy-file2-rescale-file2-low-file2-high1").set("file2-low", "0")
    visitor = walker.set("file2-high", "8").visitor.run().check_drawn()
    np.testing.assert_array_equal(visitor.results["file_points"], A[:, :2])
    np.testing.assert_array_equal(visitor.results["file2_points"], B[:, :2])
    assert "by “a.csv” and" in visitor.finding
    assert "by “b.csv” (n = 128)" in visitor.finding
    assert "rescale" not in visitor.settings


def test_removing_a_set_leaves_the_others_their_keys(visit):
    walker = upload(Walker(visit, "points?sampler=file&d=2"), "a.csv", A)
    upload(upload(walker, "b.csv", B), "c.csv", C).set("sampler2", "file2")
    walker.press("remove-file-2")
    assert (walker.visitor.settings["sampler"], walker.visitor.settings["sampler2"]) == (
        "file3",
        "halton",
    )
    upload(walker, "d.csv", B).press("undo-last").press("undo-last")
    assert names(walker) == {"file": "a.csv", "file3": "c.csv", "file4": "d.csv"}
    assert "Links do not carry files" in walker.visitor.app.info[0].value


def test_a_file_of_the_same_name_replaces_unless_another_was_asked_for(visit):
    walker = upload(Walker(visit, "points?sampler=file&rescale=data"), "a.csv", 3 * A)
    upload(walker, "a.csv", B)
    assert "replaces the file of that name" in walker.visitor.notices[0]
    np.testing.assert_array_equal(walker.visitor.run().results["file_points"], B[:, :2])
    upload(walker.set("sampler", "file2"), "a.csv", C)
    assert walker.visitor.widget("sampler").options[:2] == ["Yours · a.csv", "Yours · a.csv #2"]


def test_a_set_past_the_limits_is_refused_and_nothing_is_lost(visit, monkeypatch):
    file = "more.csv", csv(C), "text/csv"
    visitor = visit("points", session=given({f"set {k}": C for k in range(MOST_SETS)}))
    assert "At most 8 sets" in visitor.set(upload=file).notices[0]
    monkeypatch.setattr(own_sets, "MOST_BYTES", len(csv(A)) + 10)
    visitor = visit("points?sampler=file", csv(A)).set(upload=file)
    assert "was not opened" in visitor.notices[0]
    assert visitor.results["file_points"].shape == (100, 2)


def test_pages_about_points_open_on_the_starters_sets_that_fit(visit):
    visitor = visit("points", session=given({"old": A, "flat": C, "new": B})).check_drawn()
    assert [visitor.settings[f"sampler{slot}"] for slot in ("", "2", "3")] == [
        "file",
        "file3",
        "iid",
    ]
    assert visitor.open("nets").settings["sampler"] not in {"file", "file2", "file3"}
    assert "file" not in visitor.open("projections?lesson=projections&scene=1").settings.values()
    assert visitor.open("points").click("reset").settings["sampler"] == "file"


def test_a_rival_with_fewer_columns_offers_its_dimension(visit):
    link = "projections?tab=compare&sampler=file&sampler2=file2"
    visitor = visit(link, session=given({"wide": A, "flat": C}))
    assert "` flat ` has 2" in visitor.errors[0]
    assert "for “flat” (n = 64" in visitor.click("remedy-d").check_drawn().finding


def test_one_visitor_does_not_affect_another(visit):
    shared = as_uploads({"a": A, "b": B})
    visit("points?rescale=data", session=given(shared)).click("remove-file-2")
    results = visit("points", session=given(shared)).results
    np.testing.assert_array_equal(results["file_points"], A[:, :2])
    np.testing.assert_array_equal(results["file2_points"], B[:, :2])


def test_the_audit_is_of_the_set_that_is_chosen(visit):
    sobol = 5 * qmc.NestedScramble(qmc.Sobol(2)).points(64, rng=1)
    visitor = visit("audit", session=given({"random": C, "net": sobol}))
    assert "Sobol'" not in visitor.finding
    assert "Sobol'" in visitor.set(sampler="file2").click("confirm-units").check_drawn().finding
    assert (visitor.settings["file2-high"], visitor.settings.get("high")) == ("5", None)
    assert "Only one point in 4" in visitor.set(sampler="example").finding


def test_the_code_shown_runs_on_the_users_own_objects(visit, tmp_path):
    (path := tmp_path / "b.csv").write_bytes(csv(B))
    points = {"flat": C, "it's": pd.DataFrame(2 * A, columns=list("pqrs")), "filed": path}
    link = "points?sampler=file2&file2-rescale=bounds&file2-high=2&sampler2=file3"
    shown = visit(link, session=given(points)).seen["shown"]
    exec(shown.code, scope := {"points": points})
    np.testing.assert_array_equal(scope["file2_points"], A[:, :2])
    np.testing.assert_array_equal(scope["file3_points"], B[:, :2])
    assert scope["figure"].to_json() == shown.figure.to_json()
    assert shown.figure.layout.xaxis.title.text.endswith(" p")


@pytest.mark.in_full
@pytest.mark.parametrize("start", ["points", "projections?tab=compare", "audit"])
def test_a_random_walk_with_three_sets(visit, start):
    uploads = [Upload(f"{name}.csv", csv(x)) for name, x in zip("abc", (A, B, C), strict=True)]
    session = Session()
    session.open_sets(uploads, by_default=False)
    link = f"{start}{'&' if '?' in start else '?'}sampler=file2&sampler2=file"
    walker = Walker(visit, link, start)
    walker.visitor = visit(link, session=session)
    walker.screen = walker.look(walker.visitor)
    for _ in range(20):
        walker.use_a_control()
