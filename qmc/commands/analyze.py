"""The command `qmc analyze`."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qmc.commands import as_json
from qmc.commands.analyze_json import output_json
from qmc.commands.console import FAULTY, Parser, guarded, save_report, write
from qmc.core.errors import QMCError, quote
from qmc.core.progress import Watcher, watched_by
from qmc.files.inputs import read_input_list
from qmc.model.analysis import analyze_runs
from qmc.model.failures import parse_failure_code
from qmc.model.joining import read_runs
from qmc.model.layouts import LAYOUTS
from qmc.model.report import analysis_html
from qmc.model.results import ROLES, Analysis, Role
from qmc.model.roles import roles_of
from qmc.model.summary import Rows, distribution_rows, index_rows, pair_rows


def run(arguments: Sequence[str]) -> int:
    """Print the analysis of a table of runs, and return the exit status."""
    return guarded(
        "analyze",
        lambda: _analyze(_parser().parse_args(arguments)),
        as_json=as_json.is_wanted(arguments),
    )


def _parser() -> Parser:
    parser = Parser(
        prog="qmc analyze",
        description="Give the mean, quantiles and Sobol' indices of the outputs in a table: one "
        "from qmc design, a Saltelli sample, or any other.",
        epilog="The status is 0 after an analysis, and 2 if a file or an option cannot be used.",
    )
    add = parser.add_argument
    add("file", metavar="TABLE", help="text, .xlsx or .npy; - for standard input")
    add("outputs", metavar="OUTPUTS", nargs="?", help="the outputs, if they are in a second file")
    add(
        "--output",
        metavar="NAME",
        action="append",
        help="a column to analyse; may be repeated (default: all whose role is output)",
    )
    add(
        "--role",
        metavar="NAME=ROLE",
        action="append",
        help=f"give a column its role: {', '.join(ROLES)}; may be repeated",
    )
    add(
        "--layout",
        choices=LAYOUTS,
        help="a Saltelli sample in SALib's order, one in stacked blocks A, B, AB, or rows to take "
        "as they are (default: what the inputs prove)",
    )
    add(
        "--failure-code",
        metavar="CODE",
        default="auto",
        help="the output that marks a failed run, as in --failure-code=-1,9999, or none "
        "(default: a value that is repeated and far from all others)",
    )
    add("--html", metavar="REPORT", help="also write a report with figures to this file")
    add("--json", action="store_true", help=as_json.HELP)
    add("--level", type=float, default=0.99, help="of the intervals (default: 0.99)")
    add("--tolerance", type=float, default=0.02, help="a half-width that will do (default: 0.02)")
    add("--strict", action="store_true", help="exit with status 1 on a warning or too few runs")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--inputs", metavar="A,B,C", help="outside our designs, the columns that are inputs")
    add("--parameters", metavar="FILE", help="a SALib parameter file that names them")
    return parser


def _analyze(options: argparse.Namespace) -> int:
    warnings: list[str] = []  # About the other files. Those about the runs are with each result.
    with watched_by(Watcher(warning=warnings.append)):
        found = _analyses(options)
    passed = not any(each.doubts or each.runs_needed != 0 for each in found)
    with watched_by(Watcher(warning=lambda _: None)):
        if options.html is not None:
            title = "Your model" if options.file == "-" else Path(options.file).name
            sources = options.file, options.outputs, options.parameters
            save_report(analysis_html(found, title), options.html, sources)
        if options.json:
            result = {"passed": passed, "level": options.level, "tolerance": options.tolerance}
            result["warnings"] = [as_json.message(each) for each in warnings]
            result["outputs"] = [output_json(each) for each in found]
            as_json.write_result("analyze", result)
        else:
            for warning in warnings:
                write(sys.stderr, [f"qmc analyze: {warning}"])
            write(sys.stdout, ["\n\n".join("\n".join(_lines(each)) for each in found)])
    return FAULTY if options.strict and not passed else 0


def _analyses(options: argparse.Namespace) -> list[Analysis]:
    runs = read_runs(sys.stdin.buffer if options.file == "-" else options.file, options.outputs)
    inputs = options.inputs and [name.strip() for name in options.inputs.split(",")]
    if options.parameters:
        inputs = [each.label for each in read_input_list(options.parameters).inputs]
    roles = dict(map(_role, options.role or []))
    roles |= dict.fromkeys(options.output or [], "output")
    reading: dict[str, Any] = {"inputs": inputs or None, "roles": roles, "layout": options.layout}
    outputs = roles_of(runs, **reading).having("output")
    names = options.output or [runs.names[k] for k in outputs if len(outputs) > 1]
    settings = reading | {"level": options.level, "tolerance": options.tolerance}
    settings["failure_code"] = parse_failure_code(options.failure_code)
    with watched_by(Watcher(warning=lambda _: None)):  # They are printed with each result.
        return [analyze_runs(runs, name, **settings) for name in names or [None]]


def _role(text: str) -> tuple[str, Role]:
    name, _, word = text.rpartition("=")
    for role in ROLES:
        if name and word.strip().lower() == role:
            return name, role
    raise QMCError(
        f"--role is {quote(text)}.", f"Write a column's name, =, and one of {', '.join(ROLES)}."
    )


def _lines(found: Analysis) -> list[str]:
    as_given = ", estimated from the data as they are" if found.total is None else ""
    sections = {
        "Columns": found.reading,
        "Warnings": found.doubts,
        "Distribution": _aligned(distribution_rows(found)),
        f"Indices{as_given}": _aligned(index_rows(found)),
        "Interactions": _aligned(pair_rows(found)),
        "Basis": found.notes,
    }
    lines = [f"{found.output}, from {found.runs:,} runs. {found.advice}"]
    for heading, sentences in sections.items():
        if sentences:
            lines += ["", f"{heading}:", *(f"  {sentence}" for sentence in sentences)]
    return lines


def _aligned(rows: Rows) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]).rstrip()
        for name, *cells in rows
    ]
