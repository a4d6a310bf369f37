import io

import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm

import qmc
from qmc.views.kit.text import plain
from tests.made_elsewhere import sobol
from tests.views.files import POINTS, csv


def test_a_link_asks_for_the_file_again_and_keeps_its_settings(visit):
    visitor = visit("projections?sampler=file&d=5&n=64&x=2&y=4&rescale=data")
    assert "Links do not carry files" in visitor.app.info[0].value
    assert (visitor.notices, visitor.settings["x"]) == ([], "2")
    visitor.set(pasted=csv(10 * POINTS).decode()).check_drawn()
    assert {"d": "5", "n": "64", "x": "2", "y": "4"}.items() <= visitor.settings.items()


def test_one_visitor_does_not_see_anothers_file(visit):
    first = visit("points?sampler=file", csv(POINTS)).results["file_points"]
    assert "Links do not carry files" in visit("points?sampler=file").app.info[0].value
    second = visit("points?sampler=file", csv(1 - POINTS)).results["file_points"]
    np.testing.assert_array_equal(
        np.hstack([first, second]), np.hstack([POINTS[:, :2], 1 - POINTS[:, :2]])
    )


def test_the_code_shown_reads_the_file_and_the_download_keeps_every_digit(
    visit, tmp_path, monkeypatch
):
    data = csv(POINTS * 8, "My design\n")
    (tmp_path / "mine.csv").write_bytes(data)
    monkeypatch.chdir(tmp_path)
    visitor, names = visit("points?sampler=file&rescale=bounds&low=0&high=8", data), {}
    assert "100 points with 12 coordinates. Left out 1 line" in visitor.app.sidebar.caption[0].value
    exec(visitor.app.code[-1].value, names)
    np.testing.assert_array_equal(names["file_points"], POINTS[:, :2])
    table = pd.read_csv(io.BytesIO(visitor.seen["csv"]()))
    np.testing.assert_array_equal(table[["x1", "x2"]][:100], POINTS[:, :2])


def test_rescaling_and_turning_are_offered(visit):
    visitor = visit("points?sampler=file", csv(5 * POINTS.T))
    assert "12 rows and 100 columns" in visitor.errors[0]
    assert "outside the unit cube" in visitor.click("remedy-turn").errors[0]
    assert visitor.click("remedy-rescale").check_drawn().results["file_points"].shape == (100, 2)


def test_a_faulty_file_names_the_place_and_its_text_stays_text(visit):
    visitor = visit("points?tab=audit", b"0.1,0.2\n0.3,0.4\n0.5,![a](www.b.org)\n0.6,0.7\n")
    assert "Line 3, column 2 has ` ![a](www.b.org) `" in visitor.errors[0]
    assert plain("a_b “*c*” <d>") == r"a\_b ` *c* ` \<d\>"

    visitor = visit("points?tab=audit", csv(POINTS[:, :2], "=1+1,<b>B</b>\n"), "<script>.csv")
    assert visitor.figure.layout.yaxis.title.text.endswith("&lt;b&gt;B&lt;/b&gt;")
    assert b"'=1+1" in visitor.seen["csv"]()
    assert not any(tag in visitor.seen["report"]() for tag in ("<script", "<b>"))


def test_a_formula_travels_in_its_link_with_its_inputs(visit):
    visitor = visit("sensitivity?integrand=formula&n=1024").set(
        inputs="a 0 1\nb 0 3 norm", formula="a + b"
    )
    assert "top input is b" in visitor.finding
    assert "$$\na + b\n$$" in [each.value for each in visitor.app.sidebar.markdown]
    reopened = visit(visitor.link)
    assert (reopened.results["f"], reopened.notices) == (
        qmc.Formula("a + b", inputs="a 0 1; b 0 3 norm"),
        [],
    )


def test_the_spelling_of_names_is_shown_even_when_the_formula_fails(visit):
    visitor = visit("sensitivity?formula=k-on&n=1024&inputs=k-on,0,1,7%0A[a](b),0,2")
    shown = [each.value for each in visitor.app.sidebar.caption]
    assert "In the formula, write ` k_on ` for ` k-on `, ` a_b ` for ` [a](b) `." in shown
    assert "is spelt ` k_on `" in visitor.errors[0]
    assert "taken for a group" in visitor.notices[0]
    visitor.set(formula="k_on + a_b").check_drawn()


