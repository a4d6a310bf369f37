import re
import zlib
from dataclasses import replace
from html.parser import HTMLParser
from urllib.parse import urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st

import qmc
from qmc.export.definitions import scene_paragraph
from qmc.export.handouts import lesson_handout
from qmc.export.typesetting import scene_words
from qmc.views.course.lessons.editing import merged, reworded, with_steps
from qmc.views.course.lessons.format import Lesson, Scene, lesson_text, read_lesson, shipped
from qmc.views.course.lessons.formulas import Latex, split_formulas
from qmc.views.course.lessons.places import OWN, Place
from tests.views.showing import drawn, show

FORMAT_1 = b"""format = 1
title = "Prices"

[[scene]]
title = "Dollars"
page = "points"
settings = { n = "16" }
text = "From $a to b$, in US$."
"""
FORMAT_2 = (
    FORMAT_1.replace(b"format = 1", b"format = 2")
    + b"""
[[task]]
title = "Count"
page = "discrepancy"
settings = { n = "16" }
goals = ["n > 20"]
pinned = []
hint = "$n$"
"""
)
FORMAT_3 = rb"""format = 3
title = "Rates"

[[scene]]
title = "A theorem"
text = "For $n < 9$ and <b>\\$5</b>: $$x^2$$"

[[scene]]
title = "Points"
page = "points"
settings = { sampler = "halton", n = "72" }
controls = ["sampler", "n"]

[[scene]]
title = "Boxes"
page = "nets"
settings = { n = "16" }
question = "From $a to b$?"
keep_picture = true
formulas = false
"""


def tags(markup):
    found, parser = set(), HTMLParser()
    parser.handle_starttag = lambda tag, _: found.add(tag)
    parser.feed(markup)
    return found


@pytest.mark.parametrize("data", [FORMAT_1, FORMAT_2, FORMAT_3], ids="123")
def test_each_format_is_written_back_as_it_was(data):
    assert lesson_text(read_lesson(data)).encode() == data


def test_a_lesson_takes_the_oldest_format_that_holds_it():
    plain = Scene("A", "home", {}, text="It costs $5 or $10.").typeset()
    newer = [
        replace(plain, controls=("n",)),
        replace(plain, keep_picture=True),
        reworded(plain, text="$n$"),
        read_lesson(FORMAT_3).scenes[0],
    ]
    versions = [lesson_text(Lesson("L", (each,))).split()[2] for each in [plain, *newer]]
    assert versions == ["1", "3", "3", "3", "3"]


def test_older_dollar_signs_stay_text_in_a_newer_lesson():
    old, new = read_lesson(FORMAT_2), read_lesson(FORMAT_3)
    for both in with_steps(new, [*new.steps, *old.steps]), merged(Lesson(""), new, old):
        assert read_lesson(lesson_text(both).encode()) == both
        assert [each.title for each in both.steps if each.formulas] == ["A theorem"]
    assert not reworded(old.scenes[0], title="Cents").formulas
    assert '<p class="text">From $a to b$, in US$.</p>' in lesson_handout(old)


def test_stored_progress_still_names_its_scene():
    stored = (
        "Scene(title='Dollars', page='points', settings={'n': '16'}, question='', "
        "text='From $a to b$, in US$.', printed={})"
    )
    assert Place(OWN, read_lesson(FORMAT_1)).name == f"mine/scene/{zlib.crc32(stored.encode())}"


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("a $x$ b", ["a ", Latex("x"), " b"]),
        ("$$ x $$", [Latex(" x ", is_display=True)]),
        (r"$\$1$", [Latex(r"\$1")]),
        (r"\$a\$", ["$", "a", "$"]),
        *[(text, [text]) for text in ("$5 or $10", "$5-$10", "$ x $", "one $", "$$")],
    ],
)
def test_formulas_are_found(text, pieces):
    assert split_formulas(text) == pieces


