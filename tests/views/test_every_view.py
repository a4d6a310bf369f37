import dataclasses
import warnings

import numpy as np
import pandas as pd
import pytest

import qmc
from qmc.plots.figure_json import figure_json
from qmc.views import addresses
from qmc.views.kit import limits
from qmc.views.kit.parameters import Choice, Number, Numbers, Switch
from tests.views.files import FILES
from tests.views.formulas import check_typeset
from tests.views.showing import drawn, extended, show, sound_or_explained

pytestmark = pytest.mark.parametrize("address", addresses())


def assert_same(ours, theirs):
    if isinstance(ours, pd.DataFrame):
        untimed = [table.drop(columns="seconds", errors="ignore") for table in (ours, theirs)]
        pd.testing.assert_frame_equal(*untimed, check_exact=True)
    elif isinstance(ours, qmc.Function):
        x = qmc.IID(ours.d).points(100, rng=0)
        np.testing.assert_equal(ours(x), theirs(x))
    elif isinstance(ours, list):
        for pair in zip(ours, theirs, strict=True):
            assert_same(*pair)
    elif dataclasses.is_dataclass(ours):
        for field in dataclasses.fields(ours):
            assert_same(getattr(ours, field.name), getattr(theirs, field.name))
    else:
        np.testing.assert_equal(ours, theirs)


def test_it_opens_cleanly_and_its_code_and_its_link_give_its_numbers(address, monkeypatch):
    checked = []
    for kind in limits.Work, limits.Inputs:
        monkeypatch.setattr(kind, "check", lambda limit, *_: checked.append(limit))
    shown, names = drawn(address), {}
    assert shown.notices == []
    check_typeset(shown.formula)
    for settings in shown.view.warm_up if shown.view.limits and not checked else ():
        show(extended(address, settings), most=128)  # A limit may hold for one setting only.
    assert set(checked) <= set(shown.view.limits)
    assert bool(checked) == bool(shown.view.limits)
    with warnings.catch_warnings(action="ignore", category=qmc.QMCWarning):
        exec(shown.code, names)
    for name, result in shown.sheet.results.items():
        if not name.endswith("_seconds"):
            assert_same(result, names[name])
    check_restored(shown)


def check_restored(shown):
    again = show(shown.link)
    assert again.link == shown.link
    assert again.notices == [each for each in shown.notices if "are ignored" not in each]
    assert figure_json(again.result.figure) == figure_json(shown.result.figure)


def offered(link, key):
    chooser = show(link, most=128).settings.asked.get(key)
    return [each for each in getattr(chooser, "options", []) if each not in {"file", "formula"}]


def sweep(link, key):
    """Every option of a menu. Each is taken, and some can be drawn."""
    options = offered(link, key)
    found = {each: sound_or_explained(extended(link, f"{key}={each}")) for each in options}
    shown = {option: each for option, each in found.items() if each}
    assert len(shown) >= len(options) / 2
    assert all(each.settings.query[key] == option for option, each in shown.items())
    return list(shown.values())


@pytest.mark.in_full
def test_with_every_sampler_and_randomization(address):
    link = extended(address, "seed=5&d=4" if address.startswith("projections") else "seed=5")
    samplers = offered(link, "sampler")
    if len(samplers) > 1:
        check_restored(sweep(link, "sampler")[-1])
        sweep(extended(link, "sampler=halton") if "halton" in samplers else link, "randomize")
    else:
        assert "sampler" not in show(link, most=128).settings.query


@pytest.mark.in_full
def test_with_every_integrand_and_awkward_ones(address):
    if not sweep(address, "integrand"):
        assert "integrand" not in show(address, most=128).settings.query
        return
    reasons = "is limited to", "infinite variance", "is constant", "Randomize"
    for awkward in "corner&strength=0.9", "product&beta=0,0", "jump&d=1":
        sound_or_explained(extended(address, f"integrand={awkward}"), reasons=reasons)
    shown = sound_or_explained(extended(address, "formula=exp(x1)*prod(1%2Bx/9)&mean=2"))
    assert not shown or isinstance(shown.sheet.results["f"], qmc.Formula)


@pytest.mark.in_full
def test_with_every_kind_of_file(address):
    chooser = show(address, most=128).settings.asked.get("sampler")
    for file in FILES.values() if "file" in getattr(chooser, "options", []) else []:
        shown = sound_or_explained(extended(address, "sampler=file"), file)
        assert not shown or ".read_" in shown.code or "Net(" in shown.code
    rival = show(address, most=128).settings.asked.get("sampler2")
    for file in FILES.values() if "file" in getattr(rival, "options", []) else []:
        shown = sound_or_explained(extended(address, "sampler2=file&d=3"), file)
        assert not shown or ".read_" in shown.code or "Net(" in shown.code


def ends(parameter, thorough):
    if isinstance(parameter, Switch):
        return [not parameter.default]
    if isinstance(parameter, Number) and not isinstance(parameter, Numbers):
        is_slow = parameter.key in {"n", "d", "replicates", "customers", "digits"}
        return [parameter.low] if is_slow and not thorough else [parameter.low, parameter.high]
    is_swept = parameter.key.startswith(("tab", "part", "sampler", "randomize", "integrand"))
    is_swept |= parameter.key == "kind" and not thorough  # test_findings.py has every kind.
    return list(parameter.options) if isinstance(parameter, Choice) and not is_swept else []


@pytest.mark.in_full
def test_at_the_ends_of_the_controls(address, thorough):
    for key, parameter in show(address, most=128).settings.asked.items():
        for end in ends(parameter, thorough):
            link = extended(address, f"{key}={parameter.text(end)}")
            sound_or_explained(link, most=None if thorough else 128)
