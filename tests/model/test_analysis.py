import io
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import qmc
from tests.model.cases import FIRST, TOTAL, VARIANCE, covers, csv, finished, ishigami


def saltelli(n, second_order, groups=(0, 1, 2)):
    """In SALib's order."""
    base = np.pi * (2 * stats.qmc.Sobol(6, seed=0).random(n) - 1)
    a, b = base[:, :3], base[:, 3:]
    masks = [np.isin(range(3), members) for members in groups]
    back = [np.where(mask, a, b) for mask in masks] if second_order else []
    return np.stack([a, *(np.where(mask, b, a) for mask in masks), *back, b], 1).reshape(-1, 3)


def text(values):
    file = io.BytesIO()
    np.savetxt(file, values, "%.8e")
    return file.getvalue()


def test_ishigami():
    found = qmc.analyze_runs(finished(), "y")
    np.testing.assert_allclose([found.first, found.total], [FIRST, TOTAL], atol=1e-4)
    assert covers(found.mean.interval(), 3.5)
    assert found.sd == pytest.approx(VARIANCE**0.5, rel=0.03)
    assert (found.kind, found.runs_needed, found.histogram["count"].sum()) == ("indices", 0, 1024)
    curve = found.effects[found.effects["input"] == "x2"]
    np.testing.assert_allclose(curve["effect"], 7 * np.sin(curve["x"]) ** 2 - 3.5, atol=0.4)


@pytest.mark.parametrize("losses", [0, 0.05])
@pytest.mark.filterwarnings("ignore::qmc.QMCWarning")
@pytest.mark.in_full
def test_intervals_cover_where_no_polynomial_fits(losses):
    """Of 1[a > 0.3] + b·c, the variances are 0.21, 0, 1/4, and 1/12 for b with c."""
    first, total = np.array([[0.21, 0, 1 / 4], [0.21, 1 / 12, 1 / 3]]) / (0.21 + 1 / 3)
    hits = []
    for seed in range(30):
        table = qmc.make_design("a 0 1; b 0 1; c 0 1 norm", 640, rng=seed)
        table["y"] = (table.a > 0.3) + table.b * table.c
        found = qmc.analyze_runs(table.sample(frac=1 - losses, random_state=seed))
        ends = [found.mean.interval(), *found.first_interval, *found.total_interval]
        hits.append(covers(ends, [0.7, *first, *total]))
    assert np.mean(hits) > 0.95


def test_groups_get_one_index_each():
    table = qmc.make_design("a 0 1 g norm; b 0 2 norm; c 0 1 g norm; d 0 1", 1000, rng=0)
    found = qmc.analyze_runs(table.assign(y=table.a * table.c + table.b + table.a * table.b))
    assert found.names == ("g", "b", "d")
    truth = np.array([[1, 4, 0], [5, 8, 0]]) / 9
    np.testing.assert_allclose([found.first, found.total], truth, atol=1e-6)
    assert found.total[2] == 0


@pytest.mark.parametrize(("scale", "shift"), [(1e-200, 0), (1e200, 0), (1, 1e9)])
def test_the_units_of_the_output_do_not_matter(scale, shift):
    table = finished()
    found = qmc.analyze_runs(table.assign(y=table.y * scale + shift))
    np.testing.assert_allclose(found.total, TOTAL, atol=1e-4)
    assert "nan" not in qmc.analysis_html(found)


def test_a_design_for_the_mean():
    table = qmc.make_design("a 0 1 norm; b 0 2 norm", 4096, purpose="mean", rng=0)
    table["y"] = 3 + table.a + table.b
    found = qmc.analyze_runs(table)
    assert found.mean.value == pytest.approx(table.y.mean())
    assert covers(found.mean.interval(), 3)
    truth = stats.norm.ppf(found.quantiles["probability"], 3, 5**0.5)
    assert covers(found.quantiles[["low", "high"]], truth).all()
    assert covers(found.first_interval, [0.2, 0.8]).all()
    assert found.total is found.total_interval is None


def test_a_design_to_explore_claims_no_error_bar():
    found = qmc.analyze_runs(finished(purpose="explore"))
    assert found.mean.stderr is None
    assert covers(found.first_interval, FIRST).all()


def workbook(table):
    file = io.BytesIO()
    table.to_excel(file, index=False, startrow=2, startcol=1)
    return file.getvalue()


@pytest.mark.parametrize(
    "save",
    [
        lambda t: csv(t, float_format="%.6g"),
        lambda t: csv(t.round(4), sep=";", decimal=",", lineterminator="\r\n"),
        lambda t: b"Results of May\n\n" + csv(t, sep="\t") + b"Mean\t0\t0\t0\t\t3.5\n",
        lambda t: t.to_csv().encode("utf-16"),
        lambda t: csv(t[:99]) + csv(t[90:]),
        lambda t: t[t.columns[::-1]].assign(note="fine, I think"),
        lambda t: t.set_index("run"),
        workbook,
    ],
)
def test_the_file_alone_is_enough(save):
    table = finished(640)
    found = qmc.analyze_runs(save(table.sample(frac=1, random_state=0)))
    assert (found.output, found.runs, found.kind) == ("y", 640, "indices")
    np.testing.assert_allclose(found.first, qmc.analyze_runs(table).first, atol=2e-4)


