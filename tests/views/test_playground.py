import numpy as np
import pytest

from qmc.views.pages.playground.published import PUBLISHED
from tests.search.test_least_star import star_by_brute_force
from tests.views.showing import check_sound, drawn, show


def labels(shown):
    return [trace["text"][0] for trace in shown.result.figure["data"] if "text" in trace]


def test_the_grid_it_opens_on_has_the_scores_that_a_hand_calculation_gives():
    shown = drawn("playground")
    midpoint_rule = (np.exp([1 / 8, 3 / 8, 5 / 8, 7 / 8]).mean() / (np.e - 1)) ** 2
    assert f"<b>{1 - (7 / 8) ** 2:.4f}</b>  Your points" in labels(shown)
    assert f"<b>{1 - midpoint_rule:.2g}</b>  Your points" in labels(shown)
    assert "<i>quoted from Clément et al.</i>" in labels(shown)


def test_points_in_a_link_set_n_and_come_back_from_it():
    shown = drawn("playground?n=50&points=(0.25, 1/2); (1, 0.1234567)")
    assert shown.data[["x1", "x2"]].to_numpy().tolist() == [[0.25, 0.5], [1, 0.123457]]
    assert shown.settings.query["n"] == "2"
    assert show(shown.link).data.equals(shown.data)


@pytest.mark.parametrize("points", ["0.5", "0.5,2", "a,b", "nan,0", "0.5,0.5 " * 101])
def test_bad_points_get_a_notice_and_the_other_settings_survive(points):
    shown = show(f"playground?n=9&points={points}")
    assert "pairs of numbers from 0 to 1" in shown.notices[0]
    assert len(shown.data) == 9


@pytest.mark.parametrize("n", [1, 13, 21, 30, 60])
def test_optimized_points_stand_beside_the_quoted_value(n):
    shown = check_sound(show(f"playground?n={n}&optimize=on"))
    found = star_by_brute_force(shown.data[["x1", "x2"]].to_numpy())
    assert any("quoted from" in label for label in labels(shown)) == (n != 21)
    assert n == 21 or found == pytest.approx(float(PUBLISHED[n].text), rel=0.03)
    assert ("Fibonacci lattice" in str(labels(shown))) == (n in {1, 13, 21})
