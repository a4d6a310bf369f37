"""The analysis of one output, as an entry of `outputs` in `qmc analyze --json`."""

import math
from collections.abc import Hashable, Mapping

from qmc.commands.as_json import Json, message, notes
from qmc.model.results import Analysis


def output_json(found: Analysis) -> Json:
    mean = found.mean
    ends = (math.nan, math.nan) if mean.stderr is None else mean.interval(found.level)
    pairs = [] if found.second is None else found.second.to_numpy().tolist()
    return {
        "name": found.output,
        "design": found.kind,
        "runs": found.runs,
        "mean": _estimate(mean.value, *ends) | {"stderr": mean.stderr},
        "sd": found.sd,
        "quantiles": [
            {"probability": p} | _estimate(*row) for p, *row in found.quantiles.to_numpy()
        ],
        "indices": [
            {"input": row["input"]} | {kind: _index(row, kind) for kind in ("first", "total")}
            for row in found.table().to_dict("records")
        ],
        "interactions": [{"inputs": [a, b]} | _estimate(*row) for a, b, *row in pairs],
        "sound_intervals": found.has_sound_intervals,
        "runs_needed": found.runs_needed,
        "advice": found.advice,
        "failed": found.failed,
        "missing": found.missing,
        "failure_codes": found.failure_codes,
        "roles": found.roles,
        "warnings": [message(doubt) for doubt in found.doubts],
        "notes": notes([*found.reading, *found.notes]),
    }


def _estimate(value: float, low: float, high: float) -> Json:
    return {"value": value, "low": low, "high": high}


def _index(row: Mapping[Hashable, float], kind: str) -> Json | None:
    return _estimate(row[kind], row[f"{kind}_low"], row[f"{kind}_high"]) if kind in row else None
