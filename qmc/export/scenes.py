"""Finding a lesson by its name, and running the views of its scenes."""

import os
from collections.abc import Callable, Iterator

from qmc.core.errors import Message, QMCError, quote, warn
from qmc.core.progress import report, stage
from qmc.files.source import load
from qmc.views.course.lessons.format import Lesson, Scene, read_lesson, shipped
from qmc.views.course.lessons.places import OWN, Place
from qmc.views.course.lessons.uploads import upload_for, uses_upload
from qmc.views.kit.ask import Ask
from qmc.views.kit.settings import Memory, Settings
from qmc.views.kit.worksheet import Worksheet
from qmc.views.rendering import Rendered, run_view

_LACKS_FILE = Message(
    "It was made from an uploaded file, and lessons carry no files.",
    "Give that file, in the scene or with --file, and export again.",
    kind="cannot-read",
)


def lesson_named(name: object) -> Lesson:
    if isinstance(name, str) and name in shipped():
        return shipped()[name]
    if isinstance(name, str | os.PathLike) and os.path.exists(name):
        return read_lesson(load(name))
    raise QMCError(
        f"There is no lesson {quote(str(name), 200)}.",
        f"Give the path of a lesson file, or one of {', '.join(shipped())}.",
    )


def run_scenes(
    lesson: Lesson, files: Memory, new_sheet: Callable[[], Worksheet] = Worksheet
) -> Iterator[tuple[int, Scene, Rendered | str]]:
    """Each scene's number, the scene, and its view: or else text, which says why if it failed.

    A scene that was made from an upload is drawn from the one that `files` holds.
    """
    count = len(lesson.scenes)
    for k, scene in enumerate(lesson.scenes):
        report(k / count)
        if not scene.has_figure:
            yield k + 1, scene, ""
            continue
        memory = Memory(
            dict(scene.settings), upload=files.upload, runs=files.runs, outputs=files.outputs
        )
        place, settings = Place(OWN, lesson, k + 1), Settings(memory)
        place.apply(settings)
        shown: Rendered | str
        try:
            with stage(k, [1] * count):
                ask = Ask(settings, place.printed(settings))
                shown = run_view(place.page.choose_view(settings), ask, new_sheet())
        except QMCError as problem:
            lacks_file = uses_upload(scene.settings) and not upload_for(scene.settings, files)
            reason = Message(problem.cause, problem.remedy, kind=problem.kind)
            reason = _LACKS_FILE if lacks_file else reason
            shown = f"This figure could not be made. {reason}"
            warn(reason.prefixed(f"Scene {k + 1}, {quote(scene.title)}, has no figure."))
        yield k + 1, scene, shown
