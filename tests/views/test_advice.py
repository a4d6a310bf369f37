"""The advice, held against the lines that it gives."""

import itertools
import re

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import qmc
from qmc.views.pages.convergence.ranking import Ranking
from qmc.views.pages.convergence.recipe import recipe
from tests.views.showing import drawn, show

ADVICE = "convergence?tab=advice&"
RISING = ",".join(f"{0.5 / j:.4f}" for j in range(25, 0, -1))


def payoff(x):
    return np.maximum(x @ [1, 4, 2] - 3, 0)


def point_payoff(x):
    return max(x[0] + 4 * x[1] + 2 * x[2] - 3, 0)


@pytest.mark.parametrize("order", [None, [1, 2, 0]])
def test_the_lines_for_every_method_run_and_have_its_error(order):
    f = qmc.Function(payoff, 3)
    used = qmc.integrands.Reordered(f, order) if order else f
    for name, s, n in qmc.advice.plan_comparison(used, 32).candidates:
        code = recipe(f, pd.Series({"name": name, "sampler": s, "n": n}), 100, order)
        exec(code, names := {"payoff": payoff})
        measured = qmc.integrate(used, s, n, 1000, rng=1)
        assert names["stderr"] == pytest.approx(10**0.5 * measured.stderr, rel=0.35), code
        assert abs(names["estimate"] - measured.value) < 4 * names["stderr"]
        assert ("qmc" in names) == (name not in {"sobol", "halton", "latin-hypercube", "iid"})


def test_a_function_of_one_point_is_called_point_by_point():
    method, found = pd.Series({"name": "sobol", "n": 16}), []
    for f in qmc.Function(payoff, 3), qmc.Function(point_payoff, 3, vectorized=False):
        exec(recipe(f, method, 4, [2, 0, 1]), names := {f.fn.__name__: f.fn})
        found.append(names["estimate"])
    assert found[0] == pytest.approx(found[1])


def test_scipy_has_the_same_sobol_net():
    theirs = stats.qmc.Sobol(250, scramble=False, bits=53).random(64)
    assert sorted(theirs.tolist()) == sorted(qmc.Sobol(250).points(64).tolist())


@pytest.mark.parametrize("settings", ["integrand=asian&d=8", "important-first=on"])
def test_the_pages_lines_reach_the_error_that_it_states(settings):
    advice = drawn(f"{ADVICE}{settings}&n=128").result.advice
    stated = float(re.search(r"error of \*\*about ([\d.]+)", advice.steps[0])[1])
    exec(advice.code, names := {})
    assert stated / 2 < names["stderr"] < 2 * stated


@pytest.mark.parametrize("cap", [2400, 5000, 30_000])
def test_the_page_keeps_to_its_cap(cap, monkeypatch):
    counts, evaluate = [], qmc.Formula.evaluate
    monkeypatch.setattr(
        qmc.Formula, "evaluate", lambda f, x: counts.append(len(x)) or evaluate(f, x)
    )
    shown = qmc.views.render(f"{ADVICE}formula=x1%2Bexp(3*x6*x5)*x4&n=64&cap={cap}")
    assert shown.data["evaluations"].sum() <= sum(counts) <= cap
    assert ("unchecked" in shown.result.advice.steps[-1]) == (cap == 2400)


def test_a_cap_that_is_too_low_offers_two_ways_on():
    with pytest.raises(qmc.QMCError, match="limited to 1,000 values") as refused:
        show(f"{ADVICE}n=64&cap=1000")
    assert [each.choices for each in refused.value.remedies] == [{"n": "20"}, {"cap": "4096"}]


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        (f"integrand=product&beta={RISING}", "(x₂₅, x₂₄, x₂₃…) **helps**"),
        ("integrand=f2&d=6", "already come first"),
        ("integrand=f1", "All inputs matter alike"),
        ("formula=sum(exp(x))&d=60", "no interaction"),
        ("formula=1/x1", "variance were infinite"),
        ("integrand=corner", "A **peak** of f"),
        ("formula=x1", "They should all agree"),
    ],
)
@pytest.mark.in_full
def test_the_advice_follows_the_function(settings, said):
    assert said in " ".join(drawn(f"{ADVICE}{settings}&n=256").result.advice.steps)


@pytest.mark.in_full
def test_with_250_inputs_points_meet_the_function_on_chosen_pairs():
    shown = drawn("sensitivity?tab=meeting&d=250&n=64")
    first = shown.data[shown.data["method"] == "Important inputs first"].set_index(["i", "j"])
    squares = (0.5 / np.arange(1, 251)) ** 2
    parts, whole = squares / (1 + squares), np.prod(1 + squares)
    assert first["read"][list(itertools.combinations(range(1, 13), 2))].all()
    for (i, j), share in first["importance"].dropna().items():
        assert share == pytest.approx(parts[i - 1] * parts[j - 1] * whole / (whole - 1))
    assert f"Of 31,125 pairs, {first['importance'].isna().sum():,} less" in shown.finding


def test_outside_the_dashboard_the_advice_is_shown_and_runs():
    shown = qmc.views.render(f"{ADVICE}d=3&n=32", integrand=payoff)
    assert shown.advice.startswith("# Use ")
    assert shown.advice in repr(shown)
    exec(shown.advice, names := {"payoff": payoff})
    exact = qmc.integrate(qmc.Function(payoff, 3), qmc.NestedScramble(qmc.Sobol(3)), 2**12, rng=0)
    assert names["estimate"] == pytest.approx(exact.value, abs=5 * names["stderr"])


@pytest.mark.parametrize(
    ("pilot", "ending"),
    [(0, "an error bar."), (1000, "1,000 more values**, once."), (9000, "on Sobol' points.")],
)
def test_the_cost_of_tailoring_is_told_and_weighed(pilot, ending):
    # For Sobol' points to make up a factor of 2, they need 3 × 16 × 128 = 6,144 more values.
    table = pd.DataFrame({"name": ["tailored", "sobol", "iid"], "rmse": [1, 2, 9], "n": 128})
    table = table.assign(low=0.9 * table["rmse"], high=1.1 * table["rmse"], tied=False)
    table.attrs["doubt"] = None
    assert Ranking(table, pilot).steps[0].endswith(ending)
    assert ("Sobol' costs less" in Ranking(table, pilot).takeaway) == (pilot > 6144)
