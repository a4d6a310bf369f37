"""How the lessons and the gallery are listed, in the dashboard and on a site alike."""

import re
from typing import NamedTuple

from qmc.plots.labels import counted
from qmc.views.course.lessons.format import GALLERY, Lesson, shipped
from qmc.views.course.lessons.places import Place, places

KEYS_NOTE = "In a lesson, → or Page Down goes on and ← or Page Up goes back, so a clicker works."
GALLERY_NOTE = (
    "Numbers are those of A. B. Owen, *Practical quasi-Monte Carlo integration* (2023). Each opens "
    "on the page that computes it."
)
FORGET = "Forget my progress"
_CHAPTERS = {"15": "Quasi-Monte Carlo", "16": "Lattice rules", "17": "Randomized QMC"}


class WayIn(NamedTuple):
    """A lesson's scenes, or its tasks."""

    steps: list[Place]
    fresh: str
    begun: str
    """The label once some are done, with braces for how many."""


def course() -> dict[str, str]:
    """The shipped lessons' headings, by their keys. "Start here" comes before the numbered ones."""
    titles = {key: lesson.title for key, lesson in shipped().items() if key != GALLERY}
    return {key: f"{k}. {title}" if k else title for k, (key, title) in enumerate(titles.items())}


def ways_in(key: str, lesson: Lesson) -> list[WayIn]:
    steps, scenes, tasks = places(key, lesson), len(lesson.scenes), len(lesson.tasks)
    ways = [
        WayIn(steps[:scenes], f"Start: {counted(scenes, 'scene')}", f"{{}}/{scenes} seen"),
        WayIn(steps[scenes:], counted(tasks, "task"), f"{{}}/{tasks} solved"),
    ]
    return [way for way in ways if way.steps]


def chapters() -> dict[str, list[Place]]:
    """The gallery's scenes in the book's order, under headings such as "16. Lattice rules"."""
    scenes = sorted(places(GALLERY, shipped()[GALLERY]), key=_in_the_book)
    return {
        f"{chapter}. {title}": [each for each in scenes if _in_the_book(each)[1][0] == int(chapter)]
        for chapter, title in _CHAPTERS.items()
    }


def _in_the_book(place: Place) -> tuple[str, list[int]]:
    """Figures and then tables, each by number. New scenes are appended, whatever theirs."""
    label = place.scene.title.partition(":")[0]
    return label.split()[0], [int(number) for number in re.findall(r"\d+", label)]
