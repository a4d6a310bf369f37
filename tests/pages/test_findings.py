"""What the buttons and switches of particular views do."""

import io

import pandas as pd
import pytest

import qmc


def test_projections_opens_on_stripes_that_one_switch_cures(visit):
    visitor = visit("projections")
    assert visitor.finding.startswith("(x₂₈, x₂₉) has stripes")
    assert "scores 13.3, a defect" in visitor.finding
    assert pd.read_csv(io.BytesIO(visitor.seen["csv"]())).iloc[0].tolist()[:2] == [28, 29]
    assert visitor.click("rank2").finding.startswith("(x₂₆, x₂₇) has stripes")
    visitor.set(scramble=True)
    assert visitor.finding.startswith("(x₂₆, x₂₇)")
    assert visitor.results["scan"]["score"].max() < 2


def test_an_exact_rule_is_called_exact(visit):
    assert "up to rounding" in visit("convergence?integrand=f1&sampler=grid&randomize=none").finding
    assert "up to rounding" in visit("convergence?integrand=product&beta=0").check_drawn().finding
    assert "is constant" in visit("sensitivity?integrand=product&beta=0").errors[0]


def test_the_origin_is_explained_and_one_click_randomizes(visit):
    visitor = visit("convergence?integrand=asian&randomize=none&n=256").check_drawn()
    assert "the origin" in visitor.errors[0]
    assert visitor.click("remedy-randomize").errors == []
    assert visitor.settings["randomize"] == "nested"


def test_too_much_work_is_refused_with_the_largest_size_that_would_do(visit):
    visitor = visit("convergence?n=1048576&replicates=256&sampler=faure")
    assert "Use n = 16,384 or less" in visitor.errors[0]
    assert visitor.settings["sampler"] == "faure"
    assert (
        visitor.set(sampler="sobol", sampler2="none", sampler3="none").click("remedy-n").errors
        == []
    )
    assert visitor.settings["n"] == "16384"


def test_an_unexpected_fault_shows_no_traceback(visit, monkeypatch):
    visitor = visit("points?seed=3")
    monkeypatch.setattr(qmc.uniformity, "box_counts", None)
    visitor.app.run()
    assert not visitor.app.exception
    assert "through a fault" in visitor.errors[0]
    assert visitor.settings["seed"] == "3"


def test_drawing_again_changes_the_scramble(visit):
    visitor = visit("randomization")
    before = visitor.results["after"]
    assert (visitor.click("again").results["after"] != before).all()


@pytest.mark.in_full
def test_a_bound_on_the_star_discrepancy_never_passes_for_exact(visit):
    visitor = visit("discrepancy?tab=curves&kind=star&d=8&n=64&sampler2=none&sampler3=none")
    assert visitor.finding.count("at least") == 2
    [halton] = [trace for trace in visitor.figure.data if trace.name == "Halton"]
    assert [symbol.endswith("-open") for symbol in halton.marker.symbol] == [False] * 4 + [True]
    assert "lower bounds cannot say" in visitor.set(relative=True).finding
    bound = visit("discrepancy?tab=koksma-hlawka&part=bound&integrand=wing-weight&n=64")
    assert "the bound is at least" in bound.finding


def test_a_vector_found_by_cbc_can_be_used_on_the_other_pages(visit):
    visitor = visit("lattices?tab=cbc").click("use").open("projections")
    assert visitor.results["lattice"].z[:3] == (1, 374, 421)
    assert (visitor.settings["n"], visitor.settings["d"], visitor.notices) == ("1021", "10", [])
    assert visitor.open("convergence").results["lattice_error"]["n"].tolist() == [1021]
    assert visitor.open("sensitivity").check_drawn().settings["n"] == str(16 * 1021)


@pytest.mark.parametrize("view", ["asian-option?n=64", "points?tab=shapes&shape=normal"])
def test_other_pages_that_meet_the_origin_offer_to_randomize(visit, view):
    visitor = visit(view + "&sampler=sobol&randomize=none")
    assert "the origin, and Φ⁻¹ is infinite" in visitor.errors[0]
    assert visitor.click("remedy-randomize").check_drawn().settings["randomize"] == "nested"


def test_the_option_page_states_its_convention_and_prices_the_visitors_contract(visit):
    visitor = visit("asian-option?d=1&strike=110&volatility=0.2&rate=0.03&maturity=2")
    assert "Today's price is not in it" in visitor.app.caption[0].value
    assert visitor.results["pca"].value == pytest.approx(9.7398, abs=0.01)  # Black and Scholes's.
