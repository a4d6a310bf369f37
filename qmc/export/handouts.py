"""Running the views of a link or a lesson, and making one HTML handout of them."""

import os
from collections.abc import Callable

from qmc.core.errors import QMCError
from qmc.export.document import document
from qmc.export.scenes import lesson_named, run_scenes
from qmc.export.sections import scene_section, view_section
from qmc.views.course.lessons.format import GALLERY, Lesson, shipped
from qmc.views.kit.settings import Memory
from qmc.views.kit.worksheet import Worksheet
from qmc.views.pages.sitemap import page_at
from qmc.views.rendering import Rendered, read_upload, render

FilePath = str | os.PathLike[str]


def handout(link: str | None, lesson: FilePath | None, file: FilePath | None) -> str:
    """See `qmc.views.export`."""
    if (link is None) == (lesson is None):
        raise QMCError('Give either a link, as in export("points?n=64"), or lesson="nets".')
    if isinstance(link, str) and link.strip("/ ") == GALLERY:
        return lesson_handout(shipped()[GALLERY])
    if link is not None:
        return view_handout(render(link, file=file))
    upload = read_upload(file)
    return lesson_handout(lesson_named(lesson), Memory(upload=upload, runs=upload))


def view_handout(shown: Rendered) -> str:
    page = page_at(shown.view.address)
    assert page is not None
    return document(page.title, shown.view.question, [view_section(shown)], [])


def lesson_handout(
    lesson: Lesson, files: Memory | None = None, new_sheet: Callable[[], Worksheet] = Worksheet
) -> str:
    """A scene that was made from an upload is drawn from the one that `files` holds."""
    if not lesson.scenes:
        raise QMCError(
            "This lesson has only tasks, which need the dashboard.",
            "Add a scene.",
            kind="unsupported",
        )
    sections = [scene_section(*each) for each in run_scenes(lesson, files or Memory(), new_sheet)]
    return document(lesson.title, lesson.summary, sections, [each.title for each in lesson.scenes])
