"""A computed view as the record that the player shows: its figure, its words and its data."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, replace
from functools import lru_cache
from html import escape
from itertools import chain, product
from typing import Any
from urllib.parse import urlencode

import numpy as np

from qmc.chart.data import chart_data
from qmc.core.errors import QMCError
from qmc.export.definitions import SHARED, with_definitions
from qmc.export.marks import NO_RESULT, task_mark
from qmc.export.moves import Visit
from qmc.export.stored import Store
from qmc.export.typesetting import as_html
from qmc.views.course.lessons.format import Task
from qmc.views.course.lessons.places import PLACE_KEYS
from qmc.views.kit.declaration import Result
from qmc.views.kit.gestures import Gestures, Pair, PairVerdict
from qmc.views.kit.pick.numbers import axes
from qmc.views.kit.refusals import Choices
from qmc.views.kit.settings import PRESENT, Settings
from qmc.views.kit.tables import csv_file
from qmc.views.marking import missing
from qmc.views.rendering import Rendered

# States often share a large array, such as the random points beside each method.
_LARGE_ARRAY = re.compile(r'(?<=[",])([A-Za-z0-9+/=]{20000,})')
_FAILED = "This figure could not be made."


@dataclass(frozen=True)
class State:
    piece: str
    """The name of its record."""
    words: Mapping[str, Any]
    """The part of the record that a page can show before any script has run."""
    is_solved: bool = False
    can_be_solved: bool = False
    """As it is, or by pinning another pair."""


def state_of(visit: Visit, keys: Collection[str], store: Store) -> State:
    """`keys` are the step's controls."""
    step, shown = visit.place.scene, visit.shown
    task = step if isinstance(step, Task) else None
    if isinstance(shown, Rendered):
        gestures = _useful(shown.result.gestures, keys, is_task=task is not None)
        shown = replace(shown, result=replace(shown.result, gestures=gestures))
        return stored_view(shown, store, task, _clicks(visit, shown, keys))
    words = {"notices": [f"{_FAILED} {shown}"]} | _marked(task, [NO_RESULT])
    link = _link(visit.place.page.address, visit.ask.settings)
    return State(store.put_json(words | {"link": link}), words)


def _useful(gestures: Gestures | None, keys: Collection[str], *, is_task: bool) -> Gestures | None:
    """In a task, nothing moves that could not be checked."""
    if gestures is None:
        return None
    # A dial's own points would differ from state to state, and take more room than all the rest.
    dials = [dial for dial in gestures.dials if not (keys and dial.sets)]
    if not is_task:
        return replace(gestures, dials=dials)
    dials = [dial for dial in dials if dial.key in keys]
    can_move = dials or gestures.corner or gestures.verdicts
    maps = gestures.maps if dials else None
    return replace(gestures, dials=dials, selection=None, maps=maps) if can_move else None


def stored_view(
    shown: Rendered,
    store: Store,
    task: Task | None = None,
    clicks: Collection[object] = (),
    *,
    is_brief: bool = False,
) -> State:
    """A brief one lacks what takes long to make: the data, and the words for other pairs."""
    result, gestures = shown.result, shown.result.gestures
    chart = chart_data(result, shown.finding, shown.settings.in_use)
    parts = _LARGE_ARRAY.split(chart["figure"])
    chart["figure"] = [store.put_text(part) if k % 2 else part for k, part in enumerate(parts)]
    for payload in gestures.payloads if gestures else ():
        with suppress(QMCError):  # The chart then says that it lacks them.
            store.put_named(payload.key, payload.data)
    words = _words(result.takeaway, result.finding) | {"notices": shown.notices}
    words["advice"] = _advice(result)
    words |= _marked(task, missing(task, shown) if task else [])
    pairs = {} if is_brief else _pair_words(shown, task)
    record = words | {
        "link": _link(shown.view.address, shown.settings),
        "chart": chart,
        "clicks": list(clicks),
        "pairs": store.put_json(pairs) if pairs else None,
        "formula": store.put_text(_typeset(shown.formula)),
        "code": shown.code,
        "data": None if is_brief else store.put(csv_file(shown.data)),
    }
    solved = [each.get("isSolved", False) for each in (words, *pairs.values())]
    return State(store.put_json(record), words, solved[0], any(solved))


