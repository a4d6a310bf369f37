from itertools import combinations

import numpy as np
import pytest
from scipy import integrate

import qmc
from qmc.integration.variance.reduction import TECHNIQUES


def net(d):
    return qmc.NestedScramble(qmc.Sobol(d))


@pytest.mark.parametrize("s", [qmc.IID(16), net(16), qmc.Shift(qmc.LatticeSequence(16))])
def test_every_combination_prices_the_option(s):
    f = qmc.AsianOption(16, "bridge")
    plans = [plan for k in range(5) for plan in combinations(TECHNIQUES, k)]
    table = qmc.compare_reductions(f, plans, s, 128, f.geometric, rng=0).set_index("plan")
    assert (abs(table["estimate"] - 8.342280) < 5 * table["stderr"]).all()
    assert table["variance"]["control"] < table["variance"]["plain"] / 10


def test_the_coefficient_is_fitted_to_replicates_and_not_to_points():
    # Latin hypercube points remove the additive part, so only the interaction's weight is left.
    def mixture(weight):
        return qmc.Function(lambda x: 3 * x[:, 0] + weight * (x - 0.5).prod(axis=1), 2, mean=1.5)

    f, control = mixture(5), mixture(1)
    assert qmc.control_coefficient(f, control, qmc.IID(2), 1024, 64, 0) == pytest.approx(
        1.04, abs=0.2
    )
    assert qmc.control_coefficient(f, control, qmc.LatinHypercube(2), 1024, 64, 0) == pytest.approx(
        5, abs=0.3
    )
    with pytest.raises(qmc.QMCError, match="known mean"):
        qmc.Controlled(f, qmc.AsianOption(2))


def test_acceptance_rejection_is_consistent_and_its_interval_covers():
    def inside(x):
        return (x**2).sum(axis=1) < 1

    def height(x):  # Not a number at the rejected points.
        return np.sqrt(1 - (x**2).sum(axis=1))

    bounds = [
        qmc.integrate_accepted(height, inside, net(2), 64, 8, seed).interval(0.9)
        for seed in range(150)
    ]
    assert 0.82 < np.mean([low < 2 / 3 < high for low, high in bounds]) < 0.97
    weighted = qmc.integrate_accepted(lambda x: x[:, 0], lambda x: x[:, 0], net(1), 1024, rng=0)
    assert weighted.value == pytest.approx(2 / 3, abs=1e-4)
    with pytest.raises(qmc.QMCError, match="None of the"):
        qmc.integrate_accepted(height, lambda x: x[:, 0] > 2, net(2), 64)


def test_product_rules_are_scipys_and_suffer_from_the_dimension():
    t = np.linspace(0, 1, 9)
    expected = (integrate.simpson(np.exp(t), x=t) / (np.e - 1)) ** 3
    assert qmc.product_rule(qmc.Exponential(3), 9, "simpson") == pytest.approx(expected, rel=1e-13)
    for rule, order in ("midpoint", 2), ("simpson", 4):
        for d in 2, 3:
            study = qmc.product_rule_error(qmc.Exponential(d), rule, 2**16)
            assert qmc.fitted_slope(study["n"], study["rmse"]) == pytest.approx(
                -order / d, rel=0.08
            )
    with pytest.raises(qmc.QMCError, match="59,049 points"):
        qmc.product_rule_error(qmc.WingWeight(), "simpson", 8192)


def test_a_control_that_the_rule_integrates_exactly_gets_no_weight():
    control = qmc.Function(lambda x: x[:, 0] / 3 + x[:, 1] / 7, 2, mean=5 / 21)
    g = qmc.reduce_variance(qmc.Exponential(2), ["antithetic", "control"], net(2), 256, control, 1)
    assert g.beta == 0


def test_every_value_of_f_is_charged_for():
    f, plans = qmc.Exponential(2), [iter(["pre-integration"])]
    row = qmc.compare_reductions(f, plans, qmc.IID(2), 64, replicates=200, rng=0).iloc[0]
    assert row["plan"] == "pre-integration"
    assert row["variance"] == pytest.approx(32 * qmc.Exponential(1).variance, rel=0.3)
    with pytest.raises(qmc.QMCError, match="more than"):
        qmc.product_rule(qmc.Exponential(16), np.int64(16))
