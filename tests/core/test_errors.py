"""Errors and warnings carry their kind, cause and remedy beside their text."""

import copy
import pickle
import warnings
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import get_args

import numpy as np
import pandas as pd
import pytest

import qmc
from qmc.core.errors import Kind, Message
from qmc.views.kit.refusals import Button, Refusal

NET = qmc.NestedScramble(qmc.Sobol(2))


def fields(thing):
    return type(thing), str(thing), thing.kind, thing.cause, thing.remedy


@pytest.mark.parametrize("cls", [qmc.QMCError, qmc.QMCWarning])
def test_plain_text_is_all_cause(cls):
    made = cls("Too many. Use fewer.")
    assert (made.args, made.cause, made.remedy) == (("Too many. Use fewer.",), str(made), "")
    assert made.kind in get_args(Kind)


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
@pytest.mark.parametrize("cls", [qmc.QMCError, qmc.QMCWarning, Message, Refusal])
def test_fields_survive_pickling_and_copying(cls, protocol):
    made = cls("Too many.", remedy="Use fewer.", kind="budget")
    expected = cls, "Too many. Use fewer.", "budget", "Too many.", "Use fewer."
    assert fields(pickle.loads(pickle.dumps(made, protocol))) == expected
    assert fields(copy.deepcopy(made)) == expected


def test_a_pickled_refusal_keeps_its_buttons():
    button = Button("Use n = 8", {"n": "8"})
    assert pickle.loads(pickle.dumps(Refusal("Too many.", button))).remedies == (button,)


@pytest.mark.in_full
def test_an_error_in_a_worker_arrives_with_its_fields():
    f = qmc.Formula("log(x1 - 2) + x2")
    with (
        ProcessPoolExecutor(1, get_context("spawn")) as pool,
        pytest.raises(qmc.QMCError) as caught,
    ):
        qmc.integrate(f, qmc.IID(2), 16, rng=0, executor=pool)
    assert caught.value.kind == "undefined"
    assert caught.value.remedy.startswith("Look for a division by zero")


@pytest.mark.parametrize(
    ("kind", "call", "remedy"),
    [
        ("argument", lambda: qmc.Sobol(0), ""),
        ("unsupported", lambda: qmc.Skip(qmc.Grid(2)), "Use one such as Sobol"),
        ("limit", lambda: qmc.PointSet([[0.5]]).points(2), "Ask for fewer."),
        ("boundary", lambda: qmc.Formula("log(x1)")([[0.0]]), "Randomize the points"),
        ("infinite", lambda: qmc.Formula("1/(x1 - 0.5)")([[0.5]]), "Look for"),
        ("not-randomized", lambda: qmc.coverage(qmc.Exponential(2), qmc.Sobol(2), 8), "Randomize"),
        ("formula", lambda: qmc.Formula("2 x1"), "Write * for a product"),
        ("misspelling", lambda: qmc.Formula("sinn(x1)"), "Did you mean"),
        ("data", lambda: qmc.read_points(b"0.1 0.2\n0.3 0.4\n0.5\n"), "Give every point"),
        ("cannot-read", lambda: qmc.read_points("no/such/file.csv"), "Check the path."),
    ],
)
def test_errors_of_each_kind(kind, call, remedy):
    with pytest.raises(qmc.QMCError) as caught:
        call()
    problem = caught.value
    assert problem.kind == kind
    assert problem.remedy.startswith(remedy)
    assert str(problem) == f"{problem.cause} {problem.remedy}".strip()


@pytest.mark.parametrize(
    ("kind", "call", "remedy"),
    [
        ("size", lambda: qmc.Sobol(2).points(100), "Use n = 64 or 128."),
        ("spoiled", lambda: qmc.Leap(qmc.Sobol(2), 2).points(8), "Use every point."),
        (
            "infinite-variance",
            lambda: qmc.convergence(qmc.CornerSingularity(2, 0.7), NET, [8, 16], rng=0),
            "Weaken the singularity",
        ),
        (
            "agreement",
            lambda: qmc.integrate(lambda x: x[:, 0] < 1e-12, NET, 8, rng=0),
            "Use more points",
        ),
        ("guess", lambda: qmc.read_points(b"0 1\n0.1 0.2\n0.3 0.4\n"), "If it is a point"),
    ],
)
def test_warnings_of_each_kind(kind, call, remedy):
    with pytest.warns(qmc.QMCWarning) as caught:
        call()
    (warning,) = (each.message for each in caught)
    assert warning.kind == kind
    assert warning.remedy.startswith(remedy)
    assert str(warning) == f"{warning.cause} {warning.remedy}"


def test_the_plain_advice_of_a_callers_sampler_is_still_a_warning():
    class Fussy(qmc.IID):
        def advice(self, n, start=0):
            return "Not so many."

    with pytest.warns(qmc.QMCWarning, match="^Not so many.$") as caught:
        Fussy(1).points(4, rng=0)
    assert caught[0].message.kind == "other"


def test_a_function_whose_name_reads_like_a_remedy_is_not_taken_for_unbounded():
    def Randomize(x):
        return x

    with pytest.raises(qmc.QMCError, match="one real number a point"):
        qmc.hardy_krause_variation(qmc.Function(Randomize, 2))

    def pole(x):
        return 1 / (x[:, 0] - 0.5)

    assert qmc.hardy_krause_variation(qmc.Function(pole, 1)).value == np.inf


def test_a_models_doubt_speaks_of_outputs_and_runs():
    u = np.random.default_rng(0).random((4000, 2))
    table = pd.DataFrame({"a": u[:, 0], "b": u[:, 1], "y": u[:, 0] ** -1.5})
    with warnings.catch_warnings(record=True, action="always") as caught:
        qmc.analyze_runs(table, "y")
    (doubt,) = (each.message for each in caught if each.message.kind == "infinite-variance")
    assert "values of the output" in doubt.cause
    assert doubt.remedy.startswith("Make more runs")


def test_the_manual_describes_every_kind():
    manual = (Path(__file__).parents[2] / "docs" / "errors.md").read_text(encoding="utf-8")
    assert [kind for kind in get_args(Kind) if f"| `{kind}` |" not in manual] == []
