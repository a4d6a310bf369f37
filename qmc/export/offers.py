"""Which controls an exported step has, and which values each of them offers."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple, TypeGuard

from qmc.export.moves import Visit
from qmc.views.course.lessons.format import ALL, Scene, Task
from qmc.views.kit.parameters import BadValue, Choice, Number, Numbers, Parameter, Switch
from qmc.views.kit.pick import own_formula
from qmc.views.kit.upload import SET_KEYS
from qmc.views.rendering import Rendered

MOST_STATES = 1000
AXES = ("x", "y")
_USUAL_COUNTS = {1: 10, 2: 6, 3: 4}
"""How many values a control offers unless the lesson lists them, by the number of controls."""
_MOST_GROWTH, _ALWAYS_SMALL = 8, 16
"""Larger values cost more, so the usual ones stay within this factor of the step's own."""
_NEED_A_VISITOR = {*SET_KEYS, own_formula.KEY}


class Option(NamedTuple):
    """One value of a control, as the player shows it."""

    rank: float
    text: str
    label: str
    control: str
    kind: str


def pins_pairs(visit: Visit) -> bool:
    """Whether its map of pairs has verdicts, so that the axes need no states of their own."""
    gestures = visit.shown.result.gestures if isinstance(visit.shown, Rendered) else None
    return bool(gestures and gestures.verdicts)


def control_keys(first: Visit) -> list[str]:
    """In the order in which the view reads them, so that each depends only on earlier ones."""
    step, read = first.place.scene, list(first.controls)
    named = [key for key in step.controls if not (key in AXES and pins_pairs(first))]
    return sorted(named, key=lambda key: read.index(key) if key in read else len(read))


def combined(visit: Visit, keys: Sequence[str], control_count: int) -> Iterator[Visit]:
    """The visit for each combination of the values that these controls offer."""
    if not keys:
        yield visit
        return
    for text in offered(visit, keys[0], control_count):
        moved = visit if text is None else visit.moved(keys[0], text)
        yield from combined(moved, keys[1:], control_count)


def worth_trying(visit: Visit, task: Task, key: str, most: int) -> tuple[str, ...]:
    """About `most` values, for a task that lists none: all, or else a spread of them."""
    parameter, present = visit.controls[key].parameter, visit.value(key) or ""
    every = _every(parameter)
    if not _is_single_number(parameter):
        return tuple(every[:most])
    if not parameter.is_whole:
        return tuple(every[:: math.ceil(len(every) / most)])
    if len(every) <= most and not parameter.rungs:
        return tuple(every)
    # One more than a round number is often the point, as for a size or a leap.
    usual = _usual(parameter, present, min(most, _USUAL_COUNTS[1]))
    return (*usual, *_bounds(task, key), str(int(present) + 1))


def _bounds(step: Scene, key: str) -> list[str]:
    goals = step.goals if isinstance(step, Task) else ()
    return [f"{goal.bound:.15g}" for goal in goals if goal.measure == key]


def offered(visit: Visit, key: str, control_count: int) -> list[str | None]:
    """A control's values, its present one first. None stands for a control that is not there."""
    if (present := visit.value(key)) is None:
        return [None]
    parameter, step = visit.controls[key].parameter, visit.place.scene
    texts: Sequence[str]
    if (listed := step.values.get(key)) is None:
        texts = [*_usual(parameter, present, _USUAL_COUNTS[control_count]), *_bounds(step, key)]
    else:
        texts = _every(parameter) if listed == ALL else listed
    return list(dict.fromkeys([present, *valid(parameter, texts)]))


def valid(parameter: Parameter, texts: Sequence[str]) -> Iterator[str]:
    """Those that the control takes, in its own spelling."""
    for text in texts:
        with suppress(BadValue):
            yield parameter.text(parameter.parse(text))


def _every(parameter: Parameter) -> list[str]:
    """It stops just beyond `MOST_STATES`, as the step is then refused."""
    if isinstance(parameter, Switch):
        return ["off", "on"]
    if isinstance(parameter, Choice):
        return [key for key in parameter.options if key not in _NEED_A_VISITOR]
    if not _is_single_number(parameter):
        return []
    if parameter.rungs:
        return list(map(str, parameter.rungs))
    count = min(MOST_STATES, round((parameter.high - parameter.low) / parameter.step)) + 1
    return [f"{parameter.low + k * parameter.step:.12g}" for k in range(count)]


def _usual(parameter: Parameter, present: str, count: int) -> list[str]:
    """The first entries of a menu, or the round numbers that are nearest to the present one."""
    every = _every(parameter)
    if not _is_single_number(parameter):
        return [text for text in every if text != present][: count - 1]
    value, numbers = float(present), list(map(float, every))
    if parameter.is_whole and not parameter.rungs and len(numbers) > max(count, _ALWAYS_SMALL):
        numbers = [k * 2.0**power for power in range(32) for k in (1, 3) if k * 2**power < 32]
        numbers += [2.0**power for power in range(5, 32)]
    elif parameter.rungs and _is_power_of_2(value) and sum(map(_is_power_of_2, numbers)) > 2:
        numbers = list(filter(_is_power_of_2, numbers))  # Round sizes would only draw warnings.
    most = min(parameter.high, max(_MOST_GROWTH * value, _ALWAYS_SMALL))
    near = [each for each in numbers if parameter.low <= each <= most and each != value]
    shift = 1 - min(0, parameter.low)
    near.sort(key=lambda each: abs(math.log((each + shift) / (value + shift))))
    return [f"{each:.12g}" for each in near[: count - 1]]


def option(visit: Visit, key: str) -> Option | None:
    """A control's present value."""
    if (text := visit.value(key)) is None:
        return None
    parameter = visit.controls[key].parameter
    name = parameter.full_label.replace("**", "")
    if isinstance(parameter, Switch):
        return Option(text == "on", text, text, name, "switch")
    if isinstance(parameter, Choice):
        return Option(
            list(parameter.options).index(text), text, parameter.options[text], name, "menu"
        )
    if not _is_single_number(parameter):
        return Option(0, text, text.replace(",", ", "), name, "menu")
    value = parameter.parse(text)
    label = f"{value:,}" if value is not None and parameter.is_whole else text.replace("-", "−")
    return Option(
        float(text), text, parameter.placeholder if value is None else label, name, "slider"
    )


def _is_power_of_2(value: float) -> bool:
    return int(value).bit_count() == 1


def _is_single_number(parameter: Parameter) -> TypeGuard[Number]:
    return isinstance(parameter, Number) and not isinstance(parameter, Numbers)
