"""The check of findings must itself see a wrong number."""

import pytest

from qmc.views import addresses
from tests.views.mutations import mutants
from tests.views.showing import drawn, show
from tests.views.statements import Fact, agrees, claims_about, faults, marked


@pytest.mark.parametrize(
    ("text", "right", "wrong"),
    [
        ("0.0034", 0.00344, 0.00346),
        ("5.9 × 10⁻⁷", 5.93e-7, 5.9e-6),
        ("41%", 0.412, 41),
        ("1,000", 1000, 1024),
        ("1,000", 1024.0, 1400.0),
        ("0", 0.0, 0.3),
        ("−1.4 ± 0.2", Fact(-1.43, -1.5), Fact(-1.43, -0.5)),
        ("(1.43 ± 0.02) × 10⁻⁵", 1.432e-5, 1.45e-5),
        ("2.4 to 11 billion", 5e9, 5e8),
        ("1,500 (790 to 2,900)", Fact(1470, 1000), Fact(1470, 100)),
        ("at least 0.33", 0.338, 0.329),
        ("at most 0.34", 0.331, 0.2),
        ("about 0.0031", Fact(0.0031, 0.003), Fact(0.0031, 0.03)),
    ],
)
def test_a_statement_agrees_only_with_its_own_number(text, right, wrong):
    assert agrees(text, right)
    assert not agrees(text, wrong)


@pytest.mark.parametrize(
    ("finding", "count"),
    [
        ("It is 0.10 for Random lattice and about 0.2 for Random, with 8 points.", 0),
        ("It is 0.20 for Random lattice and about 0.1 for Random, with 8 points.", 2),
        ("It is 0.20 for Random lattice.", 1),
        ("It is 0.10 for Random lattice, in 8 dimensions.", 1),
        ("A single x₁ of “a 7” scores under 1.", 0),
        ("It scores under 2.", 1),
    ],
)
def test_a_number_holds_only_beside_its_own_words(finding, count):
    claims = [
        ("# for Random lattice$", 0.1),
        ("# for Random$", 0.2),
        ("with # points|of # values", 8),
        ("single…scores under 1",),
    ]
    assert len(faults(marked(finding), claims)) == count


def test_a_score_cannot_be_replaced_by_the_number_of_points():
    shown = show("projections?sampler=halton&d=30&n=1000")
    wrong = shown.finding.replace("scores 13.3", "scores 1,000")
    [fault] = faults(marked(wrong), claims_about(shown))
    assert "1,000" in fault


def test_padding_names_the_size_that_was_run_and_not_the_one_asked_for():
    assert "With 64 points" in drawn("randomization?tab=padding-error&n=100").finding


@pytest.mark.parametrize("address", addresses())
def test_no_number_of_a_finding_can_be_swapped_or_replaced(address):
    shown = show(address, most=128)
    text, claims = marked(shown.finding), claims_about(shown)
    assert not faults(text, claims)
    wrong = list(mutants(text, shown, claims))
    assert bool(wrong) == ("⟦" in text)
    assert [each for each in wrong if not faults(each, claims)] == []