def test_failed_and_missing_runs_are_named_and_never_filled_in():
    table = finished().assign(y=lambda t: (t.y + 1000).astype(object))
    table.loc[[0, 6, 7, 20], "y"] = ["", np.nan, "solver diverged", "#DIV/0!"]
    words = r"4 runs failed \(run 1, 7, 8, 21\) and 2 rows are missing \(run 31, 2560\).*may bias"
    for source in csv(table.drop([30, 2559])), table.drop([30, 2559]):
        with pytest.warns(qmc.QMCWarning, match=words):
            found = qmc.analyze_runs(source, "y")
        assert (found.failed, found.missing, found.runs) == ((1, 7, 8, 21), (31, 2560), 2554)
        assert found.mean.value == pytest.approx(1003.5, abs=0.1)
        np.testing.assert_allclose(found.total, TOTAL, atol=1e-3)
        assert "No more" not in found.advice


def edited(column, value, row=11):
    table = finished(320)
    table.loc[row, column] = value
    return table


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (lambda: edited("x2", 0.123), "Line 13 does not belong.*“x2”, where run 12 has"),
        (lambda: edited("x2", finished(320).x2[11] * 1.0013), "Line 13 does not belong"),
        (lambda: edited("run", 9999), "Line 13 has 9999 as its run"),
        (lambda: edited("design", "qmc1:oops"), "Line 13 .*damaged"),
        (lambda: edited("design", "qmc2:new"), "Line 13 .*format 2.*Upgrade"),
        (lambda: pd.concat([finished(320), finished(320, rng=1)]), "Line 322 is from another"),
        (lambda: pd.concat([finished(320), edited("y", 50)]), "Line 333 repeats run 12"),
        (lambda: finished(320).drop(columns="x3"), "no column “x3”"),
        (lambda: finished(320).drop(columns="y"), "no column of outputs"),
    ],
)
def test_what_does_not_belong_is_refused_at_its_first_row(table, words):
    with pytest.raises(qmc.QMCError, match=words):
        qmc.analyze_runs(csv(table()))


def test_outputs_in_a_second_file_go_by_run_number():
    table = finished(640)
    design, outputs = csv(table.drop(columns="y")), table[["run", "x1", "y"]][::-1]
    found = qmc.analyze_runs(design, outputs=csv(outputs))
    np.testing.assert_allclose(found.first, qmc.analyze_runs(table).first, atol=1e-9)
    with pytest.raises(qmc.QMCError, match="Line 2 of the outputs has “x1”"):
        qmc.analyze_runs(design, outputs=csv(finished(640, rng=1)[["run", "x1", "y"]]))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda y: np.random.default_rng(0).permutation(y), "look like noise"),
        (lambda y: np.roll(y, 1), "moved by one row"),
        (lambda y: np.where(np.arange(len(y)) == 0, -999, y), "marks a failure"),
        (lambda y: 0 * y + 2, "no variance"),
        (lambda y: 1.0 * (y == y[0]), "rare event"),
    ],
)
def test_suspect_outputs_are_doubted(change, words):
    table = finished()
    with pytest.warns(qmc.QMCWarning) as caught:
        found = qmc.analyze_runs(table.assign(y=change(table.y.to_numpy())))
    assert any(words in str(each.message) for each in caught)
    assert found.runs_needed != 0


@pytest.mark.parametrize("second_order", [False, True])
def test_a_saltelli_sample_is_recognized(second_order):
    x = saltelli(1024, second_order)
    y = ishigami(*x.T)
    found = qmc.analyze_runs(text(x), outputs=text(y), inputs=["a", "b", "c"])
    assert (found.kind, found.names) == ("saltelli", ("a", "b", "c"))
    np.testing.assert_allclose([found.first, found.total], [FIRST, TOTAL], atol=0.03)
    assert covers(found.total_interval, TOTAL).all()
    assert "no replicates" in " ".join(found.notes)
    if second_order:
        np.testing.assert_allclose(found.second["second"], [0, TOTAL[2], 0], atol=0.03)
    else:
        blocks = y.reshape(-1, 5)
        theirs = ((blocks[:, 1:4] - blocks[:, :1]) ** 2).mean(axis=0) / 2 / blocks[:, [0, 4]].var()
        np.testing.assert_allclose(found.total, theirs, rtol=1e-6)


def test_a_saltelli_sample_with_groups_a_second_output_and_faults():
    x = saltelli(256, True, [[0, 2], [1]])
    y = ishigami(*x.T)
    found = qmc.analyze_runs(pd.DataFrame(x, columns=[*"abc"]).assign(y=y, z=y * y))
    assert (found.output, found.names) == ("y", ("a + c", "b"))
    assert covers(found.first_interval, [1 - FIRST[1], FIRST[1]]).all()
    lines = text(y).splitlines()
    lines[0], lines[9] = b"nan", b""
    with pytest.warns(qmc.QMCWarning, match=r"2 runs failed \(line 1, 10\)"):
        qmc.analyze_runs(text(x), outputs=b"\n".join(lines))
    with pytest.raises(qmc.QMCError, match="Line 1,531 of the runs has no output"):
        qmc.analyze_runs(text(x), outputs=text(y[:-6]))
    with pytest.raises(qmc.QMCError, match="line 602 breaks the pattern"):
        qmc.analyze_runs(text(np.delete(x, 600, 0)), outputs=text(np.delete(y, 600)))


