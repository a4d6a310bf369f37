"""Load or compile every kernel before a class is waiting for it.

Compiling holds the interpreter lock, and would slow any page that runs beside it. So it goes in
small steps, which wait for the first page to be drawn, and then for gaps between runs.
"""

import gc
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar
from urllib.parse import parse_qsl

import qmc
from qmc.core.compiled import leave_compiling_to
from qmc.views.kit import catalog
from qmc.views.kit.ask import Ask
from qmc.views.kit.parameters import Number, Parameter
from qmc.views.kit.settings import Memory, Settings
from qmc.views.kit.worksheet import Worksheet
from qmc.views.pages.sitemap import PAGES, all_views
from qmc.views.rendering import run_view

T = TypeVar("T")

READY = "All kernels are ready."
_FIRST_PAGE_SECONDS, _DRAWING_SECONDS, _MOST_SECONDS_BETWEEN_STEPS = 8, 1.5, 2
_SLOWEST_FIRST_PAGE = 30

_changed = threading.Condition()
_running = _finished = 0
_is_pending = False


def is_done() -> bool:
    return not _is_pending


@contextmanager
def giving_way() -> Iterator[None]:
    """Hold back the next step while a page runs."""
    global _running, _finished
    with _changed:
        _running += 1
    try:
        yield
    finally:
        with _changed:
            _running, _finished = _running - 1, _finished + 1
            _changed.notify_all()


def warm_up() -> None:
    global _is_pending
    _is_pending = True
    leave_compiling_to(threading.current_thread())
    try:
        with _changed:
            _changed.wait_for(lambda: _finished or _running, _FIRST_PAGE_SECONDS)
            # That page compiles what it needs, and is soonest done if it has the compiler alone.
            if _running + _finished and _changed.wait_for(lambda: _finished, _SLOWEST_FIRST_PAGE):
                _changed.wait_for(lambda: False, _DRAWING_SECONDS)
        _run_everything_small()
        gc.freeze()  # Or each full collection walks the compiler's objects, with all pages waiting.
        print(f"  {READY}", flush=True)  # Under the address that Streamlit prints.
    finally:
        _is_pending = False


def _run_everything_small() -> None:
    """Each page's first view, then the others, and then every sampler and integrand."""
    first, sheet = [page.views[0] for page in PAGES.values() if page.views], _BetweenRuns()
    for view in sorted(all_views(), key=lambda view: view not in first):
        for query in "", *view.warm_up:
            run_view(view, Ask(_Smallest(Memory(dict(parse_qsl(query))))), _BetweenRuns())
    for entry in catalog.SAMPLERS.values():
        plain = entry.make(entry.only_d or 2)
        for randomization in catalog.randomizations_for(plain):
            folded = qmc.Baker(randomization.wrap(plain))
            sheet.run("x", folded.points, qmc.size_ladder(folded, 2, 64)[0], rng=0)
    sheet.run("x", qmc.NestedScramble(qmc.Sobol(1)).points, 2**14, rng=0)  # Long nets use tables.
    for f in (each.make(2) for each in catalog.INTEGRANDS.values()):
        sheet.fetch("", partial(f, qmc.IID(f.d).points(2, rng=0)))


class _Smallest(Settings):
    def read(self, parameter: Parameter, scope: str = "") -> Any:
        if parameter.key == "n" and isinstance(parameter, Number):
            parameter = replace(parameter, default=max(parameter.low, min(parameter.default, 32)))
        return super().read(parameter, scope)


class _BetweenRuns(Worksheet):
    def fetch(self, key: str, compute: Callable[[], T]) -> T:
        with _changed:
            _changed.wait_for(lambda: not _running, _MOST_SECONDS_BETWEEN_STEPS)
        return compute()
