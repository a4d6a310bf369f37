"""The visitor's own file as a sampler."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import qmc
from qmc.core.names import public_name
from qmc.files.generators import generator_kind
from qmc.files.points import in_cube
from qmc.plots.labels import counted
from qmc.plots.style import VIOLET, Style
from qmc.views.kit.ask import Ask
from qmc.views.kit.catalog import SamplerEntry
from qmc.views.kit.parameters import Choice
from qmc.views.kit.pick import own_units
from qmc.views.kit.pick.own_units import RESCALE, ChosenUnits
from qmc.views.kit.refusals import Button, NeedsFile, Refusal
from qmc.views.kit.settings import Memory
from qmc.views.kit.text import plain, quoted
from qmc.views.kit.upload import Upload

KEY = "file"
STYLE = Style("Your file", VIOLET, "hexagon")
DESCRIPTION = "Your own points, or a lattice, net or direction numbers. Only you can see them."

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
_REMOVE, _PASTED = "remove-file", "pasted.txt"
_ARGUMENTS: dict[str, Any] = {"auto": None, "yes": True, "no": False, "point": ".", "comma": ","}


@dataclass(frozen=True)
class OwnTable:
    """The visitor's table of points, in its own units."""

    upload: Upload
    table: qmc.files.Table
    reading: dict[str, Any]
    """The arguments of `qmc.files.read_table` that the visitor gave."""
    is_turned: bool | None
    units: ChosenUnits

    def in_cube(self) -> qmc.files.Table:
        """The table in the unit cube. Raises a `Refusal` if a value lies outside it."""
        key = self.reading, self.is_turned, self.units
        try:
            table = self.upload.once(
                "fit", key, lambda: in_cube(self.table, **self.units.arguments)
            )
        except qmc.QMCError as problem:
            raise Refusal(
                problem.cause, *own_units.rescalings(), remedy=problem.remedy, kind=problem.kind
            ) from None
        if table.outside:
            raise Refusal(
                table.outside, *own_units.rescalings(), remedy="Rescale the points.", kind="data"
            )
        return table

    def call(self, function: Callable[..., object], **arguments: Any) -> str:
        given = (self.reading | arguments).items()
        listed = "".join(f", {key}={each!r}" for key, each in given if each is not None)
        return f"{public_name(function)}({self.upload.name!r}{listed})"


def uploader(ask: Ask, slot: str = "") -> None:
    memory = ask.settings.memory

    def keep(name: str, data: bytes) -> None:
        # A second file starts afresh, but the first keeps what a link said of it.
        if memory.upload:
            _forget_file(memory)
        memory.choose({f"sampler{slot}": KEY})
        memory.upload = Upload(name, data)

    def paste(text: str) -> None:
        keep(_PASTED, text.encode(errors="replace"))

    kinds = "CSV, TSV or other text, .xlsx or .npy; or a generator file."
    upload = memory.upload
    text = upload.data.decode(errors="replace") if upload and upload.name == _PASTED else ""
    ask.file("upload", "Your file", kinds, keep)
    ask.pasted("pasted", "Or paste points", "One point a line.", paste, text)


def _forget_file(memory: Memory) -> None:
    memory.choose(dict.fromkeys([*(each.key for each in [*_READING, _TURN]), *own_units.KEYS]))
    memory.upload = None


def was_removed(memory: Memory) -> bool:
    """Whether Remove was pressed, in which case the file is dropped. A link cannot press it."""
    if is_pressed := bool(memory.choices.pop(("", _REMOVE), None)):
        _forget_file(memory)
    return is_pressed


def own_file(ask: Ask, slot: str = "") -> SamplerEntry:
    """The visitor's file as a sampler, with the controls for how it is read."""
    own = opened(ask, slot)
    if isinstance(own, SamplerEntry):
        return own
    table, units = own.in_cube(), own.units
    if units.arguments not in ({}, {"bounds": (0, 1)}):
        ask.caption(f"Rescaled to the unit cube{' by a guess' if units.is_guessed else ''}.")
    call = own.call(qmc.read_points, transpose=own.is_turned, **units.arguments)
    build = partial(_points, ask, own.upload, table, call)
    entry = SamplerEntry(KEY, STYLE, DESCRIPTION, build, "shift", most_d=table.values.shape[1])
    return replace(entry, names=table.names)


