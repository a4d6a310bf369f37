"""Running the views of a link or a lesson, and making one HTML handout of them."""

import os
from collections.abc import Callable

from qmc.core.errors import Message, QMCError, quote, warn
from qmc.core.progress import report, stage
from qmc.export.document import document
from qmc.export.sections import scene_section, view_section
from qmc.files.source import load
from qmc.views.course.lessons.format import GALLERY, Lesson, read_lesson, shipped
from qmc.views.course.lessons.places import OWN, Place
from qmc.views.course.lessons.uploads import upload_for, uses_upload
from qmc.views.kit.ask import Ask
from qmc.views.kit.settings import Memory, Settings
from qmc.views.kit.worksheet import Worksheet
from qmc.views.pages.sitemap import page_at
from qmc.views.rendering import Rendered, read_upload, render, run_view

FilePath = str | os.PathLike[str]
_LACKS_FILE = Message(
    "It was made from an uploaded file, and lessons carry no files.",
    "Give that file, in the scene or with --file, and export again.",
    kind="cannot-read",
)


def handout(link: str | None, lesson: FilePath | None, file: FilePath | None) -> str:
    """See `qmc.views.export`."""
    if (link is None) == (lesson is None):
        raise QMCError('Give either a link, as in export("points?n=64"), or lesson="nets".')
    if isinstance(link, str) and link.strip("/ ") == GALLERY:
        return lesson_handout(shipped()[GALLERY])
    if link is not None:
        return view_handout(render(link, file=file))
    upload = read_upload(file)
    return lesson_handout(_lesson_named(lesson), Memory(upload=upload, runs=upload))


def view_handout(shown: Rendered) -> str:
    page = page_at(shown.view.address)
    assert page is not None
    return document(page.title, shown.view.question, [view_section(shown)], [])


def lesson_handout(
    lesson: Lesson, files: Memory | None = None, new_sheet: Callable[[], Worksheet] = Worksheet
) -> str:
    """A scene that was made from an upload is drawn from the one that `files` holds."""
    sections, count, files = [], len(lesson.scenes), files or Memory()
    if not count:
        raise QMCError(
            "This lesson has only tasks, which need the dashboard.",
            "Add a scene.",
            kind="unsupported",
        )
    for k, scene in enumerate(lesson.scenes):
        report(k / count)
        if not scene.has_figure:
            sections.append(scene_section(k + 1, scene))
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
        sections.append(scene_section(k + 1, scene, shown))
    return document(lesson.title, lesson.summary, sections, [each.title for each in lesson.scenes])


def _lesson_named(name: object) -> Lesson:
    if isinstance(name, str) and name in shipped():
        return shipped()[name]
    if isinstance(name, str | os.PathLike) and os.path.exists(name):
        return read_lesson(load(name))
    raise QMCError(
        f"There is no lesson {quote(str(name), 200)}.",
        f"Give the path of a lesson file, or one of {', '.join(shipped())}.",
    )
