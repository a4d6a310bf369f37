"""The course, or some lessons, as the files of a static site."""

import re
import unicodedata
from collections.abc import Sequence
from html import escape
from pathlib import Path

from qmc.core.errors import QMCError, quote
from qmc.export import assets, listings
from qmc.export.definitions import SHARED, with_definitions
from qmc.export.document import THEME_BUTTON, site_page
from qmc.export.listings import Chapter
from qmc.export.moves import arrive
from qmc.export.scenes import key_of, lesson_named
from qmc.export.sections import lesson_body, view_body
from qmc.export.site_search import destinations, search_index
from qmc.export.steps import Step, computed
from qmc.export.stored import Store, as_files
from qmc.views.course import contents, pictures
from qmc.views.course.lessons.format import GALLERY, Lesson, Scene, shipped
from qmc.views.course.lessons.places import OWN, Place, places
from qmc.views.kit.settings import Memory
from qmc.views.kit.worksheet import Worksheet
from qmc.views.pages.sitemap import PAGES

_RACE_SIZES = tuple(map(str, (4, 8, 16, 32, 64, 128, 256, 384, 512, 768, 1024)))
_PLAYGROUND_SIZES = tuple(map(str, (4, 5, 8, 9, 13, 16, 21, 25, 32, 34)))
_OWN_PAGES = {
    "index": Scene("Front page", "home", {}, controls=("n",), values={"n": _RACE_SIZES}),
    "playground": Scene(
        "Playground",
        "playground",
        {},
        controls=("n", "start", "optimize"),
        values={"n": _PLAYGROUND_SIZES},
    ),
}
_DEVICES = "con", "prn", "aux", "nul", *(f"{port}{k}" for port in ("com", "lpt") for k in range(10))
"""Windows allows no file of these names."""
_RESERVED = {*_OWN_PAGES, "lessons", "glossary", *_DEVICES}


def site_files(
    names: Sequence[str], files: Memory, *, in_processes: bool = False
) -> dict[str, bytes]:
    """Each file's contents, by its path. With no `names` of lessons, it is the whole course."""
    chapters = _chapters(names or list(shipped()), {} if names else contents.course())
    single = (
        {} if names else {name: Lesson(each.title, (each,)) for name, each in _OWN_PAGES.items()}
    )
    wanted = {each.name: places(each.key, each.lesson) for each in chapters}
    wanted |= {name: [Place(OWN, lesson)] for name, lesson in single.items()}
    every = [place for some in wanted.values() for place in some]
    done, pieces = computed(every, files, is_strict=True, in_processes=in_processes)
    in_order = iter(done)
    steps = {name: [next(in_order) for _ in some] for name, some in wanted.items()}

    menu = {"index": "Lessons"} if names else _course_menu()
    listed = "index" if names else "lessons"
    shown_at = destinations(steps, menu)
    pages = {each.name: _lesson_page(each, steps[each.name], listed) for each in chapters}
    cards = [each for each in chapters if names or each.key != GALLERY]
    pages[listed] = PAGES["lessons"].title, listings.lesson_cards(cards)
    pages["glossary"] = "Glossary", listings.glossary_list(shown_at)
    pages |= {name: _single_page(steps[name][0]) for name in single}

    store = Store()
    index = store.put_json(search_index(chapters, shown_at))
    made = as_files({**pieces, **store.take_new()})
    made |= {assets.PLOTLY: assets.plotly(), assets.FONT: assets.font(), ".nojekyll": b""}
    for name, (title, body) in pages.items():
        top = _top(menu | {"glossary": "Glossary"}, name, index)
        page = site_page(f"{title} · QMC Explorer", top, body)
        made[f"{name}.html"] = page.encode(errors="replace")
    for place in every:
        picture = pictures.FOLDER / f"{pictures.name_of(place)}.webp"
        if place.key != OWN:
            made[listings.picture_of(place)] = picture.read_bytes()
    return made


def _chapters(names: Sequence[str], headings: dict[str, str]) -> list[Chapter]:
    """A lesson's page is named after its file, so that its address outlasts changes."""
    chapters: dict[str, Chapter] = {}
    for given in dict.fromkeys(names):
        try:
            lesson = lesson_named(given)
        except QMCError as problem:
            cause = (
                problem.cause
                if given in problem.cause
                else f"In {quote(given, 200)}: {problem.cause}"
            )
            raise QMCError(cause, problem.remedy, kind=problem.kind) from None
        key = key_of(lesson)
        name = stem = _page_name(given)
        count = 1
        while name in chapters or name in _RESERVED:
            name = f"{stem}-{(count := count + 1)}"
        chapters[name] = Chapter(name, key, lesson, headings.get(key, lesson.title))
    return list(chapters.values())


def _page_name(file: str) -> str:
    """In ASCII, which every server spells alike: "Größe 1.toml" gives "grosse-1"."""
    letters = unicodedata.normalize("NFKD", Path(file).stem.casefold())
    plain = "".join(each for each in letters if not unicodedata.combining(each))
    return re.sub(r"[^a-z0-9]+", "-", plain).strip("-")[:60] or "lesson"


def _course_menu() -> dict[str, str]:
    pages = {name: PAGES[name].title for name in ("lessons", GALLERY, "playground")}
    return {"start": shipped()["start"].title, **pages}


def _lesson_page(chapter: Chapter, steps: Sequence[Step], listed: str) -> tuple[str, str]:
    if chapter.key == GALLERY:
        return PAGES[GALLERY].title, lesson_body(steps, after="#", index=listings.gallery_tiles())
    return chapter.lesson.title, lesson_body(steps, after=f"{listed}.html")


def _single_page(step: Step) -> tuple[str, str]:
    """What the view writes above its figure is on the site too."""
    page, ask = step.place.page, arrive(step.place, Memory(), Worksheet).ask
    introduction = "".join(with_definitions(text, SHARED) for text in ask.texts)
    for label in ask.link_labels:
        introduction += (
            f'<a class="primary" href="start.html">{escape(label.replace("**", ""))}</a>'
        )
    introduction = introduction and f'<div class="introduction">{introduction}</div>'
    return page.title, view_body(page.title, page.question, step, introduction)


def _top(menu: dict[str, str], current: str, index: str) -> str:
    links = "".join(
        f'<a href="{name}.html" aria-current="{"page" if name == current else "false"}">{label}</a>'
        for name, label in menu.items()
    )
    return f"""<header class="top">
<a class="logo" href="index.html" aria-label="QMC Explorer">{assets.player_file("logo.svg")}</a>
<nav aria-label="Pages">{links}</nav>
<form role="search" data-index="{index}">
<input type="search" aria-label="Search" placeholder="Search" maxlength="100" autocomplete="off">
<div class="hits" hidden></div></form>
{THEME_BUTTON}
</header>"""
