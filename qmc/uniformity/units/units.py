"""The distribution of each column, which maps points to the unit cube and back."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import refuse_masks
from qmc.core.errors import QMCError, quote
from qmc.integrands.formula.distributions import DISTRIBUTIONS
from qmc.integrands.formula.inputs import Input

_MOST_DESCRIBED = 4


@dataclass(frozen=True)
class Units:
    """How points of the unit cube were mapped to the values in hand."""

    inputs: tuple[Input, ...]
    """The `distribution` and `numbers` of each column."""
    is_guessed: bool = False
    is_exact: bool = False
    """Whether the guess gives the very values of a known construction."""
    could_be_fault: bool = False
    """Whether the values lie in the unit cube, and so may have been meant to fill it."""

    @property
    def distribution(self) -> str | None:
        """The one that all columns have, if they do."""
        kinds = {each.distribution for each in self.inputs}
        return kinds.pop() if len(kinds) == 1 else None

    @property
    def numbers(self) -> tuple[list[float], list[float]]:
        """The lower and upper bounds of uniform columns, or the means and deviations of normal."""
        return [each.numbers[0] for each in self.inputs], [each.numbers[1] for each in self.inputs]

    @property
    def noun(self) -> str:
        """What the numbers are called."""
        nouns = {"unif": "bounds", "norm": "means and deviations"}
        return nouns.get(self.distribution or "", "distributions")

    @property
    def sentence(self) -> str:
        """How the values were read, and on whose word."""
        if not self.is_guessed:
            return f"Read by the given {self.noun}, as {self._description()}."
        guess = f"Read by a guess, as {self._description()}."
        if self.could_be_fault:
            return f"{guess} If they were meant to fill the unit cube, they miss part of it."
        return guess

    def _description(self) -> str:
        laws = [law_text(each) for each in self.inputs]
        if len(set(laws)) == 1 and self.distribution == "norm":
            mean, sd = (f"{number:.10g}" for number in self.inputs[0].numbers)
            return f"normal values with mean {mean} and deviation {sd}"
        if len(set(laws)) == 1 and len(laws) > 1:
            laws = [f"{laws[0]} in every column"]
        mapped = [f"column {j + 1} on {law}" for j, law in enumerate(laws) if law != "[0, 1]"]
        if len(laws) > _MOST_DESCRIBED and len(mapped) < len(laws):  # The list would hide these.
            if (more := len(mapped) - _MOST_DESCRIBED + 1) > 1:
                mapped[-more:] = [f"{more:,} more on their own ranges"]
            return f"points with {', '.join(mapped)}, and the rest on [0, 1]"
        if len(laws) > _MOST_DESCRIBED:
            laws[_MOST_DESCRIBED - 1 :] = [f"… ({len(laws):,} columns)"]
        start = {"unif": "points on", "norm": "normal values from"}
        return f"{start.get(self.distribution or '', 'values from')} {' × '.join(laws)}"

    def to_cube(self, values: Floats) -> Floats:
        cube = np.empty(values.shape)
        for j, (each, column) in enumerate(zip(self.inputs, values.T, strict=True)):
            is_uniform = each.distribution == "unif"
            low, high = each.numbers if is_uniform else each.apply("support")
            if (wrong := (column < low) | (column > high)).any():
                where = quote(each.label) if each.label else f"coordinate {j + 1}"
                raise QMCError(
                    f"Point {wrong.argmax() + 1:,} has {column[wrong.argmax()]:.12g} for {where}, "
                    f"which runs from {low:g} to {high:g}.",
                    f"Widen {'that input' if each.label else 'the bounds'}.",
                    kind="data",
                )
            if is_uniform:  # Halves cannot overflow.
                cube[:, j] = (column / 2 - low / 2) / (high / 2 - low / 2)
            elif each.is_whole:
                cube[:, j] = each.apply("cdf", column) - each.apply("pmf", column) / 2
            else:
                cube[:, j] = each.apply("cdf", column)
        return cube

    def from_cube(self, x: Floats) -> Floats:
        return np.column_stack([each.quantile(u) for each, u in zip(self.inputs, x.T, strict=True)])

    @property
    def code(self) -> str:
        """Python that does to `x` what `from_cube` does."""
        if self.distribution == "unif":
            low, high = map(_literal, self.numbers)
            return f"from scipy.stats.qmc import scale\nx = scale(x, {low}, {high})"
        if self.distribution == "norm":
            mean, sd = map(_literal, self.numbers)
            return f"from scipy.stats import norm\nx = norm.ppf(x, {mean}, {sd})"
        lines = ["from scipy import stats"]
        for j, each in enumerate(self.inputs):
            law = DISTRIBUTIONS[each.distribution]
            arguments = ", ".join(_literal([number]) for number in law.arguments(*each.numbers))
            lines.append(f"x[:, {j}] = stats.{law.family}.ppf(x[:, {j}], {arguments})")
        return "\n".join(lines)


def law_text(each: Input) -> str:
    numbers = ", ".join(f"{number:.10g}" for number in each.numbers)
    if each.distribution == "unif":
        return f"[{numbers}]"
    if each.distribution == "norm":
        return f"N({numbers}²)"
    return f"{DISTRIBUTIONS[each.distribution].title}({numbers})"


def _literal(numbers: Sequence[float]) -> str:
    texts = [repr(float(number)).removesuffix(".0") for number in numbers]
    return texts[0] if len(set(texts)) == 1 else f"[{', '.join(texts)}]"


def column_law(distribution: str, *numbers: float) -> Input:
    return Input("", "", tuple(map(float, numbers)), distribution)


def uniform_units(low: ArrayLike, high: ArrayLike, d: int) -> Units:
    lows, highs = (_per_column(*each, "bound", d) for each in [("low", low), ("high", high)])
    if (wrong := highs / 2 <= lows / 2).any():
        j = int(wrong.argmax())
        raise QMCError(
            f"Coordinate {j + 1} would be rescaled from {lows[j]:g} to {highs[j]:g}.",
            "Give a lower bound that is below the upper one.",
        )
    return Units(tuple(column_law("unif", *each) for each in zip(lows, highs, strict=True)))


def normal_units(mean: ArrayLike, sd: ArrayLike, d: int) -> Units:
    means, sds = _per_column("mean", mean, "mean", d), _per_column("sd", sd, "deviation", d)
    if (sds <= 0).any():
        j = int((sds <= 0).argmax())
        raise QMCError(f"Coordinate {j + 1} has a deviation of {sds[j]:g}.", "Give a positive one.")
    return Units(tuple(column_law("norm", *each) for each in zip(means, sds, strict=True)))


def _per_column(name: str, given: ArrayLike, noun: str, d: int) -> Floats:
    refuse_masks(name, given)
    try:
        return np.broadcast_to(np.asarray_chkfinite(given, float), d)
    except (TypeError, ValueError):
        raise QMCError(f"Each {noun} must be one number, or {d}: one a coordinate.") from None
