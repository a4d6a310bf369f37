"""What a reader tells the person whose file it is."""

from dataclasses import dataclass, field

from qmc.core.errors import Kind, Message


@dataclass
class Notes:
    facts: list[str] = field(default_factory=list)
    """What was left out, and how the rest was read."""
    doubts: list[str] = field(default_factory=list)
    """Where the file could mean something else."""

    def say(self, fact: str) -> None:
        self.facts.append(fact)

    def doubt(self, cause: str, remedy: str = "", *, kind: Kind = "guess") -> None:
        self.doubts.append(Message(cause, remedy, kind=kind))
