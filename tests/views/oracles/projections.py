import math
import re

import numpy as np
from scipy import ndimage

import qmc
from tests.views.oracles.common import (
    by_method,
    coordinate,
    setting,
    settings,
)
from tests.views.statements import Verdict

_RANDOM = "random points score about 1"


def score_of(x):
    """The definition, for pairs and triples. Many points are left to the library's own tests."""
    t = (x[:, None] - x) % 1
    return math.sqrt(6 ** x.shape[1] * max(0, (t * t - t + 1 / 6).prod(axis=2).sum()) / len(x))


def score_fact(x, computed):
    return score_of(x) if len(x) <= 1024 else computed


def _terms(dims, coefficients):
    """The multiples in a sum such as −2x₄ + 3x₆."""
    for j, c in zip(dims, coefficients, strict=True):
        yield f"#{coordinate(j)}", abs(c)


def _unread(shown):
    if shown.finding.startswith("Only the first"):
        file = shown.settings.memory.sets[shown.settings.in_use["sampler"]].data
        try:
            columns = qmc.read_sampler(file).d
        except qmc.QMCError:
            columns = qmc.files.read_table(file).values.shape[1]
        yield "Only the first # of # columns", setting(shown, "d"), columns


def _pattern(shown, x, pattern):
    counts = np.histogramdd(np.minimum(x + 1e-12, 1), pattern.grid, [(0, 1)] * 2)[0]
    yield "# of # × # boxes are empty", (counts == 0).mean(), *pattern.grid
    filled = counts[counts > 0]
    yield "between # block", ndimage.label(counts)[1]
    yield Verdict("no stripes or holes", pattern.kind == "none")
    yield Verdict("leave holes", pattern.kind == "holes" and len(filled) < 0.81 * counts.size)
    yield Verdict("crowd into blocks", pattern.kind == "holes" and len(filled) <= 16)
    strength = abs(np.exp(2j * np.pi * (x @ pattern.wave)).mean()) if pattern.wave else 0
    yield Verdict("lie in stripes", pattern.kind == "stripes" and strength > 0.499)
    yield Verdict("crowd into bands", pattern.kind == "stripes" and 0.099 < strength < 0.501)
    if pattern.kind == "stripes":
        yield from _terms(np.subtract(settings(shown, "x", "y"), 1), pattern.wave)


def pairs(shown):
    yield from _unread(shown)
    r = shown.sheet.results
    x, found = r["x"], r["found"]
    yield "t scores #", (score := score_fact(x, found.score))
    yield Verdict("better than random", score < 0.7001)
    yield Verdict("about as well as random", 0.6999 < score < 1.5001)
    yield Verdict("a little worse than random", 1.4999 < score < 2.0001)
    yield Verdict("much worse than random", score > 1.9999)
    yield from _pattern(shown, x, r["pattern"])
    if found.heals_at:
        yield "at n = # it scores under 1", found.heals_at
    if bases := found.halton_bases:
        yield "bases # and # make # boxes, which the # points", *bases, math.prod(bases), len(x)
    if h := found.dual_vector:
        yield "dual vector…(#, #)", *h
        yield "parallel lines # apart", 1 / math.hypot(*h)
    if found.t is not None:
        yield "only t = #, where 0 is best|With t = #", found.t
        yield "box of area 1/#", len(x) // found.base**found.t
    elif found.base:
        yield "# is not a power of #", len(x), found.base


def healing(shown):
    yield from _unread(shown)
    curve, story = shown.data.set_index("n")["score"], shown.sheet.results["story"]
    first, last = curve.index[[0, -1]]
    yield ") scores # with # points", curve[first], first
    yield "already under 1|is under 1 at none"
    yield "and # with #, and is", curve[last], last
    yield Verdict("no more points", len(curve) == 1)
    yield Verdict("do not make", (curve >= 1).all())
    yield Verdict("More points mend", curve[first] >= 1 > curve.min())
    yield Verdict("already beats", curve[first] < 1)
    yield Verdict("goes bad", ((curve < 1).cummax() & (curve >= 2)).any())
    if story.heals_at:
        assert curve[story.heals_at] < 1
        yield "heals at #, where it scores #", story.heals_at, curve[story.heals_at]
    if (curve < 1).any():
        yield "first under 1 at #", (curve < 1).idxmax()
    since = (story.heals_at or story.falls_at) if curve[first] >= 1 else first
    if len(later := curve[curve.index > (since or 0)]):
        yield "with # points it scores #", later.idxmax(), later.max()
        if later.max() < 2:
            yield "up to #, it stays under 2", last


