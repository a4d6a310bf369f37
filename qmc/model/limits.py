"""The largest designs and tables of runs."""

from qmc.core.errors import QMCError

MOST_RUNS = 1_000_000  # A sheet holds that many, and six digits keep their numbers apart.
MOST_INPUTS, MOST_COLUMNS, MOST_VALUES = 200, 1000, 10_000_000


def check_size(runs: int, inputs: int) -> None:
    most = min(MOST_RUNS, MOST_VALUES // max(inputs, 1))
    if runs > most:
        raise QMCError(
            f"A table is limited to {MOST_RUNS:,} runs and {MOST_VALUES:,} values of inputs, which "
            f"here is {most:,} runs, but this one needs {runs:,}.",
            "Use fewer.",
            kind="limit",
        )
