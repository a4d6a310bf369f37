"""Outputs that come in a file of their own."""

import re
from dataclasses import replace

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.errors import QMCError, quote
from qmc.files.binary import workbook_rows
from qmc.files.notes import Notes
from qmc.files.source import numbered_lines
from qmc.model.headings import counts_rows, is_named_index
from qmc.model.reading import Runs, RunSource, as_runs
from qmc.model.rounding import are_alike
from qmc.model.stamps import RUN

_NOTHING = re.compile(
    r"^\W*(crash\W*)?$|^\W*(?-i:ERROR|FAIL)|\berror\b.*:|^error:|^no (result|output|solution)"
    r"|\b(failed|diverged|crashed|aborted|killed|timeout|timed out|exception|segmentation fault"
    r"|(not|no|non)[ _-]?converge\w*)\b",
    re.IGNORECASE,
)


def read_runs(table: RunSource, outputs: RunSource | None = None) -> Runs:
    r"""A table of runs, from a DataFrame, text, an .xlsx workbook or an .npy array.

    `outputs` is a second table. It is matched by the column `run`, or by other row numbers, if both
    have them, and else by the order of the rows.

    >>> qmc.model.read_runs(b"1 2\n3 4\n", b"0.5\nnan\n").names
    ('x1', 'x2', 'y')
    """
    first = as_runs(table)
    if outputs is None:
        return first
    first, second = _with_index_apart(first), as_runs(outputs)
    key = _shared_numbers(first, second)
    notes = Notes(list(first.notes.facts), list(first.notes.doubts))
    if key:
        rows = _by_number(first, second, key)
        if key.lower() != RUN:
            notes.say(f"The outputs are matched to the runs by {quote(key)}.")
    else:
        second, rows = _by_order(first, second, notes)
        notes.say("The outputs are matched to the runs by their order.")
    second = _with_output_names(second)
    notes.facts += second.notes.facts
    notes.doubts += second.notes.doubts
    added, lines = _picked(second.values, rows), _picked(second.lines.astype(np.float64), rows)
    new = []
    for k, name in enumerate(second.names):
        own = first.find(name)
        if is_named_index(second, k) and not key and (own is None or counts_rows(first, own)):
            if (np.diff(second.values[:, k]) < 0).any():
                notes.doubt(
                    f"The outputs are not in the order of their column {quote(name)}, but are "
                    "matched by their order.",
                    "To match by number, give both tables a column run.",
                )
            if own is not None:  # One may count from 0, and the other from 1.
                continue
        if name in first.categoricals and name in second.categoricals:
            _check_words(first, second, name, rows)
        elif own is None or (
            np.isnan(first.values[:, own]).all() and name not in first.categoricals
        ):
            new.append(k)
        elif (
            wrong := ~(are_alike(added[:, k], first.values[:, own]) | np.isnan(added[:, k]))
        ).any():
            row = int(np.flatnonzero(wrong)[lines[wrong].argmin()])
            raise QMCError(
                f"{second.unit.title()} {lines[row]:,.0f} of the outputs has {quote(name)} = "
                f"{added[row, k]:.7g}, but the first table has {first.values[row, own]:.7g} there.",
                "Give the outputs of these very runs, or rename that column.",
                kind="data",
            )
    if not new:
        raise QMCError(
            "The second table has no column that the first lacks.", "Give the outputs.", kind="data"
        )
    names = [second.names[k] for k in new]
    old = [k for k, name in enumerate(first.names) if name not in names]
    values = np.column_stack([first.values[:, old], added[:, new]])
    all_names, joined = (*(first.names[k] for k in old), *names), range(len(old), values.shape[1])
    words = {name: each for name, each in first.categoricals.items() if name not in names}
    for name in set(names).intersection(second.categoricals):
        words[name] = second.categoricals[name]._replace(
            codes=_picked(second.categoricals[name].codes, rows)
        )
    words = {name: words[name] for name in all_names if name in words}
    return replace(
        first, names=all_names, values=values, notes=notes, joined=tuple(joined), categoricals=words
    )


def _with_index_apart(first: Runs) -> Runs:
    """With no header, the inputs are x1, x2… even if row numbers stand before them."""
    names, is_plain = first.names, not first.has_header and not any(first.stamps)
    if not (is_plain and len(names) > 2 and names[0] == "x1" and counts_rows(first, 0)):
        return first
    new = dict(zip(names, ["column 1", *names], strict=False))
    words = {new[name]: each for name, each in first.categoricals.items()}
    return replace(first, names=tuple(new.values()), categoricals=words)


def _picked(values: Floats, rows: Ints) -> Floats:
    """With NaN for the row -1."""
    return np.concatenate([values, np.full((1, *values.shape[1:]), np.nan)])[rows]


