"""What the pages on sensitivity, sample size and randomization say one control from the default."""

import pytest

import qmc
from qmc.plots import wording
from tests.views.showing import drawn, sound_or_explained

COMPONENTS, EFFECTS = "sensitivity?tab=components", "sensitivity?tab=effects"
SPLITS = "table", "anchored"


@pytest.mark.parametrize(
    ("link", "said", "not_said"),
    [
        ("sensitivity?integrand=interaction&d=20&n=1024", "0% of the variance alone and 100%", "±"),
        ("sensitivity?integrand=f1&n=1024", "The 5 inputs matter alike", "top input"),
        ("sensitivity?integrand=product&beta=1,0.1,1&n=1024", "x₁ and x₃ tie", "top input"),
        ("sensitivity?integrand=keister&n=1024", "cannot tell", "top input"),
        ("sensitivity?integrand=ishigami&n=64", "x₁, with 31% of the variance alone and 56%", "x₂"),
        ("sensitivity?formula=(x1*x2>0.9)&n=1024", "needs more points", "%"),
        (f"{COMPONENTS}&integrand=ishigami", "Of 3 components", "row x₂"),
        (f"{COMPONENTS}&integrand=oscillating&d=1", "mere rounding", "largest"),
        (f"{COMPONENTS}&integrand=f1&sampler=iid", "yardstick", "is in the row"),
        (f"{COMPONENTS}&integrand=squared-sum", "Of 4 components", "is in the row"),
        (f"{COMPONENTS}&integrand=f2&d=5&sampler=latin-hypercube", "points on 2,", "beats"),
        (f"{EFFECTS}&part=main&integrand=f1", "none clearly", "x₁"),
        (f"{EFFECTS}&part=main&integrand=product&beta=1,0.01", "99.9900% of", "100%"),
        (f"{EFFECTS}&part=interactions&formula=x1%2Bx2", "about 0%", "10⁻"),
        ("sensitivity?tab=dimension&integrand=wing-weight", "hold 98.8%", "hold 99%"),
        ("sensitivity?tab=estimators&n=128", "smallest index, Owen's is best", "(A."),
        ("sensitivity?tab=estimators&integrand=f1&n=128", "the first index", "largest"),
        ("sensitivity?tab=meeting&integrand=f1", "matter alike", "important"),
        ("sensitivity?tab=meeting&d=5&sampler=iid", "no clear difference", "times"),
        ("sample-size?tab=round&n=128&round=65&sampler=kronecker", "too close to tell", "worse"),
        ("sample-size?tab=first-point&n=128&sampler=kronecker", "no clear difference", "times"),
        ("sample-size?tab=lost&n=128&integrand=corner&strength=0.9", "infinite", "slope"),
        ("sample-size?tab=leap&n=128&integrand=interaction&d=32", "not to be trusted", "slope"),
        ("sample-size?tab=tuned&part=keister&d=1&n=64", "no clear change", "rises"),
        ("randomization?tab=padding-error&d=1&n=64", "nothing to pad", "reusing"),
        # Ishigami's components hold 31.4% (x₁), 44.2% (x₂) and 24.4% (x₁ with x₃).
        ("sensitivity?by=shapley", "x₁ and x₂ have 44% each", "x₃"),
        ("sensitivity?by=shapley&integrand=f1", "the 5 inputs have 20% each", "largest"),
        ("sensitivity?by=shapley&integrand=keister&n=256", "cannot tell", "%"),
        ("sensitivity?by=shapley&formula=sum(x)%2B9*x9", "x₉: at least", "±"),
        ("sensitivity?by=groups&integrand=ishigami&group=1,2", "76% of the variance", "±"),
        ("sensitivity?by=groups&integrand=ishigami&group=3", "alone, and 24% with", "±"),
        ("sensitivity?by=groups&integrand=ishigami&group=1,2,3", "every input", "%"),
        ("sensitivity?by=groups&formula=x1*x2*x3&group=1", "±", "trusted"),
        # The table of x₁x₂ is (1, 3; 3, 9)/16, with sums of squares as 16 : 16 : 4.
        (f"{EFFECTS}&part=sum&split=table&levels=2&formula=x1*x2", "left, 11% of", "±"),
        (f"{EFFECTS}&part=sum&split=table&integrand=spiky", "constant", "%"),
        # About the centre, x₁x₂ has the ANOVA's parts: 1/144 of a variance of 7/144.
        (f"{EFFECTS}&part=sum&split=anchored&formula=x1*x2", "14% of the variance; the", "±"),
        ("randomization?tab=gains&d=2", "no error at 15 of these 49", "±"),
        ("randomization?tab=gains&sampler=faure&d=3&n=27", "1.5 times", "±"),
    ],
)
def test_a_sentence_meets_the_case_in_front_of_it(link, said, not_said):
    finding = drawn(link).finding
    assert said in finding
    assert not_said not in finding


@pytest.mark.parametrize(
    "integrand", ["disc", "corner", "point", "interaction", "product&beta=0,0"]
)
@pytest.mark.parametrize(
    "choice",
    ["by=groups", "by=shapley", *(f"tab=effects&part=sum&split={k}" for k in SPLITS)],
)
def test_the_other_ways_to_share_and_split_take_awkward_integrands(choice, integrand):
    link = f"sensitivity?{choice}&integrand={integrand}"
    shown, names = sound_or_explained(link, reasons=["is constant"]), {}
    if shown and not shown.notices:
        exec(shown.code, names)
        assert set(shown.sheet.results) <= set(names)


def test_scrambles_with_one_variance_are_given_one_error():
    errors = drawn("randomization?tab=costs").data.set_index("randomization")["Error: RMSE"]
    net = qmc.NestedScramble(qmc.Sobol(4))
    simulated = qmc.convergence(qmc.ProductFunction.f2(4), net, [256], 2000, rng=0)["rmse"][0]
    for name in "Nested scramble", "Linear scramble", "I-binomial matrix":
        assert errors[name] == pytest.approx(simulated, rel=0.06)


def test_a_linear_scramble_is_drawn_with_the_error_that_is_stated():
    nested, linear = (drawn(f"sample-size?n=256&randomize={how}") for how in ("nested", "linear"))
    assert linear.finding == nested.finding
    assert list(linear.figure.data[-1].y) == list(nested.figure.data[-1].y)


def test_a_rival_is_set_against_as_many_random_points_as_it_has():
    shown = drawn(f"{COMPONENTS}&integrand=product&beta=1,1,1&n=64")
    ratios, errors = (trace.x for trace in shown.figure.data if trace.name == "Faure, n = 81")
    assert ratios == pytest.approx(9 * errors, rel=1e-9, abs=0)


def test_a_share_is_never_rounded_up_to_all():
    assert wording.share(qmc.Quantity.exact(0.9996)) == "99.960%"


def test_the_colours_reach_parts_that_are_larger_than_their_sum():
    """About (0.9, 0.9), this f is at most 1 from its value there, and its interaction 2."""
    link = "sensitivity?tab=effects&part=sum&split=anchored&anchor-x=0.9&anchor-y=0.9"
    figure = drawn(f"{link}&formula=(x1<0.5)%2B(x2<0.5)-2*(x1<0.5)*(x2<0.5)").figure
    assert {trace.zmax for trace in figure.data if trace.type == "heatmap"} == {2}
