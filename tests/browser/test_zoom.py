import numpy as np
import pytest

import qmc
from tests.views.figures import unpacked

SPAN = "plot.layout.yaxis.range"


def test_a_zoom_outlasts_a_control_until_a_double_click_or_a_reset(open_tab):
    tab = open_tab("convergence?n=1024")
    zoomed = tab.drag((32, 5), (256, 0.5)).plot(SPAN)
    assert zoomed[1] - zoomed[0] == pytest.approx(1, abs=0.05)
    assert tab.page.locator(".qmc-plot .ytick").count() >= 3
    tab.select("sampler", "Niederreiter").expect("1,024 points")
    assert tab.plot(SPAN) == zoomed
    tab.page.mouse.dblclick(*tab.pixel(64, 1))
    assert np.ptp(tab.settle().plot(SPAN)) > 3

    tab.drag((32, 5), (256, 0.5)).control("reset").locator("button").click()
    assert np.ptp(tab.expect("8,192 points").plot(SPAN)) > 3


def test_labels_stay_with_their_curves(open_tab):
    tab = open_tab("convergence")
    curves = {trace.get("name"): unpacked(trace) for trace in tab.plot("plot.data")}

    def height(name, n):
        return tab.pixel(n, curves[name]["y"][curves[name]["x"].index(n)])[1]

    tab.drag((100, 8), (1024, 0.1))
    for name in "Random", "Latin hypercube":
        assert tab.label(name)[1] == pytest.approx(height(name, 1024), abs=30)
    right, bottom = tab.pixel(1024, 0.1)
    x, y = tab.label("Scrambled Halton")  # It leaves through the bottom.
    assert x < right
    assert y == pytest.approx(bottom, abs=30)
    assert tab.page.locator(".qmc-plot .annotation", has_text="Sobol'").count() == 0


def test_a_zoom_into_an_image_shows_the_points_in_every_panel(open_tab):
    tab = open_tab("points?n=16384").drag((0.2, 0.6), (0.4, 0.4))
    tab.page.wait_for_function("!document.querySelector('.qmc-plot image')")
    layout, traces = tab.settle().plot("plot.layout"), unpacked(tab.plot("plot.data"))
    for suffix, sampler in [("", qmc.Sobol(5)), ("2", qmc.Halton(5)), ("3", qmc.IID(5))]:
        low, high = np.transpose([layout[f"{k}axis{suffix}"]["range"] for k in "xy"])
        np.testing.assert_allclose([low, high], [[0.2, 0.4], [0.4, 0.6]], atol=0.01)
        x = sampler.points(16384, rng=1)[:, :2]
        [cloud] = [t for t in traces if t["xaxis"] == f"x{suffix}" and t.get("mode") == "markers"]
        inside = x[((low <= x) & (x <= high)).all(axis=1)]
        np.testing.assert_allclose(np.transpose([cloud["x"], cloud["y"]]), inside)
    tab.page.mouse.dblclick(*tab.pixel(0.3, 0.5))
    assert tab.settle().plot("plot.layout.images.length") == 3


def test_coordinates_keep_whole_ticks(open_tab):
    tab = open_tab("projections").drag((18.6, 24.4), (21.4, 21.6))
    assert tab.page.locator(".qmc-plot .xtick").all_text_contents()[-3:] == ["19", "20", "21"]
