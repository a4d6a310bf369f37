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
    since: float | None = None
    """When its present piece of work began, or None if it has none."""

    def spent(self, now: float) -> float:
        since = self.since
        return self.seconds + (0 if since is None else now - since)

    def pause(self, now: float) -> None:
        self.seconds, self.since = self.spent(now), None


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
                account.pause(self._clock())
                self._computing.remove(account)
                self._changed.notify_all()

    def wait_for_turn(self, account: Account, waiting: Callable[[], None]) -> None:
        """For between pieces of work. Until it is this run's turn, `waiting` is called often."""
        with self._changed:
            account.pause(self._clock())
        try:
            while self._must_wait(account):
                waiting()
        finally:
            account.since = self._clock()

    def _must_wait(self, account: Account) -> bool:
        def is_next() -> bool:
            now = self._clock()
            ahead = sum(each.spent(now) < account.seconds for each in self._computing)
            return ahead < self._places

        with self._changed:
            return not self._changed.wait_for(is_next, _SECONDS_BETWEEN_LOOKS)


# One run can fill every core. A second uses the gaps that the first leaves.
TURNS = Turns(places=max(2, WORKERS // 2))
