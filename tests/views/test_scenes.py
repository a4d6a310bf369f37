import math
import re
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st

import qmc
from qmc.views.course.lessons.format import (
    GALLERY,
    Lesson,
    Scene,
    lesson_text,
    read_lesson,
    shipped,
)
from qmc.views.course.lessons.places import Place
from tests.views.claims import CLAIMS
from tests.views.showing import check_sound, drawn, show

SCENES = [
    Place(key, each, k + 1) for key, each in shipped().items() for k in range(len(each.scenes))
]
PLACES = [place for place in SCENES if place.scene.has_figure]
STATEMENTS = [place.scene for place in SCENES if not place.scene.has_figure]
SAVED = b"""format = 1
title = "Stripes"

[[scene]]
title = "Halton"
page = "projections"
settings = { sampler = "halton", d = 30, n = "1000", boxes = false }
question = "What do you expect?"
text = "A stripe."
"""


def link(place):
    return f"{place.scene.page}?{urlencode(place.link)}"


def compared(figure):
    """Each (live, printed) pair in a table."""
    cells = (
        re.fullmatch(r"(\S+?)(?:\s±\s\S+| \(.*?\))?(?:<br>|\s+)<span.*book: (.*?)<.*", a.text)
        for a in figure.layout.annotations
    )
    pairs = [cell.groups() for cell in cells if cell]
    return [[float(text.rstrip("%").replace("–", "nan")) for text in pair] for pair in pairs]


def check_claims(scene, shown):
    verdicts = CLAIMS[scene.title.partition(":")[0]](shown.sheet.results)
    assert [bool(each) for each in verdicts] == [True] * len(verdicts), shown.link


@pytest.mark.in_full
@pytest.mark.parametrize("place", PLACES, ids=lambda place: place.scene.title)
def test_its_claims_hold_at_other_seeds(place, thorough):
    settings = dict(place.scene.settings)
    is_slow = place.scene.title.startswith(("360 inputs", "Figure 15.4:"))
    for seed in range(101, 111 if thorough else 102 if is_slow else 104):
        shown = show(f"{place.scene.page}?{urlencode(settings | {'seed': seed})}")
        check_claims(place.scene, check_sound(shown))
        if "seed" not in shown.settings.query:
            break


@pytest.mark.parametrize("place", PLACES, ids=lambda place: place.scene.title)
def test_a_scene_opens_as_written_and_its_claims_hold(place):
    shown, scene = drawn(link(place)), place.scene
    assert shown.notices == [] or "on purpose" in scene.text
    assert {key: shown.settings.query.get(key) for key in place.link} == place.link
    if place.key != GALLERY:
        assert scene.question or place.key == "lecture"
        assert scene.controls
        assert set(scene.controls) <= shown.settings.asked.keys()
    check_claims(scene, shown)

    pairs = compared(shown.figure) if scene.printed else []
    if scene.title.startswith("Table 17.3"):
        assert len(pairs) == 3
        assert all(abs(live - printed) < 0.6 for live, printed in pairs)
        return
    if scene.title.startswith("Table 17.4"):
        assert len(pairs) == 3
        assert all(live == pytest.approx(printed, rel=0.15) for live, printed in pairs)
        return
    assert len(pairs) == len(scene.printed)
    if scene.title.startswith("Table 17.2"):
        assert all(abs(live - printed) < 0.5 for live, printed in pairs)
    elif scene.title.startswith("Table 17.1"):
        assert all(1 / 5 < live / printed < 5 for live, printed in pairs)
    else:
        agreeing = pairs[len(pairs) // 2 :] if scene.title.startswith("Table 15.4") else pairs
        if scene.title.startswith("Table 15.3"):  # Its last five sequences are not built.
            agreeing = [pair for pair in pairs if not math.isnan(pair[0])]
            assert len(agreeing) == 15
        assert all(live == printed for live, printed in agreeing)


@pytest.mark.parametrize("scene", STATEMENTS, ids=lambda scene: scene.title)
def test_what_a_scene_with_no_figure_states_holds_in_an_example(scene):
    assert set(map(bool, CLAIMS[scene.title]({}))) == {True}


def test_the_gallery_has_the_books_figures_and_tables():
    numbers = {scene.title.partition(":")[0] for scene in shipped()[GALLERY].scenes}
    figures = {15: range(1, 22), 16: range(1, 7), 17: range(1, 12)}
    assert {f"Figure {c}.{k}" for c, each in figures.items() for k in each} <= numbers
    assert {f"Table {number}" for number in ("15.3", "15.4", "16.3", "17.1", "17.3")} <= numbers
    assert len(numbers) >= 40


def test_a_file_in_format_1_opens():
    settings = {"sampler": "halton", "d": "30", "n": "1000", "boxes": "off"}
    scene = Scene("Halton", "projections", settings, "What do you expect?", "A stripe.")
    for data in SAVED, SAVED.decode().replace("\n", "\r\n").encode("utf-16"):
        assert read_lesson(data) == Lesson("Stripes", (scene,))


@given(st.text(min_size=1, max_size=30))
def test_what_is_downloaded_loads_again(text):
    lesson = Lesson(
        text, (Scene(text, "home", {"formula": text}, text, text, {(text, "a"): text}),)
    )
    assert read_lesson(lesson_text(lesson).encode()) == lesson


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (b'"projections"', b'"projection"', "Scene 1, “Halton”, has the page"),
        (b'"A stripe."', b'"A stripe.', "Scene 1 is not valid TOML"),
        (b"question", b"qestion", "Scene 1, “Halton”, has “qestion”"),
        (b"d = 30", b"d = [30]", "Scene 1, “Halton”, needs settings"),
        (b'title = "Halton"', b"", "Scene 1 has no title"),
        (b"format = 1", b"format = 4", "Update QMC Explorer"),
        (b"format = 1", b"", "not a lesson file"),
    ],
)
def test_a_faulty_file_names_the_scene(old, new, words):
    with pytest.raises(qmc.QMCError, match=words):
        read_lesson(SAVED.replace(old, new))


def test_the_manuals_links_to_exercises_open_as_written():
    manual = (Path(__file__).parents[2] / "docs/teaching.md").read_text(encoding="utf-8")
    links = re.findall(r"^\| 1\d\.\S+ \| `/(.*?)`", manual, re.MULTILINE)
    assert len(links) >= 4
    for each in links:
        shown, written = drawn(each), dict(parse_qsl(each.partition("?")[2]))
        assert shown.notices == []
        assert {key: shown.settings.query.get(key) for key in written} == written
