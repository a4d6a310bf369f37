"""Frozen, hashable descriptions whose repr is the code that builds them."""

import dataclasses
from typing import Any, TypeVar, dataclass_transform

from qmc.core.names import public_name

T = TypeVar("T")


@dataclass_transform(frozen_default=True)
def value(cls: type[T]) -> type[T]:
    """Make a subclass of `Value` a frozen dataclass that keeps `Value`'s repr."""
    return dataclasses.dataclass(frozen=True, repr=False)(cls)


def is_built_in(thing: object) -> bool:
    """Whether it and its parts are of the library's own classes.

    Shortcuts are for those alone, since a caller's subclass may override what they rely on.
    """
    if isinstance(thing, tuple):
        return all(is_built_in(each) for each in thing if isinstance(each, Value))
    return (
        isinstance(thing, Value)
        and type(thing).__module__.startswith("qmc.")
        and all(
            is_built_in(part)
            for field in dataclasses.fields(thing)
            if isinstance(part := getattr(thing, field.name), Value | tuple)
        )
    )


@dataclasses.dataclass(frozen=True, repr=False)
class Value:
    def __repr__(self) -> str:
        arguments = []
        for field in dataclasses.fields(self):
            given = getattr(self, field.name)
            code = given.__name__ if hasattr(given, "__name__") else repr(given)
            if field.default is dataclasses.MISSING:
                arguments.append(code)
            elif given != field.default:
                arguments.append(f"{field.name}={code}")
        kind = type(self)
        name = public_name(kind) if kind.__module__.startswith("qmc.") else kind.__name__
        return f"{name}({', '.join(arguments)})"

    def _store(self, **checked: Any) -> None:
        """Replace fields by their checked forms, so that equal values hash and print alike."""
        for name, given in checked.items():
            object.__setattr__(self, name, given)