def test_any_table_gets_first_order_indices():
    hits = []
    for seed in range(30):
        x = np.random.default_rng(seed).uniform(-np.pi, np.pi, (1000, 3))
        found = qmc.analyze_runs(pd.DataFrame(x, columns=[*"abc"]).assign(y=ishigami(*x.T)), "y")
        hits.append(covers(found.first_interval, FIRST))
    assert np.mean(hits) > 0.95
    assert (found.kind, found.total) == ("given", None)
    assert "as they are" in found.notes[0]


def test_a_full_factorial_is_no_saltelli_sample():
    x = np.indices([2] * 8).reshape(8, -1).T
    found = qmc.analyze_runs(pd.DataFrame(x).assign(y=x[:, 0] + 2 * x[:, 7]), "y")
    np.testing.assert_allclose(found.first, [0.2, *[0] * 6, 0.8], atol=0.005)


@pytest.mark.parametrize("follow", [lambda a, b: a + 2 * b, lambda a, b: a * a + b / 2])
def test_dependent_inputs_draw_a_warning(follow):
    a, b = np.random.default_rng(0).normal(size=(2, 500))
    with pytest.warns(qmc.QMCWarning, match="dependent: “a” and “b”"):
        qmc.analyze_runs(pd.DataFrame({"a": a, "b": follow(a, b), "y": a + b}), "y")


def test_too_large_a_table_is_refused_before_it_is_read():
    with pytest.raises(qmc.QMCError, match="limited to 1,000,000 runs"):
        qmc.read_runs(b"1,2\n" * 1000 + b"3,4,5,6\n" * 1_100_000)


def test_the_report_holds_it_all_and_keeps_names_as_text():
    table = qmc.make_design('"<script>a" 0 1; b 0 2', 500, rng=0)
    found = qmc.analyze_runs(table.assign(**{"<img>": table["<script>a"] + table.b}))
    page, tags, parser = qmc.analysis_html([found], "<iframe>"), set(), HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.add(tag)
    parser.feed(page)
    assert not tags & {"script", "img", "iframe"}
    for part in "0.2000", "0.8000", "95% quantile", "histogram", "Main effects", found.advice:
        assert part in page


def test_outputs_as_ledgers_and_other_locales_write_them():
    outputs = "y\n\n(1.5)\n2.5-\n1,234.5\n1.5D2\n３.５\nTRUE\nno result\n".encode()
    runs = qmc.read_runs(b"a\n" + b"0.5\n" * 8, outputs.replace(b"1,234.5", b'"1,234.5"'))
    np.testing.assert_equal(runs.values[:, 1], [np.nan, -1.5, -2.5, 1234.5, 150, 3.5, 1, np.nan])


def test_whole_numbers_and_pure_interactions_are_no_noise():
    table = qmc.make_design("k -1 1 integer; m 0 1 integer; z 0 1 norm", 2000, rng=0)
    found = qmc.analyze_runs(table.assign(y=table.k * (2 * table.m - 1) * table.z))
    np.testing.assert_allclose([found.first, found.total], [[0] * 3, [1] * 3], atol=1e-6)


@pytest.mark.parametrize("run", range(76, 81))
@pytest.mark.parametrize("code", [-999, -777])
def test_a_code_for_failure_is_noticed_in_any_row_of_a_base_point(run, code):
    table = qmc.make_design("a 0 1; b 0 1; c 0 1", 2000, rng=3)
    table["y"] = (table["a"] + 2 * table["b"]).mask(table["run"] == run, code)
    with pytest.warns(qmc.QMCWarning):
        found = qmc.analyze_runs(table, "y")
    assert not found.has_sound_intervals
    assert any("marks a failure" in doubt for doubt in found.doubts)


@pytest.mark.parametrize("row", [0, 3, 17])
def test_a_saltelli_sample_that_lacks_an_early_row_is_refused(row):
    x = np.delete(saltelli(64, second_order=False), row, axis=0)
    table = pd.DataFrame(x, columns=list("abc")).assign(y=x.sum(axis=1))
    with pytest.raises(qmc.QMCError, match="Saltelli"):
        qmc.analyze_runs(table, "y")


def test_half_a_design_is_to_be_finished_and_not_doubled():
    table = qmc.make_design("a 0 1; b 0 1; c 0 1", 4800, rng=3)
    table["y"] = (table[["a", "b", "c"]] > 0.3).sum(axis=1)
    with pytest.warns(qmc.QMCWarning, match="missing"):
        found = qmc.analyze_runs(table.head(len(table) // 2), "y", tolerance=0.001)
    assert "lacking first" in found.advice
