import csv
import io
import zipfile
from contextlib import suppress
from datetime import datetime

import numpy as np
import openpyxl
import pandas as pd
import pytest

import qmc
from qmc.commands import design as design_command
from qmc.model.extending import doubled_file, extended_file

INPUTS, JOB = "a 0 1; b 0 2", 12345678901234571
NOTES = ["ok", 'a, "b"; c', "node # 3 //x", "Größe", "two\nlines", "007", "=1+2", "-"]


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def done():
    table = qmc.make_design(INPUTS, 32, rng=0)
    y = (table.a + table.b).astype(object)
    y[4] = "DIVERGED"
    return table.assign(y=y, job=JOB + np.arange(32), note=NOTES * 4, steps=np.arange(32) * 3)


def is_the_larger_design(source):
    runs, expected = qmc.read_runs(source), qmc.make_design(INPUTS, 64, rng=0)
    assert qmc.read_design(runs) == qmc.read_design(expected)
    order = np.argsort(runs.values[:, runs.find("run")])
    for name in "run", "a", "b":
        np.testing.assert_allclose(runs.values[order, runs.find(name)], expected[name], rtol=1e-5)
    assert np.isnan(runs.values[order, runs.find("y")][32:]).all()


def plain(table):
    return table[["run", "a", "b", "design"]].assign(y=table.a)


TEXTS = {
    "plain": lambda t: t.to_csv(index=False).encode(),
    "index": lambda t: t.to_csv().encode(),
    "german": lambda t: t.to_csv(sep=";", decimal=",", lineterminator="\r\n").encode("cp1252"),
    "quoted commas": lambda t: plain(t).to_csv(index=False, decimal=",").encode(),
    "utf-16": lambda t: t.to_csv(index=False, sep="\t").encode("utf-16"),
    "big-endian": lambda t: ("\ufeff" + t.to_csv(index=False)).encode("utf-16-be"),
    "marked": lambda t: t.to_csv(index=False, quoting=csv.QUOTE_ALL).encode("utf-8-sig"),
    "no last newline": lambda t: t.to_csv(index=False).rstrip().encode(),
    "shuffled": lambda t: (
        plain(t).iloc[::-1, ::-1].to_csv(index=False, float_format="%.6g").encode()
    ),
    "runs missing": lambda t: t.drop(index=[2, 31]).to_csv(index=False).encode(),
    "spaces": lambda t: plain(t).iloc[:, ::-1].to_csv(index=False, sep=" ").encode(),
    "R": lambda t: plain(t).to_csv(sep=" ", index_label=False, quoting=2).encode(),
    "titled": lambda t: b"# By hand\nWing study\n" + t.to_csv(index=False).encode() + b"Total,3\n",
}


@pytest.mark.parametrize("layout", TEXTS)
def test_a_text_file_keeps_its_bytes_and_the_new_rows_follow_its_habits(layout, done, tmp_path):
    path, old = tmp_path / "k.csv", TEXTS[layout](done)
    path.write_bytes(old)
    assert design_command.run(["k.csv", "--extend", "-o", "k.csv", "--force"]) == 0
    assert path.read_bytes().startswith(old)
    is_the_larger_design(path)


def test_pandas_reads_an_extension_as_it_wrote_the_table(done):
    options = {"sep": ";", "decimal": ","}
    data = extended_file(done.to_csv(lineterminator="\r\n", **options).encode()).data
    table = pd.read_csv(io.BytesIO(data), index_col=0, **options)
    assert table.index.tolist() == list(range(64))
    assert table.a.dtype == float
    assert data.endswith(b";\r\n")


def test_a_run_whose_text_looks_like_a_remark_is_never_added_again(done):
    with suppress(qmc.QMCError):
        done = extended_file(done.iloc[:, ::-1].to_csv(index=False).encode()).data
        assert pd.read_csv(io.BytesIO(done)).run.tolist() == list(range(1, 65))


def test_a_table_with_no_header_is_extended(done):
    data = extended_file(plain(done).to_csv(index=False, header=False).encode()).data
    assert pd.read_csv(io.BytesIO(data), header=None)[0].tolist() == list(range(1, 65))


