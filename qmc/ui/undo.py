"""The states that a page has been in, so that any action on it can be taken back."""

from dataclasses import dataclass, field

from qmc.views.kit.settings import Memory

_MOST_STEPS = 100


@dataclass(frozen=True)
class _State:
    query: dict[str, str]
    choices: dict[tuple[str, str], str]
    link: dict[str, str]


@dataclass
class UndoHistory:
    _place: object = None
    _states: list[_State] = field(default_factory=list)
    """The last is on the screen."""

    def record(self, place: object, query: dict[str, str], memory: Memory) -> None:
        """Note what a run has shown. Each page or scene starts anew, since Back leads to others."""
        if place != self._place:
            self._place, self._states = place, []
        if self._states and self._states[-1].query == query:
            self._states.pop()
        state = _State(query, dict(memory.choices), dict(memory.link))
        self._states = [*self._states[-_MOST_STEPS:], state]

    @property
    def can_undo(self) -> bool:
        return len(self._states) > 1

    def undo(self, memory: Memory) -> None:
        if self.can_undo:
            self._states.pop()
            memory.choices, memory.link = (
                dict(self._states[-1].choices),
                dict(self._states[-1].link),
            )
            memory.settled -= memory.link.keys()
