"""What an analysis of runs gives."""

from dataclasses import dataclass, field
from typing import Literal, get_args

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.errors import QMCError
from qmc.core.quantity import Quantity
from qmc.integration.estimates.estimate import Estimate

Kind = Literal["indices", "mean", "explore", "saltelli", "given"]
Role = Literal["input", "output", "index", "ignored"]
ROLES: tuple[Role, ...] = get_args(Role)


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """Indices are shares of the variance, and None where the rows cannot give them."""

    output: str
    kind: Kind
    """The purpose of one of our designs, "saltelli" for a Saltelli sample, and else "given"."""
    level: float
    runs: int
    """How many gave a number."""
    mean: Estimate
    sd: float
    quantiles: pd.DataFrame
    """`probability`, `value`, `low` and `high`."""
    histogram: pd.DataFrame
    """`left`, `right` and `count`."""
    names: tuple[str, ...]
    """The inputs, or the groups, that the indices are of."""
    first: Floats | None
    first_interval: Floats | None
    total: Floats | None
    total_interval: Floats | None
    second: pd.DataFrame | None
    """For a Saltelli sample that has them: `input`, `other`, `second`, `low` and `high`."""
    effects: pd.DataFrame
    """Main effects: `input`, `x`, `effect`, `low` and `high`; and `level`, if an input is words."""
    failed: tuple[int, ...]
    """The runs with no number as their output: by run number, or else by line."""
    missing: tuple[int, ...]
    """The runs that have no row."""
    runs_needed: int | None
    """Roughly how many in all would meet the tolerance: 0 if these do, and None if unknown."""
    advice: str
    """Whether more runs are needed, as a sentence."""
    notes: tuple[str, ...]
    """What the table is, how it was read, and what the intervals mean."""
    doubts: tuple[str, ...]
    """Why the answer may be wrong."""
    has_sound_intervals: bool = True
    """False on a sign of rare or wild values, which the intervals leave out."""
    roles: dict[str, Role] = field(default_factory=dict)
    """Of every column, by name."""
    reading: tuple[str, ...] = ()
    """The roles as sentences, with the reasons for them."""
    failure_codes: tuple[float, ...] = ()
    """The outputs that were left out as marks of failure."""
    brief_advice: str = ""
    """The first sentence of `advice`."""

    def table(self) -> pd.DataFrame:
        """The indices that there are, one row an input or group."""
        table = pd.DataFrame({"input": self.names})
        for kind in "first", "total":
            if (values := getattr(self, kind)) is not None:
                table[kind] = values
                table[[f"{kind}_low", f"{kind}_high"]] = getattr(self, f"{kind}_interval")
        return table

    def shares(self, kind: Literal["first", "total"]) -> dict[str, Quantity]:
        """Those indices by name, each with its interval at `level`."""
        if getattr(self, kind, None) is None:
            raise QMCError(
                f"These runs give no {kind} indices.",
                "Make a design for indices.",
                kind="unsupported",
            )
        rows = np.column_stack([getattr(self, kind), getattr(self, f"{kind}_interval")])
        return {name: Quantity.between(*row) for name, row in zip(self.names, rows, strict=True)}

    def __repr__(self) -> str:
        lines = [
            *self.reading,
            f"{self.output}: {self.mean!r}",
            self.table().to_string(index=False),
        ]
        return "\n".join([*lines, *self.doubts, self.advice])
