"""Roles of columns, codes of failure, layouts and second files, from the table to the result."""

import io

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import qmc
from qmc.commands import analyze as analyze_command
from qmc.model.roles import roles_of
from tests.model.cases import covers, csv, finished

SHARES = [0.9, 0.1, 0]


def plain(n=400, seed=0):
    table = pd.DataFrame(np.random.default_rng(seed).random((n, 3)), columns=[*"abc"])
    return table.assign(y=3 * table.a + table.b)


def saltelli(n=64, *, stacked=False):
    a, b = np.hsplit(stats.qmc.Sobol(6, seed=0).random(n), 2)
    mixed = [np.where(np.arange(3) == j, b, a) for j in range(3)]
    x = np.vstack([a, b, *mixed]) if stacked else np.stack([a, *mixed, b], 1).reshape(-1, 3)
    return x, 3 * x[:, 0] + x[:, 1]


def lines(*rows):
    return "".join(f"{row}\n" for row in rows).encode()


def text(x):
    return lines(*(" ".join(map(str, row)) for row in x))


def doubted(*arguments, **options):
    with pytest.warns(qmc.QMCWarning):
        return qmc.analyze_runs(*arguments, **options)


def having(found, role):
    return [name for name in found.roles if found.roles[name] == role]


@pytest.mark.parametrize("save", [csv, lambda table: table])
@pytest.mark.parametrize(
    ("name", "column", "role"),
    [
        ("Unnamed: 0", np.arange(400), "index"),
        ("X", np.arange(1, 401), "index"),
        ("nummer", np.delete(np.arange(410), np.arange(5, 405, 40)), "index"),
        ("job_id", np.random.default_rng(1).integers(10**16, 10**17, 400), "index"),
        ("replicate", np.arange(400) % 4, "index"),
        ("exit_code", 0, "ignored"),
        ("exit_code", np.arange(400) % 50 == 0, "ignored"),
        ("status", np.where(np.arange(400) % 9, "ok", "slow"), "ignored"),
    ],
)
def test_bookkeeping_is_neither_input_nor_output(name, column, role, save):
    for place in 0, 4:
        table = plain()
        table.insert(place, name, column)
        found = qmc.analyze_runs(save(table))
        assert found.roles == {name: role, "y": "output"} | dict.fromkeys("abc", "input")
        assert covers(found.first_interval, SHARES).all()


@pytest.mark.parametrize("last", [7.0, np.nan, "see the log"])
def test_passing_over_a_last_column_is_a_warning(last):
    found = doubted(plain().assign(z=last))
    assert (found.output, found.roles["z"]) == ("y", "ignored")
    assert "“z”" in found.doubts[0]


def test_a_sweep_in_ones_is_still_an_input():
    found = qmc.analyze_runs(pd.DataFrame({"k": range(100), "y": np.sqrt(np.arange(100))}))
    assert found.roles == {"k": "input", "y": "output"}


def test_a_design_opens_on_its_output():
    table = finished(320)
    table.insert(0, "exit_code", 0)
    table.insert(0, "version", 3)
    found = qmc.analyze_runs(table.sample(frac=1, random_state=0).to_csv().encode())
    assert having(found, "output") == ["y"]
    assert having(found, "index") == ["column 1", "run", "design"]
    assert qmc.analyze_runs(table, roles={"design": "index", "version": "ignored"}).output == "y"
    for options in {"roles": {"x1": "ignored"}}, {"roles": {"y": "input"}}, {"layout": "given"}:
        with pytest.raises(qmc.QMCError, match="delete the column design"):
            qmc.analyze_runs(table, **options)


@pytest.mark.parametrize(
    "outputs", [("response_fn_1", "response_fn_2"), ("obj_fn", "nln_ineq_con_1"), ("y1", "y2")]
)
def test_responses_are_never_inputs(outputs):
    rows = (
        f"{k} NO_ID {a} {b} {c} {y} {y * y}" for k, (a, b, c, y) in enumerate(plain().values, 1)
    )
    file = lines(f"%eval_id interface a b c {' '.join(outputs)}", *rows)
    for output in None, outputs[1]:
        found = qmc.analyze_runs(file, output)
        assert (found.output, found.names) == (output or outputs[0], tuple("abc"))
        assert having(found, "output") == [*outputs]


