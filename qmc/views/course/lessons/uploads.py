"""Steps that were made from the visitor's own file, which a lesson does not carry."""

import re
from collections.abc import Mapping

from qmc.core.errors import quote
from qmc.views.course.lessons.format import Lesson
from qmc.views.course.lessons.places import OWN, Place, places
from qmc.views.kit.settings import Memory, Settings
from qmc.views.kit.text import listing
from qmc.views.kit.upload import Upload


def _uses_points(settings: Mapping[str, str]) -> bool:
    return any(text == "file" for key, text in settings.items() if re.fullmatch(r"sampler\d*", key))


def _uses_runs(settings: Mapping[str, str]) -> bool:
    return settings.get("source") == "file"


def uses_upload(settings: Mapping[str, str]) -> bool:
    return _uses_points(settings) or _uses_runs(settings)


def upload_for(settings: Mapping[str, str], memory: Memory) -> Upload | None:
    """The file that a view with these settings would show, which may not be its author's."""
    if _uses_runs(settings):
        return memory.runs
    return memory.upload if _uses_points(settings) else None


def say_if_from_upload(place: Place, settings: Settings) -> None:
    """For whoever opens a step."""
    if not uses_upload(place.pictured.settings):
        return
    upload = upload_for(place.pictured.settings, settings.memory)
    rest = f"The one that you have open is {quote(upload.name)}." if upload else "Choose it again."
    settings.notify(
        f"This {place.position[0]} was made from an uploaded file, and lessons carry no files. "
        f"{rest}"
    )


def lesson_note(lesson: Lesson) -> str:
    """For whoever passes a lesson on. Empty if it needs no file."""
    needy = [each.position for each in places(OWN, lesson) if uses_upload(each.scene.settings)]
    if not needy:
        return ""
    steps = listing(f"{noun} {number}" for noun, number, _ in needy)
    return f"Lessons carry no files, so pass on what you uploaded for {steps} with this one."
