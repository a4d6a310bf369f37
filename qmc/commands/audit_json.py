"""An audit as the keys of `qmc audit --json`. Columns count from 1."""

from collections.abc import Sequence

from qmc.commands.as_json import Json
from qmc.uniformity.audit import Audit
from qmc.uniformity.units.units import Units
from qmc.uniformity.verdicts.faults import Fault, bad_pairs
from qmc.uniformity.verdicts.verdict import Verdict


def audit_json(found: Audit, said: Verdict, names: Sequence[str]) -> Json:
    identity = found.identity
    return {
        "n": found.n,
        "d": found.d,
        "names": list(names) or None,
        "summary": said.what,
        "family": identity.family,
        "randomized": None if identity.family == "none" else identity.scrambled,
        "order": identity.order,
        "skipped": identity.skipped,
        "leap": identity.leap,
        "replicates": identity.replicates,
        "flaws": {fault.kind: _flaw(fault) for fault in said.faults},
        "max_score": float(found.max_score),
        "bad_pairs": bad_pairs(found),
        "doubtful_pairs": found.doubtful_pairs,
        "worst_pair": _worst_pair(found),
        "discrepancies": found.discrepancies.set_index("kind").to_dict("index"),
        "net": found.net and dict(zip(["t", "m", "base"], found.net, strict=True)),
        "cost": _cost(said),
        "mend": said.mend or None,
        "units": found.units and _units(found.units),
        "remarks": said.remarks,
    }


def _flaw(fault: Fault) -> Json:
    return {
        "kind": fault.kind,
        "origin": fault.origin,
        "columns": [j + 1 for j in fault.columns],
        "cause": fault.sentence,
        "remedy": fault.remedy,
    }


def _worst_pair(found: Audit) -> Json | None:
    if found.pairs.empty:
        return None
    i, j, score = found.pairs.iloc[0]
    return {"columns": [int(i) + 1, int(j) + 1], "score": score}


def _cost(said: Verdict) -> Json | None:
    if said.error is None:
        return None
    return {
        "yours": said.error,
        "random": said.random_error,
        "rival": said.mended_error,
        "rival_is_mend": said.is_mend_measured,
    }


def _units(units: Units) -> Json:
    laws = [{"distribution": each.distribution, "numbers": each.numbers} for each in units.inputs]
    return {"guessed": units.is_guessed, "columns": laws}
