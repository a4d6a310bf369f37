"""The scenes that the visitor has seen and the tasks done, each by its `Place.name`."""

from collections.abc import Iterator, Set
from uuid import uuid4


class Progress(Set[str]):
    """The names of finished steps. The browser owns the set, as other tabs may change it.

    This session sends only its `pending` steps, each with a random stamp. The browser stores each
    stamp once, so one tab cannot bring back what another has cleared.
    """

    def __init__(self) -> None:
        self.stored: set[str] = set()
        """As the browser last reported it."""
        self.pending: dict[str, str] = {}
        """The stamp of each step not yet confirmed. Doing a step again gives it a new stamp."""

    def __contains__(self, name: object) -> bool:
        return name in self.stored or name in self.pending

    def __iter__(self) -> Iterator[str]:
        return iter(self.stored | self.pending.keys())

    def __len__(self) -> int:
        return len(self.stored | self.pending.keys())

    def add(self, name: str) -> None:
        self.pending[name] = uuid4().hex[:12]

    def clear(self) -> None:
        self.stored, self.pending = set(), {}

    def receive(self, stored: set[str], stamps: set[str]) -> None:
        """Take in what the browser holds, and the stamps that it has dealt with."""
        self.stored = stored
        self.pending = {name: stamp for name, stamp in self.pending.items() if stamp not in stamps}