@pytest.mark.parametrize(
    "levels", [["clay", "none", "sand"], ["1", "2", "auto"], [*"abcdefghijkl"]]
)
def test_words_are_an_input_with_levels(levels):
    rng, table = np.random.default_rng(0), plain(600)
    effects, codes = rng.permutation(len(levels)), rng.integers(len(levels), size=600)
    effects = (effects - effects.mean()) / effects.std()
    table.insert(1, "soil", np.take(levels, codes))
    table["y"] = effects[codes] + table.a * 2
    table.insert(0, "run", rng.permutation(600))
    second = {"outputs": csv(table[["soil", "y"]])}
    for source, options in (table, {}), (csv(table), {}), (csv(table.drop(columns="y")), second):
        found = qmc.analyze_runs(source, **options)
        assert found.names == ("a", "soil", "b", "c")
        assert covers(found.first_interval, [0.25, 0.75, 0, 0]).all()
    curve = found.effects[found.effects["input"] == "soil"]
    assert curve["level"].tolist() == levels
    np.testing.assert_allclose(curve["effect"], effects, atol=0.25)
    assert f"<title>{levels[-1]}</title>" in qmc.analysis_html(found)


def test_words_that_only_tell_of_failure_are_no_input():
    table = plain()
    table.insert(3, "solver", np.where(table.index % 5, "fine", "stuck"))
    found = doubted(table.assign(y=table.y.where(table.solver == "fine")))
    assert found.names == tuple("abc")


def test_roles_can_be_changed_and_given_back():
    table = plain().assign(k=range(400), cost=lambda t: t.c**2)
    roles = {"y": "output", "cost": "output", "k": "input", "c": "ignored"}
    found = qmc.analyze_runs(table, roles=roles)
    assert (found.output, found.names) == ("y", ("a", "b", "k"))
    assert qmc.analyze_runs(table, roles=found.roles).reading == found.reading
    for wrong, words in ({"y": "result"}, "one of input"), ({"z": "input"}, "no column “z”"):
        with pytest.raises(qmc.QMCError, match=words):
            qmc.analyze_runs(table, roles=wrong)


@pytest.mark.parametrize("x_options", [{}, {"index": False}, {"header": False}, None])
@pytest.mark.parametrize("y_options", [{}, {"index": False}, {"header": False}])
def test_whatever_pandas_writes(x_options, y_options):
    x, y = saltelli(256)
    first = text(x) if x_options is None else pd.DataFrame(x).to_csv(**x_options).encode()
    second = pd.Series(y).to_csv(**y_options).encode()
    found = qmc.analyze_runs(first, outputs=second)
    assert (having(found, "output"), found.runs) == ([found.output], 1280)
    assert found.names[0] == "x1"
    np.testing.assert_allclose(found.total, SHARES, atol=0.03)
    assert qmc.analyze_runs(first, outputs=second, inputs=[*"abc"]).names == tuple("abc")


@pytest.mark.parametrize("index", [False, True])
def test_pandas_numbers_beside_a_name(index):
    table = plain().set_axis([0, 1, 2, "y"], axis=1)
    found = qmc.analyze_runs(table.to_csv(index=index).encode())
    assert (found.output, found.names, found.runs) == ("y", ("x1", "x2", "x3"), 400)


def test_outputs_go_by_the_index_that_both_tables_have():
    table = plain()
    outputs = table.y.drop([0, 399]).sort_values().to_csv().encode()
    found = doubted(table[[*"abc"]].to_csv().encode(), outputs=outputs)
    assert found.failed == (2, 401)
    assert covers(found.first_interval, SHARES).all()


@pytest.mark.parametrize("header", [[], ["y"], ["# outputs"]])
@pytest.mark.parametrize("failed", [[0], [39], [0, 1, 39], [0, 7, 38, 39]])
@pytest.mark.parametrize("mark", ["", '""', "nan", "DIVERGED", "crash", "Error: no such mesh", "?"])
def test_the_first_or_last_run_may_fail(header, failed, mark):
    table = plain(40)
    cells = [mark if k in failed else y for k, y in enumerate(table.y)]
    runs = qmc.read_runs(table[[*"abc"]], lines(*header, *cells))
    assert runs.names == tuple("abcy")
    np.testing.assert_equal(runs.values[:, 3], table.y.mask(table.index.isin(failed)).to_numpy())


@pytest.mark.parametrize("mark", [",", "failed,failed", "solver crashed"])
def test_the_first_of_several_outputs_may_fail(mark):
    runs = qmc.read_runs(b"a\n1.5\n2.5\n3.5\n4.5\n", lines("u,v", mark, "1,2.5", "3,4.5", mark))
    assert runs.names == tuple("auv")
    np.testing.assert_equal(runs.values[:, 1], [np.nan, 1, 3, np.nan])


@pytest.mark.parametrize("top", ["y", "error", "failure_load", "# outputs"])
def test_a_header_is_never_taken_for_the_output_that_is_lacking(top):
    table = plain(40)
    with pytest.raises(qmc.QMCError, match="40 runs but 39 outputs"):
        qmc.read_runs(table[[*"abc"]], lines(top, *table.y[1:]))


