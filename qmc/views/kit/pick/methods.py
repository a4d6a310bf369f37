"""Choosing a method: a sampler with its parameters, a randomization, and the baker fold."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

import qmc
from qmc.plots.labels import capitalized, subscript
from qmc.plots.style import Style
from qmc.views.kit import catalog
from qmc.views.kit.ask import Ask
from qmc.views.kit.parameters import Choice, Number, Parameter, Switch
from qmc.views.kit.pick import own_points, own_sets
from qmc.views.kit.refusals import Button, Refusal
from qmc.views.kit.set_names import YOUR_FILE, set_names
from qmc.views.kit.text import quoted
from qmc.views.kit.upload import SET_KEYS, Upload

NOTHING = "none"
USUAL = "usual"
"""Stands for the randomization that suits the sampler."""
_DASHES = ["solid", "dash", "dot", "dashdot"]
_MOST_ENTRIES = 3  # Of a vector, in a label.
_OWN_N = "Any number of points, for this panel alone. It stays when the slider moves."
_FOLD = "Fold each coordinate by min(2x, 2 − 2x). It helps lattices most."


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
    antithetic: bool = False
    detail: str = ""
    """The settings that distinguish it from methods of the same name in the figure."""
    n: int | None = None
    """Its own number of points, if it does not follow the figure's."""

    @property
    def is_own(self) -> bool:
        """Whether its points are one of the visitor's own sets."""
        return self.entry.key in SET_KEYS

    def is_same(self, other: "Method") -> bool:
        """Whether the two make the same points."""
        return replace(other, slot=self.slot, twins=self.twins, detail=self.detail) == self

    def among(self, methods: Sequence["Method"]) -> "Method":
        """This method with the label and dash that it has in a result of `side_by_side`."""
        return next(filter(self.is_same, methods))

    def sampler(self, d: int) -> qmc.Sampler:
        randomized = self.randomization.wrap(self.entry.build(d, *self.arguments))
        folded = qmc.Baker(randomized) if self.baker else randomized
        return qmc.samplers.AntitheticPairs(folded) if self.antithetic else folded

    @property
    def label(self) -> str:
        words = [
            "antithetic" if self.antithetic else "",
            "folded" if self.baker else "",
            self.randomization.adjective,
            self.entry.look.label.lower() if self.entry is RANDOM.entry else self.entry.look.label,
            self.detail and f"({self.detail})",
        ]
        return capitalized(" ".join(filter(None, words)))

    @property
    def style(self) -> Style:
        return replace(self.entry.look, label=self.label, dash=_DASHES[self.twins])

    @property
    def name(self) -> str:
        """A Python name for its results in the code shown."""
        return self.entry.key.replace("-", "_") + (f"_{self.twins + 1}" if self.twins else "")

    @property
    def remedy(self) -> Button:
        return Button("Randomize", {f"randomize{self.slot}": self.entry.usual})

    @contextmanager
    def offering_to_randomize(self, d: int) -> Iterator[None]:
        """Offer to randomize if plain points fail, as when f is infinite on the boundary."""
        try:
            yield
        except qmc.QMCError as problem:
            if self.sampler(d).randomized or isinstance(problem, Refusal):
                raise
            raise Refusal(
                f"{self.label} cannot be used as it is. {problem.cause}",
                self.remedy,
                remedy=problem.remedy,
                kind=problem.kind,
            ) from None


RANDOM = Method(catalog.SAMPLERS["iid"])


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
    opens_on_own: int = 0
    """If not 0, the view opens on the starter's sets that fit and have so many points or more."""

    def includes(self, entry: catalog.SamplerEntry) -> bool:
        fits = entry.fits(self.d or self.min_d, self.d or entry.most_d)
        return fits and bool(self.plain(self.example(entry)))

    def example(self, entry: catalog.SamplerEntry) -> qmc.Sampler:
        return entry.make(entry.only_d or self.d or min(entry.most_d, max(self.min_d, 3)))

    def randomizations(self, entry: catalog.SamplerEntry) -> list[catalog.RandomizationEntry]:
        plain = self.example(entry)
        return [each for each in catalog.randomizations_for(plain) if self.whole(each.wrap(plain))]

    @staticmethod
    def randomized(d: int) -> "Offer":
        return Offer(d, whole=lambda sampler: sampler.randomized)