@given(st.lists(st.sampled_from(["$", "$$", "<b>", "**", "` ", r"\text{", "}", "x", "\\", "&"])))
def test_only_mathematics_is_markup(parts):
    text = "".join(parts)
    for made in scene_words(text, has_formulas=True), scene_paragraph(text, "", has_formulas=True):
        assert all(tag in {"p", "code"} or tag.startswith("m") for tag in tags(made))
    assert tags(scene_paragraph(text, "", has_formulas=False)) == {"p"}
    lesson = Lesson("L", (Scene("A", "home", {}, text=text).typeset(),))
    assert read_lesson(lesson_text(lesson).encode()) == lesson


def test_a_handout_typesets_a_theorem_and_offers_the_controls():
    theorem, points, _ = re.findall(
        r'<section class="scene".*?</section>', lesson_handout(read_lesson(FORMAT_3)), re.DOTALL
    )
    assert {"math", "msup"} <= tags(theorem)
    assert "&lt;b&gt;$5&lt;/b&gt;" in theorem
    assert "figure" not in theorem
    assert '["halton","Halton"]' in points.replace("The usual ones · ", "")


def test_the_shipped_formulas_can_all_be_typeset():
    for step in (step for lesson in shipped().values() for step in lesson.steps):
        made = "".join(scene_words(text, has_formulas=step.formulas) for text in step.words)
        assert "$" not in made
        assert "code" not in tags(made), step.title


def test_a_question_keeps_the_picture_before_it_if_there_is_one():
    lesson = read_lesson(FORMAT_3)
    asking = Place(OWN, lesson, 3).staged(is_revealed=False)
    assert (asking.page.name, asking.link["n"]) == ("points", "72")
    answered = asking.staged(is_revealed=True)
    assert (answered.page.name, answered.link["n"]) == ("nets", "16")
    for scenes in lesson.scenes[2:], lesson.scenes[::2]:
        alone = Place(OWN, Lesson("L", scenes), len(scenes)).staged(is_revealed=False)
        assert alone.page.name == "nets"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (b"format = 3", b"format = 2", "A scene with no figure needs format = 3"),
        (b'page = "points"', b"", "Scene 2, “Points”, needs a page"),
        (b'"sampler", "n"', b'"sampler", "n", "d", "x"', "up to 3 controls"),
        (b'["sampler", "n"]', b'"n"', "up to 3 controls"),
        (b"= true", b'= "yes"', "keep_picture = true or"),
    ],
)
def test_a_faulty_file_says_what_to_write(old, new, words):
    with pytest.raises(qmc.QMCError, match=words):
        read_lesson(FORMAT_3.replace(old, new))


def test_a_newer_key_in_an_older_format_names_the_remedy():
    with pytest.raises(qmc.QMCError, match="must have the line format = 3"):
        read_lesson(FORMAT_1 + b'controls = ["n"]')


def test_each_panel_may_have_its_own_n_which_the_slider_leaves_alone():
    link = "points?sampler=halton&d=2&n=72&sampler2=halton&n2=864&sampler3=iid&n3=500"
    shown = drawn(link)
    sizes = shown.data.groupby("method", sort=False).size().to_dict()
    assert sizes == {"Halton": 72, "Halton (n = 864)": 864, "Random": 500}
    assert show(f"points?{urlencode(shown.settings.query)}").data.equals(shown.data)
    carried = [(each.is_fixed, each.rows) for each in shown.result.gestures.sets.values()]
    assert carried[1:] == [(True, 864), (True, 500)]
    assert not carried[0][0]


@pytest.mark.parametrize(("d", "pace"), [(2, "faster"), (8, "only as fast"), (12, "slower")])
def test_the_curse_is_drawn_against_d_even_where_simpson_cannot_be_run(d, pace):
    shown = drawn(f"convergence?integrand=exponential&d={d}&n=256&product-rules=on&replicates=4")
    simpson, random = (
        next(dict(zip(t.x, t.y, strict=True)) for t in shown.figure.data if t.name == name)
        for name in ("Product Simpson rule, in theory", "Random, in theory")
    )
    assert (simpson[4], simpson[8], random[8]) == pytest.approx((1 / 256, 1 / 16, 1 / 16))
    assert f"Simpson's rate is {pace}" in shown.finding
    assert "Bakhvalov" in shown.finding
