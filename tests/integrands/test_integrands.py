import math

import numpy as np
import pytest
from scipy import stats

import qmc
from qmc.views.kit import catalog
from tests.oracles import gauss_grid

PATHS = ["standard", "bridge", "pca"]


@pytest.mark.parametrize("entry", catalog.INTEGRANDS.values(), ids=catalog.INTEGRANDS)
def test_contract(entry):
    f = entry.make()
    twin = eval(repr(f), {"qmc": qmc})
    assert (twin, hash(twin)) == (f, hash(f))
    assert len(set(f.names)) == f.d

    x = np.random.default_rng(0).random((20_000 if f.d < 100 else 2000, f.d))
    untouched, values = x.copy(), f(x)
    assert np.array_equal(x, untouched)
    assert (values.shape, values.dtype) == ((len(x),), np.float64)
    np.testing.assert_allclose(f(x[5:6]), values[5:6], rtol=1e-12)
    with pytest.raises(qmc.QMCError, match=f"d = {f.d}"):
        f(np.full((2, f.d + 1), 0.5))

    reference = qmc.reference_value(f)
    assert reference.exact == (f.mean is not None) == (reference.stderr == 0)
    assert abs(values.mean() - reference.value) < 4 * stats.sem(values)
    squares = (values - reference.value) ** 2
    assert abs(squares.mean() - reference.variance) < 4 * stats.sem(squares)
    if f.indices is not None:
        estimate = qmc.sobol_indices(f, 2**15, rng=0)
        for kind in "first", "total":
            widths = np.ptp(getattr(estimate, f"{kind}_interval"), axis=1)
            assert (abs(getattr(estimate, kind) - getattr(f.indices, kind)) < widths + 1e-9).all()
            # The corner's fourth moment is infinite, so its intervals must be wide to cover.
            assert widths.max() < {"spiky": 0.5, "corner": 0.75}.get(entry.key, 0.15)


def test_wing_weight_follows_the_printed_formula():
    x = np.random.default_rng(1).random((50, 10))
    low = np.array([150, 220, 6, -10, 16, 0.5, 0.08, 2.5, 1700, 0.025])
    high = np.array([200, 300, 10, 10, 45, 1, 0.18, 6, 2500, 0.08])
    sw, wfw, a, sweep, q, taper, tc, nz, wdg, wp = (low + x * (high - low)).T
    cos = np.cos(sweep * np.pi / 180)
    expected = 0.036 * sw**0.758 * wfw**0.0035 * (a / cos**2) ** 0.6 * q**0.006 * taper**0.04
    expected = expected * (100 * tc / cos) ** -0.3 * (nz * wdg) ** 0.49 + sw * wp
    np.testing.assert_allclose(qmc.WingWeight()(x), expected, rtol=1e-13)


def test_wing_weight_reference_values():
    f = qmc.WingWeight()
    assert f.mean == pytest.approx(268.0752368317431, rel=1e-14)
    assert math.sqrt(f.variance) == pytest.approx(48.0824944581, abs=1e-10)
    assert f.indices.mean_dimension == pytest.approx(1.0120648, abs=1e-7)
    first = "0.12447309 2.833092e-6 0.22024025 4.897477e-4 8.817421e-5 1.8098843e-3 0.14098264 "
    first += "0.41160967 0.08496758 3.3392294e-3"
    total = "0.12790017 2.929427e-6 0.22601218 5.063923e-4 9.117217e-5 1.8713101e-3 0.14507106 "
    total += "0.41964760 0.08760004 3.3619452e-3"
    np.testing.assert_allclose(f.indices.first, np.float64(first.split()), rtol=2e-7)
    np.testing.assert_allclose(f.indices.total, np.float64(total.split()), rtol=2e-7)


@pytest.mark.parametrize(
    ("f", "variance", "latin_gain"),
    [
        (qmc.ProductFunction.f1(), 0.2166529024, 13.01),
        (qmc.ProductFunction.f2(), 0.4507620356, 9.137),
    ],
)
def test_product_reference_values(f, variance, latin_gain):
    assert f.variance == pytest.approx(variance, abs=1e-10)
    assert 1 / (1 - f.indices.first.sum()) == pytest.approx(latin_gain, rel=4e-4)
    rmse = qmc.convergence(f, qmc.LatinHypercube(f.d), [128], 1500, rng=0)["rmse"][0]
    assert variance / 128 / rmse**2 == pytest.approx(latin_gain, rel=0.13)


def test_product_indices_by_quadrature():
    f, (nodes, weights) = qmc.ProductFunction([2, -0.5, 0]), gauss_grid(3, order=2)
    values = f(nodes).reshape(2, 2, 2)
    assert (weights @ values.ravel(), values.var()) == pytest.approx((f.mean, f.variance))
    for j in range(3):
        others = tuple(k for k in range(3) if k != j)
        assert values.mean(axis=others).var() / values.var() == pytest.approx(f.indices.first[j])
        assert values.var(axis=j).mean() / values.var() == pytest.approx(f.indices.total[j])


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize("d", [1, 2, 3, 13, 16, 250])
def test_every_path_has_the_covariance_of_brownian_motion(path, d):
    a, dates = qmc.brownian_matrix(d, path, maturity=2.5), 2.5 * np.arange(1, d + 1) / d
    np.testing.assert_allclose(a @ a.T, np.minimum.outer(dates, dates), atol=1e-12)


def test_paths_spend_their_inputs_as_named():
    dates = np.arange(1, 14) / 13
    eigenvalues = np.linalg.eigvalsh(np.minimum.outer(dates, dates))[::-1]
    np.testing.assert_allclose((qmc.brownian_matrix(13, "pca") ** 2).sum(axis=0), eigenvalues)
    bridge = qmc.brownian_matrix(13, "bridge")
    np.testing.assert_allclose(bridge[:, 0], dates)
    assert np.flatnonzero(bridge[-1]).tolist() == [0]


