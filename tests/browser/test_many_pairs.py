"""A map with more pairs than pixels."""

import pytest

STEP = "plot.data[0].dx"
SOBOL = "projections?sampler=sobol&d=250&n=4096"


def pinned(tab):
    return int(tab.settings["x"]), int(tab.settings["y"])


@pytest.mark.parametrize("more", ["", "&spectrum=on"])
def test_a_block_leads_to_its_worst_pair_and_a_zoom_to_single_cells(open_tab, more):
    tab = open_tab(f"{SOBOL}&x=1&y=2{more}")
    assert tab.plot(STEP) == 2
    tab.click_cell(243.3, 249.3).expect("(x₂₄₄, x₂₅₀)")
    tab.drag((200, 210), (240, 250))
    tab.page.wait_for_function(f"(plot => {STEP})(document.querySelector('.qmc-plot')) === 1")
    tab.settle().click_cell(211, 236).expect("(x₂₁₁, x₂₃₆)")
    assert pinned(tab) == (211, 236)


def test_a_coordinate_and_a_row_of_the_list_lead_to_their_pairs(open_tab):
    tab = open_tab("projections?lens=coordinate&x=1&y=2")
    tab.click_cell(30, 11.5).expect("(x₂₉, x₃₀)")
    tab.control("bad-pairs").get_by_role("button").first.click()
    table = tab.page.get_by_test_id("stDataFrame")
    table.wait_for()
    tab.settle()
    table.click(position={"x": 16, "y": 48})
    tab.expect("(x₂₈, x₂₉)")