def search(shown):
    yield from _unread(shown)
    table = shown.data.set_index("measure")
    worst, defects = table.loc["worst pair"], table.loc["pairs of 2 or more"].astype(int)
    yield Verdict("nothing better", worst["Searched"] == worst["Sobol'"])
    yield Verdict("no bad pair", worst["Searched"] < 2)
    yield Verdict("mends some", 0 < defects["Searched"] < defects["Sobol'"])
    yield Verdict("mends most", 0 < defects["Searched"] < defects["Sobol'"] / 2)
    yield Verdict("cannot lower", defects["Searched"] >= defects["Sobol'"])
    yield "With # points", shown.sheet.results["cure"].max_points
    yield "Sobol's net has # pair… at 2 or more", defects["Sobol'"]
    yield "the searched net has #", defects["Searched"]
    yield "whose worst pair scores #", worst["Sobol'"]
    yield "the worst goes from # to #", worst["Sobol'"], worst["Searched"]


def matrix(shown):
    yield from _unread(shown)
    r = shown.sheet.results
    scores = r["scores"][np.triu_indices(len(r["scores"]), 1)]
    yield Verdict("None of these", (scores < 2).all())
    yield Verdict("Some of these", scores.min() < 2 <= scores.max())
    yield Verdict("All of these", (scores >= 2).all())
    yield "Of the # pair", len(scores)
    yield "# score… 2 or more", (scores >= 2).sum()
    yield "the worst is … at #", scores.max()
    yield _RANDOM


def triples(shown):
    yield from _unread(shown)
    r = shown.sheet.results
    yield ") scores #", (score := score_fact(r["x"], r["score"]))
    yield Verdict("add no defect", score < 2.0001)
    yield Verdict("much worse than random", score > 1.9999)
    yield Verdict("parallel planes", r["is_flat"])
    yield _RANDOM
    dims, planes = np.subtract(settings(shown, "x", "y", "z"), 1), r["planes"].iloc[0]
    yield from _terms(dims[list(planes["dims"])], planes["coefficients"])


def collapses(shown):
    yield from _unread(shown)
    x, rank = shown.sheet.results["x"], setting(shown, "rank")
    row = shown.sheet.results["found"].iloc[rank - 1]
    yield from _terms(row["dims"], row["coefficients"])
    sums, is_clear = x[:, list(row["dims"])] @ row["coefficients"], shown.sheet.results["is_clear"]
    strength = abs(np.exp(2j * np.pi * sums).mean())
    yield Verdict("is stuck", strength > 1 - 1e-8)
    yield Verdict("bunches", is_clear and strength > 2 / math.sqrt(len(x)))
    yield Verdict("no clear collapse", not is_clear)
    yield "strength is #, where 1 is total|a strength of #", row["strength"]
    yield "takes only # value", row["values"] or 0
    yield "for # points|but # points|on all # points", len(x)
    yield "ranks number #", rank
    terms, largest = re.search(r"terms=(\d), largest=(\d)", shown.sheet.code).groups()
    yield "up to # terms with coefficients up to #", int(terms), int(largest)


def compare(shown):
    yield from _unread(shown)
    r = shown.sheet.results
    yield _RANDOM
    counts = {
        label: (scan["kind"] != "none" if "kind" in scan else scan["score"] >= 2).sum()
        for label, scan in by_method(shown).items()
    }
    fewest, most = min(counts.values()), max(counts.values())
    yield Verdict("no clear difference", most < max(2 * fewest, fewest + 3))
    for k, label in enumerate(counts, 1):
        yield Verdict(f"{label} has clearly fewer", counts[label] == fewest <= most / 2)
        x = r[f"x_{k}"]
        yield f"# for {label} (n = #", score_fact(x, r[f"scores_{k}"][0, 1]), len(x)