def _link(address: str, settings: Settings) -> str:
    query = {key: text for key, text in settings.query.items() if key not in {*PLACE_KEYS, PRESENT}}
    return f"{address.partition('?')[0]}?{urlencode(query)}"


_typeset = lru_cache(256)(as_html)


def _words(takeaway: str, finding: str) -> dict[str, Any]:
    return {"takeaway": _sentence(takeaway), "finding": _sentence(finding)}


@lru_cache(4096)
def _sentence(markdown: str) -> str:
    return with_definitions(markdown, SHARED)


def _advice(result: Result) -> str:
    steps, code = (result.advice.steps, result.advice.code) if result.advice else ((), result.mend)
    listed = "".join(f"<li>{_sentence(step)}</li>" for step in steps)
    return (listed and f"<ul>{listed}</ul>") + (f"<pre>{escape(code)}</pre>" if code else "")


def _marked(task: Task | None, lacks: list[str]) -> dict[str, Any]:
    return {"mark": task_mark(task, lacks), "isSolved": not lacks} if task else {}


def can_be_solved(task: Task, shown: Rendered) -> bool:
    """As it is, or by pinning another pair."""
    pinned = (_pinned(shown, *each) for each in _verdicts(shown).items())
    return any(not missing(task, each) for each in chain([shown], pinned))


def _verdicts(shown: Rendered) -> Mapping[Pair, PairVerdict]:
    verdicts = shown.result.gestures.verdicts if shown.result.gestures else None
    return shown.sheet.fetch(verdicts.recipe, verdicts.make) if verdicts else {}


def _pair_words(shown: Rendered, task: Task | None) -> dict[str, dict[str, Any]]:
    """By keys such as "0,29"."""
    return {
        f"{i},{j}": _words(verdict.takeaway, verdict.finding)
        | _marked(task, missing(task, _pinned(shown, (i, j), verdict)) if task else [])
        for (i, j), verdict in _verdicts(shown).items()
    }


def _pinned(shown: Rendered, pair: Pair, verdict: PairVerdict) -> Rendered:
    """The view with this pair on its axes, as far as a task can tell."""
    settings, measures = copy(shown.settings), {**shown.result.measures, **verdict.measures}
    settings.in_use = settings.in_use | axes(pair)
    return replace(shown, settings=settings, result=replace(shown.result, measures=measures))


def _clicks(visit: Visit, shown: Rendered, keys: Collection[str]) -> list[object]:
    """Each place at which a click moves only the step's own controls, and how it moves them."""
    if not (on_cell := shown.result.on_cell):
        return []
    heard: list[Choices] = []

    def hear(choices: Choices, scope: str = "") -> None:
        heard.append(choices)

    visit.ask.choose, clicks = hear, list[object]()
    for x, y in _clickable_places(shown):
        heard.clear()
        on_cell(x, y)
        if len(heard) != 1 or not heard[0].keys() <= set(keys):
            return []
        clicks.append([x, y, heard[0]])
    return clicks


def _clickable_places(shown: Rendered) -> list[tuple[float, float]]:
    places = list[tuple[float, float]]()
    for trace in shown.result.figure["data"]:
        kind = (trace.get("meta") or {}).get("click")
        if kind == "cell":
            rows, columns = np.shape(trace["z"])
            across, up = trace.get("x", range(columns)), trace.get("y", range(rows))
            places += product(map(float, across), map(float, up))
        elif kind == "point":
            places += zip(map(float, trace["x"]), map(float, trace["y"]), strict=True)
    return list(dict.fromkeys(places))
