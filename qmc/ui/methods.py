"""Choosing a method: a sampler with its parameters, a randomization, and the baker fold."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

import qmc
from qmc.plots import Style
from qmc.ui import catalog, controls, own_points, settings
from qmc.ui.catalog.parameters import Choice, Switch
from qmc.ui.refusals import Refusal, Remedy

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
        phrase = f"{adjectives} {noun[0].lower() + noun[1:] if self.entry.is_common_noun else noun}"
        return phrase[0].upper() + phrase[1:]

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


@dataclass(frozen=True)
class Offer:
    """Which methods a view can use. Menus show no others."""

    d: int | None = None
    min_d: int = 1
    plain: Callable[[qmc.Sampler], object] = lambda sampler: True
    """Must hold for the sampler as constructed."""
    whole: Callable[[qmc.Sampler], object] = lambda sampler: True
    """Must hold once it is randomized or folded."""
    takes_files: bool = True
    """False for views that choose sizes of their own, which a file may not reach."""

    def includes(self, entry: catalog.SamplerEntry) -> bool:
        fits = entry.fits(self.d or self.min_d, self.d or entry.most_d)
        return fits and bool(self.plain(self.example(entry)))

    def example(self, entry: catalog.SamplerEntry) -> qmc.Sampler:
        return entry.make(entry.only_d or self.d or min(entry.most_d, max(self.min_d, 3)))


def randomized(d: int) -> Offer:
    return Offer(d, whole=lambda sampler: sampler.randomized)


def pick_method(preset: Preset, offer: Offer | None = None) -> Method:
    """Controls for one method."""
    offer = offer or Offer()
    chooser = _sampler_choice(preset, offer, slot="")
    own = {own_points.KEY: own_points.STYLE.label} if offer.takes_files else {}
    chooser = replace(chooser, options={**chooser.options, **own})
    key = settings.read(chooser)
    entry = catalog.SAMPLERS.get(key)
    controls.show(
        replace(chooser, help=entry.description if entry else own_points.DESCRIPTION), key
    )
    return _pick_details(entry or _fitting_file(offer, preset), preset, offer, slot="")


def _fitting_file(offer: Offer, preset: Preset) -> catalog.SamplerEntry:
    entry, needed = own_points.pick_file(), offer.d or offer.min_d
    if entry.most_d < needed:
        reason = f"points with {needed} or more coordinates, and your file has {entry.most_d}"
    elif not offer.includes(entry) or not _suitable(offer.example(entry), offer):
        reason = "other constructions than that of your file"
    else:
        settings.view().most_points = offer.example(entry).max_points
        return entry
    usual = Remedy(f"Use {catalog.SAMPLERS[preset.sampler].label}", {"sampler": preset.sampler})
    raise Refusal(f"With these settings, this view is limited to {reason}.", usual)


def _suitable(plain: qmc.Sampler, offer: Offer) -> list[catalog.RandomizationEntry]:
    return [each for each in catalog.randomizations_for(plain) if offer.whole(each.wrap(plain))]


def pick_rivals(
    presets: Sequence[Preset], d: int | Offer, *, required: bool = False
) -> list[Method]:
    """A button for each further method, which opens its controls."""
    st.html('<p class="qmc-label">Compare with</p>')
    rivals, offer = [], d if isinstance(d, Offer) else Offer(d)
    for number, preset in enumerate(presets, 2):
        slot = str(number)
        chooser = _sampler_choice(preset, offer, slot, optional=not required)
        key = settings.read(chooser)
        with controls.inside(st.popover(chooser.options[key], width="stretch", key=f"rival{slot}")):
            entry = catalog.SAMPLERS.get(key)
            controls.show(replace(chooser, help=entry.description if entry else "A rival."), key)
            if entry:
                rivals.append(_pick_details(entry, preset, offer, slot))
    return rivals


def side_by_side(methods: Sequence[Method]) -> list[Method]:
    """The distinct methods, with different dashes for those that share a colour."""
    kept: list[Method] = []
    for method in methods:
        if all(replace(other, slot=method.slot, twins=0) != method for other in kept):
            twins = sum(other.style.color == method.style.color for other in kept)
            kept.append(replace(method, twins=twins))
    return kept


def _sampler_choice(preset: Preset, offer: Offer, slot: str, *, optional: bool = False) -> Choice:
    options = {NOTHING: "Nothing"} if optional else {}
    options |= {key: each.label for key, each in catalog.SAMPLERS.items() if offer.includes(each)}
    return Choice(f"sampler{slot}", "Sampler", "", preset.sampler, options)


def _pick_details(entry: catalog.SamplerEntry, preset: Preset, offer: Offer, slot: str) -> Method:
    arguments = controls.row([replace(each, key=each.key + slot) for each in entry.parameters])
    plain, randomization = offer.example(entry), catalog.RANDOMIZATIONS[NOTHING]
    suitable = _suitable(plain, offer)
    if len(suitable) == 1:
        randomization = suitable[0]
        if settings.peek(f"randomize{slot}") == randomization.key:  # Right, though not a choice.
            settings.take_from_link(f"randomize{slot}")
    else:
        options = {each.key: each.label for each in suitable}
        default = preset.randomize if preset.randomize in options else entry.usual
        key = f"randomize{slot}"
        chooser = _Randomization(key, "Randomization", "", default, options, entry.usual)
        randomization = catalog.RANDOMIZATIONS[settings.read(chooser)]
        controls.show(replace(chooser, help=randomization.description), randomization.key)

    baker = False
    if not plain.randomized and offer.whole(qmc.Baker(randomization.wrap(plain))):
        fold = "Fold each coordinate by min(2x, 2 − 2x). It helps lattices most."
        baker = controls.control(Switch(f"baker{slot}", "Baker transformation", fold, False))
    return Method(entry, arguments, randomization, baker, slot)


@dataclass(frozen=True)
class _Randomization(Choice):
    usual: str

    def nearest(self, text: str) -> str:
        """Someone who chose to randomize still wants to after changing the sampler."""
        return self.usual
