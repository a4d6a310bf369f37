"""What is wrong with the points, the gravest first."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from qmc.uniformity.audit import Audit
from qmc.uniformity.recognition.identity import Identity
from qmc.uniformity.verdicts.labels import Labels
from qmc.uniformity.verdicts.naming import is_harmless_skip, skipped

_BAD_SCORE = 2
_FEW_REPEATS = 0.05  # A smaller share of repeated rows is the least of faults.
_MARGIN_CHANCE = 1e-3  # That any column of random points is called uneven.
_MEAN_GAP = math.sqrt(math.pi / 2) * math.log(2)


class Fault(NamedTuple):
    kind: str
    """A flaw of `identify`, or "grid", "margin" or "pair"."""
    sentence: str
    columns: tuple[int, ...] = ()


def faults(found: Audit, labels: Labels) -> list[Fault]:
    listed = list(_of_construction(found.identity, found.n, found.d, labels))
    kinds = {fault.kind for fault in listed}
    # Where a cause is known, its symptoms would only repeat it.
    if kinds & {"stream", "same-coordinate", "grid"}:
        return listed
    if uneven := _uneven_columns(found):
        verb = "is" if len(uneven) == 1 else "are"
        sentence = f"{labels.columns(uneven)} {verb} not uniform."
        listed.append(Fault("margin", sentence, tuple(uneven[:2])))
    elif count := bad_pairs(found):
        i, j, score = found.pairs.iloc[0]
        about = "about " if found.doubtful_pairs else ""
        others = f", the worst of {about}{count:,} bad pairs" if count > 1 else ""
        pair = int(i), int(j)
        sentence = f"{labels.columns(pair)} fill their square badly (score {score:.1f}){others}."
        listed.append(Fault("pair", sentence, pair))
    if found.identity.duplicates < _FEW_REPEATS * found.n:
        listed.sort(key=lambda fault: fault.kind == "duplicates")
    return listed


def bad_pairs(found: Audit) -> int:
    """How many pairs score 2 or more, under the bounds that suit them best if those are guessed."""
    tables = found.pairs, (found.refit or found).pairs
    return min(int((table["score"] >= _BAD_SCORE).sum()) for table in tables)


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
        yield Fault("same-coordinate", sentence, found.twins[:2])
    if planes := found.planes:
        where = "one plane" if planes.count == 1 else f"{planes.count} planes"
        yield Fault("planes", f"{labels.columns(planes.columns)} lie on {where}.", planes.columns)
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
