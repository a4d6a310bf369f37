"""Sentences that compare two errors, or say why a study's errors cannot be trusted."""

import qmc
from qmc.plots import wording
from qmc.plots.style import RANDOM
from qmc.views.kit.studies import Studies


def distrust(f: qmc.Integrand, studies: Studies) -> str | None:
    """Why the errors cannot be trusted, or None. Random points are the test, as theirs is known."""
    random = studies.found[RANDOM]
    if f.has_infinite_variance:
        return (
            "The variance is **infinite**, so these curves are not to be trusted: now and then an "
            "estimate is far off, and a few replicates seldom show it."
        )
    if random.is_misleading:
        return (
            f"The simulated errors are **not to be trusted**. With {random.n:,} random points the "
            f"true one is {studies.error(RANDOM)}, far more than the replicates show: most of the "
            "variance is in values too rare to have been drawn."
        )
    if random.error.basis == "doubtful" and random.is_rounding:
        return (
            f"**No error has been seen yet**, even with {random.n:,} random points. Either the "
            "integrand is constant, or it hangs on an event too rare to have been drawn."
        )
    if random.error.basis == "doubtful" or "doubt" in random.table:
        return (
            "**These errors are not to be trusted**, not even those of random points: a few rare "
            "values rule the estimates."
        )
    return None


def change(before: qmc.integration.StudySummary, after: qmc.integration.StudySummary) -> str:
    """The end of a sentence, such as ": 5 times smaller". Empty if either error is unusable."""
    if any(each.is_rounding or each.error.basis == "doubtful" for each in (before, after)):
        return ""
    ratio = after.error / before.error
    return wording.times(ratio, ": {} as large", ": {} smaller", ": no clear difference")
