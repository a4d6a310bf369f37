"""Taking in the user's function and points, and what to say about them at the start."""

import threading
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import pandas as pd

from qmc.core.errors import QMCError, quote
from qmc.core.progress import Watcher, watched_by
from qmc.files.points import read_table
from qmc.integrands.base import Integrand
from qmc.views.kit.own_function.given import OwnFunction
from qmc.views.kit.own_function.naming import variable_for
from qmc.views.kit.upload import Points, Upload, as_uploads

_MOST_SECONDS_AT_THE_START = 1.5


def bring(
    f: object,
    d: int | None,
    sets: Sequence[Upload],
    variables: Mapping[str, object],
    **options: Any,
) -> OwnFunction:
    """With no d, a plain function is taken to have as many inputs as the points have columns."""
    is_guessed = d is None and not isinstance(f, Integrand)
    own = OwnFunction(f, columns_of(sets) if is_guessed else d, variables, **options)
    if is_guessed:
        own.guess = f"{quote(own.name)} is taken to have d = {own.d}, like the points."
    return own


def bring_points(points: Points | None, variables: Mapping[str, object]) -> list[Upload]:
    """In the code shown, arrays go by the user's own names for them."""
    sets, whole = as_uploads(points), variable_for(points, variables)
    for each in filter(lambda each: each.variable, sets):
        name = whole
        if isinstance(points, Mapping):
            name = variable_for(points[each.title], variables) or (
                whole and f"{whole}[{each.title!r}]"
            )
        each.variable = name or each.variable
    return sets


def bring_runs(table: pd.DataFrame, variables: Mapping[str, object]) -> Upload:
    """Unlike points, a model's runs may have failed, and may have columns of text."""
    name = variable_for(table, variables) or "runs"
    return Upload(name, b"", variable=name, runs=table.copy())


def columns_of(sets: Sequence[Upload]) -> int | None:
    """The number of columns, if all the sets that can be read agree on it."""
    widths = set()
    for each in sets:
        with suppress(QMCError), watched_by(Watcher(warning=lambda _: None)):  # The pages say.
            widths.add(read_table(each.data, infinite=True).values.shape[1])
    return widths.pop() if len(widths) == 1 else None


def first_words(own: OwnFunction) -> list[str]:
    """What a first trial shows, or what is wrong. A slow trial is left to go on alone."""
    words = [f"{quote(own.name)} is slow, and is still being timed."]

    def try_it() -> None:
        try:
            tried = own.now()
            words[:] = tried.facts, tried.doubt
        except QMCError as problem:
            words[:] = [str(problem)]

    trying = threading.Thread(target=try_it, daemon=True)
    trying.start()
    trying.join(_MOST_SECONDS_AT_THE_START)
    return [each for each in (own.guess, *words) if each]
