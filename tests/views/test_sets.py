"""Arrays, DataFrames and paths as sets of points, and their names."""

import re

import numpy as np
import pandas as pd
import pytest

import qmc
from qmc.plots.figure_json import figure_json
from qmc.views.course.lessons.uploads import names_for, upload_for, uses_upload
from qmc.views.kit.ask import Ask
from qmc.views.kit.set_names import set_names, set_style
from qmc.views.kit.settings import Memory, Settings
from qmc.views.kit.upload import MOST_SETS, Upload, as_uploads
from qmc.views.kit.worksheet import Worksheet
from qmc.views.pages.sitemap import page_at
from qmc.views.rendering import run_view
from tests.views.showing import check_sound

X = np.random.default_rng(0).random((128, 3))


def holding(points, **link):
    memory = Memory(link)
    memory.open_sets(as_uploads(points))
    return memory


def shown_with(points, page, **link):
    settings = Settings(holding(points, **link))
    return check_sound(run_view(page_at(page).choose_view(settings), Ask(settings), Worksheet()))


@pytest.mark.parametrize("wrap", [np.asarray, np.asfortranarray, np.float32, pd.DataFrame])
def test_a_snapshot_is_exact_and_later_changes_stay_out(wrap):
    points = wrap(X.copy())
    before, (upload,) = np.array(points, dtype=float), as_uploads(points)
    points *= 0
    np.testing.assert_array_equal(qmc.read_points(upload.data), before)
    assert upload.columns == ()


@pytest.mark.parametrize(
    ("points", "words"),
    [
        (7, "got int"),
        ([[0.5, 0.5]], "got list"),
        ({"a": {"b": X}}, "“a” cannot be read: got dict"),
        ({1: X}, "named by text"),
        (np.zeros((2, 2, 2)), "shape (2, 2, 2)"),
        (np.zeros((0, 2)), "shape (0, 2)"),
        (X + 0j, "complex128"),
        (pd.DataFrame({"a": [0.5], "who": ["me"]}), "“who”"),
        (pd.DataFrame({"a": pd.array([0.5, None], "Float64")}), "Row 2, column 1 is nan"),
        (np.ma.masked_greater([[0.2, 0.9]], 0.5), "Row 1, column 2 is nan"),
        ("no-such-file.csv", "Cannot open"),
        ({str(k): X for k in range(MOST_SETS + 1)}, "At most 8"),
    ],
)
def test_what_is_no_set_is_refused_with_its_cause(points, words):
    with pytest.raises(qmc.QMCError, match=re.escape(words)):
        as_uploads(points)


def test_a_row_of_an_array_is_a_point_even_if_there_are_few():
    shown = shown_with(X.T, "points")
    np.testing.assert_array_equal(shown.sheet.results["file_points"], X.T[:, :2])
    assert "qmc.read_points(points, transpose=False)" in shown.code


def test_names_and_looks_are_short_and_distinct():
    paths = ["a/x.csv", "b/x.csv", "y.csv", "y.csv", "Halton", "\n"]
    paths += [f"{'long' * 20}{k}{'name' * 20}" for k in "12"]
    (memory := Memory()).open_sets([Upload(path, b"") for path in paths])
    names = list(set_names(memory.sets).values())
    assert names[:6] == ["a/x.csv", "b/x.csv", "y.csv", "y.csv #4", "Halton", "unnamed"]
    assert max(map(len, names)) < 30
    styles = [set_style(memory.sets, key) for key in memory.sets]
    for aspect in "label", "color", "symbol":
        assert len({getattr(style, aspect) for style in styles}) == MOST_SETS


@pytest.mark.parametrize("name", ["<b>B</b> &lt;", "**[a](www.b.org)**", "$x$ _y_ %{z} :red[a]"])
def test_a_name_is_never_markup(name):
    shown = shown_with({name: X, "run_2 (new)": X[::2]}, "points")
    label = re.search("“(.*?)”", shown.result.finding)[1]
    assert not re.search(r"[<>&*\[\]$_{}:]|www\.", label)
    assert name not in figure_json(shown.result.figure) + shown.result.takeaway
    assert "“run_2 (new)”" in shown.finding


def test_a_smaller_set_does_not_cut_the_curve_of_a_larger_one():
    shown = shown_with({"large": X, "small": X[:40]}, "discrepancy", tab="curves", d="3")
    ends = shown.data.groupby("method")["n"].max()
    assert (ends["“large”"], ends["“small”"]) == (128, 40)


def test_random_points_end_with_the_first_set_and_a_rival_is_whole():
    shown = shown_with({"small": X[:40], "large": X}, "discrepancy", tab="curves", d="3")
    ends = shown.data.groupby("method")["n"].max()
    assert (ends["“small”"], ends["Random"], ends["“large”"]) == (40, 40, 128)


@pytest.mark.parametrize(
    ("tab", "ends"), [("error", {70, 128}), ("running", {70}), ("table", {70})]
)
def test_only_curves_of_error_go_past_the_smaller_set(tab, ends):
    link = {"tab": tab, "formula": "x1*x2", "sampler": "file", "sampler2": "file2"}
    last = (
        shown_with({"large": X, "small": X[:70]}, "convergence", **link)
        .data.groupby("method")["n"]
        .max()
    )
    assert {last["Shifted “large”"], last["Shifted “small”"]} == ends


def test_a_scene_needs_all_of_its_sets():
    scene, memory = {"sampler": "file2", "sampler3": "file"}, holding({"a": X, "b": X})
    assert uses_upload({"sampler2": "file2"})
    assert names_for(scene, memory.with_link(scene)) == ["a", "b"]
    memory.put_set("file", None)
    assert upload_for(scene, memory) is None


def test_a_table_of_runs_may_be_a_dataframe():
    points = pd.DataFrame({"load": X[:, 0], "wind": X[:, 1], "y": X[:, 0] + X[:, 1]})
    shown = qmc.views.render("model?tab=results&part=effects&source=file", file=points)
    exec(shown.code, scope := {"points": points})
    assert "load" in shown.finding
    assert scope["figure"].to_json() == shown.figure.to_json()
