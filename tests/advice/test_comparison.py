import numpy as np
import pandas as pd
import pytest

import qmc
from benchmarks.advice import trials
from qmc.views.kit.catalog import INTEGRANDS


class Counting:
    def __init__(self):
        self.count = 0

    def __call__(self, x):
        self.count += len(x)
        return np.exp(x @ (1 / np.arange(1, x.shape[1] + 1)))


def test_each_method_has_a_good_size_and_ties_are_those_whose_intervals_touch():
    table = qmc.compare_samplers(qmc.ProductFunction.f2(6), 100, rng=0)
    sizes = dict(zip(table["name"], table["n"], strict=True))
    any_size = dict.fromkeys(["halton", "latin-hypercube", "iid"], 100)
    powers = dict.fromkeys(["sobol", "lattice", "folded-lattice", "searched", "tailored"], 64)
    assert sizes == any_size | powers
    assert all(s.randomized and not s.advice(n) for s, n in table[["sampler", "n"]].to_numpy())
    assert ((table["low"] < table["rmse"]) & (table["rmse"] < table["high"])).all()
    assert table["rmse"][1:].is_monotonic_increasing
    assert table["tied"].tolist() == (table["low"] <= table["high"][0]).tolist()
    assert table["name"].iloc[-1] == "iid"
    assert table["replicates"].iloc[-1] < table["replicates"][1]
    pd.testing.assert_frame_equal(
        table, qmc.compare_samplers(qmc.ProductFunction.f2(6), 100, rng=0)
    )


def test_errors_agree_with_closed_forms():
    # For x, a point in each of n cells has the variance 1/(12 n³), and one shift 1/(12 n²).
    table = qmc.compare_samplers(qmc.Function(lambda x: x[:, 0], 1, mean=0.5), 100, rng=1)
    squares = {"sobol": 64**3, "latin-hypercube": 100**3, "lattice": 64**2, "iid": 100}
    for row in table[1:].itertuples():
        assert 0.8 * row.low < (12 * squares[row.name]) ** -0.5 < 1.25 * row.high
    assert table.loc[0, ["name", "rmse"]].tolist() == ["folded-lattice", 0]
    assert table["tied"].sum() == 1


@pytest.mark.parametrize(
    ("d", "budget", "cap"), [(3, 32, None), (3, 50, 1800), (3, 16, 4500), (1, 7, 500), (2, 1, 12)]
)
def test_it_spends_what_it_reports_and_no_more_than_it_said(d, budget, cap):
    f, options = Counting(), {"d": d, "max_evaluations": cap}
    planned = qmc.advice.plan_comparison(f, budget, **options).evaluations
    assert f.count == 0
    table = qmc.compare_samplers(f, budget, rng=0, **options)
    assert f.count == table["evaluations"].sum() <= planned <= (cap or planned)
    assert ("tailored" in set(table["name"])) == (cap in {None, 4500})


def test_a_cap_that_is_too_low_names_a_budget_that_would_do():
    with pytest.raises(qmc.QMCError, match="budget of 27 or less") as refused:
        qmc.compare_samplers(Counting(), 64, d=3, max_evaluations=1000)
    assert refused.value.kind == "budget"
    assert qmc.advice.plan_comparison(Counting(), 27, d=3, max_evaluations=1000).evaluations <= 1000


@pytest.mark.parametrize(
    ("f", "budget", "said"),
    [(np.sum, 8, "Pass d"), (qmc.Keister(2), 0, "budget"), (qmc.Keister(2), 2.5, "budget")],
)
def test_bad_arguments_are_explained(f, budget, said):
    with pytest.raises(qmc.QMCError, match=said):
        qmc.compare_samplers(f, budget)


@pytest.mark.in_full
def test_winning_does_not_flatter_the_error():
    # With three points several methods are about alike, so the least error is mostly luck.
    f, ratios = qmc.ProductFunction([1, 1], "wave"), []
    truth = {
        name: qmc.integrate(f, s, n, 4000, rng=99).replicates.std()
        for name, s, n in qmc.advice.plan_comparison(f, 3).candidates
    }
    for seed in range(30):
        first = qmc.compare_samplers(f, 3, rng=seed, max_evaluations=120).iloc[0]
        ratios.append(first["rmse"] / truth[first["name"]])
    assert np.mean(np.square(ratios)) == pytest.approx(1, abs=0.25)


@pytest.mark.parametrize(
    ("f", "kind"),
    [
        (qmc.Function(lambda x: np.full(len(x), 3.0), 3), "agreement"),
        (qmc.Function(lambda x: x.min(axis=1) > 0.999, 3), "agreement"),
        (qmc.Function(lambda x: 1 / x[:, 0], 2), "infinite-variance"),
        (qmc.integrands.CornerSingularity(2, 0.7), "infinite-variance"),
        (qmc.integrands.PureInteraction(32), "rare-values"),
    ],
)
def test_errors_that_replicates_cannot_show_draw_one_warning_and_a_column(f, kind):
    with pytest.warns(qmc.QMCWarning) as caught:
        table = qmc.compare_samplers(f, 8 if f.d > 2 else 256, rng=0)
    assert [each.message.kind for each in caught] == [kind]
    assert set(table["doubt"]) == {kind}
    assert table["name"][0] == "sobol" or kind != "infinite-variance"


def test_where_all_are_exact_the_simplest_wins():
    table = qmc.compare_samplers(qmc.ProductFunction([0, 0]), 16, rng=0)
    assert table["name"][0] == "sobol"
    assert table["tied"].all()
    assert not table["rmse"].any()


def test_thousands_of_inputs_leave_the_methods_that_reach_them():
    table = qmc.compare_samplers(Counting(), 4, d=2000, rng=0, max_evaluations=100)
    assert set(table["name"]) == {"sobol", "halton", "latin-hypercube", "iid"}


@pytest.mark.in_full
def test_on_a_sample_of_the_benchmark_the_choice_is_near_the_best():
    integrands = [f for entry in INTEGRANDS.values() if (f := entry.make()).d <= 25]
    runs = pd.concat(trials(f, 64, 2, 1000) for f in integrands)
    assert runs["within"].mean() >= 0.95
    assert runs["covers"][~runs["warned"]].mean() >= 0.85
