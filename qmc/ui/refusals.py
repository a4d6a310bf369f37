"""The ways in which a view stops short."""

from collections.abc import Mapping
from dataclasses import dataclass

from qmc.core.errors import QMCError


@dataclass(frozen=True)
class Remedy:
    """A button that changes settings."""

    label: str
    choices: Mapping[str, str | None]
    scope: str = ""


class Refusal(QMCError):
    """An error that one click can mend."""

    def __init__(self, message: str, *remedies: Remedy) -> None:
        super().__init__(message)
        self.remedies = remedies


class Waiting(QMCError):
    """No fault: the view needs a file."""
