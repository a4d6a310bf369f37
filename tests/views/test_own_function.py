"""The user's own Python function, in `render` and behind the dashboard's menus."""

import inspect
import math
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import qmc
import qmc.views
from qmc.core.progress import Watcher, watched_by
from qmc.integrands.formula.integrand import value_cost
from qmc.views import render
from qmc.views.kit.own_function import given, trial
from qmc.views.kit.own_function.given import OwnFunction
from qmc.views.kit.slow_formulas import MOST_SECONDS
from qmc.views.pages.sitemap import all_views

SMALL = "convergence?tab=running&n=64&sampler2=none&sampler3=none"
WEIGHTS = np.array([1.0, 2.0, 4.0])
LEVEL = 0.0


@pytest.fixture(autouse=True)
def _steady_clock(monkeypatch):
    """Every function seems to take 0.1 ms a value, which also keeps the references short."""
    monkeypatch.setattr(given, "find_timing", lambda call, d: trial.Timing(1e-4, 16))


def served(fn, d=3, **options):
    return OwnFunction(fn, d, {"model": fn}, is_served=True, **options)


def spoiling(x):
    x *= WEIGHTS
    return x.sum(axis=1)


@pytest.mark.parametrize(
    ("fn", "at_point", "vectorized"),
    [
        (lambda x: x @ WEIGHTS, None, True),
        (lambda x: list(x[:, 0] + 2 * x[:, 1] + 4 * x[:, 2]), None, True),
        (lambda x: np.squeeze(x @ WEIGHTS[:, None]), None, True),
        (lambda x: (x @ WEIGHTS)[:, None], None, True),
        (spoiling, None, True),
        (lambda p: p[0] + 2 * p[1] + 4 * p[2], None, False),  # Gives n values if n = d.
        (lambda p: np.sum(p * WEIGHTS), None, False),
        (lambda p: [math.fsum(p * WEIGHTS)], None, False),
        (lambda p: (p - p.mean()) @ WEIGHTS, lambda p: p @ WEIGHTS - 7 * sum(p) / 3, False),
    ],
)
def test_how_to_call_it_is_found_and_said(fn, at_point, vectorized):
    x = np.random.default_rng(0).random((3, 3))
    before, tried = x.copy(), served(fn).now()
    assert tried.f(x) == pytest.approx([at_point(p) if at_point else p @ WEIGHTS for p in before])
    assert np.array_equal(x, before)
    assert f"seems to take {'an (n, 3) array' if vectorized else 'one point'}" in tried.facts
    assert not tried.doubt


def test_doubtful_functions_draw_a_notice():
    noise = np.random.default_rng(0)
    assert "two different" in served(lambda x: noise.random(len(x))).now().doubt
    assert "other rows" in served(lambda x: x[:, 0] - x[:, 1].mean()).now().doubt


@pytest.mark.parametrize(("call", "each", "found"), [(0, 1e-3, 1e-3), (0.2, 1e-6, 5e-5), (0, 2, 2)])
def test_timing_tells_the_cost_of_a_call_from_that_of_a_value(call, each, found, monkeypatch):
    clock = [0.0]

    def fn(x):
        clock[0] += call + each * len(x)
        return x[:, 0]

    monkeypatch.setattr(trial, "time", SimpleNamespace(perf_counter=lambda: clock[0]))
    assert trial.find_timing(trial.Call(fn, "f", True), 3).seconds == found
    assert clock[0] <= 10


def exits(x):
    return sys.exit("diverged") if (x[:, 1] > 0.99).any() else x[:, 0]


@pytest.mark.parametrize(
    ("fn", "words"),
    [
        (exits, "raised “SystemExit: diverged” (line"),
        (lambda p: math.sqrt(0.99 - p[1]), "raised “ValueError: "),
        (lambda x: np.sqrt(0.99 - x[:, 1]), "gave nan"),
        (lambda x: 1 / (x[:, 1] <= 0.99), "gave inf"),
        (lambda p: None if p[1] > 0.99 else 1, "gave None"),
        (lambda p: p[:2] if p[1] > 0.99 else 1, "gave an array of shape (2,)"),
    ],
)
def test_a_failure_comes_with_its_point(fn, words):
    with pytest.raises(qmc.QMCError) as caught:
        render(f"{SMALL}&d=3", integrand=fn)
    assert words in str(caught.value)
    assert caught.value.point[1] > 0.99
    assert f"{caught.value.point[1]:.6g}" in str(caught.value)


