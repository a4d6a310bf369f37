"""The visitor's own file. It lives in their session, and in no link or shared cache."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

from qmc.core.errors import QMCError

T = TypeVar("T")


@dataclass
class Upload:
    name: str
    data: bytes
    _steps: dict[str, tuple[object, Any]] = field(default_factory=dict)

    def once(self, step: str, arguments: object, compute: Callable[[], T]) -> T:
        """Compute a step of reading, and cache its result or error until `arguments` change."""
        if step not in self._steps or self._steps[step][0] != arguments:
            try:
                self._steps[step] = arguments, compute()
            except QMCError as problem:
                self._steps[step] = arguments, problem
        if isinstance(result := self._steps[step][1], QMCError):
            raise result.with_traceback(None)
        return cast(T, result)
