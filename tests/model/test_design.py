from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import qmc
from tests.model.cases import FIRST, ISHIGAMI, TOTAL, csv, finished

STORED = Path(__file__).with_name("format_1.csv")
# The mean, and the share below a value, from the textbook formulas.
LAWS = {
    "2 6 unif": (4, 3, 0.25),
    "1 100 logunif": (99 / np.log(100), 10, 0.5),
    "5 2 norm": (5, 7, 0.841345),
    "1 0.5 lognorm": (np.exp(1.125), np.e, 0.5),
    "1 3 0.25 triang": (5.5 / 3, 1.5, 0.25),
    "3 0.5 triang": (1.5, 0.75, 0.125),
    "0 inf 0 2 truncnorm": (2 * np.sqrt(2 / np.pi), 2, 0.682689),
    "2 3 1 weibull": (1 + 1.5 * np.sqrt(np.pi), 4, 1 - 1 / np.e),
    "2 1 beta": (2 / 3, 0.5, 0.25),
    "2 1 10 16 beta": (14, 13, 0.25),
    "2 3 gamma": (6, 3, 1 - 2 / np.e),
    "4 exponential": (4, 4, 1 - 1 / np.e),
    "4 1 expon": (5, 5, 1 - 1 / np.e),
    "10 2 Gumbel": (10 + 2 * np.euler_gamma, 10, 1 / np.e),
    "1 6 integer": (3.5, 2, 1 / 3),
}


@pytest.mark.parametrize("law", LAWS)
def test_each_distribution_has_its_convention_and_survives_a_parameter_file(law):
    mean, value, share = LAWS[law]
    inputs = f"a {law}; b 0 1"
    a = qmc.make_design(inputs, 4096, purpose="explore", rng=0)["a"]
    assert a.mean() == pytest.approx(mean, rel=2e-3)
    assert (a <= value).mean() == pytest.approx(share, abs=1e-3)
    saved = qmc.inputs_text(inputs).encode()
    assert qmc.read_inputs(saved) == qmc.Formula("a", inputs=inputs).inputs


def test_whole_numbers_keep_both_ends():
    assert qmc.Formula("a", inputs="a 1 3 int")([[0], [0.5], [1]]).tolist() == [1, 2, 3]


def test_groups_and_awkward_names_survive_files(tmp_path):
    inputs = '"=a, b:c@d" 0 1 "my loads" unif; "Größe #2" 0 1 beta unif; c 2 3 "my loads" gamma'
    assert qmc.read_inputs(qmc.inputs_text(inputs).encode(), groups=True) == inputs
    table = qmc.make_design(inputs, 40, rng=0)
    for name in "design.csv", "design.xlsx":
        qmc.write_design(table, tmp_path / name)
        assert qmc.read_design(tmp_path / name).groups == {"my loads": [0, 2], "beta": [1]}
        larger = qmc.extend_design(tmp_path / name)
        pd.testing.assert_frame_equal(larger.iloc[: len(table), :-1], table.iloc[:, :-1])


def test_a_standard_deviation_is_not_taken_for_a_scale():
    with pytest.raises(qmc.QMCError, match="location"):
        qmc.read_inputs(b"name,mean,sd,dist\nP,600,90,gumbel")
    with pytest.warns(qmc.QMCWarning, match="of the logarithm"):
        qmc.read_inputs(b"Fs 400 35 lognorm")


@pytest.mark.parametrize("purpose", ["indices", "mean", "explore"])
@pytest.mark.parametrize("budget", [40, 100, 1023, 5000])
def test_a_design_fills_its_budget_and_is_stratified(purpose, budget):
    table = qmc.make_design("a 0 1; b 0 1; c 0 1", budget, purpose=purpose, rng=1)
    assert (0.5 if purpose == "explore" else 0.8) * budget < len(table) <= budget
    assert table["run"].tolist() == list(range(1, len(table) + 1))
    design = qmc.read_design(table)
    replicate = table["b"][:: design.cost * design.replicates]
    assert sorted((replicate * design.n).astype(int)) == list(range(design.n))


def test_an_extension_wastes_no_run():
    old = finished(700)
    larger = qmc.extend_design(csv(old.sample(frac=1, random_state=0), float_format="%.6g"), 3000)
    assert len(larger) == 4 * len(old)
    pd.testing.assert_frame_equal(larger.iloc[: len(old), :4], old.iloc[:, :4])
    np.testing.assert_allclose(larger["y"][: len(old)], old["y"], rtol=1e-5)
    assert larger["y"][len(old) :].isna().all()
    # Those who append the new rows to their old file have two sizes in it.
    whole = pd.concat([old, finished(2800)[len(old) :]])
    np.testing.assert_allclose(qmc.analyze_runs(whole).total, TOTAL, atol=1e-3)
    with pytest.raises(qmc.QMCError, match="next good size is 1,280"):
        qmc.extend_design(old, 1000)


def test_a_stored_table_of_format_1_is_read_and_is_what_its_seed_gives():
    """Never change the file: users have such tables."""
    found = qmc.analyze_runs(STORED, "y")
    assert found.names == ("x1", "x2", "x3", "idle ones")
    np.testing.assert_allclose([found.first[:3], found.total[:3]], [FIRST, TOTAL], atol=0.05)
    idle = 'k 1 6 "idle ones" integer; "t 1" 5 2 "idle ones" gumbel'
    again = qmc.make_design(f"{ISHIGAMI}; {idle}", 400, rng=7)
    pd.testing.assert_frame_equal(again, pd.read_csv(STORED).drop(columns="y"), rtol=1e-5)


@pytest.mark.parametrize(
    ("inputs", "runs", "words"),
    [
        ("", 100, "no inputs"),
        ("a 0 1; b 0 1", 31, "32 runs or more"),
        ("a 0 1 g unif; b 0 1 g unif", 100, "only one"),
        ("a 0 1; Run 0 1", 100, "Rename"),
        ("a 0 1; b 0 1", 10**12, "limited to 1,000,000 runs"),
        ("a 0 1; b 0.5 2 integer", 100, "whole number"),
        ("a 0 1; b 1 900 lognorm", 100, "too large"),
    ],
)
def test_refusals(inputs, runs, words):
    with pytest.raises(qmc.QMCError, match=words):
        qmc.make_design(inputs, runs, rng=0)


def test_unknown_names_in_a_formula_are_to_be_declared():
    with pytest.raises(qmc.QMCError, match="declare “F, L, E, I”"):
        qmc.Formula("F*L^3/(3*E*I)")
