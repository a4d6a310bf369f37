"""What each page says, against values known from elsewhere."""

import io

import pandas as pd
import pytest

import qmc
from qmc.ui.catalog.measures import MEASURES


def test_home_errors_are_near_theory(visit):
    results = visit("?").results
    assert results["iid_error"]["rmse"][255] == pytest.approx(0.4105 / 16, rel=0.2)
    assert results["sobol_error"]["rmse"][255] < results["iid_error"]["rmse"][255] / 3


def test_points_counts_empty_cells(visit):
    assert (
        "16 × 16 equal cells in x₁ and x₂, the share left empty is 0% by Sobol'"
        in visit("points").finding
    )
    line = visit("points?sampler=van-der-corput&base=3&n=81&cells=on&order=on").check_drawn()
    assert "0% by van der Corput" in line.finding


def test_a_million_points_are_images(visit):
    assert len(visit("points?n=1048576&order=on").figure.layout.images) == 3


def test_projections_opens_on_stripes_that_one_switch_cures(visit):
    visitor = visit("projections")
    assert visitor.finding.startswith("(x₂₈, x₂₉) scores 13.3, a defect")
    assert pd.read_csv(io.StringIO(visitor.seen["csv"]())).iloc[0].tolist()[:2] == [28, 29]
    assert visitor.click("rank3").finding.startswith("(x₂₉, x₃₀) scores 11.5")
    visitor.set(scramble=True)
    assert visitor.finding.startswith("(x₂₉, x₃₀)")
    assert visitor.results["scan"]["score"].max() < 2


def test_discrepancy_of_hammersley_points(visit):
    finding = visit("discrepancy?sampler=hammersley&n=32&box-x=0.5&box-y=0.25").finding
    assert "holds 4 of 32 points (12.5%) in 12.5% of the area, so δ = 0;" in finding
    assert "= 0.0977" in finding


def test_the_origin_swamping_l2_star_is_explained(visit):
    visitor = visit("discrepancy?tab=curves&sampler=sobol&d=40&n=256&kind=l2-star")
    assert "mostly the point at the origin" in visitor.notices[0]


@pytest.mark.parametrize("kind", MEASURES)
@pytest.mark.parametrize("d", [1, 2, 1000])
@pytest.mark.sweep
def test_every_kind_of_discrepancy(visit, thorough, kind, d):
    d = d if thorough or kind != "star" else min(d, 20)
    link = f"discrepancy?tab=curves&n=32&kind={kind}&d={min(d, MEASURES[kind].most_d)}"
    visitor = visit(link + "&sampler2=none&sampler3=none")
    assert all("range of floating point" in error for error in visitor.errors)
    assert visitor.errors or visitor.check_drawn().settings["kind"] == kind


def test_convergence_states_the_mean_and_marks_a_computed_one(visit):
    assert "the mean, 268.0752," in visit("convergence").finding
    assert "the mean, 8.3422" in visit("convergence?integrand=asian&n=256").finding
    assert "±\xa00.0000" in visit("convergence?integrand=asian&n=256").finding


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


def test_sensitivity_of_the_wing_weight(visit):
    finding = visit("sensitivity").finding
    assert "ultimate load factor" in finding
    assert "41% of the variance alone and 42% with" in finding


def test_an_unexpected_fault_shows_no_traceback(visit, monkeypatch):
    visitor = visit("points?seed=3")
    monkeypatch.setattr(qmc, "box_counts", None)
    visitor.app.run()
    assert not visitor.app.exception
    assert "through a fault" in visitor.errors[0]
    assert visitor.settings["seed"] == "3"


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ("projections?x=29&y=30", "bases 109 and 113 make 12,317 boxes"),
        ("projections?sampler=sobol&d=40&n=1024", "t = 6, 50% of the 32 boxes"),
        ("projections?sampler=bratley-fox&d=40&n=1024&x=26&y=31", "heals at n = 16,384"),
        ("projections?sampler=lattice&vector=1,253&d=2&n=377", "dual vector (−5, 3)"),
        ("projections?sampler=faure&d=30&n=100", "not a power of 31"),
        ("projections?tab=healing&sampler=sobol&d=40&n=1024", "with 2,048, when the new points"),
        ("projections?tab=cures", "breaks up the stripes"),
        ("projections?tab=cures&sampler=sobol&d=40&n=1024", "only moves the holes"),
        ("projections?tab=collapses&sampler=faure&d=11&n=121", "takes only 3 values"),
        ("nets?d=8&n=1024&columns=4&rows=16", "exactly 16 of the 1,024 points"),
        ("nets?d=8&n=1024", "t = 0 for this pair, and 5 for all 8"),
        ("nets?tab=digits&sampler=faure&d=3&n=9&index=3&x=2&y=3", "x₂ = 0.11₃ = 0.444444"),
        ("nets?tab=matrices&n=1024", "t goes 0, 1, 2, 3, 4, 5, 5"),
        ("nets?tab=edit&edits=212,213,214", "first row of C₁ and the first row of C₂"),
        ("nets?tab=waves", "241 of the 256"),
        ("randomization?randomize=linear", "the net is kept"),
        ("randomization?randomize=shift", "the net is lost"),
        ("randomization?tab=costs", "7 of the 8 randomizations keep"),
    ],
)
def test_findings_on_nets_and_their_defects(visit, link, said):
    assert said in visit(link).check_drawn().finding


