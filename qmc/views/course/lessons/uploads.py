"""Steps that were made from the visitor's own file, which a lesson does not carry."""

from collections.abc import Mapping

from qmc.core.errors import quote
from qmc.views.course.lessons.format import Lesson
from qmc.views.course.lessons.places import OWN, Place, places
from qmc.views.kit.set_names import set_names
from qmc.views.kit.settings import Memory, Settings
from qmc.views.kit.text import listing
from qmc.views.kit.upload import Upload, sets_named


def _uses_runs(settings: Mapping[str, str]) -> bool:
    return settings.get("source") == "file"


def uses_upload(settings: Mapping[str, str]) -> bool:
    return bool(sets_named(settings)) or _uses_runs(settings)


def upload_for(settings: Mapping[str, str], memory: Memory) -> Upload | None:
    """The file that a view with these settings would show, which may not be its author's.

    Of several sets it is the first, and None if any of them is missing.
    """
    if _uses_runs(settings):
        return memory.runs
    keys, sets = sets_named(settings), memory.sets
    return sets[keys[0]] if keys and sets.keys() >= set(keys) else None


def names_for(settings: Mapping[str, str], memory: Memory) -> list[str]:
    """The names of all the files that it would show, or none if one is missing."""
    if (upload := upload_for(settings, memory)) is None:
        return []
    if _uses_runs(settings):
        return [upload.name]
    return [set_names(memory.sets)[key] for key in sets_named(settings)]


def say_if_from_upload(place: Place, settings: Settings) -> None:
    """For whoever opens a step."""
    if not uses_upload(place.pictured.settings):
        return
    rest = "Choose it again."
    if names := names_for(place.pictured.settings, settings.memory):
        start = "Those that you have open are" if names[1:] else "The one that you have open is"
        rest = f"{start} {listing(map(quote, names))}."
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
