import pytest

from qmc.views import addresses
from tests.views.showing import show


@pytest.mark.parametrize("address", addresses())
def test_widgets_give_what_the_link_alone_does(visit, address):
    visitor = visit(address).check_drawn()
    assert visitor.errors == visitor.notices == []
    kinds = ["selectbox", "number_input", "slider", "select_slider", "toggle", "text_input"]
    assert [w.label for kind in kinds for w in getattr(visitor.app, kind) if not w.help] == [
        "Session",
        "Search",
    ]
    alone = show(address)
    assert (visitor.link, visitor.app.code[-1].value) == (alone.link, alone.code)


def test_a_link_written_by_hand(visit):
    visitor = visit("projections?sampler=halton&d=30&n=1000&x=29&y=30")
    assert visitor.finding.startswith("(x₂₉, x₃₀) has stripes")
    assert visitor.notices == []


@pytest.mark.parametrize(
    ("bad", "remedy"),
    [
        ("sampler=sobel", "one of iid, sobol"),
        ("sampler=van-der-corput", "one of iid, sobol"),
        ("d=1", "from 2 to 1,000"),
        ("d=2.5", "whole number"),
        ("n=1e99", "from 2 to 65,536"),
        ("n=nan", "Using 1000"),
        ("n=", "Using 1000"),
        ("x=31", "from 1 to 30"),
        ("x=3&y=3", "two axes"),
        ("baker=maybe", "on or off"),
        ("sampler=kronecker&randomize=nested", "one of none, shift"),
        ("samplr=sobol", "ignored"),
    ],
)
def test_a_bad_value_gets_a_notice_and_the_rest_survives(visit, bad, remedy):
    visitor = visit(f"projections?seed=9&{bad}").check_drawn()
    [notice] = visitor.notices
    assert remedy in notice
    assert visitor.settings["seed"] == "9"
    assert visitor.run().notices == []


def test_a_choice_follows_the_visitor_but_a_default_does_not(visit):
    visitor = visit("projections").set(sampler="faure", seed=4)
    visitor.open("points")
    assert [visitor.settings[key] for key in ("sampler", "seed", "d")] == ["faure", "4", "5"]
    assert visitor.open("convergence").settings["sampler"] == "faure"


@pytest.mark.in_full
def test_a_choice_that_does_not_fit_gives_way_and_comes_back(visit):
    visitor = visit("points").set(d=1000, randomize="linear")
    assert (
        visitor.open("discrepancy?tab=curves&n=32").set(sampler="kronecker").settings["randomize"]
        == "shift"
    )
    assert visitor.set(sampler="sobol").settings["randomize"] == "linear"
    assert visitor.open("nets").settings["d"] == "40"
    assert visitor.open("points").settings["d"] == "1000"
    assert visitor.notices == []


def test_sizes_snap_unless_any_n_is_asked_for(visit):
    visitor = visit("projections").set(sampler="sobol")
    assert (visitor.settings["n"], visitor.notices) == ("1024", [])
    assert visitor.set(sampler="korobov").settings["n"] == "1021"
    visitor.set(sampler="sobol", any_n=True, n=1000)
    assert "512 or 1024" in visitor.notices[0]
    assert visitor.set(any_n=False).settings["n"] == "1024"


def test_a_links_size_is_honoured(visit):
    visitor = visit("points?sampler=sobol&n=1000")
    assert (visitor.settings["any-n"], len(visitor.results["sobol_points"])) == ("on", 1000)


def test_controls_that_do_not_apply_are_not_shown(visit):
    visitor = visit("projections?sampler=iid")
    assert [visitor.widget(key) for key in ("randomize", "scramble", "multiplier")] == [None] * 3
    assert visitor.set(sampler="fibonacci").widget("d") is None


def test_picking_the_other_axis_swaps_them(visit):
    visitor = visit("points").set(x="2")
    assert (visitor.settings["x"], visitor.settings["y"]) == ("2", "1")


def test_a_typing_mistake_keeps_the_last_good_value(visit):
    visitor = visit("sensitivity?integrand=product&n=256").set(beta="1/2; 0.25")
    visitor.set(beta="1, **two**")
    assert "` 1, **two** `" in visitor.notices[0]
    assert visitor.results["f"].beta == (0.5, 0.25)


def test_a_link_turns_off_the_switches_that_it_leaves_out(visit):
    visitor = visit("points").set(baker=True)
    assert "baker" not in visitor.open("points?sampler=sobol").settings


def test_a_reload_does_not_pin_the_worst_pair(visit):
    reloaded = visit(visit("projections").link).set(sampler="sobol")
    assert (reloaded.settings["x"], reloaded.settings["y"]) != ("28", "29")


def test_an_empty_box_stands_for_no_choice(visit):
    visitor = visit("points?sampler=korobov&multiplier=0&n=251")
    box = visitor.widget("multiplier")
    assert (box.value, box.placeholder) == (None, "From a table")
    assert visitor.set(multiplier=76).results["korobov"].a == 76
    assert visitor.set(multiplier=None).results["korobov"].a is None
    assert visitor.notices == []
