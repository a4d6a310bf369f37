"""An address of a view that was merged into another still gives the numbers that it did."""

import re

import pytest

from tests.views.showing import drawn


@pytest.mark.parametrize(
    ("link", "numbers"),
    [
        ("sample-size?tab=first-point", "4,096 3.1 −1.4 0.00015 −1.0 36 65"),
        ("sample-size?tab=leap", "1,024 2.5 −1.4 0.00019 −1.1 1,000 0.31 0.0 100"),
        ("sample-size?tab=lost&lost=1&percent=20&n=256&seed=2", "256 0.00015 0.0016 0.014 −0.7"),
        ("sample-size?tab=tuned&part=discrepancy", "9.92 6.57 6.08 5.92 265"),
        ("sample-size?tab=tuned&part=keister", "0.06 0.037 0.032 0.38"),
        ("markov-chains?tab=gibbs", "150 250"),
        ("markov-chains?tab=metropolis", "2.0 1.5 2.6"),
        ("randomization?tab=padding", "2.9 3.4 1.0"),
        ("randomization?tab=padding&repair=iid&n=243&seed=3", "4.8 5.8 1.1"),
        ("randomization?tab=padding-error", "4,096 0.045 0.0016 0.0073 1.8"),
        ("asian-option?tab=convergence&part=16&n=256", "0.16 0.06 0.04 0.79"),
        ("asian-option?tab=convergence&part=digital&n=256", "0.09 0.4 0.4"),
        ("sensitivity?tab=dimension&part=any", "25 2 19 89 1.115 2.705"),
        ("sensitivity?tab=dimension&part=paths&d=8", "7 1.258 5 6 2 1.0986 1.00599"),
        ("sensitivity?tab=effects&part=main", "99 41"),
        ("sensitivity?tab=effects&part=interactions", "0.31"),
    ],
)
def test_it_gives_its_released_numbers_in_order(link, numbers):
    shown = drawn(link)
    said = iter(re.findall(r"−?\d+(?:[.,]\d+)*", shown.finding))
    assert all(each in said for each in numbers.split()), shown.finding
    assert shown.notices == []
    assert drawn(shown.link).finding == shown.finding
