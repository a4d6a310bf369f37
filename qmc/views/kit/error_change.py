"""The takeaway of a view that changes one thing, and shows what that does to the error."""

import qmc
from qmc.plots import wording

UNTRUSTED = "Rare values may have been missed, so these errors are not to be trusted."
UNCERTAIN = "These errors are too small or too uncertain to compare."
_SLIGHT = 1.5


def error_change(
    cause: str,
    before: qmc.integration.StudySummary,
    after: qmc.integration.StudySummary,
    *,
    n: int | None = None,
) -> str:
    """At n, or else at the last sizes. `cause` is the subject, of seven words at most."""
    old, new = (each.error_at(n) if n else each.error for each in (before, after))
    if before.is_rounding and after.is_rounding:
        return UNCERTAIN
    is_rounding, ratio = before.is_rounding or after.is_rounding, new / old
    if is_rounding or not all(q.basis in {"exact", "estimated"} and q.value for q in (old, new)):
        if new.is_above(old) or new.is_below(old):
            return f"{cause} makes the error {'larger' if new.is_above(old) else 'smaller'}."
        return UNCERTAIN
    if ratio.covers(1):
        return f"{cause} makes no clear difference to the error."
    is_larger = ratio.value > 1
    factor = ratio if is_larger else ratio**-1
    if factor.value < _SLIGHT:
        return f"{cause} makes the error a little {'larger' if is_larger else 'smaller'}."
    way = "as large" if is_larger else "smaller"
    return f"{cause} makes the error {wording.known(factor)} times {way}."
