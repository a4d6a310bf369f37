"""One of the visitor's own sets as a sampler, with the controls for how it is read."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import qmc
from qmc.core.errors import quote
from qmc.core.names import public_name
from qmc.files.generators import generator_kind
from qmc.files.points import in_cube
from qmc.plots.labels import counted
from qmc.views.kit.ask import Ask
from qmc.views.kit.catalog import SamplerEntry
from qmc.views.kit.parameters import Choice
from qmc.views.kit.pick import own_sets, own_units
from qmc.views.kit.pick.own_units import RESCALE, ChosenUnits
from qmc.views.kit.refusals import Button, NeedsFile, Refusal
from qmc.views.kit.set_names import set_names, set_style
from qmc.views.kit.settings import Memory
from qmc.views.kit.text import plain, quoted
from qmc.views.kit.upload import SET_KEYS, Upload

STYLE = set_style({}, SET_KEYS[0])
_UPLOADED = "Your own points, or a lattice, net or direction numbers. Only you can see them."
_GIVEN = "Points from whoever started this dashboard. All its visitors can see them."

_YES_OR_NO = {"auto": "Work it out", "yes": "Yes", "no": "No"}
_MARKS = {"auto": "Work it out", "point": "Point", "comma": "Comma"}
_READING = [
    Choice("header", "Header row", "Whether the first row names the columns.", "auto", _YES_OR_NO),
    Choice(
        "index-column",
        "Index column",
        "Whether the first column numbers the rows.",
        "auto",
        _YES_OR_NO,
    ),
    Choice("decimal", "Decimal mark", "As in 0.5 or 0,5.", "auto", _MARKS),
]
_TURN = Choice("turn", "A point is a column", "Yes turns the table.", "auto", _YES_OR_NO)
_ARGUMENTS: dict[str, Any] = {"auto": None, "yes": True, "no": False, "point": ".", "comma": ","}
_AS_IT_COMES = dict.fromkeys(["header", "index", "decimal"])


@dataclass(frozen=True)
class OwnTable:
    """The visitor's table of points, in its own units."""

    upload: Upload
    table: qmc.files.Table
    reading: dict[str, Any]
    """The arguments of `qmc.files.read_table` that the visitor gave."""
    is_turned: bool | None
    units: ChosenUnits
    prefix: str
    """What the keys of its settings begin with."""

    def in_cube(self) -> qmc.files.Table:
        """The table in the unit cube. Raises a `Refusal` if a value lies outside it."""
        key, remedies = (
            (self.reading, self.is_turned, self.units),
            own_units.rescalings(self.prefix),
        )
        try:
            table = self.upload.once(
                "fit", key, lambda: in_cube(self.table, **self.units.arguments)
            )
        except qmc.QMCError as problem:
            raise Refusal(
                problem.cause, *remedies, remedy=problem.remedy, kind=problem.kind
            ) from None
        if table.outside:
            raise Refusal(table.outside, *remedies, remedy="Rescale the points.", kind="data")
        return table

    def call(self, function: Callable[..., object], **arguments: Any) -> str:
        given = (self.reading | arguments).items()
        listed = "".join(f", {key}={each!r}" for key, each in given if each is not None)
        return f"{public_name(function)}({self.upload.code}{listed})"


def description(memory: Memory, key: str) -> str:
    return _GIVEN if key in memory.sets and memory.sets[key].is_given else _UPLOADED


def shape_of(upload: Upload) -> tuple[int, int] | None:
    """Its most points and coordinates if no reading option is set. None if it cannot be read."""

    def shape() -> tuple[int, int]:
        if whole := _whole_generator(upload):
            return whole.max_points, whole.d
        n, d = _table(upload, _AS_IT_COMES).values.shape
        return n, d

    try:
        return upload.once("shape", (), shape)
    except qmc.QMCError:
        return None


def own_file(ask: Ask, key: str, slot: str, place: Ask) -> SamplerEntry:
    """The set as a sampler. Several methods may use it, but its controls are shown once."""
    if key not in ask.picked.own_sets:
        try:
            ask.picked.own_sets[key] = _as_entry(ask, key, opened(ask, key, slot, place))
        except NeedsFile:
            raise
        except qmc.QMCError as problem:
            cause = _heading(ask.settings.memory, key) + problem.cause
            remedies = problem.remedies if isinstance(problem, Refusal) else ()
            raise Refusal(cause, *remedies, remedy=problem.remedy, kind=problem.kind) from None
    return ask.picked.own_sets[key]


def _heading(memory: Memory, key: str) -> str:
    """What a message starts with, where it could be about any of several sets."""
    return f"{quote(set_names(memory.sets)[key])}: " if len(memory.sets) > 1 else ""


def _as_entry(ask: Ask, key: str, own: SamplerEntry | OwnTable) -> SamplerEntry:
    if isinstance(own, SamplerEntry):
        return own
    table, units, memory = own.in_cube(), own.units, ask.settings.memory
    if units.arguments not in ({}, {"bounds": (0, 1)}):
        ask.caption(f"Rescaled to the unit cube{' by a guess' if units.is_guessed else ''}.")
    call = own.call(qmc.read_points, transpose=own.is_turned, **units.arguments)
    build, look = partial(_points, ask, own.upload, table, call), set_style(memory.sets, key)
    entry = SamplerEntry(key, look, description(memory, key), build, "shift")
    return replace(entry, most_d=table.values.shape[1], names=table.names)


