"""Finding a page, a view, a lesson, a term or a figure of the book from a few words."""

import re
from dataclasses import dataclass, replace
from functools import cache
from urllib.parse import urlencode

from qmc.views.course.glossary import glossary
from qmc.views.course.lessons.format import GALLERY, shipped
from qmc.views.course.lessons.places import places
from qmc.views.kit.settings import AFRESH
from qmc.views.pages.sitemap import PAGES

_IDLE_WORDS = re.compile(
    r"an?|and|are|can|do|does|for|how|i[nst]?|my|o[fn]|should|the|to|use|wh(at|en|ich|y)"
)
_IN_NAME, _IN_SUBJECT, _IN_TEXT, _WHOLE_NAME = 6, 3, 1, 8
_ORDER = {"Page": 1.0, "Term": 1.0, "View": 0.5}  # Breaks ties.


@dataclass(frozen=True)
class Hit:
    kind: str
    title: str
    detail: str
    link: str


@dataclass(frozen=True)
class _Entry:
    hit: Hit
    names: tuple[tuple[str, ...], ...]
    subject: tuple[str, ...]
    text: tuple[str, ...]


_SIGNPOSTS = {
    Hit("Lesson", "Start here", "Quasi-Monte Carlo in ten minutes.", "points?lesson=start"): (
        "getting started, get started, quick start, introduction, tutorial, beginner, basics, help"
    ),
    Hit(
        "Lesson", "What to use in practice", "Four rules of thumb.", "lessons?lesson=start&scene=8"
    ): "which sampler, best sampler, choose a sequence, choosing a method, recommended, advice",
    Hit("View", "Compare samplers", "Whose error falls fastest?", "convergence?tab=error"): (
        "best sequence, choose a method, comparison"
    ),
    Hit(
        "View",
        "Product rules",
        "Simpson's rule and the midpoint rule, against Monte Carlo.",
        "convergence?tab=error&product-rules=on",
    ): "Simpson, midpoint rule, quadrature, curse of dimension, Bakhvalov",
    Hit("Page", "Lessons", "Scenes to predict, and tasks to solve.", "lessons"): (
        "course, teaching, exercises, homework, slides"
    ),
    Hit(
        "Page", "Handouts", "Each lesson as one file, among the Lessons page's tools.", "lessons"
    ): ("offline, print, export, download"),
    Hit("Page", "Gallery", "The figures and tables of Owen's book, with controls.", "gallery"): (
        "Owen, book, textbook, figures, tables"
    ),
}
"""What people ask for in words that no title has."""


def search(query: str, most: int = 7) -> list[Hit]:
    """The best matches that have every word of the query. A word may be cut short, as in "fig".

    >>> search("t-value")[0].link
    'nets?tab=boxes&afresh=on'
    """
    words = _words(query[:200])
    merits = {entry.hit: _merit(entry, words) for entry in _entries()} if words else {}
    best: dict[tuple[str, str], Hit] = {}
    for hit in sorted((hit for hit in merits if merits[hit]), key=lambda hit: -merits[hit]):
        best.setdefault((hit.title, hit.link), hit)  # A signpost may repeat a scene.
    return list(best.values())[:most]


def _words(text: str) -> tuple[str, ...]:
    """In lower case and without a plural's s. A figure's number is one word."""
    found = re.findall(
        r"\d+(?:\.\d+)?|[^\W\d]{3,}|[^\W\d]\w*", re.sub(r"'s?|(?<=\d),", "", text.lower())
    )
    return tuple(
        re.sub(r"(?<=\w\w[^s])s$", "", word) for word in found if not _IDLE_WORDS.fullmatch(word)
    )


def _merit(entry: _Entry, words: tuple[str, ...]) -> float:
    named = [word for name in entry.names for word in name]
    places = [(_IN_NAME, named), (_IN_SUBJECT, entry.subject), (_IN_TEXT, entry.text)]
    total = _ORDER.get(entry.hit.kind, 0) + (_WHOLE_NAME if words in entry.names else 0)
    for word in words:
        is_open = len(word) > 2 and not word[0].isdigit()
        merits = [
            merit if each == word else merit / 2
            for merit, held in places
            for each in held
            if each == word or (is_open and each.startswith(word))
        ]
        if not merits:
            return 0
        total += max(merits)
    return total


@cache
def _entries() -> list[_Entry]:
    def entry(hit: Hit, names: list[str], subject: str, text: str) -> _Entry:
        # What the visitor chose elsewhere must not change what the hit promises.
        hit = replace(hit, link=f"{hit.link}{'&' if '?' in hit.link else '?'}{AFRESH}=on")
        return _Entry(hit, tuple(map(_words, names)), _words(subject), _words(text))

    entries = [
        entry(hit, [hit.title, *names.split(", ")], "", hit.detail)
        for hit, names in _SIGNPOSTS.items()
    ]
    entries += [
        entry(Hit("Term", name, term.text, term.view), [name, *term.spellings], "", term.text)
        for name, term in glossary().items()
    ]
    for page in PAGES.values():
        for view in page.views:
            title = f"{page.title}: {view.label}" if page.views[1:] else page.title
            hit, subject = Hit("View", title, view.question, view.address), " ".join(view.terms)
            entries.append(entry(hit, [page.title, view.label], f"{view.question} {subject}", ""))
    for key, lesson in shipped().items():
        for place in places(key, lesson):
            scene, (noun, number, _) = place.scene, place.position
            link = f"{scene.page}?{urlencode(place.link)}"
            where = lesson.title if key == GALLERY else f"{lesson.title}, {noun} {number}"
            hit = Hit("Gallery" if key == GALLERY else "Lesson", scene.title, where, link)
            subject = f"{lesson.title} {scene.question}"
            text = scene.text if noun == "scene" else ""  # A task's text is its answer.
            entries.append(entry(hit, scene.title.split(": "), subject, text))
    return entries
