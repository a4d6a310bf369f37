"""Where the value of a setting comes from.

It is taken from the link just opened, else from the visitor's earlier choice on any page, else from
the view's default. Choices are kept as the text that a link would hold. Every setting in use goes
back into the link, so a saved one does not depend on defaults staying as they are.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from qmc.core.errors import quote
from qmc.views.kit.own_function.given import OwnFunction
from qmc.views.kit.parameters import BadValue, Parameter, Switch, Text
from qmc.views.kit.refusals import Choices
from qmc.views.kit.upload import SET_KEYS, Upload, sets_named

PRESENT, AFRESH = "present", "afresh"
"""Link keys that are for the dashboard, and not for any view."""
_WORK = {"model", "playground"}
"""Pages whose settings are the visitor's own work, which other pages must not reset."""
_ABOUT = "about"
"""The scope that holds, for a key, the subject that its choice was made for."""


@dataclass
class Memory:
    """What lasts from one view to the next."""

    link: dict[str, str] = field(default_factory=dict)
    """Values from a link that no control has taken yet."""
    presets: set[str] = field(default_factory=set)
    """Keys of `link` that hold a merged view's defaults. One that does not fit draws no notice."""
    choices: dict[tuple[str, str], str] = field(default_factory=dict)
    """By scope and key. Choices in the scope "" follow the visitor to every page."""
    settled: set[str] = field(default_factory=set)
    """Keys read or set since the link was opened. The link no longer affects them."""
    notices: list[str] = field(default_factory=list)
    upload: Upload | None = None
    """The set of points that links call "file"."""
    more_uploads: dict[str, Upload] = field(default_factory=dict)
    """The other open sets, by their values in links."""
    closed_sets: set[str] = field(default_factory=set)
    """The keys of those that were removed, which Back or Undo may still name."""
    opens_on_sets: bool = False
    """Whether pages about points open on the starter's sets. It is forgotten as choices are."""
    runs: Upload | None = None
    """A table of runs of the visitor's model, and its outputs if they have their own file."""
    outputs: Upload | None = None
    function: OwnFunction | None = None
    """It comes from whoever started the program, and never from a link, an upload or a lesson."""

    @property
    def sets(self) -> dict[str, Upload]:
        """The open sets of points, in order, by their values in links."""
        held = {SET_KEYS[0]: self.upload, **self.more_uploads}
        return {key: upload for key in SET_KEYS if (upload := held.get(key))}

    def put_set(self, key: str, upload: Upload | None) -> None:
        """Open a set under one of `SET_KEYS`, or close it. The others keep their keys."""
        if key == SET_KEYS[0]:
            self.upload = upload
        else:
            others = {each: held for each, held in self.more_uploads.items() if each != key}
            self.more_uploads = others | ({key: upload} if upload else {})

    def open_sets(self, uploads: Sequence[Upload], *, by_default: bool = True) -> None:
        """Give this visitor the sets of `as_uploads`, as "file", "file2" and so on.

        If the link names just so many sets, they take those values instead. With `by_default`,
        pages about points open on them.
        """
        named = sets_named(self.link)
        keys = named if len(named) == len(uploads) else SET_KEYS
        for key, upload in zip(keys, uploads, strict=False):
            self.put_set(key, upload.for_a_visitor(is_given=by_default))
        self.opens_on_sets = by_default and bool(uploads)

    def with_link(self, link: Mapping[str, str]) -> "Memory":
        """A fresh memory that has this link, and the same files and function."""
        return Memory(
            dict(link),
            upload=self.upload,
            more_uploads=self.more_uploads,
            runs=self.runs,
            outputs=self.outputs,
            function=self.function,
        )

    def choose(self, choices: Choices, scope: str = "") -> None:
        for key, text in choices.items():
            self.link.pop(key, None)
            self.settled.add(key)
            self.choices.pop((_ABOUT, key), None)
            if text is None:
                self.choices.pop((scope, key), None)
            else:
                self.choices[scope, key] = text

    def forget_choices(self, page: str) -> None:
        """Let this page open on its defaults. The visitor's work on other pages stays."""
        kept = _WORK - {page}
        self.choices = {at: text for at, text in self.choices.items() if at[0] in kept}
        self.opens_on_sets = False


class Settings:
    """What one run of a view has read."""

    def __init__(self, memory: Memory) -> None:
        self.memory = memory
        self._is_linked = bool(memory.link)
        self.in_use: dict[str, str] = {}
        """What goes into the link. Empty text leaves a key out."""
        self.linked: set[str] = set()
        """The keys whose values came from the link just opened."""
        self.asked: dict[str, Parameter] = {}
        self.scopes: dict[str, str] = {}
        """The scope that each key was read in."""

    def read(self, parameter: Parameter, scope: str = "") -> Any:
        """The value of a setting. A bad one in a link draws a notice and gives the default."""
        memory, key, value, about = self.memory, parameter.key, parameter.default, parameter.about
        if about and memory.choices.get((_ABOUT, key), about) != about:
            memory.choices.pop((scope, key), None)
        if (text := memory.link.pop(key, None)) is not None:
            try:
                value = parameter.parse(text)
                memory.choose({key: parameter.text(value)}, scope)
                self.linked.add(key)
            except BadValue as expected:
                memory.choose({key: None}, scope)
                if key not in memory.presets:
                    self.notify(
                        f"The link has {quote(f'{key}={text}')}, but here {key} must be "
                        f"{expected}. Using {parameter.text(value) or 'the default'} instead."
                    )
        elif self._is_linked and key not in memory.settled and isinstance(parameter, Switch | Text):
            memory.choose({key: None}, scope)  # Links leave out switches that are off, and no text.
        elif (text := memory.choices.get((scope, key))) is not None:
            try:
                value = parameter.parse(text)
            except BadValue:
                value = parameter.nearest(text)
        if about:
            memory.choices[_ABOUT, key] = about
        is_idle = isinstance(parameter, Switch) and not value and not parameter.default
        self.in_use[key], self.asked[key] = "" if is_idle else parameter.text(value), parameter
        self.scopes[key] = scope
        return value

    def peek(self, key: str) -> str | None:
        """The text of a setting that all pages share, without using it. None if it is not set."""
        return self.memory.link.get(key, self.memory.choices.get(("", key)))

    def imply(self, key: str, text: str, scope: str = "") -> None:
        """Record a choice that follows from another."""
        self.memory.choose({key: text}, scope)
        self.in_use[key] = text

    def notify(self, text: str) -> None:
        """Add a notice: plain text, with anything of the visitor's own in `quote`."""
        if text not in self.memory.notices:
            self.memory.notices.append(text)

    def drop_unused(self) -> None:
        """Drop the link's unread keys, with a notice. Call it after the view has run."""
        if unused := [key for key in self.memory.link if key not in self.memory.presets]:
            ignored = ", ".join(map(quote, unused[:5]))
            self.notify(
                "The link has settings that this view does not use, so they are ignored: "
                f"{ignored}."
            )
        self.memory.link, self.memory.presets = {}, set()

    @property
    def query(self) -> dict[str, str]:
        """The settings in use, and any that wait for a control that the run did not reach."""
        return {key: text for key, text in (self.in_use | self.memory.link).items() if text}
