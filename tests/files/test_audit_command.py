import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy.stats import norm

from qmc.commands.audit import run
from tests.made_elsewhere import in_units, randu, sobol

LATTICE = "# lattice\n3\n251\n1\n70\n95\n"


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Audits points or text as runs.csv, and gives the status, the output and the errors."""
    monkeypatch.chdir(tmp_path)

    def audited(contents, *options):
        if isinstance(contents, str):
            Path("runs.csv").write_text(contents, encoding="utf-8")
        else:
            np.savetxt("runs.csv", contents, "%.6g", ",", header="a,β,c", encoding="utf-8")
        return run(["runs.csv", *options]), *capsys.readouterr()

    return audited


def test_points_in_physical_units(command):
    x = in_units(sobol(3, 256, 1))
    status, out, _ = command(x, "--html", "report.html")
    assert status == 0
    assert out.startswith("Read by a guess, as points on [150, 200] × [-10, 10] × [0.025, 0.08].")
    assert "These are scrambled Sobol' points in Gray order." in out
    assert "The first point was skipped." in out
    assert "guess: --low 150,-10,0.025 --high 200,10,0.08" in out
    assert "was skipped" in Path("report.html").read_text(encoding="utf-8")
    status, out, _ = command(x, "--low", "-10", "--high", "200,10,1", "--strict")
    assert status == 1
    assert "guess" not in out


def test_typed_bounds_that_equal_the_guess_are_the_users(command):
    x = in_units(sobol(3, 256, 1))
    out = command(x, "--low", "150,-10,0.025", "--high", "200,10,0.08", "--html", "r.html")[1]
    for text in out, Path("r.html").read_text(encoding="utf-8"):
        assert "guess" not in text
        assert "times that of the mended points" in text
        assert "Read by the given bounds, as points on [150, 200] × [-10, 10]" in text
        assert "scale(x, [150, -10, 0.025], [200, 10, 0.08])" in text


def test_half_the_cube_is_never_excused_in_silence(command):
    x = sobol(3, 64) * [1, 0.5, 1]
    status, out, _ = command(x, "--strict")
    assert status == 1
    assert "[0, 1] × [0, 0.5] × [0, 1]. If they were meant to fill" in out.splitlines()[0]
    assert "is not uniform" in command(x, "--low", "0", "--high", "1")[1]
    assert command(x, "--strict", "--low", "0", "--high", "1,0.5,1")[0] == 0


@pytest.mark.parametrize("options", ["", "--normal", "--mean -3 --sd 2", "--inputs inputs.txt"])
def test_normal_values_with_an_infinite_origin(command, options):
    Path("inputs.txt").write_text("c -3 2 norm\na -3 2 norm\nβ -3 2 norm\n", encoding="utf-8")
    out = command(norm.ppf(sobol(3, 64, scramble=False), -3, 2), *options.split())[1]
    assert "normal values with mean -3 and deviation 2" in out
    assert "These are unscrambled Sobol' points" in out
    assert "no error bar" in out
    assert ("guess" in out) == (options in {"", "--normal"})


def test_the_readers_choices(command):
    text = "\n".join(" ".join(map(str, column)) for column in sobol(2, 16).T)
    assert "add --transpose" in command(text)[1]
    assert "No fault was found." in command(text, "--transpose", "--strict")[1]


def test_generators(command):
    assert "n = 251, d = 3" in command(LATTICE)[1]
    out = command(LATTICE, "-n", "250", "-d", "2")[1]
    assert "takes only 25 values" in out
    assert "made for another size" in out


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", "", "No numbers"),
        ("0.1,0.2\n0.3,0.4\n0.5,x\n0.6,0.7\n", "", "Line 3, column 2"),
        ("0.5 3\n", "--low 0", "both --low and --high"),
        ("0.5 3\n", "--low 0 --high 1", "Widen"),
        ("0.5 3\n", "--low a --high 1", "not a list"),
        ("0.5 3\n", "--low 0,0,0 --high 5", "one a coordinate"),
        ("0.5 0.3\n", "--html runs.csv", "overwrite"),
        ("0.5 0.3\n", "--html missing/report.html", "Cannot write"),
        ("0.5 3\n", "--mean 0", "Give both"),
        ("0.5 3\n", "--mean 0 --sd 0", "positive"),
        ("0.5 3\n", "--normal", "too few different values"),
        ("0.5 3\n", "--normal --bounds data", "given twice"),
        ("0.5 0.2\n0.1 inf\n0.3 0.7\n", "", "Coordinate 2 of point 2 is inf"),
        ("0.5 0.3\n", "--what", "unrecognized"),
        ("0.5 0.3\n", "-n 4", "not a generator"),
        (LATTICE, "--header", "not a table"),
        (LATTICE, "-n 0", "whole number"),
    ],
)
def test_bad_input_gives_one_line(command, text, options, message):
    status, out, errors = command(text, *options.split())
    assert (status, out, errors.count("\n")) == (2, "", 1)
    assert message in errors


def test_a_missing_file(tmp_path, capsys):
    assert run([str(tmp_path / "none.csv")]) == 2
    assert capsys.readouterr().err.endswith("Check the path.\n")


def test_the_launcher_on_an_ascii_console_loads_no_dashboard():
    code = (
        "import atexit, sys; from qmc.commands.main import main; "
        "atexit.register(lambda: print({'streamlit', 'plotly'} & set(sys.modules))); main()"
    )
    text = "a,β,c\n" + "\n".join(",".join(map(str, row)) for row in randu(3, 500))
    out = subprocess.check_output(
        [sys.executable, "-c", code, "audit", "-"],
        input=text.encode(),
        cwd=Path(__file__).parents[2],
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
    ).decode("ascii")
    assert r'Columns "a", "\u03b2" and "c" lie on 15 planes.' in out
    assert out.split()[-1] == "set()"


def test_other_options_go_to_streamlit(monkeypatch):
    from streamlit.web import cli

    from qmc.commands.main import main

    calls = []
    monkeypatch.setattr(cli, "main", lambda arguments, prog_name: calls.append(arguments))
    monkeypatch.setattr(sys, "argv", ["qmc", "--server.port", "8600"])
    main()
    assert [calls[0][0], *calls[0][2:]] == ["run", "--server.port", "8600"]
