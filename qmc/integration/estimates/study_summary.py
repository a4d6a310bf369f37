"""The last error and the convergence rate of a table of errors against n, with intervals."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import ndtri, stdtrit

from qmc.core.checks import members
from qmc.core.errors import QMCError
from qmc.core.quantity import LEVEL, Quantity
from qmc.core.table_facts import fact
from qmc.integration.estimates.reference import Reference
from qmc.integration.estimates.summaries import checked_table

_ROUNDING = 2.0**-47  # Of the estimate. Sums of many values lose a few bits.
_MISLEADING = 2


@dataclass(frozen=True, eq=False)
class StudySummary:
    """A convergence study's last error and its rate, with their intervals."""

    table: pd.DataFrame
    """The table that was summarized."""
    known: pd.DataFrame | None
    """The result of `known_error`, if there is one. The error and the slope then come from it."""
    n: int
    error: Quantity
    """At `n`, the last size. A lower bound if a peak dominates it and no formula gives it."""
    slope: Quantity | None
    """None where a fit would be to rounding, to bounds, or to errors that are in doubt."""
    is_rounding: bool
    """Whether nothing but rounding was found at `n`. Only an exact `error` proves a rule exact."""
    equivalent: Quantity | None
    """How many random points would do as well, if the variance was given."""

    @property
    def seen(self) -> Quantity:
        """The last error as the `table` has it."""
        return _error_at(self.table, self.n)

    @property
    def is_misleading(self) -> bool:
        """Whether the replicates missed most of the error, which then lies in rare draws."""
        if self.known is None:
            return False
        last = self.table.iloc[-1]
        return self.error.is_above(_MISLEADING * last.get("high", last["rmse"]))

    @property
    def typical(self) -> float:
        """The geometric mean of the errors at all sizes."""
        errors = self.table[_column(self.table)]
        return float(np.exp(np.log(errors).mean())) if (errors > 0).all() else 0.0

    @property
    def typical_error(self) -> Quantity:
        """As `typical`, from `known` if there is one. Its interval allows for correlated sizes."""
        table = self.table if self.known is None else self.known
        errors = table[_column(table)]
        with np.errstate(divide="ignore"):
            value, low, high = (
                float(np.exp(np.log(table.get(end, errors)).mean())) for end in ("", "low", "high")
            )
        if fact(table, "peaked"):
            return Quantity.at_least(low)
        if self.error.basis == "estimated":
            return Quantity.between(value, low, high)
        return Quantity.exact(value) if self.error.basis == "exact" else Quantity.doubtful(value)

    def error_at(self, n: int) -> Quantity:
        return _error_at(self.table if self.known is None else self.known, n)


def summarize_study(
    table: pd.DataFrame,
    marks: Iterable[int] | None = None,
    *,
    variance: Reference | float | None = None,
    known: pd.DataFrame | None = None,
) -> StudySummary:
    """Sum up a result of `convergence` or `discrepancy_curve`, and of `known_error` if given.

    The slope is fitted at the `marks`, as by `fitted_slope`. Its interval comes from the bands of
    the errors or, where they are not random, from their scatter about the line.

    >>> study = qmc.convergence(qmc.ProductFunction([1]), qmc.Sobol(1), [4, 8, 16])
    >>> round(qmc.integration.summarize_study(study).slope.value, 6)
    -1.0
    """
    checked_table(table, "convergence", "n", _column(table))
    best = table if known is None else checked_table(known, "known_error", "n", "rmse")
    n = int(table["n"].iloc[-1])
    floor = _ROUNDING * abs(table["estimate"].iloc[-1]) if "estimate" in table else 0.0
    error = _error_at(best, n)
    is_rounding = bool(error.value <= floor)
    # At a peak, the usual errors still fall at the rate of their mean square.
    is_peaked = bool(fact(best, "peaked"))
    is_sound = is_peaked or error.basis in {"exact", "estimated"}
    is_sound = is_sound and error.low > 0 and not is_rounding
    marked = best if marks is None else best[best["n"].isin(members("marks", marks))]
    slope = _slope(marked[marked[_column(best)] > floor]) if is_sound else None
    equivalent = None
    if variance is not None and is_sound:
        spread = variance.spread if isinstance(variance, Reference) else Quantity.exact(variance)
        equivalent = error**-2 * (spread.high if is_peaked else spread)
        least = equivalent.value if is_peaked else equivalent.low
        equivalent = equivalent if 0 < least <= equivalent.high < np.inf else None
    return StudySummary(table, known, n, error, slope, is_rounding, equivalent)


def _column(table: pd.DataFrame) -> str:
    return "discrepancy" if "discrepancy" in getattr(table, "columns", ()) else "rmse"


def _error_at(table: pd.DataFrame, n: int) -> Quantity:
    if not (rows := np.flatnonzero(table["n"] == n)).size:
        raise QMCError(f"The study has no n = {n!r}.", "Choose one of its sizes.")
    row, at_n = table.iloc[rows[-1]], table.iloc[rows]
    value, status = float(row[_column(table)]), row.get("status", "exact")
    if status == "lower bound" or fact(at_n, "peaked"):
        return Quantity.at_least(row.get("low", value))
    if fact(at_n, "doubt") or status not in {"exact", "estimate"}:
        return Quantity.doubtful(value)
    if "low" in row and (row["low"] < row["high"] or fact(at_n, "replicates", 1) > 1):
        return Quantity.between(value, row["low"], row["high"])
    return Quantity.exact(value)


def _slope(table: pd.DataFrame) -> Quantity | None:
    table = table.tail(max(3, (len(table) + 1) // 2))
    if table["n"].nunique() < 3 or ("status" in table and (table["status"] == "lower bound").any()):
        return None
    x, y = np.log(table["n"].to_numpy(float)), np.log(table[_column(table)].to_numpy(float))
    x -= x.mean()
    weights, tail = x / (x @ x), (1 + LEVEL) / 2
    slope = float(weights @ y)
    if fact(table, "source") in {"formula", "variance"}:  # These errors have no noise.
        return Quantity.exact(slope)
    if fact(table, "replicates", 1) == 1 or not (table["low"] > 0).all():
        scatter = np.linalg.norm(y - y.mean() - slope * x) / np.sqrt((len(x) - 2) * (x @ x))
        return Quantity.around(slope, stdtrit(len(x) - 2, tail) * scatter)
    # Sizes share their first points. For random ones, squared errors then correlate as n₁/n₂.
    moves = weights * np.log(table["high"] / table["low"]).to_numpy() / (2 * ndtri(tail))
    variance = moves @ np.exp(-abs(x[:, None] - x)) @ moves
    return Quantity.around(slope, ndtri(tail) * np.sqrt(variance))