def opened(ask: Ask, slot: str = "") -> SamplerEntry | OwnTable:
    """The controls for the file, a line on what was understood, and its generator or table."""
    was_removed(ask.settings.memory)
    if (upload := ask.settings.memory.upload) is None:
        uploader(ask, slot)
        raise NeedsFile(
            "This view uses your own file. Links do not carry files, so choose or paste it in the "
            "sidebar; the other settings are kept."
        )
    named, remove = ask.columns([9, 5])
    panel = named.popover("file", f":material/description: {quoted(upload.name, 10)}")
    remove.button(_REMOVE, Button("Remove", {_REMOVE: "on"}))
    top = panel.group("another-file")
    try:
        own = _read(ask, panel, upload)
    except qmc.QMCError:
        uploader(ask, slot)  # In plain sight, as another file is the likely remedy.
        raise
    uploader(top, slot)
    return own


def _read(ask: Ask, panel: Ask, upload: Upload) -> SamplerEntry | OwnTable:
    settings = ask.settings
    if kind := upload.once("kind", (), lambda: generator_kind(upload.data)):
        whole = upload.once("sampler", (), lambda: qmc.read_sampler(upload.data))
        ask.caption(f"The generator of {kind}, with {counted(whole.d, 'coordinate')}.")
        build = partial(_generator, ask, upload)
        usual = "nested" if whole.plain_net() else "shift"
        return SamplerEntry(KEY, STYLE, DESCRIPTION, build, usual, most_d=whole.d)

    header, index, decimal = (_ARGUMENTS[each] for each in panel.row(*_READING))
    turn, rescale = panel.row(_TURN, RESCALE)
    options = [*_READING, _TURN, RESCALE]
    settings.in_use |= {p.key: "" for p in options if settings.in_use[p.key] == p.default}
    reading, is_turned = {"header": header, "index": index, "decimal": decimal}, _ARGUMENTS[turn]
    with ask.busy("Reading your file…"):
        read = partial(qmc.files.read_table, upload.data, **reading, infinite=True)
        table = upload.once("table", reading, read)
    if is_turned is None and table.looks_transposed:
        rows, columns = table.values.shape
        raise Refusal(
            f"The table has {rows:,} rows and {columns:,} columns. Is each column a point?",
            Button("Yes, turn it", {_TURN.key: "yes"}),
            Button("No, each row is", {_TURN.key: "no"}),
            kind="data",
        )
    table = table.transposed() if is_turned else table
    units = own_units.chosen_units(ask, rescale, table, upload)
    own = OwnTable(upload, table, reading, is_turned, units)
    if "inputs" in units.arguments:
        table = own.in_cube()
    n, d = table.values.shape
    shape = f"{counted(n, 'point')} with {counted(d, 'coordinate')}."
    ask.caption(plain(" ".join([shape, *table.notes])))
    for doubt in table.doubts:
        settings.notify(f"{doubt} The file's button has the options.")
    return own


def _points(ask: Ask, upload: Upload, table: qmc.files.Table, call: str, d: int) -> qmc.Sampler:
    points = upload.once("points", (call, d), lambda: qmc.PointSet(table.values[:, :d]))
    columns = f"[:, :{d}]" if d < table.values.shape[1] else ""
    ask.additions.code_for[repr(points)] = f"qmc.PointSet({call}{columns})"
    return points


def _generator(ask: Ask, upload: Upload, d: int) -> qmc.Sampler:
    sampler = upload.once("leading", d, lambda: qmc.read_sampler(upload.data, d=d))
    ask.additions.code_for[repr(sampler)] = f"qmc.read_sampler({upload.name!r}, d={d})"
    return sampler
