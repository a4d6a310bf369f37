"""What a list of inputs declares, in numbers and curves."""

import numpy as np
import pandas as pd

from qmc.core.errors import QMCError, quote
from qmc.integrands.formula.distributions import DISTRIBUTIONS
from qmc.integrands.formula.inputs import Input, parse_inputs

_TAIL, _PLACES, _MOST_WHOLE = 0.001, 161, 60


def describe_inputs(inputs: str) -> pd.DataFrame:
    """One row an `input`, with its `distribution`, `group`, `mean` and `sd`.

    >>> qmc.model.describe_inputs("a 2 3 gamma")["mean"].tolist()
    [6.0]
    """
    rows = [
        (each.label, DISTRIBUTIONS[each.distribution].title, each.group, *_moments(each))
        for each in parse_inputs(inputs).inputs
    ]
    return pd.DataFrame(rows, columns=["input", "distribution", "group", "mean", "sd"])


def input_densities(inputs: str) -> pd.DataFrame:
    """The `density` of each `input` at values `x` that span it. Whole numbers have chances."""
    curves = [_curve(each) for each in parse_inputs(inputs).inputs]
    if not curves:
        raise QMCError(
            "There are no inputs.", "Write a line such as 'length 2 5' for each.", kind="data"
        )
    return pd.concat(curves, ignore_index=True)


def _moments(each: Input) -> tuple[float, float]:
    if each.is_whole:  # SciPy's integers overflow on a wide range.
        low, high = each.numbers
        return (low + high) / 2, float(np.sqrt(((high - low + 1) ** 2 - 1) / 12))
    return float(each.apply("mean")), float(each.apply("std"))


def _curve(each: Input) -> pd.DataFrame:
    support = np.array(each.apply("support"), dtype=np.float64)
    low, high = np.where(np.isfinite(support).all(), support, each.apply("ppf", [_TAIL, 1 - _TAIL]))
    if not np.isfinite([low, high]).all():
        raise QMCError(
            f"The input {quote(each.label)} has values too large for floating point.",
            "Check its numbers.",
            kind="data",
        )
    if each.is_whole:
        x = np.unique(np.rint(np.linspace(low, high, _MOST_WHOLE)))
        density = each.apply("pmf", x)
    else:  # A density may be infinite at the very end.
        x = low + (high - low) * np.linspace(_TAIL, 1 - _TAIL, _PLACES)
        density = each.apply("pdf", x)
    return pd.DataFrame({"input": each.label, "x": x, "density": density})