@pytest.mark.parametrize("path", PATHS)
def test_asian_payoff_follows_its_definition(path):
    x, dates = np.random.default_rng(2).random((40, 5)), 2 * np.arange(1, 6) / 5
    motion = stats.norm.ppf(x) @ qmc.brownian_matrix(5, path, 2).T
    prices = 90 * np.exp((0.02 - 0.4**2 / 2) * dates + 0.4 * motion)
    expected = np.exp(-0.04) * np.maximum(prices.mean(axis=1) - 85, 0)
    np.testing.assert_allclose(
        qmc.AsianOption(5, path, 90, 85, 0.02, 0.4, 2)(x), expected, atol=1e-11
    )


@pytest.mark.parametrize(
    ("d", "price", "doubt", "geometric"),
    [(16, 8.342280, 3e-6, 7.8921043764), (250, 7.97103, 4e-5, 7.5212455174)],
)
def test_asian_reference_values(d, price, doubt, geometric):
    f = qmc.AsianOption(d)
    assert f.mean is None
    assert f.geometric_mean == pytest.approx(geometric, abs=1e-10)
    reference = qmc.reference_value(f)
    assert abs(reference.value - price) < 3 * math.hypot(reference.stderr, doubt) < 1.5e-3


def test_one_date_is_black_and_scholes():
    d1 = (0.05 + 0.3**2 / 2) / 0.3
    price = 100 * (stats.norm.cdf(d1) - math.exp(-0.05) * stats.norm.cdf(d1 - 0.3))
    assert qmc.AsianOption(1).mean == pytest.approx(price)


@pytest.mark.parametrize(
    ("path", "s", "deviation"),
    [
        ("standard", qmc.NestedScramble(qmc.Sobol(16)), 0.023),
        ("pca", qmc.NestedScramble(qmc.Sobol(16)), 0.0026),
        ("standard", qmc.IID(16), 0.197),
    ],
)
def test_asian_standard_deviations(path, s, deviation):
    study = qmc.convergence(qmc.AsianOption(16, path), s, [4096], 100, rng=0)
    assert study["rmse"][0] == pytest.approx(deviation, rel=0.25)


@pytest.mark.parametrize("path", PATHS)
def test_the_origin_never_reaches_the_normal_quantile(path):
    with pytest.raises(qmc.QMCError, match=r"the origin.*Randomize"):
        qmc.integrate(qmc.AsianOption(4, path), qmc.Sobol(4), 64)


def test_plain_functions():
    by_point = qmc.Function(lambda p: math.hypot(*p), 2, vectorized=False)
    assert by_point([[0.3, 0.4], [0, 1]]).tolist() == [0.5, 1]
    assert qmc.Function(lambda x: x > 0.5, 1)([[0.2], [0.7]]).tolist() == [0, 1]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: qmc.Function(lambda x: x[0], 2)(np.zeros((5, 2))), "vectorized=False"),
        (lambda: qmc.Function(lambda x: x[:, 0] * 1j, 1)([[0.5]]), "real number"),
        (lambda: qmc.Function(np.log, 1)([[0.5], [0]]), "-inf at the origin.*Randomize"),
        (lambda: qmc.Function(lambda x: np.sqrt(-x), 1)([[0.25]]), r"nan at the point \(0.25\)"),
        (lambda: qmc.Function(3, 1), "must be a function"),
        (lambda: qmc.ProductFunction([np.nan]), "finite"),
        (lambda: qmc.ProductFunction([10] * 400), "too large"),
        (lambda: qmc.AsianOption(path="brownian"), "'bridge'"),
        (lambda: qmc.AsianOption(volatility=0), "above 0"),
    ],
)
def test_mistakes_are_explained(call, message):
    with pytest.raises(qmc.QMCError, match=message):
        call()


def test_keister_reference_values():
    means = [qmc.Keister(d).mean for d in (1, 3, 25)]
    assert means == pytest.approx(
        [1.380388447043143, 2.168309102165481, -1356914.0978979], rel=1e-13
    )


@pytest.mark.parametrize(
    ("method", "k", "slope"),
    [
        ("baker", 2, -2),
        ("reflection", 2, -2),
        ("linear", 2, -2),
        ("beta", 2, -2),
        ("beta", 3, -3),
        ("sidi", 2, -3),
    ],
)
def test_periodizing_keeps_the_mean_joins_the_faces_and_buys_a_rate(method, k, slope):
    f = qmc.Periodized(qmc.Exponential(2), method, k)
    assert f(qmc.Grid(2).points(400**2)).mean() == pytest.approx(1, abs=1e-4)
    assert f([[0, 0.3], [0.8, 0]]) == pytest.approx(f([[1, 0.3], [0.8, 1]]), abs=1e-12)
    line, rule = qmc.Periodized(qmc.Exponential(1), method, k), qmc.Shift(qmc.Lattice([1]))
    study = qmc.convergence(line, rule, [16, 32, 64, 128], 300, rng=0)
    assert qmc.fitted_slope(study["n"], study["rmse"]) == pytest.approx(slope, abs=0.1)


def test_spike_heights_of_section_16_6():
    f = qmc.Exponential(1)
    assert [qmc.Periodized(f, "beta", k).peak for k in (2, 3, 4)] == pytest.approx(
        [1.5, 1.875, 2.1875]
    )
    assert qmc.Periodized(qmc.Exponential(10), "sidi").peak == 1024