def method(ask: Ask, sampler: str, offer: Offer, randomize: str = NOTHING) -> Method:
    """Controls for one method, which open on this `sampler` and randomization."""
    own_sets.was_removed(ask.settings.memory)
    default = _given_set(ask, offer, 0) or sampler
    chooser = Choice("sampler", "Sampler", "", default, _samplers(ask, offer, ""))
    entry = catalog.SAMPLERS.get(key := ask.read(chooser))
    ask.show(replace(chooser, help=_description(ask, key)), key)
    entry = entry or _fitting_file(ask, ask, offer, key, sampler, slot="")
    chosen = _details(ask, entry, offer, randomize, slot="")
    ask.picked.first_method = chosen.label, chosen.sampler
    return chosen


def rivals(
    ask: Ask,
    samplers: Sequence[str],
    offer: Offer,
    randomize: str = NOTHING,
    *,
    least: int = 0,
    most_points: int = 0,
) -> list[Method]:
    """The methods to compare with, each in a popover. The first `least` cannot be turned off.

    Given `most_points`, each may have an n of its own, up to that.
    """
    ask.label("Compare with")
    chosen = []
    for k, sampler in enumerate(samplers):
        slot = str(k + 2)
        options = ({} if k < least else {NOTHING: "Nothing"}) | _samplers(ask, offer, slot)
        # Random points keep their place, as the yardstick.
        given = _given_set(ask, offer, k + 1) if sampler != RANDOM.entry.key else None
        chooser = Choice(f"sampler{slot}", "Sampler", "", given or sampler, options)
        entry = catalog.SAMPLERS.get(key := ask.read(chooser))
        name = set_names(ask.settings.memory.sets).get(key)
        label = entry.label if entry else quoted(name, 20) if name else options[key]
        panel = ask.popover(f"rival{slot}", label)
        panel.show(replace(chooser, help=_description(ask, key)), key)
        if key != NOTHING:
            entry = entry or _fitting_file(ask, panel, offer, key, sampler, slot)
            rival = _details(panel, entry, offer, randomize, slot)
            own = Number(f"n{slot}", "Own n", _OWN_N, None, 1, most_points, placeholder="Shared")
            chosen.append(replace(rival, n=panel(own)) if most_points else rival)
    return chosen


def side_by_side(*methods: Method) -> list[Method]:
    """The distinct methods, with dashes and details for those that share a colour or a name."""
    kept: list[Method] = []
    for each in methods:
        if not any(map(each.is_same, kept)):
            twins = sum(other.style.color == each.style.color for other in kept)
            kept.append(replace(each, twins=twins))
    return [
        replace(each, detail=_detail(each, [other for other in kept if other.label == each.label]))
        for each in kept
    ]


def _detail(method: Method, namesakes: list[Method]) -> str:
    """The settings in which methods of one name differ, such as "z = 1, 41"."""
    columns = zip(*(each.arguments for each in namesakes), strict=False)
    settings = [
        _setting(parameter, value, values)
        for parameter, value, values in zip(
            method.entry.parameters, method.arguments, columns, strict=False
        )
        if any(other != value for other in values)
    ]
    if method.n and any(other.n != method.n for other in namesakes):
        settings.append(f"n = {method.n:,}")
    return ", ".join(settings)


def _setting(parameter: Parameter, value: Any, values: Sequence[Any]) -> str:
    symbol = parameter.label.partition(" ")[2]
    name = symbol if len(symbol) == 1 else parameter.label.lower()
    if value in {None, ()} and isinstance(parameter, Number):
        return f"{name} {parameter.placeholder.lower()}"
    if isinstance(value, tuple) and len(value) > _MOST_ENTRIES:
        # For each other vector, the first entry that tells this one from it.
        firsts = {
            next((j for j, z in enumerate(value) if other[j : j + 1] != (z,)), len(value) - 1)
            for other in values
            if other != value
        }
        return ", ".join(f"{name}{subscript(j + 1)} = {value[j]}" for j in sorted(firsts))
    return f"{name}{' =' * (name == symbol)} {parameter.text(value).replace(',', ', ')}"