@pytest.mark.parametrize(
    ("link", "integrand", "words"),
    [
        (f"{SMALL}&d=3", lambda x: x[..., 5], "Check that d is 3"),
        (f"{SMALL}&d=3", lambda x: x, r"shape \(4, 3\).*shape \(3,\)"),
        (SMALL, lambda x: x, "does not say how many inputs"),
        (SMALL, "os.system", "but is a str"),
        (SMALL, qmc.Keister, "Make an instance"),
        ("nets?tab=antithetic", qmc.Keister(3), "needs d = 2"),
    ],
)
def test_what_cannot_be_used_is_explained(link, integrand, words):
    with pytest.raises(qmc.QMCError, match=words):
        render(link, integrand=integrand)


def test_a_link_decides_and_carries_no_code():
    other = render(f"{SMALL}&integrand=ishigami", integrand=exits)
    assert other.sheet.results["f"] == qmc.Ishigami()
    [notice] = render(f"{SMALL}&integrand=function").notices
    assert "links carry no code" in notice
    assert "not used" in render("points", integrand=qmc.Keister(3)).notices[0]


@pytest.mark.parametrize("kind", ["point", "function", "method", "subclass", "built-in"])
def test_the_code_shown_uses_the_callers_names_and_gives_the_same(kind):
    class Model(qmc.Integrand):
        d = 3

        def evaluate(self, x):
            return x @ WEIGHTS

    model = Model()
    f = {
        "point": lambda p: math.fsum(p * WEIGHTS),
        "function": qmc.Function(spoiling, 3),
        "method": None,
        "subclass": Model(),
        "built-in": qmc.Formula("x1 + 2*x2 + 4*x3", mean=3.5),
    }[kind]
    s = np.random.default_rng(0).random((64, 3))
    reference = pd.DataFrame(s[::-1])  # Like f, this is a name that the view has a use for.
    link = "convergence?tab=running&sampler=file&sampler2=file2&sampler3=none"
    shown = render(link, file={"a": s, "b": reference}, integrand=f or model.evaluate)
    mine = {"f": f, "s": s, "reference": reference, "model": model}
    assert shown.sheet.results["reference_"].value == pytest.approx(3.5, abs=1e-3)
    exec(shown.code, names := dict(mine))
    assert names["reference_"] == shown.sheet.results["reference_"]
    assert names["figure"] == shown.figure
    assert all(names[name] is each for name, each in mine.items() if each is not None)


def test_a_handout_takes_a_function(monkeypatch):
    monkeypatch.setattr("qmc.export.handouts.view_handout", lambda shown: shown.code)
    assert "qmc.Function(spoiling, 3" in qmc.views.export(f"{SMALL}&d=3", integrand=spoiling)


def test_any_edit_gives_a_new_version_and_nothing_else_does(monkeypatch):
    options, table, calls, strike = SimpleNamespace(rate=0.0), np.zeros(9), [], 0.0

    def fn(x):
        calls.append(len(x))
        return (x[:, 0] > 1 - 1e-9) * (LEVEL + options.rate + table[4] + strike)  # Rarely above 0.

    own, corner, versions = served(fn), np.ones((1, 3)), []

    def check(value):
        assert own.now().f(corner) == value
        assert own.now().f.version == own.version not in versions
        versions.append(own.version)
        own.now().f(np.zeros((5, 3)))
        assert own.now().f.version == versions[-1]

    check(0)
    monkeypatch.setitem(globals(), "LEVEL", 1.0)
    check(1)
    options.rate = 1.0
    check(2)
    table[4] = 1
    check(3)
    strike = 1.0
    check(4)


def test_an_edit_out_of_sight_shows_in_the_values(tmp_path):
    (file := tmp_path / "scale").write_bytes(b"1")
    own = served(lambda x: x[:, 0] * float(file.read_bytes()))
    assert own.now().f([[0.5, 0, 0]]) == 0.5
    file.write_bytes(b"2")
    assert own.now().f([[0.5, 0, 0]]) == 1