def test_the_audit_does_not_blame_points_for_its_own_bounds(visit):
    x = 0.1 + 2.4 * qmc.NestedScramble(qmc.Sobol(3)).points(1024, rng=0)
    visitor = visit("points?tab=audit", csv(x))
    assert visitor.finding.startswith("Read by a guess, as points on [0.1, 2.5] in every column.")
    assert "No fault was found" in visitor.finding
    assert "not uniform" in visit("points?tab=audit&rescale=bounds&low=0&high=3", csv(x)).finding


def test_typed_bounds_are_the_visitors_even_if_they_equal_the_guess(visit, tmp_path, monkeypatch):
    data = csv([150, -10] + sobol(2, 256, 1) * [50, 20], "Wing runs\nspan,sweep\n")
    visitor = visit("audit", data).click("edit-units")
    assert visitor.widget("low").placeholder == "150, -10"
    for typed in {}, {"low": "150, -10"}:
        assert "cannot be measured" in visitor.set(**typed).finding
        assert visit(visitor.link, data).finding == visitor.run().finding
    finding = visitor.set(high="200, 10").check_drawn().finding
    assert "guess" not in finding
    assert "mending cuts the error" in visitor.seen["shown"].takeaway
    assert visit(visitor.link, data).finding == finding
    assert visit("audit", data).click("confirm-units").finding == finding

    report = visitor.run().seen["report"]()
    assert "Left out 1 line of text" in report
    assert "Read by the given bounds" in report
    mended, scope = pd.read_csv(io.BytesIO(visitor.seen["mend"]())), {}
    exec(visitor.seen["shown"].result.mend, scope)
    assert list(mended) == ["span", "sweep"]
    np.testing.assert_allclose(mended, [150, -10] + sobol(2, 256, seed=0) * [50, 20])
    np.testing.assert_allclose(mended, scope["x"])

    (tmp_path / "mine.csv").write_bytes(data)
    monkeypatch.chdir(tmp_path)
    exec(visitor.seen["shown"].code, scope)
    assert scope["said"] == visitor.results["said"]


def test_a_guess_within_the_cube_can_be_overruled(visit):
    data = csv(sobol(2, 64) * [1, 0.5])
    visitor = visit("audit", data)
    assert "If they were meant to fill the unit cube" in visitor.finding
    assert "Column 2 is not uniform" in visitor.click("no-units").finding
    assert "Column 2 is not uniform" in visit(visitor.link, data).finding


@pytest.mark.parametrize("query", ["", "&rescale=normal", "&rescale=inputs"])
def test_a_guessed_normal_law_is_confirmed_by_one_click(visit, query):
    data = csv(norm.ppf(sobol(2, 64, scramble=False), 5, 2))
    visitor = visit(f"audit?sampler=file{query}", data)
    assert visitor.finding.startswith("Read by a guess, as normal values with mean 5 and")
    finding = visitor.click("confirm-units").finding
    assert finding.startswith("These are unscrambled Sobol' points")
    assert visit(visitor.link, data).finding == finding


def test_other_pages_undo_a_normal_law_when_asked(visit):
    u = sobol(2, 63, 1, scramble=False)
    visitor = visit("points?sampler=file&n=63", csv(norm.ppf(u)))
    next(each for each in visitor.app.button if each.label == "From normal values").click()
    np.testing.assert_allclose(visitor.run().results["file_points"], u)


@pytest.mark.parametrize("data", [b"0.1,0.2\n0.3,\n0.5,0.6\n0.7,0.8\n", csv(POINTS)])
def test_a_file_can_be_replaced_or_removed_even_if_it_is_refused(visit, data):
    assert "Sobol'" in visit("audit", data).set(pasted=csv(sobol(2, 32)).decode()).finding
    visitor = visit("audit?rescale=data", data).click("remove-file")
    assert "Only one point in 4 was kept" in visitor.finding
    assert not {"sampler", "rescale"} & set(visitor.settings)


def test_a_mistake_in_a_formula_is_pointed_at_and_the_rest_survives(visit):
    visitor = visit("convergence?formula=sni(x1)&n=256&seed=9")
    assert "▸sni(x1)" in visitor.errors[0]
    assert "Did you mean ` sin `" in visitor.errors[0]
    visitor.set(formula="sin(x1)").check_drawn()
    assert (visitor.settings["n"], visitor.settings["seed"]) == ("256", "9")
