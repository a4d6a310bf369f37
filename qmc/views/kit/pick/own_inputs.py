"""The visitor's table of inputs. It travels in the link as text.

Your model has a table of its own, so that declaring a formula's names leaves the model alone.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import qmc
from qmc.files.inputs import read_input_list
from qmc.integrands.formula.distributions import DISTRIBUTIONS
from qmc.integrands.formula.inputs import Input, in_quotes, parse_inputs
from qmc.views.kit.ask import Ask, Column
from qmc.views.kit.parameters import BadValue, Text
from qmc.views.kit.refusals import Button
from qmc.views.kit.settings import Settings

MODEL_SCOPE = "model"
INPUTS = Text(
    "inputs",
    "Or as text, one a row: name, numbers, group, distribution",
    "`length 2 5` is uniform; `noise 0 0.1 norm` has that mean and standard deviation. There are "
    f"also {', '.join(f'`{key}`' for key in DISTRIBUTIONS if key not in {'unif', 'norm'})}, with "
    "their numbers as in the table.",
    "",
    4000,
)
_ROLES = {
    "lognorm": "log's mean, sd",
    "triang": "lower, upper, peak share",
    "expon": "mean",
    "beta": "α, β [lower, upper]",
    "weibull": "shape, scale [location]",
    "gamma": "shape, scale [location]",
}
_LABELS = {
    key: f"{each.title}: {_ROLES.get(key, ', '.join(each.roles))}"
    for key, each in DISTRIBUTIONS.items()
}
_KEYS = {label: key for key, label in _LABELS.items()}
_COLUMNS = [
    Column("Name", 80),
    Column("Distribution", 200, _LABELS["unif"], list(_KEYS)),
    Column("Parameters", 145, "0 1"),
    Column("Group", 80),
]


def table(
    ask: Ask, example: str = "", *, scope: str = "", others: Ask | None = None, prefix: str = ""
) -> str:
    """Show the inputs as a table, a text box and an upload, and return their text or `example`.

    The text box and the upload are shown in `others`, if that is given. A `prefix` to the keys
    makes it a table of its own.
    """
    settings, box = ask.settings, replace(INPUTS, key=prefix + INPUTS.key)
    text, keep = ask.read(box, scope) or example, partial(_keep, settings, box, scope)
    ask.table(f"{prefix}inputs-table", _COLUMNS, _rows(text), text, partial(_take_rows, keep))
    (others or ask).show(box, text, scope)
    hint = "Text or .xlsx, with a row of name, numbers, group and distribution for each input."
    take = partial(_take, settings, keep)
    (others or ask).file(f"{prefix}parameters", "Or a SALib parameter file", hint, take)
    if not scope and (models := of_model(settings)) not in {"", text}:
        ask.button(f"{prefix}inputs-of-model", use_of_model(models, box.key))
    return str(text)


def of_model(settings: Settings) -> str:
    """The inputs that the visitor has declared under Your model."""
    return settings.memory.choices.get((MODEL_SCOPE, INPUTS.key), "")


def use_of_model(text: str, key: str = INPUTS.key) -> Button:
    return Button("Use the inputs of Your model", {key: text})


def declared(settings: Settings, text: str) -> tuple[Input, ...]:
    """The inputs, with a notice for each doubt about how they were read."""
    found = parse_inputs(text)
    for doubt in found.doubts:
        settings.notify(doubt)
    return found.inputs


def first_group(settings: Settings) -> tuple[int, ...]:
    """The members of the first group in the table, if that is in use, counting from 1."""
    groups = [each.group for each in parse_inputs(settings.in_use.get(INPUTS.key, "")).inputs]
    first = next(filter(None, groups), None)
    return tuple(j for j, group in enumerate(groups, 1) if group == first)


def _rows(text: str) -> list[list[str]]:
    try:
        return [_row(each) for each in parse_inputs(text).inputs]
    except qmc.QMCError:  # The view says what is wrong, and the table is where to mend it.
        lines = text.splitlines() if "\n" in text else text.split(";")
        return [row for line in lines if line.strip() for row in _any_rows(line)]


def _row(each: Input) -> list[str]:
    return [each.label, _LABELS[each.distribution], " ".join(each.numerals), each.group]


def _any_rows(line: str) -> list[list[str]]:
    try:
        return [_row(each) for each in parse_inputs(line).inputs]
    except qmc.QMCError:
        name, *words = line.split()
        key = words.pop() if words[-1:] and words[-1] in _LABELS else "unif"
        return [[name.strip('"'), _LABELS[key], " ".join(words), ""]]


def _take_rows(keep: Callable[[str], str], rows: Sequence[Sequence[str]]) -> str:
    def word(text: str) -> str:
        return text if text.isidentifier() or not text else in_quotes(text)

    lines = [
        [word(name), *numbers.replace(";", " ").split(), word(group), _KEYS.get(label, "unif")]
        for name, label, numbers, group in rows
        if name  # A row with no name is still being filled in.
    ]
    return keep("\n".join(" ".join(filter(None, line)) for line in lines))


def _take(settings: Settings, keep: Callable[[str], str], name: str, data: bytes) -> None:
    try:
        found = read_input_list(data)
    except qmc.QMCError as problem:
        settings.notify(str(problem))
        return
    keep("\n".join(each.line for each in found.inputs))
    for doubt in found.doubts:
        settings.notify(doubt)


def _keep(settings: Settings, box: Text, scope: str, text: str) -> str:
    try:
        settings.memory.choose({box.key: box.parse(text)}, scope)
    except BadValue as expected:
        settings.notify(f"The inputs must be {expected}. For more, use the command qmc design.")
    return text
