"""The command `qmc audit FILE`."""

import argparse
import math
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from qmc.commands import as_json
from qmc.commands.audit_json import audit_json
from qmc.commands.console import FAULTY, Parser, check_report, guarded, save_report, write
from qmc.core.arrays import Floats
from qmc.core.checks import whole
from qmc.core.errors import Message, QMCError, quote
from qmc.core.progress import Watcher, watched_by
from qmc.files.generators import generator_kind, read_sampler
from qmc.files.inputs import read_inputs
from qmc.files.layout import MOST_VALUES
from qmc.files.points import read_table
from qmc.files.report import audit_html, fault_sections, figures, reading
from qmc.files.source import load
from qmc.uniformity.audit import Audit, audit
from qmc.uniformity.projections.pair_scores import DEFECT
from qmc.uniformity.units.units import Units
from qmc.uniformity.verdicts.verdict import Verdict, verdict

_USUAL_POINTS, _USUAL_COORDINATES, _MOST_BOUNDS_SHOWN = 1024, 100, 12
_UNIT_OPTIONS = ["low", "high", "bounds", "normal", "mean", "sd", "inputs"]
_TABLE_OPTIONS = [*_UNIT_OPTIONS, "header", "index", "decimal", "transpose"]
_NUMBER_OPTIONS = {"unif": ("--low", "--high"), "norm": ("--mean", "--sd")}


class _Reading(NamedTuple):
    x: Floats
    names: Sequence[str]
    units: dict[str, Any]
    """As arguments of `audit`."""


def run(arguments: Sequence[str]) -> int:
    """Print the verdict on a file, and return the exit status."""
    return guarded(
        "audit",
        lambda: _audit(_parser().parse_args(_with_joined_bounds(arguments))),
        as_json=as_json.is_wanted(arguments),
    )


def _parser() -> Parser:
    parser = Parser(
        prog="qmc audit",
        description="Say what the points in a file are, what is wrong with them, what that costs, "
        "and how to mend it.",
        epilog="The status is 0 after an audit, and 2 if the file or an option cannot be used.",
    )
    switch, add = argparse.BooleanOptionalAction, parser.add_argument
    add("file", metavar="FILE", help="text, .xlsx, .npy or a generator; - for standard input")
    add("--html", metavar="REPORT", help="also write a report with figures to this file")
    add("--json", action="store_true", help=as_json.HELP)
    add("--strict", action="store_true", help="exit with 1 on a fault, or one that a guess excuses")
    add(
        "--allow-limits",
        action="store_true",
        help="let --strict pass the limits of the sequence itself, such as Sobol's bad pairs",
    )
    add(
        "--max-score",
        metavar="S",
        type=_score,
        help=f"a pair that scores S or more is bad, even with --allow-limits (default: {DEFECT:g}; "
        "random points score about 1)",
    )
    add = parser.add_argument_group("tables (what is not given is worked out)").add_argument
    add("--low", type=_numbers, help="lower bounds: one number, or one a column as in 0,-5,1.5")
    add("--high", type=_numbers, help="upper bounds, likewise")
    add("--bounds", choices=["data", "round"], help="rescale by the data's range, or round bounds")
    add("--normal", action="store_true", default=None, help="the values are normal: undo that")
    add("--mean", type=_numbers, help="the means of normal values: one number, or one a column")
    add("--sd", type=_numbers, help="their standard deviations, likewise")
    add("--inputs", metavar="FILE", help="a list of inputs, with each column's distribution")
    add("--header", action=switch, help="whether the first row names the columns")
    add("--index", action=switch, help="whether the first column numbers the rows")
    add("--decimal", choices=["point", "comma"], help="the decimal mark")
    add("--transpose", action=switch, help="whether each column is a point")
    add = parser.add_argument_group("generators").add_argument
    add("-n", type=int, help=f"points to make (default: as the file says, or {_USUAL_POINTS})")
    add("-d", type=int, help=f"coordinates to keep (default: up to {_USUAL_COORDINATES})")
    return parser