def opened(ask: Ask, key: str, slot: str = "", place: Ask | None = None) -> SamplerEntry | OwnTable:
    """The controls for the set, a line on what was understood, and its generator or table.

    Its buttons and that line are put in `place`, such as a rival's popover, if that is given. Its
    units, and a request for a file, stay in plain sight.
    """
    sets, earlier, place = ask.settings.memory.sets, len(ask.picked.own_sets), place or ask
    suffix = f"-{earlier + 1}" if earlier else ""
    if key not in sets:
        own_sets.uploader(ask, key, slot, suffix)
        raise NeedsFile(
            f"This view uses {'another file of yours' if sets else 'your own file'}. Links do not "
            "carry files, so choose or paste it in the sidebar; the other settings are kept."
        )
    if not earlier:
        ask.additions.afterwards.append(lambda _: _save_memory(ask, key))
    # A rival's popover is narrow, and bears the name already.
    named, remove = place.columns([1, 1] if slot else [9, 5])
    label = "File" if slot else quoted(set_names(sets)[key], 10)
    panel = named.popover(f"file{suffix}", f":material/description: {label}")
    own_sets.remove_button(remove, key, suffix)
    top = panel.group(f"another-file{suffix}")
    try:
        own = _read(ask, place, panel, key)
    except qmc.QMCError:
        own_sets.uploader(ask, key, slot, suffix)  # In plain sight, as it is the likely remedy.
        raise
    own_sets.uploader(top, key, slot, suffix)
    return own


def _save_memory(ask: Ask, first: str) -> None:
    """A large set that the view did not use is kept only as its file."""
    for key, upload in ask.settings.memory.sets.items():
        if key != first and key not in ask.picked.own_sets:
            upload.drop_large_steps()


def _read(ask: Ask, place: Ask, panel: Ask, key: str) -> SamplerEntry | OwnTable:
    settings, memory, prefix = ask.settings, ask.settings.memory, own_sets.prefix_of(key)
    upload, look = memory.sets[key], set_style(memory.sets, key)
    if whole := _whole_generator(upload):
        place.caption(f"The generator of {_kind(upload)}, with {counted(whole.d, 'coordinate')}.")
        build = partial(_generator, ask, upload)
        usual = "nested" if whole.plain_net() else "shift"
        return SamplerEntry(key, look, description(memory, key), build, usual, most_d=whole.d)

    def row(*options: Choice) -> list[str]:
        own = [replace(each, key=prefix + each.key) for each in options]
        values = panel.row(*own)
        settings.in_use |= {p.key: "" for p in own if settings.in_use[p.key] == p.default}
        return values

    reading = _AS_IT_COMES
    if not upload.variable:  # An array has no layout to work out.
        reading = dict(zip(reading, (_ARGUMENTS[each] for each in row(*_READING)), strict=True))
    turn, rescale = row(_TURN, RESCALE)
    with ask.busy("Reading your file…"):
        table, is_turned = _table(upload, reading), _ARGUMENTS[turn]
    if is_turned is None and table.looks_transposed:
        if not upload.variable:
            raise _which_way(table, prefix + _TURN.key)
        is_turned = False  # In Python, a row is a point.
    table = table.transposed() if is_turned else table
    units = own_units.chosen_units(ask, rescale, table, upload, prefix)
    own = OwnTable(upload, table, reading, is_turned, units, prefix)
    if "inputs" in units.arguments:
        table = own.in_cube()
    n, d = table.values.shape
    shape = f"{counted(n, 'point')} with {counted(d, 'coordinate')}."
    place.caption(plain(" ".join([shape, *table.notes])))
    for doubt in table.doubts:
        settings.notify(f"{_heading(memory, key)}{doubt} The file's button has the options.")
    return own


def _which_way(table: qmc.files.Table, key: str) -> Refusal:
    rows, columns = table.values.shape
    return Refusal(
        f"The table has {rows:,} rows and {columns:,} columns. Is each column a point?",
        Button("Yes, turn it", {key: "yes"}),
        Button("No, each row is", {key: "no"}),
        kind="data",
    )


def _kind(upload: Upload) -> str | None:
    return upload.once("kind", (), lambda: generator_kind(upload.data))


def _whole_generator(upload: Upload) -> qmc.Sampler | None:
    if not _kind(upload):
        return None
    return upload.once("sampler", (), lambda: qmc.read_sampler(upload.data))


def _table(upload: Upload, reading: dict[str, Any]) -> qmc.files.Table:
    def read() -> qmc.files.Table:
        return qmc.files.read_table(upload.contents(), **reading, infinite=True)

    return upload.once("table", reading, read)


def _points(ask: Ask, upload: Upload, table: qmc.files.Table, call: str, d: int) -> qmc.Sampler:
    points = upload.once("points", (call, d), lambda: qmc.PointSet(table.values[:, :d]))
    columns = f"[:, :{d}]" if d < table.values.shape[1] else ""
    ask.additions.code_for[repr(points)] = f"qmc.PointSet({call}{columns})"
    return points


def _generator(ask: Ask, upload: Upload, d: int) -> qmc.Sampler:
    sampler = upload.once("leading", d, lambda: qmc.read_sampler(upload.data, d=d))
    ask.additions.code_for[repr(sampler)] = f"qmc.read_sampler({upload.code}, d={d})"
    return sampler
