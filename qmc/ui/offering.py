"""What whoever started the server offers to all its visitors: a function, and sets of points."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from types import ModuleType

from qmc.views.kit.own_function.given import OwnFunction
from qmc.views.kit.upload import Upload


@dataclass(frozen=True, eq=False)
class Offering:
    function: OwnFunction | None = None
    sets: Sequence[Upload] = ()
    main: ModuleType | None = None
    """The module `__main__` of a program that goes on running beside the server."""
    link: str = ""
    """Where the browser opens."""


NOTHING = _current = Offering()


def offer(offering: Offering) -> None:
    global _current
    _current = offering


def current() -> Offering:
    return _current


def restore_main() -> None:
    """Streamlit puts its script in that place, and the program's functions then fail to pickle."""
    if _current.main:
        sys.modules["__main__"] = _current.main
