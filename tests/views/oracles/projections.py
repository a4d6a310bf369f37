import math
import re

import numpy as np

from tests.views.oracles.common import (
    by_method,
    coordinate,
    setting,
    settings,
)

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


def _pattern(shown, x, pattern):
    counts = np.histogramdd(np.minimum(x + 1e-12, 1), pattern.grid, [(0, 1)] * 2)[0]
    yield "# of # × # boxes are empty", (counts == 0).mean(), *pattern.grid
    if pattern.kind == "stripes":
        assert abs(np.exp(2j * np.pi * (x @ pattern.wave)).mean()) > 0.499
        yield from _terms(np.subtract(settings(shown, "x", "y"), 1), pattern.wave)


def pairs(shown):
    r = shown.sheet.results
    x, found = r["x"], r["found"]
    yield ") scores #", score_fact(x, found.score)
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
    curve, story = shown.data.set_index("n")["score"], shown.sheet.results["story"]
    first, last = curve.index[[0, -1]]
    yield ") scores # with # points", curve[first], first
    yield "already under 1|is under 1 at none"
    yield "and # with #, and is", curve[last], last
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
    table = shown.data.set_index("measure")
    worst, defects = table.loc["worst pair"], table.loc["pairs of 2 or more"].astype(int)
    yield "With # points", shown.sheet.results["cure"].max_points
    yield "Sobol's net has # pair… at 2 or more", defects["Sobol'"]
    yield "the searched net has #", defects["Searched"]
    yield "whose worst pair scores #", worst["Sobol'"]
    yield "the worst goes from # to #", worst["Sobol'"], worst["Searched"]


def matrix(shown):
    r = shown.sheet.results
    scores = r["scores"][np.triu_indices(len(r["scores"]), 1)]
    yield "Of the # pair", len(scores)
    yield "# score… 2 or more", (scores >= 2).sum()
    yield "the worst is … at #", scores.max()
    yield _RANDOM


def triples(shown):
    r = shown.sheet.results
    yield ") scores #", score_fact(r["x"], r["score"])
    yield _RANDOM
    dims, planes = np.subtract(settings(shown, "x", "y", "z"), 1), r["planes"].iloc[0]
    yield from _terms(dims[list(planes["dims"])], planes["coefficients"])


def collapses(shown):
    x, rank = shown.sheet.results["x"], setting(shown, "rank")
    row = shown.sheet.results["found"].iloc[rank - 1]
    yield from _terms(row["dims"], row["coefficients"])
    yield "strength is #, where 1 is total|a strength of #", row["strength"]
    yield "takes only # value", row["values"] or 0
    yield "for # points|but # points|on all # points", len(x)
    yield "ranks number #", rank
    terms, largest = re.search(r"terms=(\d), largest=(\d)", shown.sheet.code).groups()
    yield "up to # terms with coefficients up to #", int(terms), int(largest)


def compare(shown):
    r = shown.sheet.results
    yield _RANDOM
    for k, label in enumerate(by_method(shown), 1):
        x = r[f"x_{k}"]
        yield f"# for {label} (n = #", score_fact(x, r[f"scores_{k}"][0, 1]), len(x)
