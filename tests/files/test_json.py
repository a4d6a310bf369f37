"""`--json`. `json_format_1.json` records what scripts rely on: add to it, and never change it."""

import io
import json
import re
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest

from qmc.commands import analyze, audit
from tests.made_elsewhere import sobol, uniform

TESTS = Path(__file__).parents[1]
RECORDED = json.loads((TESTS / "files/json_format_1.json").read_text(encoding="ascii"))
WORDING = {"cause", "remedy", "summary", "advice", "mend", "version"}
MAY_GROW = {"notes", "remarks", "warnings"}


def write_inputs():
    shutil.copy(TESTS / "model/format_1.csv", "design.csv")
    x = 10 * sobol(2, 64, 1, scramble=False)
    np.savetxt("skipped.csv", x, delimiter=",", header="a,β", comments="", encoding="utf-8")
    np.save("sobol.npy", sobol(30, 256, scramble=False))
    Path("lattice.txt").write_text("# lattice\n3\n251\n1\n70\n95\n", encoding="ascii")
    a, b = np.hsplit(sobol(4, 64, scramble=False), 2)
    ab = [np.column_stack([u[:, 0], v[:, 1]]) for u, v in [(b, a), (a, b)]]
    x = np.stack([a, *ab, *ab[::-1], b], axis=1).reshape(-1, 2)
    table = np.column_stack([x, x.prod(axis=1), x[:, 0] + x[:, 1] / 10])
    np.savetxt("saltelli.csv", table, delimiter=",", header="a,b,y1,y2", comments="")


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs a line with --json, and gives the status and the one object that it printed."""
    monkeypatch.chdir(tmp_path)
    write_inputs()

    def run(line):
        name, *arguments = line.split()
        status = {"audit": audit, "analyze": analyze}[name].run([*arguments, "--json"])
        out, errors = capsys.readouterr()
        assert (errors, out.isascii()) == ("", True)
        return status, json.loads(out, parse_constant=pytest.fail)

    return run


def assert_keeps(now, then, key=""):
    """Keys may be added, and wording and estimates may improve. The rest stays."""
    assert type(now) is type(then), key
    if isinstance(then, dict):
        for name, value in then.items():
            assert_keeps(now[name], value, name)
    elif key in MAY_GROW:
        assert not then or now
        for each in now if then else []:
            assert type(each) is type(then[0])
            assert isinstance(each, str) or each.keys() >= then[0].keys()
    elif isinstance(then, list):
        for new, old in zip(now, then, strict=True):
            assert_keeps(new, old, key)
    elif isinstance(then, float):
        assert now == pytest.approx(then, rel=0.5, abs=0.05), key
    elif key not in WORDING | {"runs_needed"}:
        assert now == then, key


def keys_of(value):
    if isinstance(value, list):
        return set().union(*map(keys_of, value))
    if not isinstance(value, dict):
        return set()
    return set(value) | keys_of([each for key, each in value.items() if key != "roles"])


@pytest.mark.parametrize("record", RECORDED, ids=lambda record: record["command"])
def test_what_was_recorded_still_holds_and_is_in_the_manual(command, record):
    status, result = command(record["command"])
    assert status == record["status"]
    assert_keeps(result, record["output"])
    pages = ["audit.md", *(["model.md"] if result["command"] == "analyze" else [])]
    manual = "".join((TESTS.parent / "docs" / each).read_text(encoding="utf-8") for each in pages)
    assert keys_of(result) <= set(re.findall(r'`"?([\w-]+)"?`', manual))


def test_the_worst_pair_is_counted_from_one(command):
    x = uniform(100, 4)
    x[:, 3] = (x[:, 1] + 0.1 * x[:, 3]) % 1
    np.save("x.npy", x)
    gaps = (x[:, None, [1, 3]] - x[:, [1, 3]]) % 1
    score = np.sqrt(36 / 100 * (gaps**2 - gaps + 1 / 6).prod(axis=2).sum())
    status, result = command("audit x.npy --strict --allow-limits")
    assert result["worst_pair"] == {"columns": [2, 4], "score": pytest.approx(score)}
    assert (status, result["flaws"]["pair"]["origin"]) == (1, "unknown")


@pytest.mark.parametrize(
    ("line", "passed"),
    [
        ("sobol.npy", False),
        ("sobol.npy --allow-limits", True),
        ("sobol.npy --allow-limits --max-score 2", False),
        ("sobol.npy --max-score 20", True),
        ("skipped.csv --allow-limits --max-score 20", False),
    ],
)
def test_what_strict_passes(command, line, passed):
    status, result = command(f"audit {line} --strict")
    assert (status, result["passed"]) == (0 if passed else 1, passed)


@pytest.mark.in_full
@pytest.mark.parametrize("scramble", [False, True])
def test_scipys_points_in_250_dimensions_can_pass(command, scramble):
    np.save("x.npy", sobol(250, 1024, scramble=scramble))
    status, result = command("audit x.npy --strict --allow-limits")
    assert (status, result["family"], list(result["flaws"])) == (0, "sobol", ["pair"])


def test_the_words_part_mistakes_from_limits(command, capsys):
    np.save("x.npy", sobol(30, 256, 1))
    assert audit.run(["x.npy", "--strict", "--html", "r.html"]) == 1
    for text in capsys.readouterr().out, Path("r.html").read_text(encoding="utf-8"):
        assert re.search("Mistakes.*was skipped.*Limits.*square badly", text, re.DOTALL)
        assert "--allow-limits" not in text
    assert audit.run(["sobol.npy", "--strict"]) == 1
    assert "add --allow-limits" in capsys.readouterr().out


def test_indices_are_those_of_their_own_output(command):
    status, result = command("analyze saltelli.csv --html r.html --strict")
    product, linear = result["outputs"]
    assert (status, result["passed"], Path("r.html").exists()) == (1, False, True)
    assert product["mean"]["low"] < 1 / 4 < product["mean"]["high"]
    assert product["interactions"][0]["low"] < 1 / 7 < product["interactions"][0]["high"]
    assert [row["total"]["value"] for row in linear["indices"]] == pytest.approx([1, 0], abs=0.1)


def test_standard_input_one_column_and_a_report(command, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"0.25\n0.75\n"), "ascii"))
    status, result = command("audit - --html r.html")
    assert (status, result["n"], result["worst_pair"], result["cost"]) == (0, 2, None, None)
    assert Path("r.html").exists()


def test_what_a_generator_leaves_unread_is_a_warning(command):
    Path("wide.txt").write_text("# lattice\n101\n7\n" + "1\n" * 101, encoding="ascii")
    result = command("audit wide.txt")[1]
    assert (result["d"], result["warnings"][0]["kind"]) == (100, "limit")


@pytest.mark.parametrize(
    ("line", "kind", "words"),
    [
        ("audit", "argument", "FILE"),
        ("audit sobol.npy --what", "argument", "unrecognized"),
        *((f"audit sobol.npy --max-score {s}", "argument", "above 0") for s in (0, -1, "nan", "x")),
        ("audit sobol.npy --html sobol.npy", "cannot-write", "overwrite"),
        ("analyze design.csv --html missing/r.html", "cannot-write", "Cannot write"),
        ("analyze design.csv --level 2", "argument", "level"),
    ],
)
def test_a_failure_is_an_object_too(command, line, kind, words):
    status, result = command(line)
    assert (status, result["passed"], result["error"]["kind"]) == (2, False, kind)
    assert words in result["error"]["cause"]
