"""The audit's own tests hold what it finds to sets made by hand. Here it must be told rightly."""

import numpy as np
from scipy.stats import kstwobign

from tests.views.statements import Verdict


def _columns(shown, which):
    """Such as "Columns 1 and 3". A name stands for its number, unless two columns have it."""
    names = list(shown.data["name"])
    words = ["“”" if names[j] and names.count(names[j]) == 1 else str(j + 1) for j in which]
    if len(words) > 3:
        words[2:] = [f"{len(words) - 2:,} more"]
    *most, last = words
    return f"Columns {', '.join(most)} and {last}" if most else f"Column {last}"


def _construction(shown, found):
    known, n = found.identity, found.n - found.identity.duplicates
    yield "a base-2 sequence"
    yield "# replicates of", known.replicates
    yield "cut into # columns", found.d
    if known.base:
        yield "in base #", known.base
        yield "# is not a power of #, or up to # times one", n, known.base, known.base - 1
    if known.family == "grid":
        yield f"a grid of {' × '.join('#' * len(known.levels))} values", *known.levels
        yield "# rows try # values", found.n, max(known.levels)
    if known.twins:
        yield f"{_columns(shown, known.twins)} are one coordinate"
    if planes := known.planes:
        yield f"{_columns(shown, planes.columns)} lie on"
        yield "lie on # planes", planes.count
    if known.first_repeat:
        yield "Row # repeats row #", *(row + 1 for row in known.first_repeat)
        yield "the first of # repeats", known.duplicates
    yield "one point in # was kept", known.leap or 0
    yield "The first # points were skipped", known.skipped or 0
    yield "# is not a power of 2, so", n
    if known.modulus:
        yield "Only # of its # points", n, known.modulus
    if known.modulus and known.levels:
        fewest = _columns(shown, [np.argmin(known.levels)])
        yield f"{fewest} takes only # values", min(known.levels)
        yield "shares a factor with #", known.modulus


def _evenness(shown, found):
    """Where the units are a guess, a fault must show under both readings."""
    readings = found, found.refit or found
    gaps = np.minimum(*(each.margins["relative"].to_numpy() for each in readings))
    is_uneven = gaps > kstwobign.isf(1e-3 / found.d) / kstwobign.mean()
    if is_uneven.any():
        worst_first = np.argsort(-gaps, kind="stable")[: is_uneven.sum()]
        yield f"{_columns(shown, worst_first)} … not uniform"
    for i, j, score in found.pairs.head(1).to_numpy():
        yield f"{_columns(shown, [int(i), int(j)])} fill their square badly (score #)", score
        yield "the worst of # bad pairs", min((r.pairs["score"] >= 2).sum() for r in readings)


def _cost(said):
    ratio = said.error / said.mended_error
    yield "error # times", ratio
    yield Verdict("mending cuts the error", ratio >= 2 and bool(said.mend))
    yield Verdict("Sobol' points cut|Sobol' points do better", ratio >= 2)
    yield Verdict("no clear harm|no clear gain", ratio < 2)


def verdict(shown):
    said, found = (shown.sheet.results[name] for name in ("said", "found"))
    yield said.guess  # test_units.py holds this sentence to its numbers.
    yield from _construction(shown, found)
    yield from _evenness(shown, found)
    origins = {fault.origin for fault in said.faults}  # test_origins.py holds these to the truth.
    yield Verdict("points are flawed", bool(origins - {"limit"}))
    yield Verdict("method has limits", origins == {"limit"})
    yield Verdict("fault shows", not said.wrong)
    yield Verdict("not measured", said.error is None)
    assert shown.takeaway.startswith("If the guess") == bool(found.units and found.units.is_guessed)
    if said.error is not None:
        yield from _cost(said)
