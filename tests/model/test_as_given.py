import numpy as np
import pytest
from scipy.linalg import hadamard

from qmc.model.distribution import mean_of, quantiles_of, sd_of
from qmc.model.given_data import dependence, main_effects, shares_of
from qmc.model.repeats import settings_of
from tests.model.cases import covers


def shares(x, y, **options):
    return shares_of(x, (y - y.mean()) / y.std(), 0.99, settings_of(x), **options)


@pytest.mark.parametrize("copies", [1, 3])
@pytest.mark.parametrize(
    ("x", "kind"),
    [
        (np.indices([2] * 7).reshape(7, -1).T, "full"),
        (np.indices([2] * 3).reshape(3, -1).T, "full"),
        (np.indices([3, 5, 2]).reshape(3, -1).T, "full"),
        (hadamard(16)[:, 1:9], "fractional"),
    ],
)
def test_a_factorial_gives_its_analysis_of_variance(x, kind, copies):
    x = np.random.default_rng(0).permutation(np.tile(x, (copies, 1))).astype(float)
    terms = x**3 * [*0.5 ** np.arange(x.shape[1] - 1), 0]
    found, truth = shares(x, terms.sum(axis=1)), terms.var(axis=0) / terms.var(axis=0).sum()
    np.testing.assert_allclose(found.first[0], truth, atol=1e-12)
    np.testing.assert_allclose(found.first[1].T, [truth, truth], atol=1e-6)
    assert f"a {kind} factorial" in found.notes[-1]


def test_a_noisy_factorial_is_covered():
    x = np.indices([3, 4, 2, 2]).reshape(4, -1).T.astype(float)
    noises = np.random.default_rng(0).normal(size=(100, len(x)))
    truth = np.array([2 / 3, 0, 1 / 4, 0]) / (2 / 3 + 1 / 4 + 1)
    assert (
        np.mean([covers(shares(x, x[:, 0] + x[:, 2] + e).first[1], truth) for e in noises]) > 0.97
    )


def test_few_settings_cannot_tell_the_inputs_apart():
    rng = np.random.default_rng(0)
    x = np.repeat(rng.random((16, 3)), 20, axis=0)
    y = x[:, 0] + x[:, 1] + rng.normal(0, 0.01, 320)
    assert shares(x, y).first is None
    for table in x, np.column_stack([x, np.arange(320) % 20]):
        assert "only 16 different settings, and so few cannot tell" in shares(table, y).doubt


@pytest.mark.parametrize("d", [1, 3])
def test_copies_of_rows_change_nothing(d):
    rng = np.random.default_rng(0)
    x = rng.random((200, d))
    y = x[:, 0] + rng.normal(0, 0.2, 200)
    rows = np.r_[np.arange(200), rng.integers(200, size=600), [7] * 300]
    settings, names = settings_of(x[rows]), "abc"[:d]
    np.testing.assert_allclose(shares(x[rows], y[rows]).first[1], shares(x, y).first[1])
    np.testing.assert_allclose(
        mean_of(y[None, rows], settings).interval(), mean_of(y[None]).interval()
    )
    assert sd_of(y[rows], settings) == pytest.approx(y.std(ddof=1))
    once, again = quantiles_of(y[None], 0.99), quantiles_of(y[None, rows], 0.99, settings)
    np.testing.assert_allclose(again[2:5], once[2:5], atol=0.02)
    partial = np.tile(y[:, None], d)
    once = main_effects(names, x, partial, 0.99)
    again = main_effects(names, x[rows], partial[rows], 0.99, settings)
    np.testing.assert_allclose(again.iloc[:, 1:], once.iloc[:, 1:])
    assert dependence(names, x[rows], settings) is None


def test_noise_within_a_setting_belongs_to_no_input():
    rng = np.random.default_rng(0)
    x = np.repeat(rng.normal(size=(400, 2)), 5, axis=0)
    assert covers(shares(x, x[:, 0] + rng.normal(size=2000)).first[1], [0.5, 0]).all()


@pytest.mark.parametrize(("levels", "n"), [(2, 2000), (3, 50), (10, 500), (40, 3000)])
def test_draws_that_meet_by_chance_all_count(levels, n):
    for seed in range(20):
        x = np.random.default_rng(seed).integers(levels, size=(n, 3)).astype(float)
        assert settings_of(x) is None


def test_levels_without_an_order():
    rng = np.random.default_rng(0)
    effects = rng.normal(size=40)
    x = np.column_stack([rng.integers(40, size=600), rng.normal(size=600)])
    y = effects[x[:, 0].astype(int)] + x[:, 1]
    found = shares(x, y, unordered=[0]).first
    assert covers(found[1], np.array([effects.var(), 1]) / (effects.var() + 1)).all()
    recoded = np.column_stack([rng.permutation(40)[x[:, 0].astype(int)], x[:, 1]])
    np.testing.assert_allclose(shares(recoded, y, unordered=[0]).first[1], found[1])
    drawn = main_effects("ab", x, np.column_stack([y, y]), 0.99, unordered=[0])
    assert drawn.loc[drawn["input"] == "a", "x"].tolist() == [*range(40)]
    assert dependence("ab", x, unordered=[0]) is None
    assert "“a” and “b”" in dependence("ab", np.column_stack([x[:, 0], y]), unordered=[0])
