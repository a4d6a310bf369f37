"""A view's calls into the library, written down as Python.

The code shown to the visitor is a record of the calls that were made, so it cannot drift from the
numbers on the page. The same text, with names expanded, is a key for caches.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, ParamSpec, TypeVar

from qmc.core.errors import Kind, Message
from qmc.core.names import public_name
from qmc.core.progress import watched_by, watcher
from qmc.views.kit.notices import Notice, merged
from qmc.views.kit.own_function.given import OwnFunction

P = ParamSpec("P")
T = TypeVar("T")


@dataclass(frozen=True)
class _Line:
    name: str
    code: str
    expanded: str
    result: Any


class Worksheet:
    """Runs a view's library calls, and records their code, results and warnings."""

    def __init__(self) -> None:
        self.function: OwnFunction | None = None
        """The user's own. Its repr does not identify it, since it may have been edited."""
        self.taken: set[str] = set()
        """The names of the user's own objects, which no line may overwrite."""
        self._lines: list[_Line] = []
        self.warnings: list[Notice] = []
        """Whatever the library warned of, also when the result came from a cache."""

    @property
    def notices(self) -> list[str]:
        return merged(self.warnings)

    @property
    def code(self) -> str:
        own, lines = self.function, [f"{each.name} = {each.code}" for each in self._lines]
        setup = [own.setup] if own and own.setup and any(own.name in s for s in lines) else []
        return "\n".join(["import qmc", *setup, "", *lines])

    @property
    def results(self) -> dict[str, Any]:
        return {line.name: line.result for line in self._lines}

    def let(self, name: str, value: T) -> T:
        """Name a sampler or an integrand, so that later lines are short."""
        self._lines.append(_Line(self._identifier(name), repr(value), repr(value), value))
        return value

    def run(self, name: str, function: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        """Call a public function or method of `qmc`, and name the result."""

        def written(expand: bool) -> str:
            owner = getattr(function, "__self__", None)
            arguments = [self._refer(each, expand) for each in args]
            arguments += [f"{key}={self._refer(each, expand)}" for key, each in kwargs.items()]
            if owner is None:
                called = public_name(function)
            else:
                called = f"{self._refer(owner, expand)}.{function.__name__}"
            return f"{called.removesuffix('.__call__')}({', '.join(arguments)})"

        def compute() -> tuple[T, list[str]]:
            warnings: list[str] = []
            with watched_by(watcher()._replace(warning=warnings.append)):
                return function(*args, **kwargs), warnings

        key = written(expand=True)
        result, warnings = self.fetch(key, compute)
        self._lines.append(_Line(self._identifier(name), written(expand=False), key, result))
        self.warnings += [Notice(Message(each)) for each in warnings]
        return result

    def fetch(self, key: str, compute: Callable[[], T]) -> T:
        """Run `compute`. The dashboard overrides this to use its cache and show progress."""
        return compute()

    def pulse(self) -> None:
        """Is called while the user's function runs. The dashboard may stop the view here."""

    def warn(self, warning: str | None) -> None:
        if warning:
            self.warnings.append(Notice(Message(warning)))

    def dismiss(self, *kinds: Kind, since: int = 0) -> None:
        """Drop the warnings of these kinds, for a view that says the same in its own way."""
        later = self.warnings[since:]
        self.warnings[since:] = [each for each in later if each.message.kind not in kinds]

    @contextmanager
    def ignoring(self, *kinds: Kind) -> Iterator[None]:
        """Drop this block's warnings of these kinds, for something that is done on purpose."""
        settled = len(self.warnings)
        yield
        self.dismiss(*kinds, since=settled)

    def _identifier(self, name: str) -> str:
        name = name.replace("-", "_")
        return f"{name}_" if name in self.taken else name

    def _refer(self, value: Any, expand: bool) -> str:
        if not isinstance(value, int | float | str | None):  # Equal constants may be one object.
            for line in reversed(self._lines):
                if line.result is value:
                    return line.expanded if expand else line.name
        text = repr(value)
        if "..." in text and not isinstance(value, str):
            raise TypeError("An argument must be an earlier result or print in full.")
        return text
