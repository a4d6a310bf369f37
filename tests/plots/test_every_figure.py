"""Each figure of `qmc.plots` is called as its docstring says, and must show what it is given."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import pytest

import qmc
from qmc import plots

STYLE, SOBOL = plots.Style("Ours"), qmc.Sobol(2)
NET = qmc.NestedScramble(SOBOL)
X = np.random.default_rng(0).random((16, 2))
LINE, CUBE = X[:, :1], np.random.default_rng(1).random((16, 3))
F, SIZES = qmc.Exponential(2), [16, 32, 64]
STUDY = pd.DataFrame({"n": SIZES, "rmse": [0.31, 0.17, 0.05]})
OPTION = qmc.AsianOption(4)
CASES = {}


def case(make):
    """Each gives its figure's arguments, and some numbers or words that must be in the figure."""
    CASES[f"{make.__name__}_figure"] = make
    return make


def scan():
    return qmc.scan_projections(qmc.Halton(4), 16)


def study():
    return qmc.convergence(F, NET, SIZES, 4, rng=0)


@case
def area():
    table = qmc.error_as_area(qmc.Exponential(1), LINE)
    return [{STYLE: (LINE, table)}], LINE[:, 0]


@case
def audit():
    x = qmc.Halton(2).points(64, start=1)
    return [STYLE, qmc.audit(x), x], x[:, 1]


@case
def bound():
    table = qmc.koksma_hlawka(F, SOBOL, SIZES)
    return [{STYLE: table}], table["bound"]


@case
def boxes():
    return [{STYLE: X}, 2, (2, 2)], X[:, 1]


@case
def budget():
    splits = qmc.split_budget(F, NET, 128, [16, 32], 10, rng=0)
    return [{STYLE: splits}, 0.95, 10], splits["rmse"]


@case
def cbc():
    steps, bound = qmc.cbc_steps(31, [1, 0.5, 0.25]), qmc.cbc_bound(31, [1, 0.5, 0.25])
    return [STYLE, steps, 3, bound, [0.3, 0.4, 0.5]], bound


@case
def collapse():
    return [{STYLE: list(X.T)}, ["a", "b"]], X[:, 1]


@case
def convergence():
    return [{STYLE: (found := study())}], found["rmse"]


@case
def coverage():
    runs = qmc.coverage(F, NET, 16, 4, 10, rng=0)
    return [{STYLE: runs}, 0.95], f"{runs['covers'].sum()}"


@case
def crossover():
    return [3, STYLE], "log"


@case
def cures():
    return [{STYLE: (X, qmc.diagnose_pair(SOBOL, 16, (0, 1)))}], X[:, 0]


@case
def decomposition():
    effects = [qmc.effect_on_grid(F, u, 8) for u in ([0], [1], [0, 1])]
    return [F, F.mean, effects, F.indices.first], effects[0]


@case
def dimensions():
    return [{STYLE: qmc.dimensions(qmc.Exponential(3))}], "Ours"


@case
def discrepancy_curve():
    curve = qmc.discrepancy_curve(SOBOL, SIZES)
    return [{STYLE: curve}], curve["discrepancy"]


@case
def dual():
    rule = qmc.Lattice((1, 8), 13)
    arguments = [STYLE, rule.points(13), qmc.dual_vectors(rule, 13, 9), 6, X]
    return arguments, np.arange(13) * 8 % 13 / 13, {"lines": True, "wave": True}


@case
def editor():
    matrices = SOBOL.matrices(4)
    return [matrices, matrices > 1, 2, {STYLE: X}, qmc.box_counts(X, (4, 4)), (0, 1)], X[:, 0]


@case
def estimators():
    s = qmc.NestedScramble(qmc.Sobol(4))
    errors = qmc.estimator_errors(F, [0], "A.18", s, SIZES, 4, rng=0)
    return [{("First", "x1"): {STYLE: errors}}], errors["rmse"] / errors["exact"]


@case
def every_size():
    return [{STYLE: STUDY}, SIZES], STUDY["rmse"]


@case
def generators():
    table = qmc.plane_lattices(13)
    return [STYLE, X, table, 8, 0.5], table["p2"]


@case
def growth():
    errors = pd.DataFrame({"n": range(1, 17), "rmse": 0.4 / np.sqrt(range(1, 17))})
    return [{plots.RANDOM: (X, errors), STYLE: (X, errors)}], errors["rmse"]


@case
def healing():
    curve = qmc.score_curve(SOBOL, [4, 8, 16], (0, 1))
    return [STYLE, X, 8, qmc.box_counts(X[:8], (2, 2)), curve], curve["score"]


@case
def indices():
    found = qmc.sobol_indices(F, 256, rng=0)
    return [{STYLE: found}, F.indices], found.total


@case
def interactions():
    effect = qmc.effect_on_grid(F, [0, 1], 8)
    return [F, {(0, 1): effect}, [0.04]], effect.ravel()


@case
def local_discrepancy():
    return [{STYLE: (X, qmc.star_discrepancy(X))}, (0.5, 0.5)], f">{(X < 0.5).all(1).sum()}<"


