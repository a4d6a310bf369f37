"""What is wrong with a lesson's steps, in words for its author."""

from collections import Counter
from collections.abc import Collection, Iterable

from qmc.core.errors import Message, QMCError, quote, warn
from qmc.export.moves import Visit
from qmc.export.offers import MOST_STATES, valid
from qmc.plots.labels import counted
from qmc.views.course.lessons.format import ALL, Task
from qmc.views.course.lessons.places import Place
from qmc.views.kit.text import listing
from qmc.views.marking import missing

MOST_STATES_IN_ALL = 20_000
_FEWER = "Name fewer controls, or list fewer values for them."


def check_count(place: Place, count: int) -> None:
    if count > MOST_STATES:
        raise QMCError(
            f"{_named(place)} has at least {count:,} states, and the limit is {MOST_STATES:,}.",
            _FEWER,
            kind="limit",
        )


def checked_total(sizes: Iterable[tuple[Place, int]]) -> int:
    counts = Counter[str]()
    for place, size in sizes:
        counts[_named(place)] += size
    if (total := counts.total()) > MOST_STATES_IN_ALL:
        name, count = counts.most_common(1)[0]
        raise QMCError(
            f"There are {total:,} states in all, and the limit is {MOST_STATES_IN_ALL:,}. "
            f"{name} has the most, {count:,}.",
            _FEWER,
            kind="limit",
        )
    return total


def tell_of_wait(place: Place, count: int, seconds: float) -> None:
    cause = (
        f"{_named(place)} has {counted(count, 'state')} of about {seconds:.1f} s, "
        f"which makes {count * seconds / 60:,.0f} minutes of one core."
    )
    warn(Message(cause, "To wait less, list fewer values or use smaller settings.", kind="limit"))


def check_opening(first: Visit, *, is_strict: bool) -> bool:
    """Check a step as it opens. False for a task that no control could mend."""
    place, task = first.place, first.place.scene
    for fault in first.faults:
        warn(Message(f"{_named(place)} has a bad setting. {fault}", kind="data"))
    if isinstance(first.shown, Message):
        warn(first.shown.prefixed(f"{_named(place)} has no figure."))
    elif isinstance(task, Task):
        measures = first.shown.result.measures
        if not missing(task, first.shown):
            remedy = "Change its settings or its goals."
            _fault(place, "is solved as it opens.", remedy, is_strict)
        elif absent := [goal.measure for goal in task.goals if goal.measure not in measures]:
            cause = f"asks for {absent[0]}, but its view measures {listing(measures) or 'nothing'}."
            _fault(place, cause, "Change its view or its goals.", is_strict)
            return False
    return True


def stray_values(first: Visit) -> list[tuple[str, str]]:
    """The listed values that their controls do not take as the step opens, each with its key."""
    return [
        (key, text)
        for key, listed in first.place.scene.values.items()
        if listed != ALL and key in first.controls
        for text in listed
        if not [*valid(first.controls[key].parameter, [text])]
    ]


def check_control(
    place: Place, key: str, texts: Collection[str], strays: Iterable[tuple[str, str]]
) -> None:
    """`texts` are its values in all the states, where it may take some of the `strays`."""
    if not texts:
        cause = f"{_named(place)} names the control {quote(key)}, which its view lacks."
        remedy = "Use a key from the dashboard's address, other than tab and part."
        warn(Message(cause, remedy, kind="data"))
    elif lost := [text for each, text in strays if each == key and text not in texts]:
        cause = f"{_named(place)} lists {quote(f'{key} = {lost[0]}')}, which it cannot have."
        remedy = "It is left out. Use a value from the dashboard's address."
        warn(Message(cause, remedy, kind="data"))


def refuse_unsolved(first: Visit, task: Task, count: int, *, is_strict: bool) -> None:
    keys = task.controls
    cause = f"is solved by none of its {counted(count, 'state')}. "
    cause += f"Its controls are {listing(keys)}." if keys else "It has no controls."
    if not isinstance(first.shown, Message):
        cause += " As it opens: " + " ".join(missing(task, first.shown))
    remedy = (
        'Name the controls and values that solve it, as in controls = ["n"] and '
        "values.n = [256, 4096], with format = 3."
    )
    _fault(first.place, cause, remedy, is_strict)


def _fault(place: Place, cause: str, remedy: str, is_strict: bool) -> None:
    if is_strict:
        raise QMCError(f"{_named(place)} {cause}", remedy, kind="data")
    warn(Message(f"{_named(place)} {cause}", remedy, kind="data"))


def _named(place: Place) -> str:
    noun, number, _ = place.position
    lesson, title = quote(place.lesson.title), quote(place.scene.title)
    return f"{noun.title()} {number} of {lesson}, {title},"