SOURCES = {
    "frame": lambda t: t,
    "indexed": lambda t: t.set_index("job"),
    "csv": TEXTS["plain"],
    "csv with index": TEXTS["index"],
    "runs": lambda t: qmc.read_runs(TEXTS["plain"](t)),
    "runs of a frame": qmc.read_runs,
    "xlsx": lambda t: (qmc.write_design(t, "old.xlsx"), "old.xlsx")[1],
}


@pytest.mark.parametrize("source", SOURCES)
def test_extend_design_and_write_design_keep_every_cell(source, done):
    larger = qmc.extend_design(SOURCES[source](done.iloc[::-1]))
    assert larger.run.tolist() == list(range(1, 65))
    assert larger.y[:32].tolist() == done.y.tolist()
    assert larger[["y", "job", "note", "steps"]][32:].isna().all(axis=None)
    qmc.write_design(larger, "new.csv")
    cells = pd.read_csv("new.csv", dtype=str, keep_default_na=False)[:32]
    assert cells.note.tolist() == [*NOTES[:6], "'=1+2", "-"] * 4
    for name in "run", "a", "b", "y", "job", "steps":
        assert cells[name].tolist() == list(map(str, done[name]))
    is_the_larger_design("new.csv")


def test_the_outputs_of_a_second_file_are_carried_over(done):
    runs = qmc.read_runs(done.drop(columns="y"), done[["run"]].assign(y=done.a))
    larger = qmc.extend_design(runs)
    assert larger.y[:32].tolist() == done.a.tolist()
    assert larger.note[:32].tolist() == done.note.tolist()


def study(done):
    """A workbook whose formulas have saved values, as after Excel."""
    book, file, result = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.active.append(["About the study"])
    sheet = book.create_sheet("runs")
    sheet.append([None, "run", "a", "b", "design", "y", "job", "day"])
    for k, row in enumerate(done.itertuples(index=False)):
        formula = f"=C{k + 2}+D{k + 2}"
        sheet.append([k, *row[:4], formula, str(row.job), datetime(2024, 1, k % 28 + 1)])
    sheet["C40"].number_format = "0.00"
    book.create_sheet("log").append(["=SUM(runs!F:F)"])
    book.save(file)
    with zipfile.ZipFile(file) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</f><v />", b"</f><v>1.5</v>"))
    return result.getvalue()


def sheets(data, **options):
    book = openpyxl.load_workbook(io.BytesIO(data), **options)
    return {sheet.title: list(sheet.values) for sheet in book}


@pytest.mark.parametrize("options", [{}, {"data_only": True}, {"read_only": True}])
def test_a_workbook_keeps_its_sheets_formulas_and_their_values(options, done, tmp_path):
    old = study(done)
    (tmp_path / "k.xlsx").write_bytes(old)
    assert design_command.run(["k.xlsx", "--extend", "-o", "k.xlsx", "--force"]) == 0
    before, after = sheets(old, **options), sheets((tmp_path / "k.xlsx").read_bytes(), **options)
    assert after["runs"][1][5] == (1.5 if "data_only" in options else "=C2+D2")
    assert after["runs"][:33] == before["runs"][:33]
    assert [row[:2] for row in after["runs"][1:]] == [(k, k + 1) for k in range(64)]
    assert after | {"runs": 0} == before | {"runs": 0}
    is_the_larger_design("k.xlsx")


def test_the_pages_download_is_the_upload_with_more_rows(done):
    make, kind = doubled_file(qmc.read_runs(study(done)))
    assert (kind, list(sheets(make()))) == ("xlsx", ["Sheet", "runs", "log"])
    make, kind = doubled_file(qmc.read_runs(old := TEXTS["german"](done)))
    assert (kind, make()[: len(old)]) == ("csv", old)


