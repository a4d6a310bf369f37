"""The sentences of an analysis: what the table is, what is amiss, and whether it is enough."""

import math

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.errors import Message, quote
from qmc.core.scaling import unit_of
from qmc.model.estimators import Shares
from qmc.model.limits import MOST_RUNS
from qmc.model.observations import Observations
from qmc.model.roles import named

_HEADINGS = {
    "output": ("Output", "Outputs"),
    "input": ("Input", "Inputs"),
    "index": ("Index", "Index"),
    "ignored": ("Ignored", "Ignored"),
}
_MANY_LACKING = 0.1
_MOST_FITTED, _ROWS_FOR_A_TERM, _CLEARLY_BETTER = 20_000, 10, 0.05


def reading(found: Observations) -> list[str]:
    """The role of every column."""
    sentences = []
    for role, (one, many) in _HEADINGS.items():
        columns = [each for each in found.columns if each.role == role]
        names = [quote(name) + (f" ({reason})" if reason else "") for name, _, reason in columns]
        if names:
            sentences.append(f"{many if len(names) > 1 else one}: {', '.join(names)}.")
    return sentences


def description(found: Observations) -> list[str]:
    n, replicates, cost = found.y.shape
    if found.kind == "indices":
        return [
            f"This is a design for indices, with {replicates} independent replicates of {n:,} base "
            f"points, at {cost} runs each. The intervals come from the spread of the replicates.",
            "The mean and the quantiles use the first and last run of each base point.",
        ]
    if found.layout:
        return [
            found.layout.description,
            "It has no replicates, so each interval is the one that as many random points would "
            "have. For Sobol' points that is usually too wide: it is not their own error.",
        ]
    as_they_are = (
        "First-order indices are estimated from the data as they are, by smoothing, and total "
        "indices cannot be."
    )
    if found.kind == "given":
        return [
            f"This table is no design that is recognized. {as_they_are}",
            "The intervals take the rows for independent draws, and all figures are for inputs "
            "spread as they are.",
        ]
    plan = (
        f"a design for the mean, with {replicates} independent replicates of {n:,} runs"
        if found.kind == "mean"
        else "a design to explore. It has no replicates, so its mean has no error bar"
    )
    return [f"This is {plan}.", f"{as_they_are} Their intervals are those of random points."]


def losses(found: Observations) -> str | None:
    def counted(which: Ints, one: str, many: str) -> str:
        subject = f"1 {one}" if len(which) == 1 else f"{len(which):,} {many}"
        return f"{subject} ({found.unit} {named(which.tolist())})"

    parts = [counted(found.failed, "run failed", "runs failed")] if len(found.failed) else []
    if len(found.missing):
        parts.append(counted(found.missing, "row is missing", "rows are missing"))
    if not parts:
        return None
    pairs = ", with the comparisons that need them" if found.y.shape[2] > 1 else ""
    leaning = ""
    if found.kind == "indices":
        leaning = " Where they lie, the indices rest on a fitted polynomial."
    return Message(
        f"Of {found.y.size:,} runs, {' and '.join(parts)}. Such runs are left out{pairs}, and no "
        f"output is filled in. If they depend on the inputs, that may bias the answer.{leaning}",
        kind="data",
    )


def misalignment(found: Observations, y: Floats, shares: Shares | None) -> str | None:
    """A warning if the outputs seem to be in the wrong rows, which the inputs cannot show."""
    remedy = "Check that each output stands in the row of its own run."
    order = np.arange(y.size)
    if found.layout:  # The rows as the file has them, without any that it lacks.
        order = np.argsort(found.layout.rows, axis=None)[found.layout.lacking :]
    x, outputs = found.x[order[:_MOST_FITTED]], y.reshape(-1)[order[:_MOST_FITTED]]
    is_there = ~np.isnan(outputs)
    rows = np.flatnonzero(is_there[1:-1] & is_there[:-2] & is_there[2:]) + 1
    # In a single Sobol' sequence the next point follows from this one, and may fit by chance.
    if found.kind != "explore" and len(rows) > _ROWS_FOR_A_TERM * (2 * x.shape[1] + 1):
        scaled = x[rows] / unit_of(x, axis=0)
        scaled = (scaled - scaled.mean(axis=0)) / np.maximum(scaled.std(axis=0), 1e-300)
        terms = np.column_stack([np.ones(len(rows)), scaled, scaled**2])
        shifted = np.column_stack([outputs[rows + shift] for shift in (0, -1, 1)])
        fit = np.linalg.lstsq(terms.T @ terms, terms.T @ shifted)[0]
        own, *others = ((shifted - terms @ fit) ** 2).mean(axis=0)
        if min(others) < own * (1 - _CLEARLY_BETTER - 4 * terms.shape[1] / len(rows)):
            return Message(
                "The outputs fit the inputs better when moved by one row.", remedy, kind="data"
            )
    if shares is None or shares.unexplained < 0.5:
        return None
    (first, around_first), (total, around_total) = shares.first, shares.total
    all_matter = (total > 0.7).all() and (around_total[:, 1] > 0.9).all()
    if all_matter and (around_first[:, 0] < 0.02).all() and abs(first.sum()) < 0.5:
        return Message(
            "The outputs look like noise: any input changes them wholly, and none explains them.",
            f"{remedy} If the model is random, fix its seed.",
            kind="data",
        )
    return None


def advice(
    found: Observations, reach: float | None, tolerance: float, is_sound: bool
) -> tuple[int | None, list[str]]:
    """The runs needed in all, and that in sentences. `reach` is the widest half-width, if any."""
    lacking = len(found.failed) + len(found.missing)
    if reach is None and found.kind == "explore":
        return None, [
            "For an error bar on the mean, or for total indices, make a design for those."
        ]
    if reach is None or not is_sound:
        return None, ["More runs are needed: these give no error bar that can be trusted."]
    subject, whole = "every index", "the variance"
    if found.kind == "mean":
        subject, whole = "the mean", "the standard deviation"
    known = f"{subject} is known to ±{100 * _rounded_up(reach):.6g}% of {whole}"
    goal = f"±{100 * tolerance:g}%"
    if reach <= tolerance and lacking:
        return None, ["Make the runs that are lacking.", f"Apart from any bias of theirs, {known}."]
    if reach <= tolerance:
        return 0, [f"No more runs are needed for {goal}: {known}."]
    if lacking > _MANY_LACKING * found.y.size:
        return None, [f"Make the {lacking:,} runs that are lacking first: so far {known}."]
    needed = (found.y.size - lacking) * (reach / tolerance) ** 2
    if found.design:
        needed = found.design.runs * 2 ** max(0, math.ceil(math.log2(needed / found.design.runs)))
    else:
        needed = _rounded_up(needed)
    how_many = f"about {round(needed):,}" if needed <= MOST_RUNS else f"over {MOST_RUNS:,}"
    fewer = {"given": "", "saltelli": " Its true error may be smaller."}.get(
        found.kind, " Fewer often do, so extend the design by doubling."
    )
    return round(needed), [
        f"More runs are needed for {goal}: so far {known}.",
        f"At the rate of random points that takes {how_many} in all.{fewer}",
    ]


def _rounded_up(size: float) -> float:
    """To two digits, and no less than is worth saying."""
    place = 10.0 ** max(math.floor(math.log10(max(size, 1e-4))) - 1, -4)
    return float(max(math.ceil(size / place - 1e-9), 1) * place)
