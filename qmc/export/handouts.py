"""Running the views of a link or a lesson, and making one HTML handout of them."""

from collections.abc import Callable

from qmc.core.errors import QMCError
from qmc.export.document import single_file
from qmc.export.scenes import key_of, lesson_named
from qmc.export.sections import lesson_body, view_body
from qmc.export.states import stored_view
from qmc.export.steps import computed
from qmc.export.stored import Store
from qmc.views.course.lessons.format import Lesson
from qmc.views.course.lessons.places import places
from qmc.views.kit.settings import Memory
from qmc.views.kit.upload import Points, as_uploads
from qmc.views.kit.worksheet import Worksheet
from qmc.views.pages.sitemap import page_at
from qmc.views.rendering import Rendered


def memory_of(file: Points | None) -> Memory:
    """For the scenes that were made from uploads."""
    memory = Memory()
    memory.open_sets(as_uploads(file), by_default=False)
    memory.runs = memory.upload
    return memory


def named_handout(lesson: object, file: Points | None) -> str:
    return lesson_handout(lesson_named(lesson), memory_of(file))


def view_handout(shown: Rendered) -> str:
    page, store = page_at(shown.view.address), Store()
    assert page is not None
    body = view_body(page.title, shown.view.question, stored_view(shown, store))
    return single_file(page.title, body, store.take_new())


def lesson_handout(
    lesson: Lesson,
    files: Memory | None = None,
    new_sheet: Callable[[], Worksheet] | None = None,
    *,
    in_processes: bool = False,
) -> str:
    """A scene that was made from an upload is drawn from the one that `files` holds."""
    if not lesson.steps:
        raise QMCError("This lesson is empty.", "Add a scene.", kind="unsupported")
    steps, pieces = computed(
        places(key_of(lesson), lesson),
        files or Memory(),
        in_processes=in_processes,
        new_sheet=new_sheet,
    )
    return single_file(lesson.title, lesson_body(steps), pieces)
