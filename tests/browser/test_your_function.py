"""A practitioner's own payoff and points, each on a server of its own."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from scipy.stats import norm
from scipy.stats.qmc import Sobol

from tests.browser.tab import Tab

ROOT = Path(__file__).parents[2]
# An Asian call on the geometric mean, whose price has a closed form.
MODEL = """\
import numpy as np
from scipy.special import ndtri

def payoff(x):
    steps = 0.03 / 250 + 0.2 * ndtri(x) / 250**0.5
    average = 100 * np.exp(steps.cumsum(axis=1).mean(axis=1))
    return np.exp(-0.05) * np.maximum(average - 100, 0)
"""


def exact_price():
    dates = np.arange(1, 251) / 250
    mean, sd = 0.03 * dates.mean(), 0.2 * np.minimum.outer(dates, dates).mean() ** 0.5
    above = np.exp(mean + sd**2 / 2) * norm.cdf(mean / sd + sd) - norm.cdf(mean / sd)
    return 100 * np.exp(-0.05) * above


@contextmanager
def running(arguments, folder, is_ready):
    """A Python process, and what gives its output so far."""
    log = folder / "server.log"
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1", "BROWSER": "true"}
    with log.open("wb") as output:
        process = subprocess.Popen(
            [sys.executable, "-u", *arguments],
            cwd=folder,
            env=environment,
            stdout=output,
            stderr=output,
        )
    try:
        while not is_ready(text := log.read_text(encoding="utf-8")):
            assert process.poll() is None, text
            time.sleep(0.1)
        yield process, text
    finally:
        process.kill()
        process.wait()
    assert "Traceback" not in log.read_text(encoding="utf-8")


def listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


def test_from_a_payoff_in_a_file_to_advice_that_holds(browser, tmp_path, monkeypatch):
    (tmp_path / "asian_model.py").write_text(MODEL, encoding="utf-8")
    np.save(tmp_path / "a.npy", Sobol(250, rng=1).random(256))
    np.savetxt(tmp_path / "b.csv", np.random.default_rng(2).random((256, 250)), delimiter=",")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = ["-c", "from qmc.commands.main import main; main()", f"--server.port={port}"]
    command += ["--integrand", "asian_model.py:payoff", "-d", "250", "--points", "a.npy", "b.csv"]
    with running([*command, "--server.headless=true"], tmp_path, lambda _: listening(port)):
        tab = Tab(browser, f"http://127.0.0.1:{port}/").open("convergence?tab=error")
        chosen = [tab.settings[key] for key in ("integrand", "sampler", "sampler2")]
        assert chosen == ["function", "file", "file2"]
        assert all(name in tab.plot("plot.textContent") for name in ("a.npy", "b.csv"))
        mean, reach = map(float, re.search(r"the mean, ([\d.]+) ± ([\d.]+)", tab.finding).groups())
        assert mean == pytest.approx(exact_price(), abs=2 * reach)

        tab.page.get_by_text("What should I use?").first.click()
        tab.control("advice").locator("pre").wait_for()
        tab.settle()
        step = tab.control("advice").locator(".qmc-advice-step").first
        assert step.is_visible()
        words = " ".join(step.inner_text().split())
        lines = tab.control("advice").locator("pre").inner_text()
        assert tab.faults == []
        tab.page.close()

    stated = float(re.search(r"error of (?:about )?([\d.]*\d)", words)[1])
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    exec(lines, found := {})
    del sys.modules["asian_model"]
    assert stated / 2 < found["stderr"] < 2 * stated
    assert found["estimate"] == pytest.approx(exact_price(), abs=4 * stated)


@pytest.mark.skipif(sys.platform == "win32", reason="It sends Ctrl-C as a signal.")
def test_the_readmes_five_lines_serve_until_ctrl_c(browser, tmp_path):
    [lines] = re.findall(r"```py\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.S)
    assert len(lines.splitlines()) == 5
    # A job that a shell runs in the background would ignore Ctrl-C.
    script = f"import signal; signal.signal(2, signal.default_int_handler)\n{lines}"
    with running(["-c", script], tmp_path, lambda text: "until Ctrl-C" in text) as (process, said):
        tab = Tab(browser, re.search(r"http://\S+", said)[0]).open("convergence?tab=running")
        assert (tab.settings["integrand"], tab.settings["sampler"]) == ("function", "file")
        assert "mine" in tab.finding
        assert tab.faults == []
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
        tab.page.close()
