import numpy as np
import pytest

import qmc
from qmc import plots
from qmc.plots import labels
from qmc.plots.cloud import density_image


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (labels.number(13.286), "13.3"),
        (labels.number(0.99996), "1.00"),
        (labels.number(-0.00064, 2), "−0.00064"),
        (labels.number(3.14e-7, 2, sign=True), "+3.1 × 10⁻⁷"),
        (labels.number(123456), "123,000"),
        (labels.rough_count(999_999), "1 million"),
        (labels.rough_count(5.67e9), "5.7 billion"),
        (labels.rough_count(3e20), "3.0 × 10²⁰"),
        (labels.with_uncertainty(8.342223, 5.9e-5), "8.342223\xa0±\xa00.000059"),
        (labels.decimals(-0.001), "0.00"),
        (labels.coordinate(28), "x₂₉"),
    ],
)
def test_labels(text, expected):
    assert text == expected


def test_points_are_drawn_where_they_are_in_square_panels():
    x = qmc.Halton(2).points(50)
    figure = plots.points_figure({"Halton": x, plots.RANDOM: x[:, ::-1]})
    clouds = [trace for trace in figure.data if trace.type == "scatter"]
    np.testing.assert_allclose(np.column_stack([clouds[0].x, clouds[0].y]), x, atol=1e-7)
    assert clouds[1].marker.color == plots.RANDOM.color
    assert (figure.layout.yaxis.scaleanchor, figure.layout.yaxis2.scaleanchor) == ("x", "x2")
    assert figure.data[1].customdata.tolist() == np.histogram(x[:, 0], 32, (0, 1))[0].tolist()


def test_many_points_become_an_image_the_right_way_up():
    x = qmc.Sobol(2).points(2**16) * [0.5, 0.25]
    assert len(plots.points_figure({"Sobol'": x}).layout.images) == 1
    ink = np.asarray(density_image(x, "#000000"))[..., 3]
    assert ink[-120:, :250].min() > 0
    assert not ink[:380].any()
    assert not ink[:, 260:].any()


def test_an_even_set_in_base_three_shows_no_false_stripes():
    ink = np.asarray(density_image(qmc.Faure(2, 3).points(3**12), "#000000"))[5:-5, 5:-5, 3]
    assert ink.mean(axis=0).std() < 0.01 * ink.mean()


def test_heat_map_cells_are_pairs_counted_from_one():
    scan = qmc.scan_projections(qmc.Halton(30), 1000)
    heat = plots.projections_figure(scan, (27, 28), {"Halton": qmc.Halton(2).points(9)}).data[0]
    row, column = np.unravel_index(np.nanargmax(heat.z), heat.z.shape)
    assert (heat.x0 + column, heat.y0 + row) == (28, 29)


def test_the_discrepancy_surface_is_not_transposed():
    x = np.array([[0.1, 0.9]])
    z = plots.local_discrepancy_figure({"One": (x, qmc.star_discrepancy(x))}, (0.5, 0.5)).data[0].z
    high, low = int(0.95 * len(z)), int(0.2 * len(z))
    assert z[high, low] > 0 > z[low, high]
