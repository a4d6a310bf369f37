"""A view's calls into the library, written down as Python.

The code shown to the visitor is a record of the calls that were made, so it cannot drift from the
numbers on the page. The same text, with names expanded, is a key for caches.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ParamSpec, TypeVar

from qmc.core.progress import watched_by, watcher
from qmc.views.kit.text import listing

P = ParamSpec("P")
T = TypeVar("T")
_NUMBER = re.compile(r"(?<!\w)[-−]?\d+(?:[.,]\d+)*(?:e[-+]?\d+)?")


@dataclass(frozen=True)
class _Line:
    name: str
    code: str
    expanded: str
    result: Any


def _identifier(name: str) -> str:
    return name.replace("-", "_")


def _differ_only_in_numbers(one: str, other: str) -> bool:
    return _NUMBER.split(one) == _NUMBER.split(other)


def _joint_warning(by_method: dict[str, str]) -> str:
    """In the words of the first method, and with the names of all."""
    (first, warning), *others = by_method.items()
    if all(each == warning for _, each in others):
        return f"{listing(by_method)}: {warning}"
    return f"{first} (and likewise {listing(method for method, _ in others)}): {warning}"


class Worksheet:
    def __init__(self) -> None:
        self._lines: list[_Line] = []
        self.warnings: list[str] = []
        """Whatever the library warned of, also when the result came from a cache."""
        self._by_method: dict[str, dict[str, str]] = {}
        """For each warning that names methods, what was said of each."""

    @property
    def code(self) -> str:
        return "\n".join(
            ["import qmc", "", *(f"{each.name} = {each.code}" for each in self._lines)]
        )

    @property
    def results(self) -> dict[str, Any]:
        return {line.name: line.result for line in self._lines}

    def let(self, name: str, value: T) -> T:
        """Name a sampler or an integrand, so that later lines are short."""
        self._lines.append(_Line(_identifier(name), repr(value), repr(value), value))
        return value

    def run(self, name: str, function: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
        """Call a public function or method of `qmc`, and name the result."""

        def written(expand: bool) -> str:
            owner = getattr(function, "__self__", None)
            arguments = [self._refer(each, expand) for each in args]
            arguments += [f"{key}={self._refer(each, expand)}" for key, each in kwargs.items()]
            where = "qmc" if owner is None else self._refer(owner, expand)
            return f"{where}.{function.__name__}({', '.join(arguments)})".replace(".__call__(", "(")

        def compute() -> tuple[T, list[str]]:
            warnings: list[str] = []
            with watched_by(watcher()._replace(warning=warnings.append)):
                return function(*args, **kwargs), warnings

        key = written(expand=True)
        result, warnings = self.fetch(key, compute)
        self._lines.append(_Line(_identifier(name), written(expand=False), key, result))
        self.warnings += warnings
        return result

    def fetch(self, key: str, compute: Callable[[], T]) -> T:
        """The dashboard looks in its cache first, and shows progress."""
        return compute()

    def warn(self, warning: str | None, about: str = "") -> None:
        """One that is `about` a method is said once for all the methods that share it."""
        if not warning or (about and warning in self.warnings):
            return
        if not about:
            self.warnings.append(warning)
            return
        for k, earlier in enumerate(self.warnings):
            said = self._by_method.get(earlier, {})
            is_alike = any(_differ_only_in_numbers(each, warning) for each in said.values())
            if is_alike and said.get(about, warning) == warning:
                self.warnings[k] = self._joined(said | {about: warning})
                return
        self.warnings.append(self._joined({about: warning}))

    def dismiss(self, warning: str | None) -> None:
        """Drop a warning of something that the view does on purpose, whatever method heads it."""
        earlier, self.warnings = [each for each in self.warnings if each != warning], []
        for each in earlier:
            if each not in self._by_method:
                self.warnings.append(each)
            elif rest := {m: said for m, said in self._by_method[each].items() if said != warning}:
                self.warnings.append(self._joined(rest))

    def _joined(self, by_method: dict[str, str]) -> str:
        self._by_method[warning := _joint_warning(by_method)] = by_method
        return warning

    def _refer(self, value: Any, expand: bool) -> str:
        if not isinstance(value, int | float | str | None):  # Small constants share an identity.
            for line in reversed(self._lines):
                if line.result is value:
                    return line.expanded if expand else line.name
        text = repr(value)
        if "..." in text and not isinstance(value, str):
            raise TypeError("An argument must be an earlier result or print in full.")
        return text
