"""Tables as CSV in which a spreadsheet finds no formula."""

import re

import pandas as pd

_FORMULA = re.compile(r"\s*[=+\-@]")
_SIGNED_NUMBER = re.compile(r"\s*[-+]([\d.,]*(e[-+]?\d+)?|inf|infinity|nan)\s*", re.IGNORECASE)


def safe_csv(table: pd.DataFrame) -> str:
    """Numbers in full, and an apostrophe before any text that would be taken for a formula."""
    marked = table.set_axis(range(table.shape[1]), axis="columns")
    for k, kind in enumerate(marked.dtypes):
        if kind.kind not in "biufmM":
            marked[k] = pd.Series(map(_escaped, marked[k]), marked.index, object)
    header = [str(_escaped(str(name))) for name in table.columns]
    # The writer quotes only the line breaks that it ends lines with, and any other starts a cell.
    has_return = any("\r" in str(c) for c in [*header, *marked.select_dtypes(object).values.flat])
    return marked.to_csv(index=False, header=header, lineterminator="\r\n" if has_return else "\n")


def _escaped(cell: object) -> object:
    is_live = isinstance(cell, str) and _FORMULA.match(cell) and not _SIGNED_NUMBER.fullmatch(cell)
    return f"'{cell}" if is_live else cell
