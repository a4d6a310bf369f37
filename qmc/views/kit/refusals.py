"""The errors that stop a view, and the buttons that fix them."""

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
    """An error with buttons that change the settings to fix it."""

    def __init__(
        self, cause: str, *remedies: Button, remedy: str = "", kind: Kind = "limit"
    ) -> None:
        super().__init__(cause, remedy, kind=kind)
        self.remedies = remedies


class NeedsFile(QMCError):
    """The view is waiting for the visitor to upload a file."""

    kind: Kind = "cannot-read"
