"""Results scale with the integrand, even where its square cannot be held."""

import numpy as np
import pytest

import qmc

NET = qmc.NestedScramble(qmc.Sobol(2))
ERRORS = ["rmse", "low", "high", "estimate"]


def times(scale, mean=None):
    return qmc.Function(lambda x: scale * x[:, 0] * (1 + x[:, 1]), 2, mean and mean * scale)


def reference(scale):
    found = qmc.reference_value(times(scale), 256)
    return found.value, found.stderr


def coverage(scale, method):
    runs = qmc.coverage(times(scale, 0.75), NET, 16, 4, 5, method=method, rng=0)
    return runs[["low", "high"]]


PROPORTIONAL = [
    lambda c: qmc.integrate(times(c), NET, 64, rng=0).stderr,
    lambda c: qmc.integrate(times(c), NET, 64, rng=0).interval(),
    lambda c: qmc.integrate(times(c), NET, 64, rng=0).interval(method="percentile"),
    lambda c: qmc.integrate(times(c), NET, 64, rng=0).interval(method="bootstrap-t"),
    lambda c: qmc.convergence(times(c), NET, [16, 64], rng=0)[ERRORS],
    lambda c: qmc.convergence(times(c, 0.75), NET, [16, 64], rng=0)[ERRORS],
    lambda c: coverage(c, "t"),
    lambda c: coverage(c, "independent"),
    lambda c: qmc.split_budget(times(c, 0.75), NET, 64, [16], 5, rng=0)[["rmse", "half_width"]],
    lambda c: qmc.integrate_to_tolerance(times(c), NET, c * 1e-4, rng=0).steps["half_width"],
    lambda c: qmc.integrate_accepted(times(c), qmc.QuarterDisc(), NET, 64, rng=0).stderr,
    lambda c: qmc.compare_reductions(times(c), [["antithetic"]], NET, 64, rng=0)["stderr"],
    lambda c: qmc.effect_on_grid(times(c), [0], 4, 64),
    reference,
]
UNCHANGED = [
    lambda c: qmc.control_coefficient(times(3 * c), times(c, 0.75), NET, 64, rng=0),
    lambda c: qmc.sobol_indices(times(c), 1024, rng=0).table().drop(columns="input"),
    lambda c: qmc.shapley_values(times(c), 1024, rng=0)[["low", "high"]],
    lambda c: qmc.dimensions(times(c), rng=0).truncation.mean_interval,
    lambda c: qmc.active_subspace(times(c)),
    lambda c: qmc.importance_shift(times(c)),
]


@pytest.mark.parametrize("scale", [1e-170, 1e160])
@pytest.mark.parametrize("result", PROPORTIONAL)
def test_errors_are_in_proportion(result, scale):
    np.testing.assert_allclose(np.array(result(scale)) / scale, result(1.0), rtol=1e-7)


@pytest.mark.parametrize("scale", [1e-170, 1e160])
@pytest.mark.parametrize("result", UNCHANGED)
def test_ratios_do_not_change(result, scale):
    np.testing.assert_allclose(result(scale), result(1.0), atol=1e-6)


def test_values_too_large_to_add_are_refused():
    with pytest.raises(qmc.QMCError, match="too large to add"):
        qmc.integrate(times(1e306), NET, 1024)