def _with_output_names(second: Runs) -> Runs:
    if second.has_header:
        return second
    unnamed = [name for name in second.names if name.startswith("x")]
    new = {name: f"y{k}" if len(unnamed) > 1 else "y" for k, name in enumerate(unnamed, 1)}
    words = {new.get(name, name): each for name, each in second.categoricals.items()}
    return replace(
        second, names=tuple(new.get(name, name) for name in second.names), categoricals=words
    )


def _check_words(first: Runs, second: Runs, name: str, rows: Ints) -> None:
    own, given = first.categoricals[name], second.categoricals[name]
    places = [own.levels.index(each) if each in own.levels else -1 for each in given.levels]
    codes = _picked(given.codes, rows)
    is_there = ~np.isnan(codes + own.codes)
    wrong = rows[is_there][np.take(places, codes[is_there].astype(int)) != own.codes[is_there]]
    if len(wrong):
        raise QMCError(
            f"{second.where(wrong.min())} of the outputs has another {quote(name)} than the first "
            "table has there.",
            "Give the outputs of these very runs, or rename that column.",
            kind="data",
        )


def _shared_numbers(first: Runs, second: Runs) -> str | None:
    """The column by which to match the rows, if not by their order."""
    if first.find(RUN) is not None and second.find(RUN) is not None:
        return RUN
    for k, name in enumerate(second.names):
        own = first.find(name)
        if own is not None and is_named_index(second, k) and counts_rows(first, own):
            is_in_step = len(second.values) == len(first.values) and counts_rows(second, k)
            is_known = np.isin(second.values[:, k], first.values[:, own]).all()
            return name if is_known and not is_in_step else None
    return None


def _by_number(first: Runs, second: Runs, key: str) -> Ints:
    wanted, given = (each.values[:, each.find(key) or 0].tolist() for each in (first, second))
    known, rows = set(wanted), dict[float, int]()
    for row, run in enumerate(given):
        is_repeat = run in rows
        if run not in known or is_repeat:
            trouble = "a second time" if is_repeat else "that the first table lacks"
            raise QMCError(
                f"{second.where(row)} of the outputs has a run {trouble}: {run:.10g}.",
                "Give one row for each run of this design.",
                kind="data",
            )
        rows[run] = row
    return np.array([rows.get(run, -1) for run in wanted])


def _by_order(first: Runs, second: Runs, notes: Notes) -> tuple[Runs, Ints]:
    """The outputs, read again if their top line was mistaken, and their row for each run."""
    n, given, source = len(first.values), len(second.values), second.source
    if given == n:
        return second, np.arange(n)
    if isinstance(source, bytes) and not source.startswith(b"\x93NUMPY"):
        counts_columns = np.array_equal(second.values[0], np.arange(len(second.names)))
        if given == n + 1 and counts_columns and not second.has_header:
            notes.say(f"{second.where(0)} of the outputs is read as the header that pandas writes.")
            return as_runs(source, int(second.lines[1])), np.arange(n)
        if given < n and (top := _first_line(second, _lines_of(source), n)):
            second, rows = as_runs(source, top), np.full(n, -1)
            rows[second.lines - top] = np.arange(len(second.lines))
            return second, rows
    lone = (
        f"{second.where(n)} of the outputs has no run"
        if given > n
        else f"{first.where(given)} of the runs has no output, if none is lacking before it"
    )
    if given < n and second.has_header and isinstance(source, bytes):
        lone += f", and {quote(second.names[0])} is read as a heading"
    raise QMCError(
        f"There are {n:,} runs but {given:,} outputs. {lone}.",
        "Give the outputs of these very runs, in their order, with NaN for any that failed.",
        kind="data",
    )


def _lines_of(data: bytes) -> dict[int, str]:
    if data.startswith(b"PK\x03\x04"):
        return {line: " ".join(cells) for line, cells in workbook_rows(data, Notes())}
    return dict(numbered_lines(data))


def _first_line(second: Runs, text: dict[int, str], n: int) -> int | None:
    """The first of n lines that hold all the outputs, and otherwise only failed runs.

    A run that failed leaves an empty line or a message, which at the top looks like a header.
    """
    first, last, taken = int(second.lines[0]), int(second.lines[-1]), set(second.lines.tolist())

    def has_failed(line: int) -> bool:
        return line in taken or bool(_NOTHING.search(text.get(line, "")))

    for top in dict.fromkeys([max(text) - n + 1, last - n + 1]):
        fits = 1 <= top <= first and all(map(has_failed, range(top, top + n)))
        # If the line above could be a run too, only the outputs' own span shows where they begin.
        if fits and (top == 1 or not has_failed(top - 1) or last - first + 1 == n):
            return top
    return None
