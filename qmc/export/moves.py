"""Running a step's view, and moving its controls as a visitor of the dashboard would."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from qmc.core.errors import Message, QMCError
from qmc.views.course.lessons.places import Place
from qmc.views.course.lessons.uploads import upload_for, uses_upload
from qmc.views.kit.ask import Ask, Printed
from qmc.views.kit.parameters import Number, Parameter, Switch
from qmc.views.kit.refusals import Choices
from qmc.views.kit.settings import Memory, Settings
from qmc.views.kit.worksheet import Worksheet
from qmc.views.rendering import Rendered, run_view

_LACKS_FILE = Message(
    "It was made from an uploaded file, and lessons carry no files.",
    "Give that file, in the scene or with --file, and export again.",
    kind="cannot-read",
)


@dataclass(frozen=True)
class Control:
    parameter: Parameter
    scope: str
    means: Callable[[Any], Choices] | None = None


class _NotingSettings(Settings):
    """Tells the notices about the link from those of the library."""

    def __init__(self, memory: Memory) -> None:
        super().__init__(memory)
        self.faults: list[str] = []

    def read(self, parameter: Parameter, scope: str = "") -> Any:
        before = len(self.memory.notices)
        value = super().read(parameter, scope)
        self.faults += self.memory.notices[before:]
        return value

    def drop_unused(self) -> None:
        before = len(self.memory.notices)
        super().drop_unused()
        self.faults += self.memory.notices[before:]


class NotingAsk(Ask):
    """Notes what the dashboard would draw."""

    def __init__(self, settings: Settings, printed: Printed) -> None:
        super().__init__(settings, printed)
        self.shown: dict[str, Control] = {}
        self.texts: list[str] = []
        self.link_labels: list[str] = []

    def show(
        self,
        parameter: Parameter,
        value: Any,
        scope: str = "",
        means: Callable[[Any], Choices] | None = None,
    ) -> None:
        self.shown.setdefault(parameter.key, Control(parameter, scope, means))

    def write(self, markdown: str) -> None:
        self.texts.append(markdown)

    def link(self, label: str, address: str) -> None:
        self.link_labels.append(label)


@dataclass(frozen=True)
class Visit:
    """One run of a step's view."""

    place: Place
    new_sheet: Callable[[], Worksheet]
    ask: NotingAsk
    shown: Rendered | Message
    """The view, or why it was refused."""
    controls: Mapping[str, Control] = field(default_factory=dict)
    """Every setting that the view read, in that order."""
    faults: Sequence[str] = ()
    """What was wrong with the step's settings."""

    def value(self, key: str) -> str | None:
        """A control's value as the text of a link, or None if the view now has no such control."""
        if key not in self.controls:
            return None
        is_switch = isinstance(self.controls[key].parameter, Switch)
        return self.ask.settings.in_use[key] or ("off" if is_switch else "")

    def moved(self, key: str, text: str) -> "Visit":
        """The visit that follows when a control is given this value."""
        if text == self.value(key):
            return self
        control, was = self.controls[key], self.ask.settings.memory
        memory = was.with_link(was.link)
        memory.choices, memory.settled = dict(was.choices), set(was.settled)
        # A view that picks the worst coordinates by itself must not wander off the step's own.
        in_use, named = self.ask.settings.in_use, self.place.scene.settings
        memory.choose({axis: in_use[axis] for axis in "xyz" if axis in named and axis in in_use})
        value = control.parameter.parse(text)
        memory.choose(control.means(value) if control.means else {key: text}, control.scope)
        return _visit(self.place, memory, self.new_sheet)


def arrive(place: Place, files: Memory, new_sheet: Callable[[], Worksheet]) -> Visit:
    """A step that was made from an upload is drawn from the one that `files` holds."""
    return _visit(place, files.with_link(place.scene.settings), new_sheet)


def _visit(place: Place, memory: Memory, new_sheet: Callable[[], Worksheet]) -> Visit:
    settings = _NotingSettings(memory)
    ask = NotingAsk(settings, place.printed(settings))
    shown: Rendered | Message
    try:
        shown = run_view(place.page.choose_view(settings), ask, new_sheet())
    except QMCError as problem:
        named = place.scene.settings
        lacks_file = uses_upload(named) and not upload_for(named, memory)
        reason = Message(problem.cause, problem.remedy, kind=problem.kind)
        shown = _LACKS_FILE if lacks_file else reason
    controls = {
        key: ask.shown.get(key) or Control(_with_stops(parameter, shown), settings.scopes[key])
        for key, parameter in settings.asked.items()
        if key not in {"tab", "part"}
    }
    return Visit(place, new_sheet, ask, shown, controls, settings.faults)


def _with_stops(parameter: Parameter, shown: Rendered | Message) -> Parameter:
    """A setting that the slider under the figure moves has that slider's stops."""
    gestures = shown.result.gestures if isinstance(shown, Rendered) else None
    for dial in gestures.dials if gestures else ():
        if dial.key == parameter.key and isinstance(parameter, Number):
            return replace(parameter, rungs=dial.stops or dial.marks)
    return parameter
