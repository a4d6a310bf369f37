"""Inputs from and to a SALib parameter file."""

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from qmc.core.errors import QMCError, warn
from qmc.files.binary import workbook_rows
from qmc.files.notes import Notes
from qmc.files.source import Source, load, numbered_lines
from qmc.integrands.formula.distributions import DISTRIBUTIONS
from qmc.integrands.formula.inputs import Input, InputList, parse_inputs

_MOST_BYTES = 2**20


def read_inputs(path: Source, *, groups: bool = False) -> str:
    r"""The `inputs` of a `Formula`, from rows of `name numbers [group] [distribution]`.

    `groups` keeps the groups, for `make_design`. Where the file is ambiguous, a `QMCWarning` says
    how it was read.

    >>> qmc.files.read_inputs(b"load,0,5,NA,unif\nwind speed,0,0.1,NA,norm\n")
    'load 0 5; "wind speed" 0 0.1 norm'
    """
    found = read_input_list(path)
    for doubt in found.doubts:
        warn(doubt)
    return found.with_groups if groups else str(found)


def inputs_text(inputs: str) -> str:
    r"""A SALib parameter file, which `read_inputs` reads back.

    SALib reads only its own distributions from a file, and only with two numbers.

    >>> qmc.files.inputs_text("load 0 5; wind 0 0.1 weather norm")
    'load,0,5,NA,unif\nwind,0,0.1,weather,norm\n'
    """
    text = io.StringIO()
    for each in map(_shortest, parse_inputs(inputs).inputs):
        is_plain = not re.search(r"[#;|'“]|//", each.label + each.group)
        quoting: Any = csv.QUOTE_MINIMAL if is_plain else csv.QUOTE_ALL
        cells = [each.label, *each.numerals, each.group or "NA", each.distribution]
        csv.writer(text, lineterminator="\n", quoting=quoting).writerow(cells)
    return text.getvalue()


def beyond_salib(inputs: Iterable[Input]) -> list[str]:
    """The names of those that SALib cannot read from a parameter file."""
    return [
        each.label
        for each in map(_shortest, inputs)
        if len(each.numbers) != 2 or not DISTRIBUTIONS[each.distribution].is_salibs
    ]


def _shortest(each: Input) -> Input:
    match each.distribution, each.numbers:
        case ("triang", (0, a, b)) | ("weibull", (a, b, 0)):
            return replace(each, numbers=(a, b))
    return each


def read_input_list(path: Source) -> InputList:
    """The inputs in a text file or a workbook, with the doubts about them."""
    data, notes = load(path), Notes()
    if len(data) > _MOST_BYTES:
        raise QMCError(
            "A parameter file is limited to 1 MB.",
            "It should have one line an input.",
            kind="limit",
        )
    if data.startswith(b"PK\x03\x04"):
        lines = {k: "\t".join(map(_cell, cells)) for k, cells in workbook_rows(data, notes)}
    else:
        lines = dict(numbered_lines(data))
    found = parse_inputs("\n".join(lines.get(k, "") for k in range(1, max(lines, default=0) + 1)))
    if not found.inputs:
        raise QMCError(
            "The file names no inputs.", "Write a line such as 'length 2 5' for each.", kind="data"
        )
    return InputList(found.inputs, (*notes.doubts, *found.doubts))


def _cell(text: str) -> str:
    return '"' + " ".join(text.split()).replace('"', '""') + '"' if text else ""
