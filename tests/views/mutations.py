"""Findings with a wrong number put in, which the oracles must refuse."""

import math
import re
from itertools import combinations

from qmc.plots.labels import number
from tests.views.statements import STATEMENT, read_number


def _span(statement):
    """The values of which a statement could be said."""
    said = STATEMENT.fullmatch(statement)
    if said["low"] and not said["middle"]:
        high = read_number(said["high"])[0]
        unit = re.sub(r"^[−\d.,]+( ×.*)?", "", said["high"])  # Both ends may share it.
        shared = read_number(said["low"] + unit)[0] if said["low"][-1].isdigit() else math.inf
        return shared if shared <= high else read_number(said["low"])[0], high
    text = said["value"] or said["middle"] or said["centre"] + said["scale"]
    value, rounding = read_number(text)
    if said["hedge"] == "under ":
        return -value, value
    if said["hedge"] in {"at least ", "at most "}:
        rounding *= 2
    elif said["value"] and not said["hedge"] and not {".", "%"} & set(text):
        rounding = min(rounding, abs(value) / 20)
    return value - rounding, value + rounding


def differ(one, other):
    """Whether two statements are more than two roundings of one number."""
    (a, b), (c, d) = _span(one), _span(other)
    return b < c or d < a


def _spare_numbers(shown, claims):
    """Every fact and every setting of the view, as a finding might state it."""
    facts = [getattr(fact, "value", fact) for _, *facts in claims for fact in facts]
    facts += [float(v) for v in shown.settings.query.values() if re.fullmatch(r"-?[\d.]+", v)]
    finite = {float(each) for each in facts if math.isfinite(each)}
    return {f"{v:,.0f}" if v % 1 == 0 and 0 <= v < 1e9 else number(v) for v in finite}


def mutants(text, shown, claims, differ=differ):
    """A marked finding with two numbers swapped, or with one replaced by another of the view's."""
    parts = re.split("(?<=⟦)(.+?)(?=⟧)", text)
    places = range(1, len(parts), 2)
    spare = sorted(_spare_numbers(shown, claims) | {*parts[1::2], "1,000"})
    swaps = [{i: parts[j], j: parts[i]} for i, j in combinations(places, 2)]
    for change in [*swaps, *({i: other} for i in places for other in spare)]:
        if all(differ(parts[i], new) for i, new in change.items()):
            yield "".join(change.get(i, part) for i, part in enumerate(parts))
