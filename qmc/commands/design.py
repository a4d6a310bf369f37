"""The command `qmc design`."""

import argparse
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from qmc.commands.console import Parser, guarded, write
from qmc.core.errors import QMCError, quote
from qmc.core.progress import Watcher, watched_by
from qmc.files.inputs import read_inputs
from qmc.files.saving import check_target, is_same_file, save, writing_to
from qmc.files.source import Source, load
from qmc.model.design import make_design
from qmc.model.extending import extended_file
from qmc.model.stamps import PURPOSES
from qmc.model.writing import design_bytes, kind_named


def run(arguments: Sequence[str]) -> int:
    """Write a design, and return the exit status."""
    return guarded("design", lambda: _design(_parser().parse_args(arguments)))


def _parser() -> Parser:
    parser = Parser(
        prog="qmc design",
        description="Make a table of runs for your model. Add its outputs as a column, and give "
        "the table to qmc analyze.",
    )
    add = parser.add_argument
    add(
        "file",
        metavar="INPUTS",
        help="a SALib parameter file, text such as 'a 0 1; b 5 2 norm', or - for standard input",
    )
    add("-n", "--runs", type=int, help="the most runs that you can afford, in all")
    add("--purpose", choices=PURPOSES, help="what it is for (default: indices)")
    add("--seed", type=int, help="the same seed gives the same design (default: a fresh one)")
    add("--no-groups", action="store_true", help="give each input its own index")
    add("--extend", action="store_true", help="INPUTS is a design, to grow to --runs or to double")
    add("-o", "--out", metavar="FILE", help="a new .csv or .xlsx file (default: standard output)")
    add("--force", action="store_true", help="overwrite that file if it exists")
    return parser


def _design(options: argparse.Namespace) -> int:
    out, notes = options.out, list[str]()
    if out:
        _check_out(options)
    with watched_by(Watcher(warning=notes.append)):
        data, runs = _extended(options, notes) if options.extend else _fresh(options)
    if out:
        save(out, data, None if options.force else _exists)
    else:
        with writing_to("standard output"):
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
    next_step = "Put each run's output in a column of its own, keep the rest, and run qmc analyze."
    write(sys.stderr, [*notes, f"The design has {runs:,} runs. {next_step}"])
    return 0


def _check_out(options: argparse.Namespace) -> None:
    name = quote(options.out, 200)
    if not options.extend and is_same_file(options.out, options.file):
        raise QMCError(
            f"The design would overwrite its inputs, {name}.",
            "Give -o another name.",
            kind="cannot-write",
        )
    check_target(options.out, None if options.force else _exists)


def _exists(_: Path) -> str:
    return "exists and may hold your outputs, and only --force replaces it"


def _source(options: argparse.Namespace) -> Source:
    return sys.stdin.buffer if options.file == "-" else str(options.file)


def _fresh(options: argparse.Namespace) -> tuple[bytes, int]:
    if options.runs is None:
        raise QMCError("Say how many runs you can afford, as with --runs 1000.")
    given = options.file.encode() if _is_typed(options.file) else _source(options)
    inputs = read_inputs(given, groups=True)
    purpose, groups = options.purpose or "indices", not options.no_groups
    table = make_design(inputs, options.runs, purpose=purpose, rng=options.seed, groups=groups)
    with writing_to(options.out or "standard output"):
        return design_bytes(table, kind_named(options.out or "")), len(table)


def _extended(options: argparse.Namespace, notes: list[str]) -> tuple[bytes, int]:
    if options.purpose or options.seed is not None or options.no_groups:
        raise QMCError("An extension keeps its purpose, seed and groups.", "Leave those out.")
    is_in_place = options.out and is_same_file(options.out, options.file)
    kind = None if is_in_place else kind_named(options.out or "")
    with writing_to(options.out or "standard output"):
        data, before, after = extended_file(load(_source(options)), options.runs, kind)
    notes.append(f"Runs {before.runs + 1:,} to {after.runs:,} are new.")
    return data, after.runs


def _is_typed(source: str) -> bool:
    """Whether an argument is a list of inputs, and not the name of a file."""
    if os.path.exists(source):
        return False
    return len(re.split(r"[\s,;]+", source)) > 2 and not re.search(r"\.[a-zA-Z]\w*$", source)