def test_drawing_again_changes_the_scramble(visit):
    visitor = visit("randomization")
    before = visitor.results["after"]
    assert (visitor.click("again").results["after"] != before).all()


def test_the_exact_error_is_drawn_beside_the_simulated_one(visit):
    figure = visit("convergence?integrand=f1&n=1024").figure
    [exact] = [trace for trace in figure.data if trace.name == "exact, from theory"]
    assert exact.y[-1] == pytest.approx(1.105351e-4, rel=1e-6)


def test_a_bound_on_the_star_discrepancy_never_passes_for_exact(visit):
    visitor = visit("discrepancy?tab=curves&kind=star&d=8&n=64&sampler2=none&sampler3=none")
    assert visitor.finding.count("at least") == 2
    [halton] = [trace for trace in visitor.figure.data if trace.name == "Halton"]
    assert [symbol.endswith("-open") for symbol in halton.marker.symbol] == [False] * 4 + [True]
    assert "very roughly" in visitor.set(relative=True).finding
    bound = visit("discrepancy?tab=koksma-hlawka&part=bound&integrand=wing-weight&n=64")
    assert "the bound is at least" in bound.finding


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ("curves&part=every-n", "is 1.00 at n = 512"),
        (
            "koksma-hlawka&integrand=f1&sampler=van-der-corput",
            "to −0.0433, and its estimate is off by −0.0433",
        ),
        ("koksma-hlawka&part=bound&integrand=disc", "infinite, as it jumps"),
        ("koksma-hlawka&part=worst&sampler=grid", "error 0.0625, exactly D"),
        ("weights&part=crossover", "1.3 × 10³⁴"),
    ],
)
def test_findings_on_discrepancy(visit, link, said):
    assert said in visit(f"discrepancy?tab={link}").check_drawn().finding


@pytest.mark.parametrize(
    ("link", "said", "not_said"),
    [
        ("convergence?integrand=f1&d=360&n=256", "do not trust it", "as accurate as"),
        ("projections?tab=cures&sampler=sobol&n=1000", "takes", "stripes"),
        ("projections?tab=healing&randomize=shift", "11,663", "no particular"),
        ("projections?tab=healing&sampler=hammersley", "11,663", "no particular"),
        ("projections?tab=healing&sampler=sobol&x=1&y=2", "no large holes", "filled"),
        ("projections?sampler=sobol&x=28&y=29", "holds its share", "heals"),
        ("projections?tab=collapses&sampler=iid&d=10&n=32", "no clear collapse", "bunches"),
        ("projections?tab=triples&sampler=iid&d=5&n=8", "scores", "planes"),
        ("nets?tab=digits&sampler=faure&d=30", "0.[11]₃₁", "0.11"),
    ],
)
def test_sentences_claim_no_more_than_the_numbers_show(visit, link, said, not_said):
    finding = visit(link).finding
    assert said in finding
    assert not_said not in finding


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ("lattices?n=377&generator=253", "(−5, 3), puts"),
        ("lattices?n=377&generator=41", "index is 41 and P₂ = 0.00307"),
        ("lattices?tab=generators&n=377", "z₂ = 144, has 0.00114"),
        ("lattices?tab=cbc&step=4", "(1, 374, 421, 220)"),
        ("lattices?tab=periodizing&part=spike&d=10", "by 1,020"),
        ("sample-size?tab=round", "worse than"),
        ("sample-size?tab=tuned", "from 9.92 to"),
    ],
)
def test_findings_on_lattices_and_sizes(visit, link, said):
    assert said in visit(link).check_drawn().finding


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


def test_a_short_interval_is_called_out(visit):
    assert "too few" in visit("error-bars?interval=percentile&replicates=3&n=16").finding
    assert "endless" in visit("error-bars?interval=bootstrap-t&replicates=2&n=16").finding
    assert "runs out of budget" in visit("error-bars?tab=tolerance&n=32768&digits=9").finding


def test_a_negative_index_is_shown_and_explained(visit):
    visitors = (
        visit(f"sensitivity?integrand=ishigami&n=256&sampler=iid&seed={k}") for k in range(20)
    )
    visitor = next(each for each in visitors if each.results["iid"].first.min() < -0.01)
    assert "estimates below 0 are sampling error" in visitor.finding


def test_the_order_of_the_inputs_matters_on_halton_points(visit):
    results = visit("sensitivity?tab=meeting").results
    assert results["last_error"]["rmse"].iloc[-1] > 4 * results["first_error"]["rmse"].iloc[-1]
