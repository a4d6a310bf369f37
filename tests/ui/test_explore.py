"""`qmc.explore` and `qmc --integrand`. A process can hold one server, so those run in their own."""

import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient

from qmc.commands import dashboard
from qmc.ui import launcher, offering

ROOT = Path(__file__).parents[2]
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1", "BROWSER": "true"}
MODEL = """\
import sqlite3
from neighbour import SCALE
table = sqlite3.connect(":memory:")  # It works only on the thread that opened it.
def cost(p):
    return table.execute("select ? * ?", (SCALE, float(p[0]))).fetchone()[0] + 1
"""


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Runs the command up to the server, and gives its status and what Streamlit was passed."""
    passed = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(launcher, "launch", passed.extend)
    monkeypatch.setattr(sys, "path", list(sys.path))
    Path("my_model.py").write_text(MODEL, encoding="utf-8")
    Path("neighbour.py").write_text("SCALE = 10", encoding="utf-8")
    Path("broken.py").write_text("import sys\nsys.exit('no licence')", encoding="utf-8")
    Path("typo.py").write_text("def f(x:", encoding="utf-8")
    np.save("a.npy", np.full((8, 2), 0.5))
    yield lambda line: (dashboard.run(line.split()), passed)
    offering.offer(offering.NOTHING)
    for name in "my_model", "neighbour", "broken", "typo":
        sys.modules.pop(name, None)


def test_the_command_offers_the_function_and_passes_other_options_on(command, capsys):
    line = "--server.port 9 --integrand my_model.py:cost --points a.npy a.npy --theme.base=dark"
    assert command(line) == (0, ["--server.port", "9", "--theme.base=dark"])
    offered = offering.current()
    assert [each.name for each in offered.sets] == ["a.npy"] * 2
    assert offered.function.now().f([[0.5, 0]]) == 6
    assert offered.function.setup == "from my_model import cost"
    assert "d = 2, like the points" in capsys.readouterr().err

    before = os.stat("my_model.py")  # An edit that leaves the size and the time as they were.
    Path("my_model.py").write_text(MODEL.replace("+ 1", "+ 2"), encoding="utf-8")
    os.utime("my_model.py", ns=(before.st_atime_ns, before.st_mtime_ns))
    command(line)
    assert offering.current().function.now().f([[0.5, 0]]) == 7


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("--integrand my_model.py", "Write it as model.py:payoff"),
        ("--integrand absent.py:f", "Cannot open “absent.py”"),
        ("--integrand my_model.py:price -d 2", "no function “price”. It has cost."),
        ("--integrand my_model.py:SCALE -d 2", "no function “SCALE”"),
        ("--integrand broken.py:f -d 2", "“SystemExit: no licence” (line 2 of “broken.py”)"),
        ("--integrand typo.py:f -d 2", "SyntaxError"),
        ("--integrand my_model.py:cost", "as in -d 5"),
        ("--integrand my_model.py:cost -d 0", "at least 1"),
        ("--integrand my_model.py:cost -d many", "invalid int"),
        ("-d 3", "Give it with --integrand"),
        ("--points absent.csv", "Cannot open “absent.csv”"),
    ],
)
def test_a_mistake_gets_one_line_and_no_server(line, words, command, capsys):
    assert command(line) == (2, [])
    [said] = capsys.readouterr().err.splitlines()
    assert said.startswith("qmc: ")
    assert words in said


LIFE = """\
import socket, urllib.request, plotly.io, pytest, qmc
def f(x): return x[:, 0]
def is_up(url):
    try:
        return b"<html" in urllib.request.urlopen(url + "convergence").read()
    except OSError:
        return False
with socket.create_server(("127.0.0.1", 0)) as taken:
    port = taken.getsockname()[1]
    with pytest.raises(qmc.QMCError, match=f"Port {port} is in use"):
        qmc.explore(port=port)
first = qmc.explore(f, d=2, open_browser=False)
assert first.url.startswith("http://127.0.0.1:") and is_up(first.url)
assert qmc.explore(qmc.Keister(3), open_browser=False) is first
with qmc.explore(port=port, open_browser=False) as moved:
    assert is_up(moved.url) and not is_up(first.url)
assert not is_up(moved.url)
with qmc.explore(port=port, open_browser=False) as again:
    first.stop()
    assert is_up(again.url)
import streamlit as st
assert st.get_option("server.maxUploadSize") == 256
assert st.get_option("theme.light.primaryColor") == "#1b6fc2"
assert st.get_option("browser.gatherUsageStats") is False
assert plotly.io.templates.default == "plotly"
"""


@pytest.mark.in_full
def test_it_starts_moves_stops_and_starts_again_from_any_folder(tmp_path):
    done = subprocess.run(
        [sys.executable, "-c", LIFE],
        cwd=tmp_path,
        env=ENVIRONMENT,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    assert done.stdout == ""
    assert "was running, and now has these instead" in done.stderr


@pytest.mark.in_full
def test_the_notebook_runs_in_a_real_kernel():
    notebook = nbformat.read(ROOT / "docs/explore.ipynb", as_version=4)
    visit = "import urllib.request\nprint(urllib.request.urlopen(dashboard.url).status)"
    notebook.cells.insert(-1, nbformat.v4.new_code_cell(visit))
    NotebookClient(notebook, timeout=300).execute(cwd=ROOT)
    _, started, view, code, edited, visited, stopped = (
        cell.outputs for cell in notebook.cells if cell.cell_type == "code"
    )
    assert re.search(r'<a href="http://127\.0\.0\.1:\d+/"', started[-1].data["text/html"])
    assert any("plotly" in kind for output in view for kind in output.data)
    assert "qmc.Function(payoff, 16" in code[0].text
    assert (visited[0].text, stopped) == ("200\n", [])

    z = np.random.default_rng(0).standard_normal((400_000, 16))
    average = 100 * np.exp(np.cumsum(0.05 * z - 0.00125, axis=1)).mean(axis=1)
    for strike, finding in (100, view[-1].data["text/plain"]), (110, edited[0].text):
        mean = float(re.search(r"the mean, ([\d.]+)", finding)[1])
        assert mean == pytest.approx(np.maximum(average - strike, 0).mean(), abs=0.05)
