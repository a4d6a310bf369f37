"""The search, the glossary and the pictures."""

import ast
import json
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qmc
from qmc.export.definitions import literal, with_definitions
from qmc.views.course.glossary import glossary, terms_in
from qmc.views.course.lessons.format import shipped
from qmc.views.course.pictures import FOLDER, pictured
from qmc.views.course.search import search
from qmc.views.kit.text import plain, quoted
from qmc.views.pages.sitemap import all_views
from qmc.views.rendering import open_link
from scripts import make_pictures
from tests.views.showing import show


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ("t-value", "nets?tab=boxes"),
        ("T value", "nets?tab=boxes"),
        ("stripes", "projections?tab=pairs"),
        ("15.14", "projections?sampler=sobol&d=40&n=1024&x=26&y=31"),
        ("figure 15.1", "points?"),
        ("why powers of 2", "sample-size?tab=round"),
        ("sobol indices", "sensitivity?tab=indices"),
        ("kurto", "error-bars?tab=shapes"),
        ("what is wrong with my points", "audit"),
        ("getting started", "points?lesson=start"),
        ("tutorial", "points?lesson=start"),
        ("which sampler", "convergence?tab=advice"),
        ("what should I use", "convergence?tab=advice"),
        ("rules of thumb", "lessons?lesson=start&scene=8"),
        ("Which sampler should I use?", "convergence?tab=advice"),
        ("Simpson", "convergence?tab=error&product-rules=on"),
        ("fig 15.14", "projections?sampler=sobol&d=40&n=1024&x=26&y=31"),
        ("Fig.15.14", "projections?sampler=sobol&d=40&n=1024&x=26&y=31"),
        ("fig15.14", "projections?sampler=sobol&d=40&n=1024&x=26&y=31"),
        ("gallery", "gallery?"),
        ("handout", "lessons?afresh"),
    ],
)
def test_a_search_leads_to_the_right_place(query, place):
    assert search(query)[0].link.startswith(place)


@pytest.mark.parametrize("query", ["stripes", "the race", "15.14", "Simpson"])
def test_a_hit_opens_afresh_and_with_no_notice(query):
    link = search(query)[0].link
    assert link.endswith("afresh=on")
    assert show(link).notices == []


@pytest.mark.parametrize(
    ("term", "words"),
    [
        ("stripes", "has stripes"),
        ("holes", "has holes"),
        ("power spectrum", "highest power"),
        ("nested scramble", "depends on the digits before it"),
        ("linear scramble", "random triangular matrix"),
        ("shift", "wrapping around"),
        ("digital shift", "without carries"),
        ("Haar function", "coarse ones"),
        ("padding", "repair=iid"),
        ("Latin supercube", "Latin supercube"),
        ("linear transformation", "Imai"),
        ("active subspace", "ctive subspace"),
        ("bootstrap", "interval=percentile"),
    ],
)
def test_terms_that_share_a_view_each_have_it_show_their_own(term, words):
    shown = show(glossary()[term].view)
    assert words in f"{shown.link} {shown.finding} {shown.result.figure['layout']}"


@pytest.mark.in_full
def test_every_terms_link_opens_with_no_notice():
    assert [
        link for link in {term.view for term in glossary().values()} if show(link).notices
    ] == []


def test_no_text_sends_the_reader_to_one_side_since_a_phone_has_none():
    def texts(file):
        source = file.read_text(encoding="utf-8")
        if file.suffix == ".toml":
            return [source]
        nodes = ast.walk(ast.parse(source))
        return [each.value for each in nodes if isinstance(getattr(each, "value", None), str)]

    folders = [Path(qmc.__file__).with_name(name) for name in ("views", "ui")]
    files = [
        file for each in folders for kind in ("py", "toml") for file in each.rglob(f"*.{kind}")
    ]
    side = re.compile(r"\bon\s+the\s+(left|right)\b", re.IGNORECASE)
    assert [file.name for file in files if any(map(side.search, texts(file)))] == []


def test_every_task_is_found_by_its_title():
    for key, lesson in shipped().items():
        for number, task in enumerate(lesson.tasks, 1):
            assert any(f"lesson={key}&task={number}" in hit.link for hit in search(task.title, 20))


@given(st.text())
def test_any_search_gives_a_few_links(query):
    assert len(search(query)) <= 7
    assert search(f"zzzqq {query}") == []


def test_each_term_has_two_sentences_and_a_view():
    assert {term for view in all_views() for term in view.terms} - set(glossary()) == set()
    spellings = [each.lower() for term in glossary().values() for each in term.spellings]
    assert len(set(spellings)) == len(spellings)
    for term in glossary().values():
        assert len(re.findall(r"\.(?: [A-Z]|$)", term.text)) == 2, term.name
        assert open_link(term.view)[1].settings.memory.notices == []


def test_the_longest_term_is_found_and_only_as_whole_words():
    found = terms_in("Nested scrambles of a planet's nets: it heals, with t = 3.")
    assert [term.name for term in found] == ["nested scramble", "net", "healing", "t-value"]
    assert "dual lattice" in [term.name for term in show("lattices").terms]


def test_a_term_opens_its_definition_once():
    page = with_definitions("**Stripes** and stripes", "a")
    [target] = re.findall(r'popovertarget="(.*?)">Stripes<', page)
    assert f'id="{target}" popover><strong>Stripes.</strong> Parallel lines' in page


def test_a_number_is_never_split_over_two_lines():
    assert with_definitions("(1.5 ± 0.2) × 10⁻⁷", "a").count("\N{NO-BREAK SPACE}") == 4


@given(st.text('<>&*`\\ab"/ ', max_size=20))
def test_a_visitors_text_never_becomes_markup(text):
    for markdown in plain(text), quoted(text), literal(text):
        assert set(re.findall(r"<(/?\w*)", with_definitions(markdown, "a"))) <= {
            "p",
            "/p",
            "code",
            "/code",
        }


def test_a_slice_is_over_the_inputs_that_matter_and_is_not_flat():
    found = qmc.integrand_slice(qmc.ProductFunction([0.1, 1, 0.5]), 2)
    half = 3**0.5 / 2
    assert found.dims == (1, 2)
    np.testing.assert_allclose(
        found.values, np.outer([1 - half, 1 + half], [1 - half / 2, 1 + half / 2])
    )
    assert qmc.integrand_slice(qmc.PureInteraction(3)).held == 0.8


def test_every_picture_is_there():
    assert {path.stem for path in FOLDER.glob("*.webp")} == set(pictured())


@pytest.mark.parametrize("name", pictured())
@pytest.mark.in_full
def test_a_picture_is_not_stale(name):
    saved = json.loads(make_pictures.PRINTS.read_bytes())[name]
    now = make_pictures.fingerprint(make_pictures.figure_of(show(pictured()[name]).result))
    assert make_pictures.is_alike(now, saved), "Run python -m scripts.make_pictures"


def test_another_seed_would_make_a_picture_stale():
    one, other = (
        make_pictures.fingerprint(show(f"convergence?seed={k}").result.figure) for k in (1, 2)
    )
    assert not make_pictures.is_alike(one, other)
