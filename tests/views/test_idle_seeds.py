"""A Seed control is shown exactly when it changes the figure."""

import pytest

from qmc.plots.figure_json import figure_json
from qmc.views.kit.ask import Ask
from tests.views.showing import show


@pytest.mark.parametrize(
    "link",
    [
        "discrepancy?tab=curves&n=32",
        "discrepancy?tab=curves&n=32&kind=star",
        "discrepancy?tab=curves&n=32&randomize2=nested",
        "discrepancy?tab=koksma-hlawka&part=worst",
        "discrepancy?tab=koksma-hlawka&part=worst&sampler=iid",
        "discrepancy?tab=weights&d=4&n=16",
        "discrepancy?tab=weights&d=4&n=16&sampler=iid",
        "discrepancy?tab=weights&d=4&n=16&sampler=sobol&randomize=nested",
        "nets?tab=digits",
        "nets?tab=edit",
        "projections?tab=compare&d=6",
        "projections?tab=compare&d=6&sampler=iid",
        "projections?tab=compare&d=6&sampler2=iid",
        "projections?tab=compare&d=6&sampler=iid&sampler2=sobol&randomize2=nested",
    ],
)
def test_a_seed_has_a_control_only_if_it_matters(link, monkeypatch):
    controls = []
    monkeypatch.setattr(Ask, "show", lambda _, parameter, *a, **k: controls.append(parameter.key))
    one, other = (show(f"{link}&seed={seed}") for seed in (1, 2))
    differs = figure_json(one.result.figure) != figure_json(other.result.figure)
    assert ("seed" in controls) == differs
    assert one.notices == []
