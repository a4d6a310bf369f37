"""Changes to a lesson. Each gives a new one."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from qmc.views.course.lessons.format import Lesson, Scene, Task, lesson_text


def with_steps(lesson: Lesson, steps: Iterable[Scene]) -> Lesson:
    """Tasks come after all scenes, and each kind keeps its order."""
    steps = list(steps)
    return replace(
        lesson,
        scenes=tuple(each for each in steps if not isinstance(each, Task)),
        tasks=tuple(each for each in steps if isinstance(each, Task)),
    )


def replaced(lesson: Lesson, k: int, old: Scene, *new: Scene) -> Lesson:
    """With `new`, or nothing, in place of `old`, which was last seen at index k.

    Another tab may have moved or changed it since. If it is gone, `new` is added.
    """
    steps = list(lesson.steps)
    if steps[k : k + 1] != [old]:
        k = steps.index(old) if old in steps else len(steps)
    steps[k : k + 1] = new
    return with_steps(lesson, steps)


def reworded(step: Scene, **changes: Any) -> Scene:
    """Dollar signs that were text, as in an older file, stay text. New formulas are typeset."""
    new = replace(step, **changes)
    new = replace(new, values={k: v for k, v in new.values.items() if k in new.controls})
    return new if step.has_literal_dollars else new.typeset()


def can_move(lesson: Lesson, k: int, by: int) -> bool:
    steps = lesson.steps
    return 0 <= min(k, k + by) <= max(k, k + by) < len(steps) and type(steps[k]) is type(
        steps[k + by]
    )


def moved(lesson: Lesson, k: int, by: int) -> Lesson:
    steps = list(lesson.steps)
    steps.insert(k + by, steps.pop(k))
    return with_steps(lesson, steps)


def merged(base: Lesson, ours: Lesson, theirs: Lesson) -> Lesson:
    """What two tabs have made of one lesson. A step that both rewrote is kept in both versions."""
    was, mine, other = (Counter(map(_text, each.steps)) for each in (base, ours, theirs))
    has_only_added = all(
        now[: len(then)] == then
        for now, then in [(ours.scenes, base.scenes), (ours.tasks, base.tasks)]
    )
    first, second = (theirs, ours) if has_only_added else (ours, theirs)
    left = (was & mine & other) + ((mine - was) | (other - was))
    steps = []
    for step in (*first.steps, *second.steps):
        if left[text := _text(step)]:
            left[text] -= 1
            steps.append(step)
    title = theirs.title if ours.title == base.title else ours.title
    summary = theirs.summary if ours.summary == base.summary else ours.summary
    return with_steps(Lesson(title, summary=summary), steps)


def _text(step: Scene) -> str:
    return lesson_text(with_steps(Lesson(""), [step]))