def test_a_workbook_whose_first_run_failed():
    table, file = plain(40), io.BytesIO()
    pd.DataFrame({"y": ["diverged", *table.y[1:]]}).to_excel(file, index=False)
    runs = qmc.read_runs(table[[*"abc"]], file.getvalue())
    np.testing.assert_allclose(runs.values[:, 3], [np.nan, *table.y[1:]])


@pytest.mark.parametrize("codes", [[-1], [0], [-777.7], [1e20], [-999, 9999], [-9999, -999]])
@pytest.mark.parametrize("share", [0.02, 0.29, 0.7])
def test_a_failure_code_is_found_by_its_place(codes, share):
    table, rng = plain(1000), np.random.default_rng(1)
    y, has_failed = 1300 + 40 * table.y, rng.random(1000) < share
    table["y"] = y.mask(has_failed, rng.choice(codes, 1000))
    found = doubted(table)
    assert sorted(found.failure_codes) == codes
    assert "mark a failure" in found.doubts[0]
    assert found.mean.value == pytest.approx(y[~has_failed].mean())
    assert doubted(table, failure_code=codes).failed == found.failed


@pytest.mark.parametrize(
    "law", [stats.lognorm(0.4, scale=1300), stats.bernoulli(0.3), stats.poisson(20)]
)
def test_a_code_beside_wide_or_discrete_outputs(law):
    table = plain(1000).assign(y=law.rvs(1000, random_state=0))
    code = -1 if law.mean() > 100 else -999
    found = doubted(table.assign(y=table.y.mask(table.index % 4 == 0, code)))
    assert found.failure_codes == (code,)