def test_all_visitors_calls_come_from_one_thread_and_none_overlap():
    threads, busy = set(), threading.Lock()

    def fn(x):
        assert busy.acquire(blocking=False)
        threads.add(threading.current_thread().name)
        time.sleep(0.001)
        busy.release()
        return x[:, 0]

    def mean(f, seed):
        return qmc.integrate(f, qmc.IID(3), 2048, 4, rng=seed).value

    f, in_notebook = served(fn).now().f, OwnFunction(fn, 3, {})
    with ThreadPoolExecutor(4) as visitors:
        means = visitors.map(mean, [f] * 4, range(4))
        assert mean(in_notebook.now().f, 9) == pytest.approx(0.5, abs=0.02)
        assert list(means) == pytest.approx([0.5] * 4, abs=0.02)
    assert threads == {"qmc-your-function", threading.current_thread().name}


@pytest.mark.parametrize("thread_safe", [False, True])
def test_work_stops_within_one_long_call(thread_safe):
    rows = []
    f = served(lambda x: rows.append(len(x)) or x[:, 0], thread_safe=thread_safe).now().f
    x = np.random.default_rng(0).random((10**6, 3))

    def stop():
        raise InterruptedError

    with watched_by(Watcher(pulse=stop)), pytest.raises(InterruptedError):
        f(x)
    assert sum(rows) < len(x) / 2
    assert np.array_equal(f(x[:9999]), x[:9999, 0])


def spent(link, d, seconds):
    """The view, and the time that a function so slow would have taken."""
    rows = []
    fn = qmc.Function(
        lambda x: rows.append(len(x)) or np.exp(x[:, 0] * x[:, -1]), d, None, None, True, seconds
    )
    return render(link, integrand=fn), sum(rows) * seconds


def test_a_slow_function_opens_small_and_a_large_n_is_refused():
    shown, seconds = spent("convergence?tab=error", 5, 1e-3)
    assert seconds < 4
    assert value_cost(qmc.integrands.Reordered(shown.sheet.results["f"], [4, 3, 2, 1, 0])) == 6667
    with pytest.raises(qmc.QMCError, match=r"At 1 ms a value.*Use n = 512 or less"):
        spent("convergence?tab=error&n=8192", 5, 1e-3)
    assert spent("convergence?tab=error&n=512", 5, 1e-3)[1] < MOST_SECONDS


@pytest.mark.in_full
@pytest.mark.parametrize(("d", "seconds"), [(1, 1e-3), (2, 1e-3), (24, 2e-4), (2, 0.05)])
def test_no_view_keeps_a_slow_function_going_past_the_limit(d, seconds):
    opened = []
    for view in all_views():
        if "pick.integrand" not in source_of(view):
            continue
        try:
            shown, taken = spent(view.address, d, seconds)
        except qmc.QMCError as problem:
            assert problem.kind in {"limit", "unsupported"}, view.address  # noqa: PT017
        else:
            assert taken < 1.5 * MOST_SECONDS, view.address
            opened.append(shown.settings.query.get("integrand"))
    assert opened.count("function") >= (12 if seconds < 0.01 else 1)


def source_of(view):
    """That of its module, or a stand-in if it picks its integrand through a shared class."""
    module = sys.modules[view.compute.__module__]
    is_shared = {"Comparison", "Experiment", "SequenceStudy"} & vars(module).keys()
    return "pick.integrand" if is_shared else inspect.getsource(module)


def test_points_that_a_link_leaves_unused_draw_a_notice():
    x = np.random.default_rng(0).random((16, 2))
    assert "put sampler=file in the link" in render("points?n=16", file=x).notices[0]
    assert render("points?sampler=file", file=x).notices == []


def test_a_frame_of_runs_is_read_as_its_file_would_be(tmp_path):
    runs = pd.DataFrame(np.random.default_rng(0).random((40, 2)), columns=["a", "b"])
    runs = runs.assign(status="ok", y=runs["a"] + runs["b"].where(runs.index != 3))
    runs.to_csv(tmp_path / "runs.csv", index=False)
    link = "model?tab=results&part=output"
    shown = render(link, file=runs)
    assert shown.finding == render(link, file=tmp_path / "runs.csv").finding
    assert "read_runs(runs)" in shown.code
