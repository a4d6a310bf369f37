"""What `identify` finds."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal

Family = Literal[
    "sobol", "halton", "faure", "lattice", "kronecker", "latin-hypercube", "grid", "none"
]
Flaw = Literal["skipped", "leaped", "size", "stream", "same-coordinate", "duplicates", "planes"]
Order = Literal["natural", "gray", "shuffled"]


@dataclass(frozen=True)
class Planes:
    """In three `columns`, `normal` · x is one number modulo 1: the points fill `count` planes."""

    columns: tuple[int, ...]
    normal: tuple[int, ...]
    count: int


@dataclass(frozen=True)
class Identity:
    """Rows, columns and coordinates count from 0. What is unknown or does not apply is None."""

    family: Family = "none"
    scrambled: bool | None = False
    """Randomized in any way. For a Latin hypercube: not at the centres of the strata."""
    flaws: frozenset[Flaw] = field(default_factory=frozenset)
    order: Order | None = None
    skipped: int | None = None
    """The index of the first row. For scrambled points, the least one that fits."""
    leap: int | None = None
    """The step from one row's index to the next: 1 if no point is left out."""
    shifted: bool = False
    """Randomized by a shift modulo 1."""
    coordinates: tuple[int | None, ...] = ()
    """For each column examined, its coordinate of the Sobol', Halton or Faure sequence."""
    steps: tuple[float, ...] = ()
    """For each column examined, what Kronecker points add from row to row."""
    modulus: int | None = None
    """How many points the whole lattice or grid has."""
    vector: tuple[int, ...] = ()
    """A generating vector of the lattice."""
    levels: tuple[int, ...] = ()
    """How many values each column of a lattice or grid takes."""
    stream_width: int | None = None
    """The dimension of the points that were reshaped."""
    twins: tuple[int, ...] = ()
    """Columns that are one coordinate."""
    duplicates: int = 0
    """How many rows repeat an earlier one, unless rounding explains them."""
    first_repeat: tuple[int, int] | None = None
    """The first such row, and the row that it repeats."""
    planes: Planes | None = None
    replicates: int = 1
    """How many scrambles of Sobol' points stand one below another."""
    base: int | None = None
    """That of Faure points."""

    def flawed(self, flaw: Flaw, **details: Any) -> "Identity":
        return replace(self, flaws=self.flaws | {flaw}, **details)