def _samplers(ask: Ask, offer: Offer, slot: str) -> dict[str, str]:
    options = {key: e.menu_label for key, e in catalog.SAMPLERS.items() if offer.includes(e)}
    own = own_sets.menu(ask.settings, slot) if offer.takes_files else {}
    return own | options if ask.settings.memory.sets else options | own


def _description(ask: Ask, key: str) -> str:
    if key in catalog.SAMPLERS:
        return catalog.SAMPLERS[key].description
    return "A rival." if key == NOTHING else own_points.description(ask.settings.memory, key)


def _given_set(ask: Ask, offer: Offer, place: int) -> str | None:
    """Of the starter's sets that suit this view, the one at this place, counting from 0."""
    memory = ask.settings.memory
    if not (memory.opens_on_sets and offer.opens_on_own):
        return None

    def suits(upload: Upload) -> bool:
        n, d = own_points.shape_of(upload) or (0, 0)
        return n >= offer.opens_on_own and d >= (offer.d or offer.min_d)

    keys = (key for key, upload in memory.sets.items() if upload.is_given and suits(upload))
    return next(islice(keys, place, None), None)


def _fitting_file(
    ask: Ask, place: Ask, offer: Offer, key: str, usual: str, slot: str
) -> catalog.SamplerEntry:
    settings, needed = ask.settings, offer.d or offer.min_d
    entry = own_points.own_file(ask, key, slot, place)
    name = "your file" if entry.label == YOUR_FILE else entry.label
    other = catalog.SAMPLERS.get(usual)
    remedies = [
        Button(f"Use {other.label}" if other else "Leave it out", {f"sampler{slot}": usual})
    ]
    if entry.most_d < needed:
        reason = f"points with {needed} or more coordinates, and {name} has {entry.most_d}"
        if slot and "d" in settings.asked and not ask.picked.integrand and entry.most_d > 1:
            fewer = {"d": str(entry.most_d)}
            remedies.insert(0, Button(f"Use d = {entry.most_d}", fewer, settings.scopes["d"]))
    elif not offer.includes(entry) or not offer.randomizations(entry):
        reason = f"other constructions than that of {name}"
    else:
        ask.picked.own_sizes.append(offer.example(entry).max_points)
        return entry
    raise Refusal(
        f"With these settings, this view is limited to {reason}.", *remedies, kind="unsupported"
    )


def _details(ask: Ask, entry: catalog.SamplerEntry, offer: Offer, preset: str, slot: str) -> Method:
    if entry.takes_integrand and (f := ask.picked.integrand) and f.d == offer.d:
        arguments = [f]
    else:
        arguments = ask.row(*(replace(each, key=each.key + slot) for each in entry.parameters))
    plain, suitable, key = offer.example(entry), offer.randomizations(entry), f"randomize{slot}"
    if len(suitable) == 1:
        randomization = suitable[0]
        if ask.settings.peek(key) == randomization.key:  # Valid, so no notice that it is unused.
            ask.settings.memory.link.pop(key, None)
    else:
        options = {each.key: each.label for each in suitable}
        default = preset if preset in options else entry.usual
        chooser = _Randomization(key, "Randomization", "", default, options, entry.usual)
        randomization = catalog.RANDOMIZATIONS[ask.read(chooser)]
        ask.show(replace(chooser, help=randomization.description), randomization.key)
    can_fold = not plain.randomized and offer.whole(qmc.Baker(randomization.wrap(plain)))
    baker = bool(can_fold and ask(Switch(f"baker{slot}", "Baker transformation", _FOLD, False)))
    return Method(entry, tuple(arguments), randomization, baker, slot)


@dataclass(frozen=True)
class _Randomization(Choice):
    usual: str

    def nearest(self, text: str) -> str:
        """Someone who chose to randomize still wants to after changing the sampler."""
        return self.usual
