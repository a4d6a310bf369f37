"""Verdicts on what one change does to the error."""

import qmc
from tests.views.oracles.common import times
from tests.views.statements import Verdict


def _studies(shown):
    found = shown.sheet.results.values()
    return [each for each in found if isinstance(each, qmc.integration.StudySummary)]


def has_doubt(shown):
    """Whether the library gave any sign that an error is not simply measured."""
    return getattr(shown.sheet.results.get("f"), "has_infinite_variance", False) or any(
        each.is_rounding
        or each.is_misleading
        or each.error.basis not in {"exact", "estimated"}
        or {"doubt", "peaked"} & set(each.table)
        for each in _studies(shown)
    )


def error_change(shown, before, after):
    yield Verdict("not to be trusted|too uncertain to compare", has_doubt(shown))
    yield Verdict("error larger|times as large", after > before)
    yield Verdict("error smaller|times smaller", after < before)
    yield Verdict("a little larger", before < after < 1.51 * before)
    yield Verdict("a little smaller", after < before < 1.51 * after)
    yield Verdict("no clear difference", before / 4 <= after <= 4 * before)
    if before:
        yield from times(after / before, "the error # times as large", "the error # times smaller")
