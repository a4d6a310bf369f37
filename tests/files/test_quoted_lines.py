"""A quoted cell may run over several lines, as a spreadsheet writes a wrapped heading."""

import csv
import io

import numpy as np
import pytest

import qmc
from qmc.files.notes import Notes
from qmc.files.text_rows import text_rows

X = np.random.default_rng(1).random((40, 3))
HEADINGS = [
    ["load\n(kN)", "b", "c"],
    ["a", "yield\n% of most", 'pipe, 5"\n\n# 2'],
    ["1\n2 x", "b\n---\nc", 'the "c"\nd'],
]


def written(rows, separator=",", ending="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=ending).writerows(rows)
    return text.getvalue().encode()


@pytest.mark.parametrize("headings", HEADINGS)
@pytest.mark.parametrize(("separator", "ending"), [(",", "\n"), (";", "\r\n"), ("\t", "\r\n")])
def test_headings(headings, separator, ending):
    data, names = (
        written([headings, *X.tolist()], separator, ending),
        [" ".join(h.split()) for h in headings],
    )
    runs = qmc.read_runs(data)
    assert list(runs.names) == names
    np.testing.assert_array_equal(runs.values, X)
    np.testing.assert_array_equal(qmc.read_points(data), X)


def test_a_row_keeps_the_number_of_its_first_line():
    data = written([["a", "log"], [1, "failed:\n2,3"], [4, "ok"]])
    rows = list(text_rows(data, None, Notes())[0])
    assert rows == [(1, ["a", "log"]), (2, ["1", "failed: 2,3"]), (4, ["4", "ok"])]


@pytest.mark.parametrize("note", ['5" pipe', '"stray'])
def test_a_stray_mark_swallows_no_rows(note):
    data = f'a,b,note\n1,2,{note}\n3,4,\n5,6,"fine"\n7,8,\n'.encode()
    assert [cells[0] for _, cells in text_rows(data, None, Notes())[0]] == list("a1357")


def test_a_list_of_inputs():
    data = b'name, "lower\nbound", "upper\n(""m"")"\n"a\nb",1,2\n'
    assert qmc.read_inputs(data) == '"a b" 1 2'


def test_a_mark_within_a_cell_begins_no_remark():
    data = b"run,yield % of most,y\n1,node # 3,0.5\n2,see //x,0.6\n3,ok,0.7 # one, two\n4,,1\n"
    assert [cells for _, cells in text_rows(data, None, Notes())[0]] == [
        ["run", "yield % of most", "y"],
        ["1", "node # 3", "0.5"],
        ["2", "see //x", "0.6"],
        ["3", "ok", "0.7"],
        ["4", "", "1"],
    ]


def test_two_quoted_columns_are_two():
    data = b'"a","b"\n"0.1","0.2"\n"0.3","0.4"\n'
    assert qmc.read_points(data).tolist() == [[0.1, 0.2], [0.3, 0.4]]
