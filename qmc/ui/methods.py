"""Choosing a method: a sampler with its parameters, a randomization, and the baker fold."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

import qmc
from qmc.plots import Style
from qmc.ui import catalog, controls, settings
from qmc.ui.catalog.parameters import Choice, Switch

NOTHING = "none"
USUAL = "usual"
_DASHES = ["solid", "dash", "dot", "dashdot"]


@dataclass(frozen=True)
class Method:
    entry: catalog.SamplerEntry
    arguments: tuple[Any, ...] = ()
    randomization: catalog.RandomizationEntry = catalog.RANDOMIZATIONS["none"]
    baker: bool = False
    slot: str = ""
    """What follows its keys in a link: "" for the first method, then "2" and "3"."""
    twins: int = 0
    """How many earlier methods in the same figure have its colour."""

    def sampler(self, d: int) -> qmc.Sampler:
        randomized = self.randomization.wrap(self.entry.build(d, *self.arguments))
        return qmc.Baker(randomized) if self.baker else randomized

    @property
    def label(self) -> str:
        adjectives = " ".join(filter(None, ["folded" * self.baker, self.randomization.adjective]))
        noun = self.entry.label
        if not adjectives:
            return noun
        return f"{adjectives.capitalize()} {noun.lower() if self.entry.is_common_noun else noun}"

    @property
    def style(self) -> Style:
        return replace(self.entry.style, label=self.label, dash=_DASHES[self.twins])

    @property
    def name(self) -> str:
        """A Python name for its results in the code shown."""
        return self.entry.key.replace("-", "_") + (f"_{self.twins + 1}" if self.twins else "")


RANDOM = Method(catalog.SAMPLERS["iid"])


@dataclass(frozen=True)
class Preset:
    """The method that a page opens with. USUAL is the randomization that suits the sampler."""

    sampler: str
    randomize: str = NOTHING
    baker: bool = False


def pick_method(
    preset: Preset, *, d: int | None = None, min_d: int = 1, randomized: bool = False
) -> Method:
    """Controls for one method, offering the samplers that can have `d`, or `min_d`, coordinates."""
    chooser = _sampler_choice(preset, d, min_d, slot="")
    entry = catalog.SAMPLERS[settings.read(chooser)]
    controls.show(replace(chooser, help=entry.description), entry.key)
    return _pick_details(entry, preset, randomized, slot="")


def pick_rivals(presets: Sequence[Preset], d: int) -> list[Method]:
    """A button for each further method, which opens its controls."""
    st.html('<p class="qmc-label">Compare with</p>')
    rivals = []
    for number, preset in enumerate(presets, 2):
        slot = str(number)
        chooser = _sampler_choice(preset, d, 1, slot)
        key = settings.read(chooser)
        with st.popover(chooser.options[key], width="stretch", key=f"rival{slot}"):
            entry = catalog.SAMPLERS.get(key)
            controls.show(replace(chooser, help=entry.description if entry else ""), key)
            if entry:
                rivals.append(_pick_details(entry, preset, False, slot))
    return rivals


def side_by_side(methods: Sequence[Method]) -> list[Method]:
    """The distinct methods, with different dashes for those that share a colour."""
    kept: list[Method] = []
    for method in methods:
        if all(replace(other, slot=method.slot, twins=0) != method for other in kept):
            twins = sum(other.style.color == method.style.color for other in kept)
            kept.append(replace(method, twins=twins))
    return kept


def _sampler_choice(preset: Preset, d: int | None, min_d: int, slot: str) -> Choice:
    options = {NOTHING: "Nothing"} if slot else {}
    for entry in catalog.SAMPLERS.values():
        if entry.only_d is None or (entry.only_d == d if d else entry.only_d >= min_d):
            options[entry.key] = entry.label
    return Choice(f"sampler{slot}", "Sampler", "", preset.sampler, options)


def _pick_details(
    entry: catalog.SamplerEntry, preset: Preset, randomized: bool, slot: str
) -> Method:
    arguments = tuple(
        controls.control(replace(parameter, key=parameter.key + slot))
        for parameter in entry.parameters
    )
    plain = entry.make(entry.only_d or 2)
    if plain.randomized:
        return Method(entry, arguments, slot=slot)

    suitable = [each for each in catalog.randomizations_for(plain) if each.key != NOTHING]
    options = ({} if randomized else {NOTHING: "None"}) | {
        each.key: each.label for each in suitable
    }
    default = preset.randomize if preset.randomize in options else entry.usual
    chooser = _Randomization(f"randomize{slot}", "Randomization", "", default, options, entry.usual)
    randomization = catalog.RANDOMIZATIONS[settings.read(chooser)]
    controls.show(replace(chooser, help=randomization.description), randomization.key)

    fold = (
        "Fold each coordinate by x → min(2x, 2 − 2x). It helps lattices on non-periodic functions."
    )
    folded = preset.baker and entry.key == preset.sampler
    baker = controls.control(Switch(f"baker{slot}", "Baker transformation", fold, folded))
    return Method(entry, arguments, randomization, baker, slot)


@dataclass(frozen=True)
class _Randomization(Choice):
    usual: str

    def nearest(self, text: str) -> str:
        """Someone who chose to randomize still wants to after changing the sampler."""
        return self.usual
