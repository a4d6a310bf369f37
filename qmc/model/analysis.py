"""From a table of runs to the mean, the distribution and the indices of an output."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import real
from qmc.core.errors import Message, QMCError, quote, warn
from qmc.core.scaling import unit_of
from qmc.files.notes import Notes
from qmc.integration.estimates.intervals import check_level
from qmc.model import given_data, sentences
from qmc.model.distribution import histogram_of, mean_of, quantiles_of, sd_of
from qmc.model.estimators import Shares, replicated_shares, unreplicated_shares
from qmc.model.failures import FailureCode, Failures, failures_in
from qmc.model.joining import read_runs
from qmc.model.layouts import LayoutName
from qmc.model.observations import Observations, observations_in
from qmc.model.reading import RunSource
from qmc.model.repeats import settings_of
from qmc.model.results import Analysis, Role
from qmc.model.roles import column_named, roles_of

_FEWEST_RUNS, _FEWEST_REPLICATES, _FEWEST_BASE_POINTS, _ROUNDING = 4, 4, 32, 2.0**-46
_IMPOSSIBLE_INDEX = 2


def analyze_runs(
    table: RunSource,
    output: str | None = None,
    *,
    outputs: RunSource | None = None,
    inputs: Sequence[str] | None = None,
    ignore: Sequence[str] = (),
    roles: Mapping[str, Role] | None = None,
    layout: LayoutName | None = None,
    failure_code: FailureCode = "auto",
    level: float = 0.99,
    tolerance: float = 0.02,
) -> Analysis:
    """The mean, the distribution and the Sobol' indices of one output, from a table of runs.

    Each guess about the table is stated in the result, and an argument overrules it.

    Parameters
    ----------
    table : DataFrame, path, bytes or file
        A design from `make_design`, a Saltelli sample, or any table: text, .xlsx or .npy.
    output : str, optional
        The column to analyse. By default the first output.
    outputs : DataFrame, path, bytes or file, optional
        A second table, with the outputs. It is matched by `run` or other row numbers if both have
        them, and else by the order of the rows.
    inputs : list of str, optional
        Outside our own designs, picks all the inputs at once, or names them if there is no header.
    ignore : list of str, optional
        Columns to leave out.
    roles : dict, optional
        By a column's name, its role: "input", "output", "index" or "ignored".
    layout : {"saltelli", "blocks", "given"}, optional
        Outside our own designs, the order of the rows, if it is not to be recognized.
    failure_code : float, list of float, "auto" or None, optional
        An output that equals one is a failed run. "auto" takes a value that is repeated and far
        from all others, and None takes every number as it stands.
    level : float, optional
        The confidence level.
    tolerance : float, optional
        More runs are advised until every interval of an index is within ± this; for a design for
        the mean, until its interval is within so many standard deviations.

    Returns
    -------
    Analysis
        With `mean`, `first`, `total`, `table()`, `roles`, `advice` and more, which
        `qmc.model.Analysis` describes. Each of its `doubts` is also a `QMCWarning`.

    Examples
    --------
    >>> table = qmc.make_design("a 0 1; b 0 2", 1000, rng=0)
    >>> table["y"] = table["a"] + table["b"]
    >>> qmc.analyze_runs(table, "y").total.round(3).tolist()
    [0.2, 0.8]
    """
    level, tolerance = check_level(level), real("tolerance", tolerance, above=1e-6, below=1)
    runs = read_runs(table, outputs)
    notes = Notes(list(runs.notes.facts), list(runs.notes.doubts))
    found = roles_of(runs, output, inputs, ignore, roles, layout)
    if output is None and not found.choices:
        raise QMCError(
            "The table has no column of outputs with a number in it.",
            "Run your model on each row and add its results as a column, or give them in a second "
            "file.",
            kind="data",
        )
    k = found.choices[0] if output is None else column_named(runs, output)
    if found.doubt:
        notes.doubt(found.doubt)
    failures = failures_in(runs.values[:, k], failure_code)
    if failures.codes:
        values = runs.values.copy()
        values[np.isin(values[:, k], failures.codes), k] = np.nan
        runs = replace(runs, values=values)
    observations = observations_in(runs, k, found, layout, notes)
    analysis = _analysis(observations, failures, notes, level, tolerance)
    for doubt in analysis.doubts:
        warn(doubt)
    return analysis


def _analysis(
    found: Observations, failures: Failures, notes: Notes, level: float, tolerance: float
) -> Analysis:
    # Of a pick-freeze layout, only A and B are as good as independent.
    ends = [0, -1] if found.y.shape[2] > 1 else [0]
    is_there = ~np.isnan(found.y[..., ends]).reshape(-1)
    values = found.y[..., ends].reshape(-1)[is_there]
    if len(values) < _FEWEST_RUNS:
        raise QMCError(
            f"The column {quote(found.output)} has a number in only {(~np.isnan(found.y)).sum():,} "
            f"of {found.y.size:,} runs, which is too few.",
            "Give each output as a plain number, with no unit.",
            kind="data",
        )
    x = found.x.reshape(*found.y.shape, -1)[:, :, ends].reshape(len(is_there), -1)[is_there]
    by_replicate = found.y[..., ends].swapaxes(1, 2).reshape(-1, found.y.shape[1])
    settings, unordered = settings_of(x) if found.kind == "given" else None, [*found.levels]
    mean, sd, unit = mean_of(by_replicate, settings), sd_of(values, settings), unit_of(values)
    varies = sd > _ROUNDING * abs(mean.value)
    y = (found.y / unit - mean.value / unit) / (sd / unit if varies else 1)
    partial = np.broadcast_to(y[..., ends].reshape(-1, 1)[is_there], x.shape)

    shares, first, unsound = None, None, [mean.doubt]
    if not varies:
        unsound = [
            Message(
                f"The output is {mean.value:.6g} in all the runs that give its mean, so there is "
                "no variance to share out.",
                "If it differs only in a rare event, make more runs.",
                kind="agreement",
            )
        ]
    elif len(ends) > 1:
        shares = _pick_freeze(found, y, level, notes)
    else:
        given = given_data.shares_of(x, partial[:, 0], level, settings, unordered)
        first = given.first
        notes.facts += given.notes
        unsound.append(given.doubt)
    if shares:
        first = shares.first
        partial = partial if shares.partial is None else shares.partial[is_there]
        if shares.doubt:
            unsound.append(Message(shares.doubt.cause, "Make more runs.", kind=shares.doubt.kind))
        if np.max(shares.total[0]) > _IMPOSSIBLE_INDEX:
            unsound.append(
                Message(
                    "An index is far above 1, which no share can be: a few extreme outputs rule "
                    "it.",
                    "Check the largest and the smallest.",
                    kind="rare-values",
                )
            )
        if (bases := len(values) // 2) < _FEWEST_BASE_POINTS:
            unsound.append(
                Message(f"With only {bases} base points, the intervals are rough.", kind="rough")
            )
    effects = given_data.main_effects(found.names, x, partial, level, settings, unordered)
    effects[["effect", "low", "high"]] *= sd
    if found.levels:
        effects["level"] = _levels(found, effects)

    warnings = [found.scheme.doubt if found.scheme else None, failures.suspicion]
    doubts = [failures.finding, *warnings, sentences.losses(found), *notes.doubts, *unsound]
    unsound += warnings
    if found.kind == "given":
        if not found.scheme:
            doubts.append(given_data.dependence(found.names, x, settings, unordered))
    elif varies:
        doubts.append(misfit := sentences.misalignment(found, y, shares))
        unsound.append(misfit)
    reaches = [each[1][:, 1] - each[0] for each in (first, shares and shares.total) if each]
    reach = float(np.max(reaches)) if reaches else None
    if found.kind in {"mean", "explore"}:
        reach = float(np.ptp(mean.interval(level))) / 2 / sd if mean.stderr and varies else None
    needed, advice = sentences.advice(found, reach, tolerance, not any(unsound))
    return Analysis(
        output=found.output,
        kind=found.kind,
        level=level,
        runs=int((~np.isnan(found.y)).sum()),
        mean=mean,
        sd=sd,
        quantiles=quantiles_of(by_replicate, level, settings),
        histogram=histogram_of(values),
        names=tuple(found.groups),
        first=first[0] if first else None,
        first_interval=first[1] if first else None,
        total=shares.total[0] if shares else None,
        total_interval=shares.total[1] if shares else None,
        second=_pairs(found.groups, *shares.second) if shares and shares.second else None,
        effects=effects,
        failed=tuple(found.failed.tolist()),
        missing=tuple(found.missing.tolist()),
        runs_needed=needed,
        advice=" ".join(advice),
        brief_advice=advice[0],
        notes=(*sentences.description(found), *notes.facts),
        doubts=tuple(filter(None, doubts)),
        has_sound_intervals=not any(unsound),
        roles={each.name: each.role for each in found.columns},
        reading=tuple(filter(None, [*sentences.reading(found), failures.note])),
        failure_codes=failures.codes,
    )


def _levels(found: Observations, effects: pd.DataFrame) -> list[str]:
    """The word of each row of `effects`, which is empty for an input that is numbers."""
    words = {found.names[j]: levels for j, levels in found.levels.items()}
    rows = zip(effects["input"], effects["x"], strict=True)
    return [words[name][round(x)] if name in words else "" for name, x in rows]


def _pick_freeze(found: Observations, y: Floats, level: float, notes: Notes) -> Shares | None:
    is_whole = ~np.isnan(y[..., 1:-1] + y[..., :1] + y[..., -1:])
    if is_whole.any(axis=0).sum(axis=0).min() < _FEWEST_REPLICATES:
        notes.doubt(
            "Too many runs are lacking for indices, which compare runs with each other.",
            kind="data",
        )
        return None
    if found.design:
        return replicated_shares(found.design, y, level)
    return unreplicated_shares(y[0], len(found.groups), level)


def _pairs(names: Sequence[str], values: Floats, intervals: Floats) -> pd.DataFrame:
    table = pd.DataFrame(list(combinations(names, 2)), columns=["input", "other"])
    return table.assign(second=values, low=intervals[:, 0], high=intervals[:, 1])
