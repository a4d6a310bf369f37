"""What a column's heading and contents show it to be, before any analysis."""

import re
from typing import Literal

import numpy as np

from qmc.core.arrays import Floats
from qmc.model.reading import Runs

Look = Literal[
    "numbers", "words", "index", "counter", "status", "constant", "sparse", "text", "empty"
]
"""An "index" is headed as one, and a "counter" only counts like one."""

_COUNTER = re.compile(
    r"(run|row|case|eval|sample|sim|simulation|trial|job|task|iter|iteration|reali[sz]ation)"
    r"[ _.]?(id|no\.?|nr|num|number|index|#)?|index|idx|id|.*[ _.]id|#|no\.?"
    r"|unnamed: 0(\.\d+)*|level_0|\.\.\.1|column 1",
    re.IGNORECASE,
)
_REPLICATE = re.compile(r"(rep|replicate|replication|(random[ _.]?)?seed)([ _.]?(id|no))?", re.I)
_STATUS = re.compile(
    r"(exit|return|ret|error|status)[ _.]?(code|status|flag)|status|rc|interface", re.IGNORECASE
)
# The labels that Dakota gives to responses that the user has not named.
_RESPONSE = re.compile(r"(response_fn|obj_fn|least_sq_term|nln_(in)?eq_con)(_?\d+)?")
_NUMBERED_OUTPUT = re.compile(r"(y|out|output|response|result|qoi)[ _.]?\d+", re.IGNORECASE)
_FEWEST_COUNTED, _MOST_STATUSES, _FEW_WORDS, _ROWS_FOR_A_WORD = 8, 16, 24, 2


def look_of(runs: Runs, k: int) -> Look:
    if is_named_index(runs, k):
        return "index"
    if _is_status(runs, k):
        return "status"
    column, rows = _numbers(runs, k), len(runs.values)
    words = runs.categoricals.get(runs.names[k])
    if words and not len(column):
        filled = int((~np.isnan(words.codes)).sum())
        is_few = 1 < len(words.levels) <= min(_FEW_WORDS, filled / _ROWS_FOR_A_WORD)
        return "words" if is_few and filled >= rows / 2 else "text"
    if not len(column):
        return "empty"
    if column.min() == column.max() and not words:
        return "constant"
    if counts_rows(runs, k):
        return "counter"
    return "numbers" if words or len(column) >= rows / 2 else "sparse"


def is_named_index(runs: Runs, k: int) -> bool:
    """Whether it is headed as run numbers, identifiers or seeds are, and its cells agree."""
    name, column = runs.names[k], _numbers(runs, k)
    if (column % 1).any():
        return False
    if _REPLICATE.fullmatch(name):
        return True
    if not _COUNTER.fullmatch(name):
        return False
    if not len(column):
        return name not in runs.categoricals
    starts_again = np.mean(np.diff(column) == 1) > 0.75 if len(column) > 1 else False
    return bool(starts_again or len(np.unique(column)) > len(column) / 2)


def counts_rows(runs: Runs, k: int) -> bool:
    """Whether it counts upwards in ones, but for a few rows that were taken out."""
    column = _numbers(runs, k)
    if len(column) < _FEWEST_COUNTED or (column % 1).any():
        return False
    steps = np.diff(column)
    return bool((steps > 0).all() and np.mean(steps == 1) > 0.75)


def _is_status(runs: Runs, k: int) -> bool:
    """Whether it says how, or where, a run went."""
    if not _STATUS.fullmatch(runs.names[k]):
        return False
    column = _numbers(runs, k)
    return not (column % 1).any() and len(np.unique(column)) <= _MOST_STATUSES


def is_response(name: str) -> bool:
    return bool(_RESPONSE.fullmatch(name))


def is_output(name: str, names: tuple[str, ...]) -> bool:
    """Whether the heading names an output. "y" does not if there is an "x" too."""
    if name.lower() == "y":
        return "x" not in map(str.lower, names)
    return name.lower() in {"out", "output", "response", "result", "qoi"}


def is_weight(name: str) -> bool:
    return name.lower() in {"w", "wt", "weight", "weights"}


def is_numbered_output(name: str) -> bool:
    return bool(_NUMBERED_OUTPUT.fullmatch(name))


def _numbers(runs: Runs, k: int) -> Floats:
    column = runs.values[:, k]
    return np.asarray(column[~np.isnan(column)])
