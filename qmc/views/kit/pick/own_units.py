"""The controls for the units of the visitor's points. Whatever they leave empty is guessed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import qmc
from qmc.integrands.formula.inputs import in_quotes
from qmc.uniformity.units.guessing import fitted_units, guess_units
from qmc.uniformity.units.units import Units, uniform_units
from qmc.views.kit.ask import Ask
from qmc.views.kit.parameters import Choice, Numbers
from qmc.views.kit.pick import own_inputs
from qmc.views.kit.refusals import Button
from qmc.views.kit.upload import Upload

_GUESS = "guess"


class _Guessable(Numbers):
    """An empty box is the word "guess" in a link, where leaving it out means the default."""

    def parse(self, text: str) -> tuple[Any, ...]:
        return () if text.strip().lower() in {"", _GUESS} else super().parse(text)


def _box(key: str, label: str, *default: float) -> Numbers:
    hint = "One number, or one a coordinate. Left empty, it is guessed from the points."
    return _Guessable(key, label, hint, default, -1e300, 1e300, fewest=1)


RESCALE = Choice(
    "rescale",
    "Rescale",
    "Unless told, the audit works the units out, and other pages take the points as they stand. "
    "The data's own range puts points on the boundary, so true bounds are better.",
    "auto",
    {
        "auto": "Not given",
        "none": "No",
        "data": "By the data's range",
        "bounds": "By given bounds",
        "normal": "From normal values",
        "inputs": "By a table of inputs",
    },
)
_BOXES = {
    "bounds": [_box("low", "Lower bounds", 0.0), _box("high", "Upper bounds", 1.0)],
    "normal": [_box("normal-mean", "Means"), _box("normal-sd", "Deviations")],
}
_RESCALINGS = {"unif": "bounds", "norm": "normal"}


@dataclass(frozen=True)
class ChosenUnits:
    arguments: dict[str, Any] = field(default_factory=dict)
    """For `qmc.audit` and `qmc.read_points`."""
    is_guessed: bool = False
    """Whether any of the numbers was guessed."""


def chosen_units(
    ask: Ask, rescale: str, table: qmc.files.Table, upload: Upload, prefix: str
) -> ChosenUnits:
    """Here and below, `prefix` is what the keys of this set begin with."""

    def guess() -> Units:
        return upload.once("guess", (repr(table), rescale), lambda: _guess(table, rescale))

    if rescale in _BOXES:
        return _from_boxes(ask, rescale, guess, prefix)
    if rescale == "inputs":
        is_guessed = not ask.read(replace(own_inputs.INPUTS, key=prefix + own_inputs.INPUTS.key))
        example = _inputs_text(guess(), table.names) if is_guessed else ""
        panel = ask.popover(f"{prefix}file-inputs", "Inputs")
        text = own_inputs.table(panel, example, prefix=prefix)
        return ChosenUnits({"inputs": text}, is_guessed)
    bounds = {"data": "data", "none": (0, 1)}.get(rescale)
    return ChosenUnits({"bounds": bounds} if bounds else {}, rescale == "data")


def _from_boxes(ask: Ask, rescale: str, guessing: Callable[[], Units], prefix: str) -> ChosenUnits:
    boxes, guess = [replace(box, key=prefix + box.key) for box in _BOXES[rescale]], None
    typed = [ask.read(box) for box in boxes]
    try:
        if not all(typed):
            guess = guessing()
    finally:  # The boxes are where to mend a guess that failed.
        hints = map(_setting, guess.numbers) if guess else ["", ""]
        for place, box, value, hint in zip(ask.columns(), boxes, typed, hints, strict=True):
            place.show(replace(box, placeholder=hint.replace(",", ", ")), value)
            if not value and box.default:
                ask.settings.in_use[box.key] = _GUESS
    if guess is None:
        return ChosenUnits({rescale: tuple(typed)})
    if rescale == "normal" and not any(typed):
        return ChosenUnits({rescale: True}, is_guessed=True)
    numbers = tuple(own or tuple(ours) for own, ours in zip(typed, guess.numbers, strict=True))
    return ChosenUnits({rescale: numbers}, is_guessed=True)


def _guess(table: qmc.files.Table, rescale: str) -> Units:
    if rescale in _BOXES:
        return fitted_units(table.values, rescale == "normal")
    return guess_units(table.values) or uniform_units(0, 1, table.values.shape[1])


def button(label: str, choices: dict[str, str], prefix: str) -> Button:
    return Button(label, {prefix + key: text for key, text in choices.items()})


def rescalings(prefix: str) -> list[Button]:
    """The remedies for points that lie outside the unit cube."""
    return [
        button("By the data's range", {RESCALE.key: "data"}, prefix),
        to_edit("By bounds to edit", "bounds", prefix),
        to_edit("From normal values", "normal", prefix),
        to_edit("By a table of inputs", "inputs", prefix),
    ]


def to_edit(label: str, rescale: str, prefix: str) -> Button:
    """Opens the controls of a rescaling with nothing typed, so that they show the guess."""
    keys = [box.key for box in _BOXES[rescale]] if rescale in _BOXES else [own_inputs.INPUTS.key]
    return button(label, {RESCALE.key: rescale} | dict.fromkeys(keys, ""), prefix)


def rescaling_of(units: Units) -> str:
    return _RESCALINGS.get(units.distribution or "", "inputs")


def confirming(units: Units, names: Sequence[str], prefix: str) -> Button:
    """A button that writes the guess into the settings. Greyed out if too long for a link."""
    rescale, label = rescaling_of(units), "The guess is right"
    if rescale in _BOXES:
        boxes = _BOXES[rescale]
        texts = {box.key: _setting(each) for box, each in zip(boxes, units.numbers, strict=True)}
        fits = all(text.count(",") < boxes[0].most for text in texts.values())
    else:
        texts = {own_inputs.INPUTS.key: (text := _inputs_text(units, names))}
        fits = len(text) <= own_inputs.INPUTS.longest
    return button(label, {RESCALE.key: rescale} | texts if fits else {}, prefix)


def _inputs_text(units: Units, names: Sequence[str]) -> str:
    are_telling = all(names) and len({*names}) == len(units.inputs)
    return "\n".join(
        " ".join(
            [in_quotes(names[j]) if are_telling else f"x{j + 1}", *each.numerals, each.distribution]
        ).removesuffix(" unif")
        for j, each in enumerate(units.inputs)
    )


def _setting(numbers: Sequence[float]) -> str:
    texts = [repr(float(each)).removesuffix(".0") for each in numbers]
    return ",".join(texts if len(set(texts)) > 1 else texts[:1])
