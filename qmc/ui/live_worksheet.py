"""A worksheet that shares the cache, shows progress, and takes turns with other visitors."""

import threading
import time
from collections.abc import Callable
from typing import TypeVar

from streamlit.delta_generator import DeltaGenerator

from qmc.core.progress import on_progress
from qmc.ui import offering, warm_up
from qmc.ui.cache import RESULTS
from qmc.ui.turns import TURNS, Account
from qmc.views.kit.worksheet import Worksheet

T = TypeVar("T")

_QUIET_SECONDS, _SECONDS_BETWEEN_REPORTS = 0.3, 0.2
_COMPUTING = "Computing… Move any control to stop."
_WAITING = "Others are computing too. Move any control to stop."
_COMPILING = "Preparing fast code. The first start takes a minute; later ones, seconds."
_FIRST_USE = "Computing… After installing, the first time also compiles code."
_used = set[str]()


def _is_first_use(key: str) -> bool:
    """Whether this computation is the first of its kind under `explore`, which has no warm-up."""
    if not offering.current().main or (kind := key.partition("(")[0].split(" ")[-1]) in _used:
        return False
    _used.add(kind)
    return True


class LiveWorksheet(Worksheet):
    def __init__(self, status: DeltaGenerator) -> None:
        super().__init__()
        self._status, self._account, self._is_showing = status, Account(), False
        self._next_report = time.monotonic() + _QUIET_SECONDS
        self._thread, self._fraction = threading.current_thread(), 0.0
        self._computing = _COMPUTING

    def fetch(self, key: str, compute: Callable[[], T]) -> T:
        def in_turns() -> T:
            with TURNS.computing(self._account), on_progress(self._between_pieces):
                return compute()

        # An edited function prints as it did before.
        if (own := self.function) and own.version is not None and "qmc.Function(" in key:
            key = f"{own.version} {key}"
        if not (warm_up.is_done() or self._is_showing or key in RESULTS):
            self._show(0, _COMPILING)
        elif _is_first_use(key):  # No progress can be shown while a kernel compiles.
            self._computing = _FIRST_USE
            self._show(0, _FIRST_USE)
        return RESULTS.get(key, in_turns, lambda: self._report(0, self._computing))

    def pulse(self) -> None:
        if threading.current_thread() is self._thread:
            self._report(self._fraction, self._computing)

    def close(self) -> None:
        if self._is_showing:  # Each needless message makes the browser redo the page.
            self._status.empty()

    def _between_pieces(self, fraction: float) -> None:
        self._fraction = fraction
        self._report(fraction, self._computing)
        TURNS.wait_for_turn(self._account, lambda: self._report(fraction, _WAITING))

    def _report(self, fraction: float, text: str) -> None:
        """Show progress. This is also where Streamlit stops the run if a control has moved."""
        if time.monotonic() >= self._next_report:
            self._show(min(fraction, 1.0), text if warm_up.is_done() else _COMPILING)
            self._next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS

    def _show(self, fraction: float, text: str) -> None:
        self._is_showing = True
        self._status.progress(fraction, text)
