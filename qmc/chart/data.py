"""What the chart is given for a view's result, in the dashboard and in exports alike."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from qmc.plots.figure_json import figure_json
from qmc.plots.labels import given_name
from qmc.plots.style import INK, Style
from qmc.views.kit.declaration import Result
from qmc.views.kit.gestures import CarriedSet, Dial, Gestures

# With another of these, the axes mean something else, and an old zoom would show nothing.
_SUBJECT_KEYS = ("tab", "part", "integrand", "formula", "kind", "relative", "scale")


def chart_data(result: Result, description: str, settings: Mapping[str, str]) -> dict[str, Any]:
    """`description` is for those who cannot see the figure."""
    scrub, gestures = result.scrub, result.gestures
    return {
        "figure": figure_json(result.figure),
        "description": description,
        "ink": INK,
        "scrub": scrub and asdict(scrub.parameter) | {"value": scrub.value},
        "playOf": scrub and scrub.plays and scrub.scope,
        "gestures": gestures and _declared(gestures) | {"bound": result.figure["bound"]},
        "takesClicks": bool(result.on_cell),
        "randomization": settings.get("randomize"),
        "subject": str([result.keep_zoom, *map(settings.get, _SUBJECT_KEYS)]),
    }


def _declared(gestures: Gestures) -> dict[str, Any]:
    selection, maps = gestures.selection, gestures.maps
    rest = {"n": gestures.n, "dims": gestures.dims, "select": selection.ranges if selection else []}
    return {
        "rest": rest | {"generator": gestures.generator, "corner": gestures.corner},
        "sets": _sets(gestures.sets),
        "dials": [_dial(each) for each in gestures.dials],
        "selects": selection is not None,
        "sliceable": next(iter(gestures.sets.values())).columns if selection else [],
        "maps": maps and {"sizes": maps[0], "key": maps[1].key},
        "names": [given_name(j, gestures.names) for j in range(len(gestures.names))],
    }


def _sets(sets: Mapping[Style, CarriedSet]) -> dict[str, Any]:
    return {
        style.label: {"key": each.payload.key, "rows": each.rows, "columns": each.columns}
        | {"sizes": each.sizes, "isSequence": each.is_sequence, "follows": each.follows}
        | {"isFixed": each.is_fixed}
        for style, each in sets.items()
    }


def _dial(dial: Dial) -> dict[str, Any]:
    names = "key", "label", "low", "high", "marks", "stops", "steps"
    described = {name: getattr(dial, name) for name in names}
    described |= {"isLinear": dial.is_linear, "reach": dial.reach or dial.high}
    return described | ({"sets": _sets(dial.sets)} if dial.sets else {})
