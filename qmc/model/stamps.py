"""The column `design`, by which a table describes itself. docs/model.md has the format.

Comments and second sheets are lost on the way through other programs, and a column is not. Each
cell has the plan and some of the inputs, in turn, so that no single row is needed.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import quote as escaped
from urllib.parse import unquote

from qmc.core.errors import QMCError, quote
from qmc.integrands.formula.distributions import DISTRIBUTIONS
from qmc.integrands.formula.inputs import Input
from qmc.model.limits import MOST_INPUTS

RUN, DESIGN, FORMAT = "run", "design", 1
PURPOSES = ("indices", "mean", "explore")
ANY_FORMAT = re.compile(r"\s*'?qmc(\d{1,6}):")

_COPIES, _MOST_REPLICATES = 8, 64
_HEAD = re.compile(
    rf"qmc1:({'|'.join(PURPOSES)}):([1-9]\d?)x([1-9]\d{{0,6}}):seed(\d{{1,10}}):d([1-9]\d{{0,2}})"
)


class Stamp(NamedTuple):
    purpose: str
    replicates: int
    n: int
    seed: int
    d: int


def stamp_column(stamp: Stamp, inputs: Sequence[Input], runs: int) -> list[str]:
    head = f"qmc{FORMAT}:{stamp.purpose}:{stamp.replicates}x{stamp.n}:seed{stamp.seed}:d{stamp.d}"
    parts = [
        f"{j}:{escaped(each.label, '')}:{escaped(each.group, '')}:{each.distribution}:"
        + ":".join(each.numerals)
        for j, each in enumerate(inputs, 1)
    ]
    period = max(1, min(len(parts), runs // _COPIES))
    cells = ["@".join([head, *parts[k::period]]) for k in range(period)]
    return [cells[k % period] for k in range(runs)]


def read_stamp(cell: str, where: str) -> tuple[Stamp, dict[int, Input]]:
    """The plan in a cell, and the inputs that it describes, by their places."""
    if (version := ANY_FORMAT.match(cell)) and int(version[1]) > FORMAT:
        raise QMCError(
            f"{where} is from a design in format {int(version[1])}, and this version reads format "
            f"{FORMAT}.",
            "Upgrade QMC Explorer.",
            kind="data",
        )
    head, *parts = cell.strip().removeprefix("'").split("@")
    try:
        if not (found := _HEAD.fullmatch(head)):
            raise ValueError
        stamp = Stamp(found[1], *map(int, found.groups()[1:]))
        inputs = dict(map(_input, parts))
        is_small = stamp.d <= MOST_INPUTS and stamp.replicates <= _MOST_REPLICATES
        if not is_small or stamp.n.bit_count() > 1 or not set(inputs) <= set(range(stamp.d)):
            raise ValueError
    except (ValueError, KeyError):
        raise QMCError(
            f"{where} has {quote(cell)} in the column {DESIGN}, which is damaged.",
            "Copy that column back from the design as it was saved.",
            kind="data",
        ) from None
    return stamp, inputs


def _input(part: str) -> tuple[int, Input]:
    place, *texts, distribution = part.split(":")[:4]
    label, group = ("".join(filter(str.isprintable, unquote(text))) for text in texts)
    numbers = tuple(float(word.replace(",", ".")) for word in part.split(":")[4:])
    if not DISTRIBUTIONS[distribution].takes(numbers):
        raise ValueError
    return int(place) - 1, Input(label, "", numbers, distribution, group)
