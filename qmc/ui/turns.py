"""Who computes when many ask at once: the runs that have had the least time so far.

Most views need a fraction of a second and a few need many. Shared evenly, the cores would make
everyone as slow as the slowest; in this order, a long run only uses what the short ones leave.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from qmc.core.threads import WORKERS

_SECONDS_BETWEEN_LOOKS = 0.05


@dataclass(eq=False)
class Account:
    """One run of a page."""

    seconds: float = 0
    """How long it has computed, leaving out its waits."""
    since: float = 0


class Turns:
    def __init__(self, places: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._places, self._clock = places, clock
        self._computing: set[Account] = set()
        self._changed = threading.Condition()

    @contextmanager
    def computing(self, account: Account) -> Iterator[None]:
        with self._changed:
            account.since = self._clock()
            self._computing.add(account)
        try:
            yield
        finally:
            with self._changed:
                account.seconds += self._clock() - account.since
                self._computing.remove(account)
                self._changed.notify_all()

    def wait_for_turn(self, account: Account, waiting: Callable[[], None]) -> None:
        """For between pieces of work. Until it is this run's turn, `waiting` is called often."""
        account.seconds += self._clock() - account.since
        try:
            while self._must_wait(account):
                waiting()
        finally:
            account.since = self._clock()

    def _must_wait(self, account: Account) -> bool:
        def is_next() -> bool:
            return sum(each.seconds < account.seconds for each in self._computing) < self._places

        with self._changed:
            return not self._changed.wait_for(is_next, _SECONDS_BETWEEN_LOOKS)


# One run can fill every core. A second uses the gaps that the first leaves.
TURNS = Turns(places=max(2, WORKERS // 2))
