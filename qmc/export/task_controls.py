"""Finding controls for a task that names none, by trying one move and then two."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice

from qmc.core.progress import pulse
from qmc.export.moves import Visit
from qmc.export.offers import AXES, combined, pins_pairs, worth_trying
from qmc.export.states import can_be_solved
from qmc.views.course.lessons.format import Task
from qmc.views.rendering import Rendered

Values = dict[str, tuple[str, ...]]

_MOST_TRIES = 600
_MOST_ALONE, _MOST_IN_A_PAIR = 160, 12
_LUCK = {"seed", "shuffle"}


def with_controls(first: Visit, task: Task) -> Visit:
    """The same visit, to a task that names the first control or pair of them that can solve it.

    Failing that, it names the first two that move its measures.
    """
    if _solves(first, task):
        return first
    held = {*task.pinned, *_LUCK, *(AXES if pins_pairs(first) else ())}
    likely = dict.fromkeys([*task.settings, *first.ask.shown, *(g.measure for g in task.goals)])
    bounded = {goal.measure for goal in task.goals}  # A goal such as d <= 30 is mostly a fence.
    free = [key for key in likely if key in first.controls and key not in held]
    keys = [key for key in sorted(free, key=bounded.__contains__) if _matters(first, task, key)]
    for tried, visit in islice(_tries(first, task, keys), _MOST_TRIES):
        pulse()
        if _solves(visit, task):
            return tried
    return _naming(first, task, dict.fromkeys(keys[:2], ()))


def _tries(first: Visit, task: Task, keys: list[str]) -> Iterator[tuple[Visit, Visit]]:
    """The first visit under some controls, with each state that those have."""
    in_order = [key for key in first.controls if key in keys]
    pairs = sorted(combinations(in_order, 2), key=lambda pair: sum(map(keys.index, pair)))
    for some in [*((key,) for key in keys), *pairs]:
        most = _MOST_IN_A_PAIR if some[1:] else _MOST_ALONE
        tried = _naming(first, task, {key: worth_trying(first, task, key, most) for key in some})
        for visit in combined(tried, some, len(some)):
            yield tried, visit


def _naming(first: Visit, task: Task, values: Values) -> Visit:
    place, listed = first.place, {key: texts for key, texts in values.items() if texts}
    tasks = list(place.lesson.tasks)
    tasks[place.position[1] - 1] = replace(task, controls=tuple(values), values={**listed})
    return replace(first, place=replace(place, lesson=replace(place.lesson, tasks=tuple(tasks))))


def _matters(first: Visit, task: Task, key: str) -> bool:
    """Whether it moves a measure of the goals, as a rival's menu or a grid's lines do not."""
    others = [text for text in worth_trying(first, task, key, 4) if text != first.value(key)]
    here = _measures(first, task)
    return any(_measures(first.moved(key, text), task) not in (here, None) for text in others)


def _measures(visit: Visit, task: Task) -> list[object] | None:
    if not isinstance(visit.shown, Rendered):
        return None
    return [visit.shown.result.measures.get(goal.measure) for goal in task.goals]


def _solves(visit: Visit, task: Task) -> bool:
    return isinstance(visit.shown, Rendered) and can_be_solved(task, visit.shown)
