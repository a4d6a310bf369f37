import dataclasses

import numpy as np
import pandas as pd
import pytest

import qmc
from qmc.ui import catalog
from qmc.ui.sitemap import INDEXES, PAGES
from tests.pages.views import VIEWS

SMALL = "&n=128"
ON_ANY_INTEGRAND = ("convergence", "error-bars", "sensitivity")


def test_every_page_is_listed_here():
    assert {view.partition("?")[0] for view in VIEWS} == {
        each.address for each in PAGES.values()
    } - set(INDEXES)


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


@pytest.mark.parametrize("view", VIEWS)
def test_it_opens_cleanly_and_its_code_and_its_link_give_its_numbers(visit, view):
    visitor = visit(view).check_drawn()
    assert visitor.errors == visitor.notices == []
    kinds = ["selectbox", "number_input", "slider", "select_slider", "toggle", "text_input"]
    assert [w.label for kind in kinds for w in getattr(visitor.app, kind) if not w.help] == []
    names = {}
    exec(visitor.app.code[0].value, names)
    assert visitor.results
    for name, result in visitor.results.items():
        if not name.endswith("_seconds"):
            assert_same(result, names[name])
    link, figure = visitor.link, visitor.figure_json
    reopened = visit(link)
    assert (reopened.link, reopened.figure_json) == (link, figure)


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.sweep
def test_its_link_restores_it_with_other_settings(visit, view):
    visitor = visit(view + SMALL + "&seed=5")
    for sampler in offered(visitor, "sampler", catalog.SAMPLERS)[2:3]:
        visitor.set(sampler=sampler)
    link, figure = visitor.link, visitor.figure_json
    reopened = visit(link)
    assert (reopened.link, reopened.figure_json) == (link, figure)
    assert not any("link" in notice for notice in reopened.notices)


def offered(visitor, key, table):
    widget = visitor.widget(key)
    return [key for key, entry in table.items() if widget and entry.label in widget.options]


def check_drawn_or_explained(visitor):
    """The only errors allowed are refusals and the origin's, and each names its remedy."""
    assert all("is limited to" in error or "Randomize" in error for error in visitor.errors)
    if not visitor.errors or "figure" in visitor.seen:
        visitor.check_drawn()


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.sweep
def test_with_other_samplers_and_randomizations(visit, some, view):
    visitor = visit(view + SMALL + "&d=4" * view.startswith("proj"))
    samplers = offered(visitor, "sampler", catalog.SAMPLERS)
    if not samplers:
        assert "sampler" not in visitor.check_drawn().settings
        return
    for sampler in some(samplers, 2):
        check_drawn_or_explained(visitor.set(sampler=sampler))
        assert visitor.settings["sampler"] == sampler
    visitor.set(sampler="halton" if "halton" in samplers else samplers[-1])
    for randomization in some(offered(visitor, "randomize", catalog.RANDOMIZATIONS), 1):
        check_drawn_or_explained(visitor.set(randomize=randomization))


@pytest.mark.parametrize("view", ["convergence?tab=error", "sensitivity?tab=indices"])
@pytest.mark.parametrize("integrand", [*catalog.INTEGRANDS, "f1&d=1"])
@pytest.mark.sweep
def test_with_every_integrand_and_other_samplers_for_it(visit, some, view, integrand):
    visitor = visit(f"{view}{SMALL}&integrand={integrand}").check_drawn()
    assert visitor.errors == visitor.notices == []
    if view.startswith("conv"):
        visitor = visit(
            visitor.link + "&sampler2=none&sampler3=none&randomize=none&product-rules=on"
        )
    for sampler in some(offered(visitor, "sampler", catalog.SAMPLERS), 1):
        check_drawn_or_explained(visitor.set(sampler=sampler))


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.sweep
def test_with_other_integrands(visit, some, view):
    visitor = visit(view + SMALL)
    integrands = offered(visitor, "integrand", catalog.INTEGRANDS)
    assert bool(integrands) == ("integrand" in visitor.settings)
    for integrand in some(integrands, 2):
        check_drawn_or_explained(visitor.set(integrand=integrand))


@pytest.mark.parametrize("view", [view for view in VIEWS if view.startswith(ON_ANY_INTEGRAND)])
@pytest.mark.parametrize("integrand", ["corner&strength=0.9", "product&beta=0,0", "jump&d=1"])
@pytest.mark.sweep
def test_with_awkward_integrands(visit, view, integrand):
    visitor = visit(f"{view}{SMALL}&integrand={integrand}")
    reasons = ("is limited to", "infinite variance", "is constant")
    assert all(any(reason in error for reason in reasons) for error in visitor.errors)
    assert visitor.errors or visitor.check_drawn()


def ends(widget):
    if widget.type == "select_slider":
        return [int(widget.options[k].replace(",", "")) for k in (0, -1)]
    if widget.type == "toggle":
        return [not widget.value]
    return [type(widget.value)(end) for end in (widget.min, widget.max)]


@pytest.mark.parametrize(
    "view", [*VIEWS[1:], "convergence?integrand=asian&n=256", "sensitivity?integrand=f2&n=256"]
)
@pytest.mark.sweep
def test_at_the_ends_of_the_controls(visit, some, thorough, view):
    view += "" if thorough else SMALL
    opening = visit(view).app
    widgets = [*opening.number_input, *opening.slider, *opening.select_slider, *opening.toggle]
    for widget in some(widgets, 2):
        for end in ends(widget)[: None if thorough else 1]:  # The upper ends are slow by design.
            visitor = visit(view)
            visitor.widget(widget.key).set_value(end)
            visitor.run().seen["csv"] = lambda: "skipped: a million rows\nare slow to write"
            check_drawn_or_explained(visitor)


@pytest.mark.parametrize("n", [1, 1024])
def test_home_at_the_ends_of_its_slider(visit, n):
    assert f"{n:,} point" in visit(f"?n={n}").check_drawn().finding
