"""A table that has been through a CSV file says all that it said before."""

import io

import pandas as pd
import pytest

import qmc

pytestmark = pytest.mark.filterwarnings("ignore::qmc.QMCWarning")
NET, SIZES = qmc.NestedScramble(qmc.Sobol(2)), [16, 32, 64, 128]
WILD, SMOOTH = qmc.CornerSingularity(2, 0.7), qmc.ProductFunction([1, 1])


def saved(table):
    return pd.read_csv(io.StringIO(table.to_csv(index=False)))


def summary(table):
    """The error, the slope and the typical error: each its basis and its numbers, or None."""
    found = qmc.summarize_study(table)
    return [
        each and (each.basis, *(f"{number:.8g}" for number in (each.value, each.low, each.high)))
        for each in (found.error, found.slope, found.typical_error)
    ]


def test_a_study_of_infinite_variance_stays_in_doubt():
    study = qmc.convergence(WILD, NET, SIZES, rng=0)
    assert "infinite variance" in study.attrs["doubt"]
    assert (study["doubt"] == "infinite-variance").all()
    for table in saved(study), saved(study.head(3)):
        error, slope, _ = summary(table)
        assert (error[0], slope) == ("doubtful", None)


@pytest.mark.parametrize(
    "study",
    [
        lambda: qmc.convergence(SMOOTH, NET, SIZES, rng=0),
        lambda: qmc.convergence(SMOOTH, qmc.Sobol(2), SIZES),
        lambda: qmc.convergence(qmc.CornerSingularity(2, 0.4), NET, SIZES, rng=0),
        lambda: qmc.known_error(SMOOTH, NET, SIZES),
        lambda: qmc.discrepancy_curve(NET, SIZES, rng=0),
        lambda: qmc.relative_to_random(qmc.discrepancy_curve(NET, SIZES, rng=0), "centered"),
        lambda: qmc.filter_convergence(qmc.LinearGaussian(), NET, SIZES, 4, rng=0),
    ],
)
def test_a_saved_study_has_the_same_summary(study):
    table = study()
    assert summary(saved(table)) == summary(table)
    assert summary(table)[0][0] != "doubtful"


def test_studies_saved_in_one_file_do_not_take_on_each_others_doubts():
    studies = [
        qmc.convergence(f, NET, SIZES, rng=0) for f in (SMOOTH, WILD, qmc.CornerSingularity(2, 0.4))
    ]
    together = saved(pd.concat(table.assign(which=k) for k, table in enumerate(studies)))
    found = [summary(table) for _, table in together.groupby("which")]
    assert found == [summary(table) for table in studies]
    assert [each[0][0] for each in found] == ["estimated", "doubtful", "lower bound"]


def test_a_table_with_its_doubt_in_attrs_alone_is_still_doubted():
    study = qmc.convergence(WILD, NET, SIZES, rng=0).drop(columns=["doubt", "replicates"])
    assert summary(study)[0][0] == "doubtful"


def test_saved_intervals_of_no_width_around_an_unknown_mean_are_not_judged():
    f = qmc.Function(lambda x: x[:, 0] < 1e-12, 2)
    runs = qmc.coverage(f, NET, 8, experiments=5, rng=0)
    found = qmc.summarize_coverage(saved(runs), 0.95)
    assert (found.is_judged, found.is_rounding) == (False, True)
    splits = qmc.split_budget(f, NET, 32, [4, 8], experiments=5, rng=0)
    for table in runs, splits:
        assert table.attrs == {"is_judged": False, "is_rounding": True}
        assert saved(table)["is_rounding"].all()
        assert not saved(table)["is_judged"].any()


def test_saved_sensitivity_tables_keep_their_doubts():
    rare = qmc.Function(lambda x: x[:, 0] ** -2 + x[:, 1], 2)
    assert "doubt" in saved(qmc.shapley_values(rare, 1024, rng=0))
    f, s = qmc.CornerSingularity(2, 0.49), qmc.IID(4)
    errors = saved(qmc.estimator_errors(f, [0], "A.16", s, [8, 16], rng=0))
    assert qmc.error_at_cost(errors, errors["evaluations"].iloc[-1]).basis == "doubtful"
