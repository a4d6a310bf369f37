"""After any action, the page is what its own link gives in a fresh tab."""

import os

import pytest

from qmc.ui.widgets import WidgetAsk
from qmc.views.kit.settings import Settings
from qmc.views.pages.sitemap import PAGES
from tests.pages.walking import UPLOADS, Walker

STARTS = [page.address for page in PAGES.values() if page.views]


@pytest.mark.in_full
@pytest.mark.parametrize("start", STARTS)
def test_a_random_walk(visit, start, thorough):
    seed = int(os.environ.get("QMC_WALK", 0))
    Walker(visit, start, f"{start} {seed}").walk(150 if thorough else 25)


@pytest.mark.parametrize("start", ["playground", "nets", "audit"])
def test_a_short_walk(visit, start):
    Walker(visit, start, start).walk(8)


def test_the_walker_sees_an_old_value_come_back_from_a_popover(visit, monkeypatch):
    def walk():
        walker = Walker(visit, "points?n=16").set("sampler2", "faure")
        walker.press("undo-last").set("d", 4)
        assert walker.visitor.settings["sampler2"] == "halton"

    walk()
    monkeypatch.setattr(WidgetAsk, "_popover_key", lambda self, key, value: key)
    with pytest.raises(AssertionError, match="sampler2 changed by itself"):
        walk()


def test_the_walker_sees_a_setting_that_the_link_lacks(visit, monkeypatch):
    whole = Settings.query.fget
    lacking = property(lambda self: {k: v for k, v in whole(self).items() if k != "seed"})
    monkeypatch.setattr(Settings, "query", lacking)
    with pytest.raises(AssertionError, match="A fresh tab has another"):
        Walker(visit, "points?n=16").set("seed", 5)


def test_the_searched_net_can_be_taken_up(visit):
    walker = Walker(visit, "projections?tab=search&sampler=sobol&d=8&n=64").press("use")
    assert walker.set("search-seed", 1).visitor.check_drawn().settings["sampler"] == "searched"


def test_another_way_of_sharing_keeps_the_integrand(visit):
    walker = Walker(visit, "sensitivity?n=256").set("by", "groups")
    assert walker.visitor.settings["integrand"] == "wing-weight"


def test_a_pinned_pair_and_edits_end_with_their_sampler(visit):
    visitor = visit("projections?sampler=halton&d=12&n=128&x=1&y=2").set(seed=2)
    assert (visitor.settings["x"], visitor.settings["y"]) == ("1", "2")
    worst = visit("projections?sampler=sobol&d=12&n=128").finding
    assert visitor.set(sampler="sobol").finding == worst
    visitor = visit("nets?tab=edit&edits=234").set(seed=2)
    assert visitor.settings["edits"] == "234"
    assert "edits" not in visitor.set(sampler="niederreiter").settings


def test_a_formulas_names_stay_out_of_the_model(visit):
    visitor = visit("model?inputs=a 0 1; b 0 2").open("sensitivity?formula=a*c&n=256")
    visitor.click("remedy-inputs").check_drawn().click("reset")
    assert visitor.open("model").settings["inputs"] == "a 0 1; b 0 2"
    visitor.open("sensitivity?formula=a*b&n=256").click("remedy-inputs")
    assert visitor.settings["inputs"] == "a 0 1; b 0 2"


def test_the_declared_inputs_outlast_an_upload_and_a_reload(visit):
    walker = Walker(visit, "model?tab=results&inputs=a 0 1; b 0 2")
    walker.set("runs-file", ("runs.csv", UPLOADS["runs-file"][0], "text/csv")).reload()
    assert walker.visitor.settings["inputs"] == "a 0 1; b 0 2"


def test_the_playground_keeps_a_students_points(visit):
    mine = "0.2,0.3 0.7,0.8"
    walker = Walker(visit, f"playground?points={mine}").set("n", 3)
    assert walker.visitor.settings["points"].startswith(mine)
    walker.press("undo-last").press("optimizing").touch_the_figure()
    walker.reload()
    assert walker.press("restoring").visitor.settings["points"] == mine
    assert walker.press("reset").press("undo-last").visitor.settings["points"] == mine


def test_a_link_that_asks_to_start_afresh_shows_the_defaults(visit):
    visitor = visit("points?sampler=iid&n=16").open("projections?tab=pairs&afresh=on")
    assert (visitor.settings["sampler"], visitor.notices) == ("halton", [])


def test_faulty_inputs_lead_back_to_their_table(visit):
    walker = Walker(visit, "model?tab=design&inputs=a 2").press("remedy-tab")
    assert (walker.visitor.settings["tab"], walker.visitor.settings["inputs"]) == ("inputs", "a 2")
