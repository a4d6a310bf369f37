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
        ("error-bars?tab=shapes&part=coverage", "98.9 0.3 5 98.7 0.8 30"),
        ("error-bars?tab=shapes&part=coverage&show=t&sampler2=iid", "4.71 0.38 5 2.87 0.42 30"),
        ("error-bars?tab=usual", "0.023 100 140"),
        ("error-bars?tab=usual&formula=x1*x2&n=64", "0.024 19 25"),
        ("discrepancy?tab=curves&part=d", "256 32 0.96"),
        ("nets?tab=matrices&n=1024", "1,024 8 10 10 5"),
        ("points?tab=space", "6 6 6 17 18 30"),
        ("projections?tab=cures", "13.3"),
        ("projections?tab=cures&x=28&y=29", "1.20"),
        ("projections?tab=cures&sampler=korobov&x=1&y=30", "1.44"),
        ("lattices?tab=periodizing", "1.0 1"),
        ("lattices?tab=periodizing&part=functions&formula=(x1-1/4)^3", "0.44 0.07812"),
    ],
)
@pytest.mark.in_full
def test_it_gives_its_released_numbers_in_order(link, numbers):
    shown = drawn(link)
    said = iter(re.findall(r"−?\d+(?:[.,]\d+)*", shown.finding))
    assert all(each in said for each in numbers.split()), shown.finding
    assert shown.notices == []
    assert drawn(shown.link).finding == shown.finding


@pytest.mark.parametrize(
    ("part", "said"),
    [
        ("three", "heavy-tailed for Linearly scrambled Sobol'; near normal for Scrambled Sobol'"),
        ("three", "two-humped or flat for Shifted lattice"),
        ("any", "near normal for Shifted Korobov lattice, Shifted Halton and Random"),
    ],
)
def test_the_replicates_keep_their_released_shapes(part, said):
    shown = drawn(f"error-bars?tab=shapes&part={part}")
    assert said in shown.finding
    assert shown.notices == []


def test_a_bad_value_of_the_links_own_still_draws_a_notice():
    [notice] = drawn("error-bars?tab=usual&integrand=nonsense&n=16").notices
    assert "integrand=nonsense" in notice
