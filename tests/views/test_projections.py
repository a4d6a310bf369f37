"""Seeing a defect, naming it and curing it, as the pages tell it."""

import io

import numpy as np
import pandas as pd
import pytest
from scipy.stats.qmc import Halton, Sobol

import qmc
from qmc.plots.cloud import zoomed
from qmc.views.course.lessons.format import read_lesson
from tests.views.files import csv
from tests.views.showing import check_sound, drawn, show


@pytest.mark.parametrize(
    ("link", "said", "not_said"),
    [
        ("x=20&y=25", "stripes, along which 11x₂₀ − 15x₂₅ is constant. Yet it scores", "heals"),
        ("sampler=sobol&d=40&n=1024&x=26&y=31", "has holes: 50% of", "defect"),
        ("sampler=sobol&d=11&n=256&x=10&y=11", "x₁₁) has holes: 50% of 4 × 8 boxes", "blocks"),
        ("sampler=sobol&d=252&n=1024&x=163&y=252", "holes between 4 blocks", "stripes"),
        ("n=7224&x=28&y=29", "denser bands along which x₂₈ − x₂₉", "holes"),
        ("x=1&y=2", "has no stripes or holes. It scores", "Yet"),
        (
            "tab=healing&x=28&y=29",
            "heals at 11,663, where it scores 0.32. But the defect returns",
            "stays",
        ),
        ("tab=healing&sampler=bratley-fox&d=40&n=256&x=19&y=21", "heals at", "heals at 512"),
        ("tab=collapses&sampler=iid&d=30&n=2", "too few to call", "takes only"),
        (
            "tab=search&sampler=sobol&d=40&n=1024",
            "19 pairs at 2 or more and the searched net has none",
            "few",
        ),
        ("tab=search&d=2", "nothing better", "none"),
    ],
)
def test_findings(link, said, not_said):
    finding = drawn(f"projections?{link}").finding
    assert said in finding
    assert not_said not in finding


def test_the_pattern_lens_maps_what_the_scatter_marks():
    shown = drawn("projections?lens=pattern&x=20&y=25")
    assert shown.figure.data[0].z[24][19] == pytest.approx(0.85, abs=0.005)
    [crests] = [shape.path for shape in shown.figure.layout.shapes if shape.path]
    assert crests.count("M") == 11 + 15


def test_a_file_opens_with_all_its_columns_or_says_first_that_it_does_not():
    x = Sobol(2, rng=0).random(128)
    file = csv(np.column_stack([np.random.default_rng(0).random((128, 48)), x[:, 0], 1 - x[:, 0]]))
    assert check_sound(show("projections?sampler=file", file)).finding.startswith("(x₄₉, x₅₀)")
    for tab in "pairs&d=40", "triples":
        shown = check_sound(show(f"projections?sampler=file&tab={tab}", file))
        assert shown.finding.startswith("Only the first 40 of 50 columns are read.")


def test_a_crowded_map_shows_each_blocks_worst_and_zooms_to_single_cells():
    shown = drawn("projections?sampler=sobol&d=259&n=256")
    figure, scan = shown.result.figure, shown.data
    cells = figure["data"][0]
    blocks = scan.groupby([(scan["y"] - 1) // 3, (scan["x"] - 1) // 3])["score"].max()
    rows, columns = np.transpose(blocks.index.tolist())
    assert (cells["x0"], cells["dx"], np.isfinite(cells["z"]).sum()) == (2, 3, len(blocks))
    np.testing.assert_allclose(cells["customdata"][rows, columns], blocks, rtol=1e-6)
    named = [cells["meta"][key][rows, columns].astype(int) for key in ("across", "up")]
    scores = scan.set_index(["x", "y"])["score"]
    np.testing.assert_allclose(scores[list(zip(*named, strict=True))], blocks, rtol=1e-6)

    closer = zoomed(figure, {"xaxis": [99.8, 110], "yaxis": [250, 300]})["data"][0]
    assert (closer["x0"], closer["y0"], closer["dx"], closer["z"].shape) == (100, 250, 1, (10, 11))
    assert closer["customdata"][2, 3] == pytest.approx(scores[103, 252])


def test_each_coordinates_worst_score_is_against_the_earlier_ones():
    figure = drawn("projections?lens=coordinate").figure
    scores = qmc.pair_scores(Halton(30, scramble=False).random(1000))
    worst = np.array([scores[j, :j].max() for j in range(1, 30)])
    np.testing.assert_allclose(figure.data[0].y, worst, rtol=1e-6)
    title = f"no bad pair in the first {1 + np.argmax(worst >= 2)}"
    assert any(title in each.text for each in figure.layout.annotations)


def test_the_spectrum_peaks_at_the_wave():
    figure = drawn("projections?spectrum=on&x=20&y=25").figure
    ours, random = (
        np.asarray(trace.z) for trace in figure.data if trace.type == "heatmap" and trace.x0 < 0
    )
    reach = len(ours) // 2
    assert ours[reach - 15, reach + 11] == ours.max() == pytest.approx(1000 * 0.85**2, rel=0.02)
    assert random.mean() == pytest.approx(1, abs=0.1)


def test_the_cure_downloads_as_points_and_as_a_generator():
    shown = drawn("projections?tab=search&d=20&n=256")
    points, generator = (each.text() for each in shown.result.downloads)
    x = pd.read_csv(io.StringIO(points)).to_numpy()
    np.testing.assert_array_equal(qmc.read_sampler(generator.encode()).points(256), x)
    np.testing.assert_array_equal(
        show("points?sampler=searched&d=20&n=256&x=1&y=2").data.iloc[:256, :2], x[:, :2]
    )
    assert np.nanmax(qmc.pair_scores(x)) < 1.25
    assert [trace.visible for trace in shown.figure.data].count(True) == 1


def test_a_net_is_tailored_to_the_pages_integrand_and_owns_up_to_its_pilot():
    shown = drawn("convergence?sampler=tailored&sampler2=sobol&sampler3=none&n=256&replicates=256")
    ours, sobol = (
        shown.sheet.results[f"{name}_error_summary"].error for name in ("tailored", "sobol")
    )
    assert "TailoredNet(qmc.WingWeight()" in shown.code
    assert (sobol.value / ours.value) ** 2 > 6
    assert len(shown.result.downloads) == 2


@pytest.mark.parametrize("slot", ["", "2"])
def test_a_file_can_be_either_sampler(slot):
    other = "sampler2" if not slot else "sampler"
    link = f"projections?tab=compare&sampler{slot}=file&{other}=searched&d=12&n=256&x=11&y=12"
    shown = check_sound(show(link, csv(Halton(12, scramble=False).random(200))))
    assert "for Your file (n = 200," in shown.finding
    assert "for Searched net" in shown.finding


def test_the_audit_leads_with_its_verdict_and_its_mend_runs():
    shown = check_sound(show("audit", csv(Sobol(3, rng=1).fast_forward(1).random(256).round(6))))
    assert shown.finding.startswith("These are scrambled Sobol' points in Gray order. The first")
    exec(shown.result.mend, names := {})
    assert qmc.identify(names["x"]).flaws == set()


def test_the_audits_old_address_leads_to_its_page():
    assert show("points?tab=audit").view is show("audit").view
    saved = b'format = 1\n[[scene]]\ntitle = "A"\npage = "points"\nsettings = { tab = "audit" }'
    assert read_lesson(saved).scenes[0].page == "audit"


def test_sobols_bad_pairs_are_mended_by_a_search():
    exec(show("audit", csv(Sobol(20, rng=3).random(256))).result.mend, names := {})
    assert np.nanmax(qmc.pair_scores(names["x"])) < 2
