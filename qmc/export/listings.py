"""The pages of a site that only lead to others: its lessons, the gallery and the glossary."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import NamedTuple

from qmc.export.definitions import definition
from qmc.export.sections import anchor
from qmc.export.typesetting import as_html
from qmc.views.course import contents, pictures
from qmc.views.course.glossary import Term, glossary
from qmc.views.course.lessons.format import GALLERY, Lesson
from qmc.views.course.lessons.places import OWN, Place
from qmc.views.pages.sitemap import PAGES


class Chapter(NamedTuple):
    """A lesson on a site."""

    name: str
    """That of its page."""
    key: str
    lesson: Lesson
    heading: str


def picture_of(place: Place) -> str:
    return f"assets/{pictures.name_of(place)}.webp"


def term_anchor(term: Term) -> str:
    return term.name.lower().replace(" ", "-").replace("'", "")


def lesson_cards(chapters: Sequence[Chapter]) -> str:
    page = PAGES["lessons"]
    return f"""<header><h1>{page.title}</h1><p>{page.question}</p></header>
<div class="cards">{"".join(map(_card, chapters))}</div>
<p class="aside">{contents.KEYS_NOTE} <button id="forget" hidden>{contents.FORGET}</button></p>"""


def _card(chapter: Chapter) -> str:
    name, key, lesson, heading = chapter
    picture = "" if key == OWN else f'<img alt="" src="{picture_of(Place(key, lesson))}">'
    ways = "".join(
        f'<a class="way" href="{name}.html{anchor(steps[0])}" data-begun="{begun}" '
        f'data-names="{" ".join(place.name for place in steps)}">{fresh}</a>'
        for steps, fresh, begun in contents.ways_in(key, lesson)
    )
    return (
        f'<article class="card">{picture}<div><h2>{escape(heading)}</h2>'
        f"<p>{escape(lesson.summary)}</p>{ways}</div></article>"
    )


def gallery_tiles() -> str:
    def tile(place: Place) -> str:
        number, _, subject = escape(place.scene.title).partition(": ")
        picture = f'<img alt="" loading="lazy" src="{picture_of(place)}">'
        return f'<a href="{anchor(place)}">{picture}<strong>{number}</strong> {subject}</a>'

    chapters = "".join(
        f'<h2>{heading}</h2><div class="tiles">{"".join(map(tile, scenes))}</div>'
        for heading, scenes in contents.chapters().items()
    )
    note = f'<div class="aside">{as_html(contents.GALLERY_NOTE)}</div>'
    return f"<p>{escape(PAGES[GALLERY].question)}</p>{note}{chapters}"


def glossary_list(shown_at: Mapping[str, str]) -> str:
    """`shown_at` gives the site's address for a link of the dashboard, if it has one."""

    def entry(term: Term) -> str:
        link, name = shown_at.get(term.view), escape(term.name)
        link = link and f' <a href="{escape(link)}" aria-label="See it: {name}">See it</a>'
        return f'<p id="{escape(term_anchor(term))}">{definition(term)}{link or ""}</p>'

    terms = sorted(glossary().values(), key=lambda term: term.name.lower())
    return (
        f'<header><h1>Glossary</h1></header><div class="terms">{"".join(map(entry, terms))}</div>'
    )