def _with_joined_bounds(arguments: Sequence[str]) -> list[str]:
    """argparse would take the -5,0 of `--low -5,0` for an option."""
    joined: list[str] = []
    for word in arguments:
        if joined[-1:] in (["--low"], ["--high"], ["--mean"], ["--sd"]) and re.match(
            r"-[\d.]", word
        ):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _numbers(text: str) -> list[float]:
    try:
        return [float(word) for word in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(f"{quote(text)} is not a list like 0,-5,1.5") from None


def _score(text: str) -> float:
    try:
        score = float(text)
    except ValueError:
        score = math.nan
    if not 0 < score < math.inf:
        raise argparse.ArgumentTypeError(f"{quote(text)} is not a number above 0, such as 2.5")
    return score


def _audit(options: argparse.Namespace) -> int:
    sources = [options.file, options.inputs]
    if options.html is not None:
        check_report(options.html, sources)
    data = load(sys.stdin.buffer if options.file == "-" else options.file)
    notes: list[str] = []
    with watched_by(Watcher(warning=notes.append)):
        read = _read_generator_file if generator_kind(data) else _read_table_file
        x, names, units = read(data, options, notes)
    with watched_by(Watcher(warning=lambda _: None)):  # The verdict reports the guess.
        found = audit(x, **units, max_score=options.max_score or DEFECT)
        said = verdict(x, found, names)
        if options.html is not None:
            title = "Your points" if options.file == "-" else Path(options.file).name
            page = audit_html(found, x, names, title, notes=notes)
            save_report(page, options.html, sources)
    passed = _passes(said, found, options, allow_limits=options.allow_limits)
    if options.json:
        result = {"passed": passed} | _messages(found, notes) | audit_json(found, said, names)
        as_json.write_result("audit", result)
    else:
        lines = _lines(said, found, notes)
        if options.strict and not passed and _passes(said, found, options, allow_limits=True):
            lines += ["", "Only limits were found. To let --strict pass them, add --allow-limits."]
        write(sys.stdout, lines)
    return FAULTY if options.strict and not passed else 0


def _passes(
    said: Verdict, found: Audit, options: argparse.Namespace, *, allow_limits: bool
) -> bool:
    if found.units and found.units.could_be_fault:
        return False
    if options.max_score and any(fault.kind == "pair" for fault in said.faults):
        return False
    return not said.faults or (allow_limits and said.has_only_limits)


def _messages(found: Audit, notes: list[str]) -> as_json.Json:
    """A note that is a `Message` is a warning, and the others only say how the file was read."""
    warnings = [note for note in notes if isinstance(note, Message)]
    if (units := found.units) and units.is_guessed:
        warnings.insert(0, Message(units.sentence, _overruling(units), kind="guess"))
    warnings += [Message(omission, kind="limit") for omission in found.omissions]
    facts = reading(found, [note for note in notes if not isinstance(note, Message)])
    return {"warnings": [as_json.message(each) for each in warnings], "notes": as_json.notes(facts)}


def _read_generator_file(data: bytes, options: argparse.Namespace, notes: list[str]) -> _Reading:
    if given := [name for name in _TABLE_OPTIONS if getattr(options, name) is not None]:
        raise QMCError("This file holds a generator, not a table.", f"Leave out --{given[0]}.")
    sampler = read_sampler(data, d=options.d)
    notes.append(f"The file holds the generator of {generator_kind(data)}, with d = {sampler.d:,}.")
    if options.d is None and sampler.d > _USUAL_COORDINATES:
        sampler = read_sampler(data, d=_USUAL_COORDINATES)
        notes.append(
            Message(
                f"Only its first {sampler.d} coordinates are read.",
                "Ask for more with -d.",
                kind="limit",
            )
        )
    most = min(sampler.max_points, MOST_VALUES // sampler.d)
    n = options.n
    if n is None:
        usual = sampler.good_sizes(min(most, _USUAL_POINTS))
        stated = usual or sampler.good_sizes(most) or [min(most, _USUAL_POINTS)]
        n = stated[-1]
    x = sampler.points(whole("For this generator, -n", n, 1, most))
    notes.append("Choose other points of it with -n and -d.")
    return _Reading(x, (), {"bounds": (0, 1)})


def _read_table_file(data: bytes, options: argparse.Namespace, notes: list[str]) -> _Reading:
    if options.n is not None or options.d is not None:
        raise QMCError("This file holds points, not a generator.", "Leave out -n and -d.")
    decimal = {"point": ".", "comma": ",", None: None}[options.decimal]
    table = read_table(
        data, header=options.header, index=options.index, decimal=decimal, infinite=True
    )
    notes += table.doubts
    if table.doubts:
        notes.append("To read it otherwise, see qmc audit --help.")
    if options.transpose is None and table.looks_transposed:
        remedy = "If each column is a point, add --transpose."
        notes.append(Message("There are more columns than rows.", remedy, kind="guess"))
    table = table.transposed() if options.transpose else table
    units = _units(options)
    table = table.select(units["inputs"]) if "inputs" in units else table
    notes[:0] = [*table.notes, *(["Each column is a point."] if options.transpose else [])]
    return _Reading(table.values, table.names, units)


def _units(options: argparse.Namespace) -> dict[str, Any]:
    if (options.low is None) != (options.high is None):
        raise QMCError("Only one side of the bounds is given.", "Give both --low and --high.")
    if (options.mean is None) != (options.sd is None):
        raise QMCError("Only one of --mean and --sd is given.", "Give both, or --normal alone.")
    ways: dict[str, Any] = {
        "--low": options.low and {"bounds": (options.low, options.high)},
        "--bounds": options.bounds and {"bounds": options.bounds},
        "--mean": options.mean and {"normal": (options.mean, options.sd)},
        "--normal": options.normal and not options.mean and {"normal": True},
        "--inputs": options.inputs and {"inputs": read_inputs(options.inputs)},
    }
    if len(given := [flag for flag, way in ways.items() if way]) > 1:
        raise QMCError("The units are given twice.", f"Give {given[0]} or {given[1]}.")
    return dict(ways[given[0]]) if given else {}


def _overruling(units: Units) -> str:
    """How to confirm or correct a guess."""
    flags = _NUMBER_OPTIONS.get(units.distribution or "")
    advice = f"Give the true {units.noun} with {' and '.join(flags or ['--inputs'])}."
    if flags and len(units.inputs) <= _MOST_BOUNDS_SHOWN:
        sides = (",".join(f"{each:.12g}" for each in side) for side in units.numbers)
        options = " ".join(f"{flag} {side}" for flag, side in zip(flags, sides, strict=True))
        advice = f"Confirm or correct the guess: {options}"
    if units.could_be_fault:
        return f"{advice}\nOr take the points as they stand: --low 0 --high 1"
    return advice


def _lines(said: Verdict, found: Audit, notes: list[str]) -> list[str]:
    sections = {
        **fault_sections(said),
        "Cost": [said.cost] if said.cost else [],
        "Mend": said.mend.splitlines(),
        "Remarks": said.remarks,
        "Figures": [*figures(found), *found.omissions],
        "Read": reading(found, notes),
    }
    lines = [said.what]
    if said.guess and found.units:
        lines[:0] = [said.guess, _overruling(found.units), ""]
    for heading, sentences in sections.items():
        if sentences:
            # Code is not indented, so that it can be pasted.
            indent = "" if heading == "Mend" else "  "
            lines += ["", f"{heading}:", *(indent + sentence for sentence in sentences)]
    return lines