@case
def main_effects():
    effect = qmc.effect_on_grid(F, [1], 8)
    return [F, {1: effect}, F.indices.first, ["a", "b"]], effect


@case
def matrices():
    return [SOBOL.matrices(4), 2, STYLE, (0, 1)], [0, 1]


@case
def meeting():
    pairs = qmc.exposed_pairs(scan(), qmc.pair_importance(qmc.Exponential(4)), range(4))
    return [{STYLE: pairs}, {STYLE: (found := study())}], found["rmse"]


@case
def periodic():
    return [{STYLE: qmc.Exponential(1)}], "Ours"


@case
def points():
    return [{"Ours": X}], X[:, 1]


@case
def points_and_errors():
    return [STYLE, X, {STYLE: (found := study())}, [-1]], found["rmse"]


@case
def price():
    found = qmc.integrate(OPTION, qmc.NestedScramble(qmc.Sobol(4)), 64, rng=0)
    return [OPTION, 100 + 10 * np.hstack([X, X]), {STYLE: found}], [found.value]


@case
def projections():
    return [found := scan(), (0, 1), {STYLE: X}], found["score"]


@case
def reductions():
    s = qmc.NestedScramble(qmc.Sobol(4))
    return [
        {STYLE: qmc.compare_reductions(OPTION, [(), ("antithetic",)], s, 64, rng=0)},
        150,
    ], "Ours"


@case
def replicates():
    return [{STYLE: qmc.integrate(F, NET, 16, 64, rng=0)}], "Ours"


@case
def running_mean():
    means = qmc.running_mean(F, NET, SIZES, rng=0)
    return [{STYLE: means}, qmc.reference_value(F)], SIZES


@case
def sawtooth():
    return [{STYLE: STUDY.rename(columns={"rmse": "value"})}, "title"], STUDY["rmse"]


@case
def scatter_matrix():
    return [{STYLE: CUBE}, (0, 1, 2)], CUBE[:, 2]


@case
def score_maps():
    return [{STYLE: (found := scan())}, (0, 1)], found["score"]


@case
def scorecard():
    return [pd.DataFrame({"error": [0.25, 0.5]}, index=["one", "two"]), STYLE], [0.25, 0.5]


@case
def shapes():
    return [{STYLE: X}, np.array([[0, 0], [1, 0], [1, 1], [0, 0]])], X[:, 1]


@case
def skeleton():
    paths = OPTION.completions(2, rng=0)
    return [{OPTION: paths}, 2], paths.ravel()[-3:]


@case
def space():
    return [{STYLE: CUBE}], CUBE[:, 2]


@case
def spike():
    table = pd.DataFrame({"d": [1, 2, 3], "rmse": STUDY["rmse"], "peak": [2, 4, 8]})
    return [{STYLE: table}], table["rmse"]


@case
def stages():
    return [{"Before": X}, X[::-1], np.array([2, 2]), 1, (0, 1)], X[:, 0]


@case
def table():
    return [pd.DataFrame({"error": ["0.123"]}, index=["Ours"])], "0.123"


@case
def tolerance():
    return [{STYLE: qmc.integrate_to_tolerance(F, NET, 1e-3, rng=0)}, 1e-3], "Ours"


@case
def walks():
    return [{STYLE: (X, "a line of text")}, 0.5], X[:, 1]


@case
def waves():
    return [{STYLE: (X, qmc.wave_errors(X, "walsh", 2))}, "walsh", (1, 1)], X[:, 0]


@case
def weights():
    columns = {"d": [1, 2, 3], "discrepancy": STUDY["rmse"], "random": 0.5, "lower_bound": 0.01}
    return [{"Equal": pd.DataFrame(columns)}, STYLE], STUDY["rmse"]


@case
def worked_point():
    return [qmc.work_out_point(SOBOL, 4, 5), SOBOL.points(16), STYLE, (0, 1)], [5 / 8, 1 / 8]


@case
def worst_functions():
    return [{"Step": qmc.sharpest_integrand(LINE)}, LINE, STYLE], LINE[:, 0]


def numbers_in(figure):
    arrays = [
        np.ravel(trace[key])
        for trace in figure.data
        for key in ("x", "y", "z", "customdata")
        if key in trace and trace[key] is not None
    ]
    return pd.to_numeric(np.concatenate(arrays, dtype=object), errors="coerce").astype(float)


def test_every_figure_has_a_case_and_about_ten_are_in_front():
    assert CASES.keys() == {name for name in plots.__all__ if name.endswith("_figure")}
    assert len(CASES) == 51
    assert 8 <= sum(name.endswith("_figure") for name in dir(plots)) <= 12


@pytest.mark.parametrize("name", CASES)
def test_a_figure_shows_what_it_is_given(name):
    arguments, expected, *options = CASES[name]()
    figure = getattr(plots, name)(*arguments, **dict(*options))
    assert isinstance(figure, go.Figure)
    if isinstance(expected, str):
        assert expected in str(figure.to_dict())
    else:
        drawn = numbers_in(figure)
        assert all(np.isclose(drawn, value, rtol=1e-5).any() for value in expected)
