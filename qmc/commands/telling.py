"""What a long command says while it works."""

import sys

from qmc.commands.console import write

_STEPS = 20


class Teller:
    """Writes to standard error, under the command's name."""

    def __init__(self, command: str) -> None:
        self._command, self._told = command, 0

    def __call__(self, text: str) -> None:
        write(sys.stderr, [f"qmc {self._command}: {text}"])

    def progress(self, fraction: float) -> None:
        if self._told < (step := int(_STEPS * fraction)) < _STEPS:
            self._told = step
            self(f"{step / _STEPS:.0%} done")
