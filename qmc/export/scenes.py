"""Finding a lesson by its name, and running the views of its scenes."""

import os
from collections.abc import Iterator

from qmc.core.errors import Message, QMCError, quote, warn
from qmc.export.moves import arrive
from qmc.files.source import load
from qmc.views.course.lessons.format import Lesson, read_lesson, shipped
from qmc.views.course.lessons.places import OWN, places
from qmc.views.kit.settings import Memory
from qmc.views.kit.worksheet import Worksheet
from qmc.views.rendering import Rendered


def lesson_named(name: object) -> Lesson:
    if isinstance(name, str) and name in shipped():
        return shipped()[name]
    if isinstance(name, str | os.PathLike) and os.path.exists(name):
        return read_lesson(load(name))
    raise QMCError(
        f"There is no lesson {quote(str(name), 200)}.",
        f"Give the path of a lesson file, or one of {', '.join(shipped())}.",
    )


def key_of(lesson: Lesson) -> str:
    """What links call it."""
    return next((key for key, each in shipped().items() if each is lesson), OWN)


def run_scenes(lesson: Lesson, files: Memory) -> Iterator[tuple[int, Rendered]]:
    """The number and the view of each scene that has a figure. One that fails draws a warning."""
    for place in places(OWN, lesson)[: len(lesson.scenes)]:
        if not place.scene.has_figure:
            continue
        if isinstance(shown := arrive(place, files, Worksheet).shown, Message):
            warn(
                shown.prefixed(f"Scene {place.number}, {quote(place.scene.title)}, has no figure.")
            )
        else:
            yield place.number, shown
