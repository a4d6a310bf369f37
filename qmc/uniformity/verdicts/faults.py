"""What is wrong with the points, the gravest first."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from qmc.core.arrays import Floats
from qmc.uniformity.audit import Audit
from qmc.uniformity.projections.pair_scores import DEFECT
from qmc.uniformity.recognition.identity import Identity
from qmc.uniformity.verdicts.labels import Labels
from qmc.uniformity.verdicts.naming import is_harmless_skip, skipped
from qmc.uniformity.verdicts.origins import (
    FEW_REPEATS,
    Origin,
    explained_pairs,
    is_spoiled,
    origin_of_margins,
    stay_bad,
)

_MARGIN_CHANCE = 1e-3  # That any column of random points is called uneven.
_MEAN_GAP = math.sqrt(math.pi / 2) * math.log(2)
_LIMIT_REMEDY = "Use more points, fewer columns or another construction."
_REMEDIES = {
    "skipped": "Start at the first point, and randomize to avoid the origin.",
    "leaped": "Keep every point.",
    "size": "Use a number of points that suits the construction.",
    "stream": "Ask the generator for as many coordinates as there are columns.",
    "same-coordinate": "Make all the columns with one generator, each from its own coordinate.",
    "duplicates": "Remove the repeated rows, and find what repeats them.",
    "planes": "Use another generator.",
    "grid": "Use points that take a new value of each column in every row.",
    "margin": "Check the units and the rounding of these columns.",
    "pair": "Check how these columns were made, or use other points.",
}


class Fault(NamedTuple):
    """One thing that is wrong with some points."""

    kind: str
    """A flaw of `identify`, or "grid", "margin" or "pair"."""
    sentence: str
    columns: tuple[int, ...] = ()
    """Those that the sentence is about, from 0."""
    origin: Origin = "mistake"
    """A "mistake" in making or using the points, a "limit" of the sequence, or "unknown"."""

    @property
    def remedy(self) -> str:
        return _LIMIT_REMEDY if self.origin == "limit" else _REMEDIES[self.kind]


def faults(x: Floats, found: Audit, labels: Labels) -> list[Fault]:
    """Those of the points `x` of the unit cube. Each kind is there once at most."""
    listed = list(_of_construction(found.identity, found.n, found.d, labels))
    kinds = {fault.kind for fault in listed}
    # Where a cause is known, its symptoms would only repeat it.
    if kinds & {"stream", "same-coordinate", "grid"}:
        return listed
    margin = _of_margins(x, found, labels)
    listed += [margin] if margin else []
    # A limit may be excused, so it must not hide the pairs.
    if bad_pairs(found) and (margin is None or margin.origin == "limit"):
        listed.append(_of_pairs(x, found, labels, is_cut=bool(kinds & {"skipped", "size"})))
    if found.identity.duplicates < FEW_REPEATS * found.n:
        listed.sort(key=lambda fault: fault.kind == "duplicates")
    listed.sort(key=lambda fault: fault.origin == "limit")
    return listed


def bad_pairs(found: Audit) -> int:
    """How many pairs are bad, under the bounds that suit them best if those are guessed."""
    tables = found.pairs, (found.refit or found).pairs
    return min(int((table["score"] >= found.max_score).sum()) for table in tables)


def _of_margins(x: Floats, found: Audit, labels: Labels) -> Fault | None:
    if not (uneven := _uneven_columns(found)):
        return None
    words = f"{labels.columns(uneven)} {'is' if len(uneven) == 1 else 'are'} not uniform"
    return _fault("margin", words, uneven, origin_of_margins(x, found, uneven))


def _of_pairs(x: Floats, found: Audit, labels: Labels, *, is_cut: bool) -> Fault:
    """`is_cut` says that the points start or end at the wrong place, which raises scores."""
    bad, count = found.pairs[found.pairs["score"] >= found.max_score], bad_pairs(found)
    origin: Origin = "mistake"
    beyond = ""
    if not is_spoiled(found):
        unexplained = bad[~explained_pairs(x, found, bad)]
        origin = "unknown" if len(unexplained) else "limit"
        if 0 < len(unexplained) < len(bad):  # The worst of all may be the sequence's own.
            bad, count = unexplained, min(count, len(unexplained))
            beyond = ", which the construction does not explain"
    i, j, score = bad.iloc[0]
    pair = int(i), int(j)
    if origin == "limit" and is_cut and not stay_bad(found, bad):
        origin = "unknown"
    words = f"fill their square badly (score {score:.1f})"
    if found.max_score != DEFECT:
        words = f"score {score:.2f} where {found.max_score:g} counts as bad"
    about = "about " if found.doubtful_pairs else ""
    others = f", the worst of {about}{count:,} bad pairs" if count > 1 else ""
    return _fault("pair", f"{labels.columns(pair)} {words}{others}{beyond}", pair, origin)


def _fault(kind: str, words: str, columns: Sequence[int], origin: Origin) -> Fault:
    ending = ": a limit of the method, not a mistake." if origin == "limit" else "."
    return Fault(kind, words + ending, tuple(columns), origin)


def _uneven_columns(found: Audit) -> list[int]:
    gaps = np.minimum(found.margins["relative"], (found.refit or found).margins["relative"])
    # Kolmogorov's tail is 2 exp(-2 t²), and each column has its own try.
    limit = math.sqrt(math.log(2 * found.d / _MARGIN_CHANCE) / 2) / _MEAN_GAP
    return [int(j) for j in np.argsort(-np.asarray(gaps), kind="stable") if gaps[j] > limit]


def _of_construction(found: Identity, n: int, d: int, labels: Labels) -> Iterator[Fault]:
    if found.stream_width:
        source = "One stream" if found.stream_width == 1 else "A narrower table"
        yield Fault("stream", f"{source} was cut into {d:,} columns, which ties them together.")
    if found.twins:
        sentence = f"{labels.columns(found.twins)} are one coordinate, so each fixes the others."
        if len(found.twins) == 2:
            sentence = f"{labels.columns(found.twins)} are one coordinate, so one fixes the other."
        # A lattice's vector may repeat modulo a small n.
        origin: Origin = "unknown" if found.family == "lattice" else "mistake"
        yield Fault("same-coordinate", sentence, found.twins, origin)
    if planes := found.planes:
        where = "one plane" if planes.count == 1 else f"{planes.count} planes"
        words = f"{labels.columns(planes.columns)} lie on {where}"
        is_faures = found.family == "faure" and max(planes.columns) < len(found.coordinates)
        yield _fault("planes", words, planes.columns, "limit" if is_faures else "unknown")
    if found.family == "grid" and d > 1:
        yield Fault("grid", f"{n:,} rows try at most {max(found.levels):,} values of each column.")
    if not found.stream_width:
        yield from _of_omission(found, n - found.duplicates, labels)
    if found.first_repeat:
        row, original = map(labels.row, found.first_repeat)
        others = f", the first of {found.duplicates:,} repeats" if found.duplicates > 1 else ""
        yield Fault("duplicates", f"Row {row} repeats row {original}{others}.")


def _of_omission(found: Identity, n: int, labels: Labels) -> Iterator[Fault]:
    if "leaped" in found.flaws:
        kept = f"Only one point in {found.leap:,} was kept." if found.leap else ""
        yield Fault("leaped", kept or "Points were leaped over, by a multiple of a column's base.")
    is_skipped = "skipped" in found.flaws and not is_harmless_skip(found, n)
    if is_skipped:
        yield Fault("skipped", f"{skipped(found.skipped)}.")
    if "size" not in found.flaws:
        return
    short = [j for j, count in enumerate(found.levels) if count != found.modulus]
    if found.family == "sobol":
        # Dropping the first of 2^m points is one mistake, not two.
        if not (is_skipped and (n + (found.skipped or 0)).bit_count() == 1):
            yield Fault("size", f"{n:,} is not a power of 2, so the points are out of balance.")
    elif base := found.base:
        sentence = f"{n:,} is not a power of {base}, or up to {base - 1} times one, "
        yield Fault("size", sentence + "so the points are out of balance.")
    elif found.family == "lattice" and short:
        j = min(short, key=lambda j: found.levels[j])
        sentence = (
            f"{labels.columns([j])} takes only {found.levels[j]:,} values, as its step shares a "
            f"factor with {found.modulus:,}."
        )
        yield Fault("size", sentence, (j,))
    elif not (is_skipped and n + (found.skipped or 0) == found.modulus):
        yield Fault("size", f"Only {n:,} of its {found.modulus:,} points are here.")
