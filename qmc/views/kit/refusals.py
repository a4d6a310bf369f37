"""The ways in which a view stops short, and the buttons that mend that."""

from collections.abc import Mapping
from dataclasses import dataclass

from qmc.core.errors import Kind, QMCError

Choices = Mapping[str, str | None]
"""Settings as the text of a link. None stands for the default."""


@dataclass(frozen=True)
class Button:
    label: str
    choices: Choices
    scope: str = ""


class Refusal(QMCError):
    """An error that one click can mend."""

    def __init__(
        self, cause: str, *remedies: Button, remedy: str = "", kind: Kind = "limit"
    ) -> None:
        super().__init__(cause, remedy, kind=kind)
        self.remedies = remedies


class NeedsFile(QMCError):
    """No fault: the visitor has still to give a file."""

    kind: Kind = "cannot-read"
