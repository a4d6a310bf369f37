import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from qmc.commands import analyze as analyze_command
from qmc.commands import design as design_command
from qmc.model.summary import with_bounds


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", ["design.csv", "design.xlsx"])
def test_the_whole_way_with_an_extension(name, tmp_path, capsys):
    (tmp_path / "p.txt").write_text("a,0,1,g,unif\nb,0,2,NA,unif\nc,0,1,g,unif\n", encoding="utf-8")
    assert design_command.run(["p.txt", "--runs", "300", "--seed", "1", "-o", name]) == 0
    table = (pd.read_csv if name.endswith("csv") else pd.read_excel)(name)
    table.assign(y=table.a + table.b + table.c, z=table.b).to_csv("done.csv", index=False)
    assert analyze_command.run(["done.csv", "--html", "report.html", "--strict"]) == 0
    words = " ".join(capsys.readouterr().out.split())
    assert "b 0.6667" in words
    assert "g 0.3333" in words
    assert "z, from 288 runs" in words
    assert "0.6667" in (tmp_path / "report.html").read_text(encoding="utf-8")

    assert design_command.run(["done.csv", "--extend", "-o", "more.csv"]) == 0
    assert "Runs 289 to 576 are new" in capsys.readouterr().err
    assert analyze_command.run(["more.csv", "--output", "y", "--strict"]) == 1
    assert "288 runs failed" in capsys.readouterr().out


def test_outputs_are_never_overwritten_unasked(tmp_path, capsys):
    kept = tmp_path / "runs.csv"
    kept.write_text("a,y\n" + "".join(f"{k / 7},{k}\n" for k in range(40)), encoding="utf-8")
    before = kept.read_bytes()
    assert design_command.run(["a 0 1; b 0 1", "-n", "100", "-o", "runs.csv"]) == 2
    assert analyze_command.run(["runs.csv", "--html", "runs.csv"]) == 2
    assert kept.read_bytes() == before
    assert len(capsys.readouterr().err.splitlines()) == 2


@pytest.mark.parametrize(
    ("command", "arguments", "words"),
    [
        (design_command, ["a 0 1; b 0 1"], "--runs 1000"),
        (design_command, ["my inputs 2.txt", "-n", "99"], "Cannot open"),
        (design_command, ["a 0 1; b 0 1", "-n", "many"], "See qmc design --help"),
        (analyze_command, ["none.csv"], "Cannot open"),
    ],
)
def test_a_mistake_is_one_line(command, arguments, words, capsys):
    assert command.run(arguments) == 2
    assert words in capsys.readouterr().err


def test_the_launcher_writes_a_design_to_standard_output(request):
    code = "from qmc.commands.main import main; main()"
    command = [sys.executable, "-c", code, "design", "a 0 1; b 0 1", "-n", "32"]
    done = subprocess.run(command, cwd=request.config.rootpath, capture_output=True, check=True)
    header, *rows = done.stdout.splitlines()
    assert (header, len(rows)) == (b"run,a,b,design", 32)


def test_an_open_interval_is_put_in_words():
    assert with_bounds(1.0, -np.inf, 1.5)[1] == "at most 1.50"
    assert with_bounds(1.0, 0.5, np.inf)[1].startswith("at least 0.")
    assert with_bounds(1.0, -np.inf, np.inf)[1] == "not known"
