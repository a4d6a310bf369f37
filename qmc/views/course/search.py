"""Finding a page, a view, a lesson, a term or a figure of the book from a few words."""

import re
from dataclasses import dataclass, replace
from functools import cache
from urllib.parse import urlencode

from qmc.views.course.glossary import glossary
from qmc.views.course.lessons.format import GALLERY, shipped
from qmc.views.course.lessons.places import Place, places
from qmc.views.kit.settings import AFRESH
from qmc.views.pages.sitemap import PAGES

IDLE_WORDS = re.compile(
    r"an?|and|are|can|do|does|for|how|i[nst]?|my|o[fn]|should|the|to|use|wh(at|en|ich|y)"
)
_IN_NAME, _IN_SUBJECT, _IN_TEXT, WHOLE_NAME = 6, 3, 1, 8
MOST_HITS = 7
NOTHING = "Nothing has all those words. Try fewer, or a figure's number: 15.14."
_ORDER = {"Page": 1.0, "Term": 1.0, "View": 0.5}  # Breaks ties.


@dataclass(frozen=True)
class Hit:
    kind: str
    title: str
    detail: str
    link: str


@dataclass(frozen=True)
class Entry:
    """A site has these too, and ranks them as `search` does: see qmc/export/player/search.js."""

    hit: Hit
    names: tuple[tuple[str, ...], ...]
    merits: dict[str, int]
    """What each of its words is worth."""
    base: float


_SIGNPOSTS = {
    Hit("Lesson", "Start here", "Quasi-Monte Carlo in ten minutes.", "points?lesson=start"): (
        "getting started, get started, quick start, introduction, tutorial, beginner, basics, help"
    ),
    Hit(
        "Lesson", "What to use in practice", "Four rules of thumb.", "lessons?lesson=start&scene=8"
    ): "choose a sequence, choosing a method, recommended, rules of thumb",
    Hit(
        "View",
        "Convergence: What should I use?",
        "Which points are best for this function?",
        "convergence?tab=advice",
    ): "which sampler, which method, best sampler, best sequence, choose a method, advice",
    Hit("View", "Compare samplers", "Whose error falls fastest?", "convergence?tab=error"): (
        "comparison"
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


def search(query: str, most: int = MOST_HITS) -> list[Hit]:
    """The best matches that have every word of the query. A word may be cut short, as in "fig".

    >>> search("t-value")[0].link
    'nets?tab=boxes&afresh=on'
    """
    words = _words(query[:200])
    found = [(merit, each.hit) for each in _entries() if words and (merit := _merit(each, words))]
    best: dict[tuple[str, str], Hit] = {}
    for _, hit in sorted(found, key=lambda each: -each[0]):
        best.setdefault((hit.title, hit.link), hit)  # A signpost may repeat a scene or a view.
    # What the visitor chose elsewhere must not change what the hit promises.
    return [
        replace(hit, link=f"{hit.link}{'&' if '?' in hit.link else '?'}{AFRESH}=on")
        for hit in list(best.values())[:most]
    ]


def _words(text: str) -> tuple[str, ...]:
    """In lower case and without a plural's s. A figure's number is one word."""
    found = re.findall(
        r"\d+(?:\.\d+)?|[^\W\d]{3,}|[^\W\d]\w*", re.sub(r"'s?|(?<=\d),", "", text.lower())
    )
    # "What should I use?" has only idle words.
    telling = [word for word in found if not IDLE_WORDS.fullmatch(word)] or found
    return tuple(re.sub(r"(?<=\w\w[^s])s$", "", word) for word in telling)


def _merit(entry: Entry, words: tuple[str, ...]) -> float:
    total = entry.base + (WHOLE_NAME if words in entry.names else 0)
    for word in words:
        is_open = len(word) > 2 and not word[0].isdigit()
        merits = [
            merit if each == word else merit / 2
            for each, merit in entry.merits.items()
            if each == word or (is_open and each.startswith(word))
        ]
        if not merits:
            return 0
        total += max(merits)
    return total


def _entry(hit: Hit, names: list[str], subject: str, text: str) -> Entry:
    merits = dict.fromkeys(_words(text), _IN_TEXT) | dict.fromkeys(_words(subject), _IN_SUBJECT)
    merits |= {word: _IN_NAME for name in names for word in _words(name)}
    return Entry(hit, tuple(map(_words, names)), merits, _ORDER.get(hit.kind, 0))


@cache
def general_entries() -> list[Entry]:
    """The signposts, the terms and the views."""
    entries = [
        _entry(hit, [hit.title, *names.split(", ")], "", hit.detail)
        for hit, names in _SIGNPOSTS.items()
    ]
    entries += [
        _entry(Hit("Term", name, term.text, term.view), [name, *term.spellings], "", term.text)
        for name, term in glossary().items()
    ]
    for page in PAGES.values():
        for view in page.views:
            title = f"{page.title}: {view.label}" if page.views[1:] else page.title
            hit, subject = Hit("View", title, view.question, view.address), " ".join(view.terms)
            entries.append(_entry(hit, [page.title, view.label], f"{view.question} {subject}", ""))
    return entries


def step_entry(place: Place) -> Entry:
    scene, lesson, (noun, number, _) = place.scene, place.lesson, place.position
    link, is_pictured = f"{scene.page}?{urlencode(place.link)}", place.key == GALLERY
    where = lesson.title if is_pictured else f"{lesson.title}, {noun} {number}"
    hit = Hit("Gallery" if is_pictured else "Lesson", scene.title, where, link)
    text = scene.text if noun == "scene" else ""  # A task's text is its answer.
    return _entry(hit, scene.title.split(": "), f"{lesson.title} {scene.question}", text)


@cache
def _entries() -> list[Entry]:
    steps = [place for key, lesson in shipped().items() for place in places(key, lesson)]
    return [*general_entries(), *map(step_entry, steps)]