def test_what_another_format_cannot_hold_is_named(done, tmp_path, capsys):
    (tmp_path / "k.xlsx").write_bytes(study(done))
    (tmp_path / "k.csv").write_bytes(TEXTS["titled"](done))
    assert design_command.run(["k.xlsx", "--extend", "-o", "new.csv"]) == 2
    assert "“log” and its formulas" in capsys.readouterr().err
    assert design_command.run(["k.csv", "--extend", "-o", "new.xlsx"]) == 2
    assert not list(tmp_path.glob("new.*"))
    with pytest.warns(qmc.QMCWarning, match="“log” and its formulas"):
        larger = qmc.extend_design("k.xlsx")
    assert (larger.y[0], larger.day[1], larger.job[0]) == (1.5, datetime(2024, 1, 2), str(JOB))
    before = (tmp_path / "k.xlsx").read_bytes()
    with pytest.warns(qmc.QMCWarning, match="such as the sheet"):
        qmc.write_design(larger, "k.xlsx")
    assert (tmp_path / "k.old-1.xlsx").read_bytes() == before


def test_a_plain_table_changes_its_format_with_every_cell(done, tmp_path):
    done.to_csv("k.csv", index=False)
    assert design_command.run(["k.csv", "--extend", "-o", "k.xlsx"]) == 0
    rows = sheets((tmp_path / "k.xlsx").read_bytes(), data_only=True)["design"][1:33]
    expected = done.assign(job=done.job.astype(str)).drop(columns="design")
    assert [[*row[:3], *row[4:]] for row in rows] == expected.to_numpy().tolist()


def test_a_script_can_write_its_own_file_again(done, tmp_path):
    blank = qmc.make_design(INPUTS, 32, rng=0)
    for table in blank, blank, done, done.assign(y=1.5), qmc.extend_design(done):
        qmc.write_design(table, "k.csv")
    for table in blank[["a", "b"]], blank[["a", "b"]]:
        qmc.write_design(table, "bare.csv")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["bare.csv", "k.csv"]
    with pytest.warns(qmc.QMCWarning, match="kept as “bare.old-1.csv”"):
        qmc.write_design(blank[["a", "b"]] / 2, "bare.csv")


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_results_that_a_table_lacks_are_kept_beside_it(kind, tmp_path):
    blank, path = qmc.make_design(INPUTS, 32, rng=0), tmp_path / f"k.{kind}"
    half = blank.assign(y=2.5)[:16]
    other_seed = qmc.make_design(INPUTS, 32, rng=1).assign(y=1.5)
    for table in blank, half.assign(y=np.nan), other_seed, blank.assign(y=2.5)[16:]:
        path.unlink(missing_ok=True)
        qmc.write_design(half, path)
        before = path.read_bytes()
        with pytest.warns(qmc.QMCWarning, match="had (the )?results.*kept as") as caught:
            qmc.write_design(table, path)
        assert (tmp_path / str(caught[0].message).split("“")[-1][:-2]).read_bytes() == before
        assert len(qmc.read_runs(path).values) == len(table)
    assert kind == "xlsx" or len(list(tmp_path.iterdir())) == 2  # A workbook holds its date.


def test_outputs_in_a_second_file_cost_the_first_file_nothing(done):
    second = pd.DataFrame({"z": np.arange(32) / 7, "ticket": JOB + np.arange(32)})
    runs = qmc.read_runs(study(done), second.to_csv(index=False).encode())
    make, kind = doubled_file(runs)
    assert (kind, list(sheets(make()))) == ("xlsx", ["Sheet", "runs", "log"])
    with pytest.warns(qmc.QMCWarning, match="to 15 digits"):
        qmc.extend_design(qmc.read_runs(plain(done), second))


@pytest.mark.parametrize("text", ["=1+2", "+A1", "-A1", "@SUM(A1)", " =1", "\t=1", "\r=1", "-1+2"])
@pytest.mark.parametrize("dtype", [object, "string", "category"])
def test_no_text_is_saved_as_a_formula(text, dtype, tmp_path):
    table = pd.DataFrame({text: pd.Series([text, "a\r=1", "-1.5"], dtype=dtype), "x": -2.5})
    qmc.write_design(table, "t.xlsx")
    column = openpyxl.load_workbook("t.xlsx").active["A"]
    assert [cell.data_type for cell in column] == ["s"] * 4
    assert column[1].value.strip() == text.strip()
    qmc.write_design(table, "t.csv")
    with open("t.csv", newline="", encoding="utf-8") as file:
        rows = list(csv.reader(file))
    assert rows == [[f"'{text}", "x"], [f"'{text}", "-2.5"], ["a\r=1", "-2.5"], ["-1.5", "-2.5"]]