@pytest.mark.parametrize(
    "model",
    [
        lambda z, u: np.maximum(100 * np.exp(0.2 * z) - 110, 0),
        lambda z, u: np.maximum(100 * np.exp(0.2 * z) - 100, 0) - 8,
        lambda z, u: 100 * np.exp(0.3 * z) * (z > 0),
        lambda z, u: np.minimum(np.exp(z), 8),
        lambda z, u: np.clip(z, -2, 2),
        lambda z, u: 1.0 * (z > 1),
        lambda z, u: np.sign(z.round()),
        lambda z, u: stats.poisson.ppf(u, 3),
        lambda z, u: stats.poisson.ppf(u, 30) * (z > 0),
        lambda z, u: np.select([u < 0.5, u < 0.9], [0, 10], 1000),
        lambda z, u: np.exp(2 * z).round(),
        lambda z, u: np.tan(np.pi * u[: len(u) // 4]).repeat(4),
    ],
)
@pytest.mark.filterwarnings("ignore::qmc.QMCWarning")
def test_true_outputs_are_not_left_out(model):
    for seed in range(4):
        table = plain(200 * 2**seed, seed)
        found = qmc.analyze_runs(table.assign(y=model(stats.norm.ppf(table.a), table.b.values)))
        assert (found.failure_codes, found.runs) == ((), len(table))


def test_a_code_can_be_named_or_overruled():
    table = plain()
    table["y"] = (table.y + 100).mask(table.c < 0.3, 0)
    assert qmc.analyze_runs(table, failure_code=None).mean.value == pytest.approx(table.y.mean())
    near = table.assign(y=table.y.replace(0, 101))
    assert doubted(near, failure_code=101).runs == (table.c >= 0.3).sum()
    with pytest.raises(qmc.QMCError, match="failure_code must be"):
        qmc.analyze_runs(table, failure_code="-1")


def test_a_code_in_a_design():
    table = finished()
    found = doubted(table.assign(y=table.y.mask(table.run % 100 == 0, -500)))
    assert found.failed == tuple(range(100, 2560, 100))
    np.testing.assert_allclose(found.total, qmc.analyze_runs(table).total, atol=1e-3)


def test_stacked_blocks_give_total_indices_unless_overruled():
    x, y = saltelli(256, stacked=True)
    table = pd.DataFrame(x, columns=[*"abc"]).assign(y=y, z=y**2)
    for layout in None, "blocks":
        found = qmc.analyze_runs(table, layout=layout)
        assert having(found, "output") == ["y", "z"]
        np.testing.assert_allclose([found.first, found.total], [SHARES] * 2, atol=0.02)
    assert doubted(table.drop(columns="z"), layout="given").total is None
    with pytest.raises(qmc.QMCError, match="do not fit"):
        qmc.analyze_runs(plain(), layout="saltelli")


def test_an_output_of_one_input_is_not_taken_for_its_partner():
    table = pd.DataFrame(saltelli(256)[0], columns=[*"abc"])
    np.testing.assert_allclose(doubted(table.assign(y=table.b**2)).total, [0, 1, 0], atol=0.05)
    with pytest.raises(qmc.QMCError, match="no column of outputs"):
        qmc.analyze_runs(table)


def test_a_two_level_factorial():
    x = 2 * np.indices([2] * 7).reshape(7, -1).T - 1
    weights = np.array([*0.5 ** np.arange(6), 0])
    found = qmc.analyze_runs(csv(pd.DataFrame(x, columns=[*"abcdefg"]).assign(y=x @ weights)))
    np.testing.assert_allclose(found.first, weights**2 / (weights**2).sum(), atol=0.01)


def test_repeated_rows_count_once():
    table = plain(16)
    found = doubted(table.loc[table.index.repeat(20)].reset_index(drop=True))
    assert found.first is None or not found.has_sound_intervals
    assert found.mean.stderr == pytest.approx(table.y.sem(), rel=0.1)


@pytest.mark.parametrize("order", [["a", "b", "weight", "y"], ["a", "b", "y", "weight"]])
def test_quadrature_weights_are_ignored(order):
    (nodes, weights), (i, j) = np.polynomial.legendre.leggauss(7), np.indices((7, 7)).reshape(2, -1)
    table = pd.DataFrame({"a": nodes[i], "b": nodes[j], "weight": weights[i] * weights[j] / 4})
    found = doubted(table.assign(y=np.exp(table.a) + table.b)[order])
    assert (found.output, found.names, found.roles["weight"]) == ("y", ("a", "b"), "ignored")
    assert "quadrature" in found.doubts[0]


def test_inputs_keep_the_order_of_their_names():
    found = qmc.analyze_runs(plain(), inputs=["b", "a"])
    assert (found.names, found.roles["c"]) == (("b", "a"), "ignored")
    assert covers(found.first_interval, [0.1, 0.9]).all()


def test_morris_paths_are_no_sample():
    rng, rows = np.random.default_rng(0), []
    for _ in range(30):
        rows.append(rng.integers(4, size=3) / 3)
        for j in rng.permutation(3):
            rows.append(np.where(np.arange(3) == j, (3 * rows[-1] + 2).round() % 4 / 3, rows[-1]))
    table = pd.DataFrame(rows, columns=[*"abc"])
    found = doubted(table.assign(y=table.a + table.b))
    assert "Morris" in found.doubts[0]
    assert not found.has_sound_intervals


def test_the_command_says_the_roles_first_and_takes_others(tmp_path, capsys):
    table = plain().assign(cost=lambda t: t.c**2, y=lambda t: t.y.mask(t.index < 9, 2))
    table.to_csv(file := tmp_path / "runs.csv")
    options = ["--role", "y=output", "--role", "cost=ignored", "--failure-code", "2"]
    report = tmp_path / "report.html"
    assert analyze_command.run([str(file), *options, "--layout=given", f"--html={report}"]) == 0
    for said in capsys.readouterr().out, report.read_text(encoding="utf-8"):
        parts = "Output: “y”", "Inputs: “a”, “b”, “c”", "Ignored: “cost”", "9 runs failed", "Mean"
        places = [said.index(part) for part in parts]
        assert places == sorted(places)
    for wrong in ["--role", "y"], ["--failure-code", "bad"], ["--layout", "morris"]:
        assert analyze_command.run([str(file), *wrong]) == 2


def test_row_numbers_in_a_file_with_no_header():
    x = np.random.default_rng(0).random((100, 3))
    table, y = np.column_stack([np.arange(100), x]), 3 * x[:, 0] + x[:, 1]
    runs = qmc.read_runs(table, y)
    np.testing.assert_array_equal(runs.values[:, runs.find("x1")], x[:, 0])
    assert "Inputs: “x1”, “x2”, “x3”." in qmc.analyze_runs(runs).reading
    alone = qmc.analyze_runs(np.column_stack([table, y]), "x5")
    assert "names go by place" in " ".join(alone.reading)


def test_a_column_named_as_the_output_is_not_passed_over_in_silence():
    table = pd.DataFrame(np.random.default_rng(0).random((100, 4)), columns=[*"aby", "runtime"])
    assert "“y” is taken for an input" in roles_of(qmc.read_runs(table)).doubt
    assert roles_of(qmc.read_runs(table.rename(columns={"a": "x"}))).doubt is None


def test_stacked_blocks_may_end_with_b():
    a, b = np.random.default_rng(0).random((2, 256, 3))
    x = np.vstack([a, *(np.where(np.arange(3) == j, b, a) for j in range(3)), b])
    found = qmc.analyze_runs(np.column_stack([x, 3 * x[:, 0] + x[:, 1]]))
    assert found.total is not None
    assert covers(found.total_interval, SHARES).all()
