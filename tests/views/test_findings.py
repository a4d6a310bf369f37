"""What each view says, against values known from elsewhere."""

import pytest

from qmc.views.kit.catalog.measures import MEASURES
from tests.views.showing import drawn, sound_or_explained


@pytest.mark.parametrize("kind", MEASURES)
@pytest.mark.parametrize("d", [1, 2, 1000])
@pytest.mark.in_full
def test_every_kind_of_discrepancy(thorough, kind, d):
    d = d if thorough or kind != "star" else min(d, 20)
    link = f"discrepancy?tab=curves&n=32&kind={kind}&d={min(d, MEASURES[kind].most_d)}"
    shown = sound_or_explained(f"{link}&sampler2=none&sampler3=none", reasons=["floating point"])
    assert not shown or shown.settings.query["kind"] == kind


@pytest.mark.parametrize("n", [1, 1024])
def test_home_at_the_ends_of_its_slider(n):
    assert f"{n:,} point" in drawn(f"?n={n}").finding


def test_home_errors_are_near_theory():
    results = drawn("?").sheet.results
    assert results["iid_error"]["rmse"][255] == pytest.approx(0.4105 / 16, rel=0.2)
    assert results["sobol_error"]["rmse"][255] < results["iid_error"]["rmse"][255] / 3


def test_points_counts_empty_cells():
    assert (
        "16 × 16 equal cells in x₁ and x₂, the share left empty is 0% by Sobol'"
        in drawn("points").finding
    )
    line = drawn("points?sampler=van-der-corput&base=3&n=81&cells=on&order=on")
    assert "0% by Van der Corput" in line.finding


@pytest.mark.in_full
def test_a_million_points_are_images():
    assert len(drawn("points?n=1048576&order=on").figure.layout.images) == 3


def test_discrepancy_of_hammersley_points():
    finding = drawn("discrepancy?sampler=hammersley&n=32&box-x=0.5&box-y=0.25").finding
    assert "holds 4 of 32 points (12.5%) in 12.5% of the area, so δ = 0;" in finding
    assert "= 0.0977" in finding


def test_the_origin_swamping_l2_star_is_explained():
    shown = drawn("discrepancy?tab=curves&sampler=sobol&d=40&n=256&kind=l2-star")
    assert "mostly the point at the origin" in shown.notices[0]


def test_convergence_states_the_mean_and_marks_a_computed_one():
    assert "the mean, 268.0752," in drawn("convergence").finding
    assert "the mean, 8.3422" in drawn("convergence?integrand=asian&n=256").finding
    assert "±\xa00.0000" in drawn("convergence?integrand=asian&n=256").finding


def test_sensitivity_of_the_wing_weight():
    finding = drawn("sensitivity").finding
    assert "ultimate load factor" in finding
    assert "41% of the variance alone and 42% with" in finding


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ("projections?x=29&y=30", "bases 109 and 113 make 12,317 boxes"),
        ("projections?sampler=sobol&d=40&n=1024", "blocks of points: 50% of 4 × 8 boxes are empty"),
        ("projections?sampler=bratley-fox&d=40&n=1024&x=26&y=31", "n = 16,384 it scores under 1"),
        ("projections?sampler=lattice&vector=1,253&d=2&n=377", "dual vector is (−5, 3)"),
        ("projections?sampler=faure&d=30&n=100", "not a power of 31"),
        ("projections?tab=healing&sampler=sobol&d=40&n=1024", "heals at 2,048"),
        ("projections?sampler=sobol&randomize=nested&d=40&n=1024", "holes"),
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
def test_findings_on_nets_and_their_defects(link, said):
    assert said in drawn(link).finding


def test_the_exact_error_is_drawn_beside_the_simulated_one():
    figure = drawn("convergence?integrand=f1&n=1024").figure
    [exact] = [trace for trace in figure.data if trace.name == "exact, from theory"]
    assert exact.y[-1] == pytest.approx(1.105351e-4, rel=1e-6)


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ("curves&part=every-n", "is 1.00 at n = 512"),
        (
            "koksma-hlawka&integrand=f1&sampler=van-der-corput",
            "add up to the error of its estimate, −0.0433",
        ),
        ("koksma-hlawka&part=bound&integrand=disc", "infinite, as it jumps"),
        ("koksma-hlawka&part=worst&sampler=grid", "error 0.0625, exactly D"),
        ("weights&part=crossover", "1.3 × 10³⁴"),
    ],
)
def test_findings_on_discrepancy(link, said):
    assert said in drawn(f"discrepancy?tab={link}").finding


@pytest.mark.parametrize(
    ("link", "said", "not_said"),
    [
        ("convergence?integrand=f1&d=360&n=256", "not to be trusted", "as would"),
        ("projections?tab=healing&randomize=shift", "11,663", "no particular"),
        (
            "projections?tab=healing&sampler=hammersley",
            "11,663, where it scores 0.32",
            "no particular",
        ),
        ("projections?tab=healing&sampler=sobol&x=1&y=2", "already under 1", "heals at"),
        ("projections?sampler=sobol&x=1&y=3", "holds its share", "heals"),
        ("projections?tab=collapses&sampler=iid&d=10&n=32", "too weak to call", "bunches"),
        ("projections?tab=triples&sampler=iid&d=5&n=8", "scores", "planes"),
        ("nets?tab=digits&sampler=faure&d=30", "0.[11]₃₁", "0.11"),
    ],
)
def test_sentences_claim_no_more_than_the_numbers_show(link, said, not_said):
    finding = drawn(link).finding
    assert said in finding
    assert not_said not in finding


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ("lattices?n=377&generator=253", "(−5, 3), puts"),
        (
            "lattices?n=377&generator=41",
            "index is 41, and the squared worst-case error is P₂ = 0.00307",
        ),
        ("lattices?tab=generators&n=377", "z₂ = 144, has 0.00114"),
        ("lattices?tab=cbc&step=4", "(1, 374, 421, 220)"),
        ("lattices?tab=periodizing&part=spike&d=10", "by 1,024"),
        ("sample-size?tab=round", "worse than"),
        ("sample-size?tab=tuned", "from 9.92 to"),
    ],
)
def test_findings_on_lattices_and_sizes(link, said):
    assert said in drawn(link).finding


def test_a_short_interval_is_called_out():
    assert "too few" in drawn("error-bars?interval=percentile&replicates=3&n=16").finding
    assert "endless" in drawn("error-bars?interval=bootstrap-t&replicates=2&n=16").finding
    assert "runs out of budget" in drawn("error-bars?tab=tolerance&n=32768&digits=9").finding


def test_a_negative_index_is_shown_and_explained():
    views = (drawn(f"sensitivity?integrand=ishigami&n=256&sampler=iid&seed={k}") for k in range(20))
    shown = next(each for each in views if each.sheet.results["iid"].first.min() < -0.01)
    assert "Estimates below 0 are sampling error" in shown.finding


def test_the_order_of_the_inputs_matters_on_halton_points():
    results = drawn("sensitivity?tab=meeting").sheet.results
    assert results["last_error"]["rmse"].iloc[-1] > 4 * results["first_error"]["rmse"].iloc[-1]


def test_doubts_that_differ_between_curves_name_their_method():
    notices = drawn("sample-size?tab=lost&n=128&formula=(x1<0.01)*(x2<0.1)").notices
    methods = [each.partition(": ")[0] for each in notices]
    assert methods == ["Random (and likewise Scrambled Sobol', 2 points lost and 5% lost)"]
