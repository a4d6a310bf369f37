"""Which runs to make. A run's number alone says which point it is."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import coordinates, one_of, whole
from qmc.core.errors import QMCError, quote, warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.integrands.formula.inputs import Input, parse_inputs
from qmc.model.limits import MOST_INPUTS, check_size
from qmc.model.stamps import DESIGN, PURPOSES, RUN, Stamp, stamp_column
from qmc.samplers.base import Request, generate
from qmc.samplers.nets.sobol import Sobol
from qmc.samplers.randomizations.nested_scramble import NestedScramble

FEWEST_REPLICATES, _FEWEST_EXPLORING = 8, 4
_SEEDS = 2**32


@dataclass(frozen=True)
class Design:
    """Independent `replicates` of n scrambled Sobol' base points, each of `cost` runs.

    Runs go by base point, then by replicate, so any first part of them is balanced, and a larger
    design starts with a smaller one. For indices, a base point is two points A and B, and its runs
    are A, then A with each group from B in turn, then B.
    """

    inputs: tuple[Input, ...]
    purpose: str
    replicates: int
    n: int
    seed: int

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(each.label for each in self.inputs)

    @property
    def groups(self) -> dict[str, list[int]]:
        """The inputs behind each index. One with no group stands alone, as in SALib."""
        groups: dict[str, list[int]] = {}
        for j, each in enumerate(self.inputs):
            groups.setdefault(each.group or each.label, []).append(j)
        return groups

    @property
    def cost(self) -> int:
        return len(self.groups) + 2 if self.purpose == "indices" else 1

    @property
    def runs(self) -> int:
        return self.n * self.replicates * self.cost

    def points(self) -> Floats:
        """Every run in the unit cube, before the inputs' quantile functions."""
        return self._mixed(self._bases())

    def values(self) -> Floats:
        """Every run in the inputs' own units."""
        bases = self._bases()
        for j, each in enumerate(self.inputs):
            bases[..., j] = each.quantile(bases[..., j])
            if not np.isfinite(bases[..., j]).all():
                raise QMCError(
                    f"The input {quote(each.label)} has values too large for floating point.",
                    "Check its numbers.",
                    kind="data",
                )
        return self._mixed(bases)

    def table(self) -> pd.DataFrame:
        """The design as `make_design` gives it."""
        columns = {
            each.label: column.astype(np.int64) if each.is_whole else column
            for each, column in zip(self.inputs, self.values().T, strict=True)
        }
        stamp = Stamp(self.purpose, self.replicates, self.n, self.seed, len(self.inputs))
        stamps = stamp_column(stamp, self.inputs, self.runs)
        return pd.DataFrame({RUN: np.arange(1, self.runs + 1), **columns, DESIGN: stamps})

    def within(self, runs: int) -> "Design":
        """The largest design within a budget that starts with this one."""
        doublings = (runs // self.runs).bit_length() - 1
        if doublings < 1:
            raise QMCError(
                f"The design has {self.runs:,} runs, and its next good size is {2 * self.runs:,}, "
                f"but the budget is {runs:,}.",
                "Allow that many in all, counting those made.",
                kind="budget",
            )
        check_size(self.runs << doublings, len(self.inputs))
        return replace(self, n=self.n << doublings)

    def _bases(self) -> Floats:
        """By base point and replicate, the point A and, for indices, B."""
        d, sides = len(self.inputs), 2 if self.purpose == "indices" else 1
        s, dims = NestedScramble(Sobol(sides * d)), coordinates(None, sides * d)
        keys = [subkey(self.seed, r) for r in range(self.replicates)]
        x = np.stack([generate(s, Request(self.n, key, dims)) for key in keys], axis=1)
        return x.reshape(-1, d, sides).swapaxes(1, 2)

    def _mixed(self, bases: Floats) -> Floats:
        runs = bases[:, :1].repeat(self.cost, axis=1)
        if self.purpose == "indices":
            runs[:, -1] = bases[:, 1]
            for k, members in enumerate(self.groups.values(), 1):
                runs[:, k, members] = bases[:, 1, members]
        return runs.reshape(self.runs, -1)


def make_design(
    inputs: str, runs: int, *, purpose: str = "indices", rng: Seed = None, groups: bool = True
) -> pd.DataFrame:
    """The runs to make of a model that runs elsewhere. Add their outputs for `analyze_runs`.

    Parameters
    ----------
    inputs : str
        A line `name numbers [group] [distribution]` for each input: see docs/files.md.
    runs : int
        The most runs that you can afford.
    purpose : {"indices", "mean", "explore"}, optional
        Sobol' indices and the mean; the mean, with its interval; or one even set of points.
    rng : int or Generator, optional
        The seed. None draws a fresh one.
    groups : bool, optional
        Whether the inputs of one group share an index.

    Returns
    -------
    DataFrame
        One row a run: `run`, each input in its own units, and `design`, which describes them.

    Examples
    --------
    >>> table = qmc.make_design("load 2 5; width 1 0.1 norm", 1000, rng=0)
    >>> len(table), list(table)
    (960, ['run', 'load', 'width', 'design'])
    """
    found, runs = parse_inputs(inputs), whole("runs", runs)
    for doubt in found.doubts:
        warn(doubt)
    declared = tuple(each if groups else replace(each, group="") for each in found.inputs)
    _check_inputs(declared)
    design = Design(declared, one_of("purpose", purpose, PURPOSES), 1, 1, key_from(rng) % _SEEDS)
    if purpose == "indices" and len(design.groups) < 2:
        raise QMCError(
            "Indices compare inputs or groups, but there is only one.",
            "Add another, or make a design for the mean.",
        )
    bases, fewest = runs // design.cost, FEWEST_REPLICATES
    if purpose == "explore":
        fewest = _FEWEST_EXPLORING
    if bases < fewest:
        raise QMCError(
            f"This design is limited to budgets of {fewest * design.cost:,} runs or more, but the "
            f"budget is {runs:,}.",
            "Raise it, put inputs into groups, or only explore."
            if purpose == "indices"
            else "Raise it.",
            kind="budget",
        )
    check_size(runs, len(declared))
    # From 8 to 15 replicates use nearly all of any budget.
    n = 1 << (bases if purpose == "explore" else bases // fewest).bit_length() - 1
    return replace(design, n=n, replicates=bases // n).table()


def _check_inputs(inputs: tuple[Input, ...]) -> None:
    if not inputs:
        raise QMCError(
            "There are no inputs.", "Write a line such as 'length 2 5' for each.", kind="data"
        )
    if len(inputs) > MOST_INPUTS:
        raise QMCError(
            f"A design is limited to {MOST_INPUTS} inputs, but there are {len(inputs):,}.",
            "Hold some fixed.",
            kind="limit",
        )
    for each in inputs:
        if each.label.lower() in {RUN, DESIGN}:
            raise QMCError(
                f"The table has a column {quote(each.label.lower())} of its own.",
                "Rename that input.",
                kind="data",
            )
