"""The page Your model, and the table of inputs wherever else it serves."""

import io

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import qmc
from qmc.views import render
from qmc.views.kit.refusals import Refusal
from qmc.views.pages.model import example
from tests.model.cases import csv, finished
from tests.views.showing import check_sound, show


def test_the_example_is_the_published_steel_column():
    """Means and deviations as in the R package gek, and the formula as it is written there."""
    described = render("model").data
    means, sds = (
        [400, 5e5, 6e5, 6e5, 300, 20, 300, 30, 21e4],
        [35, 5e4, 9e4, 9e4, 3, 2, 5, 10, 4200],
    )
    np.testing.assert_allclose(described[["mean", "sd"]].T, [means, sds], rtol=1e-3)
    t = qmc.run_formula(qmc.make_design(example.INPUTS, 72, rng=0), example.FORMULA)
    load, buckling = t.P1 + t.P2 + t.P3, np.pi**2 * t.E * t.B * t.D * t.H**2 / (2 * 7500**2)
    bending = t.F0 * buckling / (t.B * t.D * t.H * (buckling - load))
    np.testing.assert_allclose(t.y, t.Fs - load * (1 / (2 * t.B * t.D) + bending))


@pytest.mark.parametrize("part", ["indices", "output", "effects"])
def test_an_upload_is_analysed_and_its_code_names_the_file(part):
    shown = check_sound(show(f"model?tab=results&part={part}", csv(finished())))
    assert shown.notices == []
    assert "qmc.model.read_runs('mine.csv')" in shown.code
    assert part != "indices" or shown.finding.startswith("“x1” matters most, with 31.39")


def test_own_inputs_never_show_the_examples_results(visit):
    visitor = visit("model?tab=results&inputs=a 0 1; b 0 2")
    assert "shown" not in visitor.seen
    assert "“b” matters most, with 80.0" in visitor.set(formula="a + b").check_drawn().finding


def test_a_formula_offers_to_declare_its_names(visit):
    visitor = visit("sensitivity?formula=F*L^3/(3*E*I)&n=256")
    assert visitor.widget("remedy-inputs").label == "Declare F, L, E and I"
    assert visitor.click("remedy-inputs").errors == []
    assert visitor.results["f"].names == ("F", "L", "E", "I")


def test_the_table_gives_the_bounds_of_uploaded_points():
    table = qmc.make_design("a 2 5; b 0 1 norm", 64, purpose="explore", rng=0)
    file = csv(table[["b", "a"]].assign(y=table.a * table.b))
    shown = show("points?sampler=file&randomize=none&rescale=inputs&inputs=a 2 5; b 0 1 norm", file)
    truth = np.column_stack([(table.a - 2) / 3, stats.norm.cdf(table.b)])
    np.testing.assert_allclose(shown.data.iloc[:64, :2], truth)
    np.testing.assert_allclose(qmc.read_points(file, inputs="a 2 5; b 0 1 norm"), truth)
    with pytest.raises(qmc.QMCError, match="which runs from 3 to 5"):
        qmc.read_points(file, inputs="a 3 5; b 0 1 norm")


def test_the_points_page_downloads_every_coordinate():
    shown = render("points?sampler=sobol&randomize=none&d=7&n=64&x=3&y=6")
    table = pd.read_csv(io.BytesIO(shown.result.downloads[0].text()))
    truth = stats.qmc.Sobol(7, scramble=False).random(64)
    assert sorted(table.to_numpy().tolist()) == sorted(truth.tolist())


def test_main_effects_are_worded_by_their_shapes():
    shown = render("model?tab=results&part=effects&inputs=a 0 1; b -1 1; c 0 1&formula=b^2-2*a")
    assert shown.finding == "On average, “y” falls with “a”; it goes both ways with “b”."


def test_a_formulas_group_comes_from_the_table():
    shown = render("sensitivity?by=groups&formula=a*b*c&n=256&inputs=a 0 1; b 0 1 g; c 0 1 g")
    assert shown.settings.query["group"] == "2,3"


def soils():
    rng = np.random.default_rng(0)
    table = pd.DataFrame({"rain": rng.random(300), "soil": rng.choice(["clay", "sand"], 300)})
    table["y"] = (100 + table.rain + (table.soil == "sand")).mask(table.index % 10 == 0, -1)
    return table.assign(cost=rng.random(300), exit_code=0).to_csv().encode()


def test_a_link_gives_roles_a_layout_and_a_failure_code():
    link = "model?tab=results&part=effects&roles=4:output,5:ignored&layout=given"
    shown = check_sound(show(link, soils()))
    assert shown.finding.endswith("“y” changes with “soil”; it rises with “rain”.")
    assert shown.sheet.results["found"].failure_codes == (-1,)
    assert "roles={'y': 'output', 'cost': 'ignored'}, layout='given'" in shown.code
    kept = show(f"{link}&failure=none", soils())
    assert (kept.sheet.results["found"].runs, kept.settings.query["failure"]) == (300, "none")
    assert show("model?tab=results&ignore=cost", soils()).sheet.results["found"].output == "y"


@pytest.mark.parametrize("bad", ["roles=4:boss", "roles=44:input", "failure=often", "source=x"])
def test_a_bad_way_to_read_a_table_draws_a_notice(bad):
    assert len(show(f"model?tab=results&{bad}", csv(finished(640))).notices) == 1


def test_a_refused_layout_can_be_undone():
    with pytest.raises(Refusal, match="do not fit") as refused:
        show("model?tab=results&layout=blocks", soils())
    assert refused.value.remedies[0].choices["layout"] is None
