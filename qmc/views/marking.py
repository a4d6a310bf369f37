"""Whether a view solves a task, and if not, what is still missing."""

from collections.abc import Iterator
from dataclasses import replace

from qmc.core.errors import quote
from qmc.core.quantity import Quantity
from qmc.plots import wording
from qmc.views.course.lessons.format import Task
from qmc.views.course.lessons.goals import RELATIONS, Goal
from qmc.views.kit.parameters import BadValue, Choice, Switch
from qmc.views.kit.settings import Memory, Settings
from qmc.views.kit.task_measures import MEASURES
from qmc.views.pages.sitemap import PAGES
from qmc.views.rendering import Rendered


def missing(task: Task, shown: Rendered) -> list[str]:
    """Sentences of plain text. There are none if the task is solved."""
    start = Memory(dict(task.settings))
    view = PAGES[task.page.replace("-", "_")].choose_view(Settings(start))
    # A task that was set on a view since merged stays with the settings that stand for that view.
    implied = {key: text for key, text in start.link.items() if key not in task.settings}
    task = replace(task, settings=task.settings | implied, pinned=(*task.pinned, *implied))
    if shown.view is not view:
        return [f"This task is on the view {quote(view.label)}. Go back to it, or press Reset."]
    if moved := list(_moved_pins(task, shown.settings)):
        return [f"This task keeps {', and '.join(moved)}. Change that back, or press Reset."]
    measures = shown.result.measures
    if absent := [goal.measure for goal in task.goals if goal.measure not in measures]:
        offered = ", ".join(measures) or "nothing"
        return [f"The task asks for {absent[0]}, but this view measures {offered}. Edit the task."]
    shortfalls = (_shortfall(goal, measures[goal.measure]) for goal in task.goals)
    return [text for text in shortfalls if text]


def measured(found: Quantity | float | None, digits: int = 3) -> str:
    """A measure in words."""
    if found is None:
        return "not defined here"
    found = _quantity(found)
    is_whole = found.basis == "exact" and found.value.is_integer() and abs(found.value) < 1e9
    return f"{found.value:z,.0f}".replace("-", "−") if is_whole else wording.known(found, digits)


def _moved_pins(task: Task, settings: Settings) -> Iterator[str]:
    for key in task.pinned:
        text = task.settings[key]
        if (parameter := settings.asked.get(key)) is None:
            if text not in {"off", "none"}:  # A control that is not there is as good as off.
                yield quote(f"{key}={text}")
            continue
        try:
            wanted = parameter.text(parameter.parse(text))
        except BadValue:
            yield quote(f"{key}={text}")
            continue
        if wanted != (settings.in_use[key] or ("off" if isinstance(parameter, Switch) else "")):
            label = parameter.options[wanted] if isinstance(parameter, Choice) else wanted
            yield f"{quote(parameter.label)} at {quote(label)}"


def _shortfall(goal: Goal, found: Quantity | float | None) -> str:
    bound = f"{goal.bound:,.10g}".replace("-", "−", goal.bound < 0)
    subject, wanted = MEASURES[goal.measure], f"{RELATIONS[goal.relation]} {bound}"
    subject = subject[0].upper() + subject[1:]
    if found is None:
        return f"{subject} is not defined with these settings, and must be {wanted}."
    if goal.is_met(found := _quantity(found)):
        return ""
    if found.basis == "doubtful":
        return f"{subject} is not to be trusted with these settings, and must be {wanted}."
    if found.basis != "exact" and found.covers(goal.bound):
        return f"{subject} is {wording.with_interval(found)}, not yet clearly {wanted}."
    # A near miss needs more digits, or it would read as a hit.
    is_near = abs(found.value - goal.bound) < 0.01 * abs(goal.bound)
    return f"{subject} is {measured(found, 8 if is_near else 3)}, and must be {wanted}."


def _quantity(found: Quantity | float) -> Quantity:
    return found if isinstance(found, Quantity) else Quantity.exact(found)
