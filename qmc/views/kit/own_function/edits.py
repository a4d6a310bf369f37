"""What a function's values can depend on, so that an edit is noticed while a dashboard runs."""

import sys
import zlib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial
from types import CodeType, FunctionType, MethodType, ModuleType

import numpy as np
import pandas as pd

_MOST_THINGS, _DEEPEST = 20_000, 12
_PLAIN = bool, int, float, complex, str, bytes, type(None), np.generic

State = frozenset[tuple[str, object]]


def state_of(fn: object) -> State:
    """Its code, and the globals, closures, defaults and attributes that it can reach, by path.

    Installed libraries and compiled objects are not looked into.
    """
    found = list[tuple[str, object]]()
    seen = dict[int, object]()  # Holding them keeps their ids from being reused.
    waiting: list[tuple[str, object, int]] = [("", fn, 0)]
    for path, thing, depth in waiting:
        if isinstance(thing, _PLAIN):
            found.append((path, thing if thing == thing else "nan"))
        elif id(thing) not in seen and depth < _DEEPEST:
            seen[id(thing)] = thing
            with suppress(Exception):  # Another thread may be changing it.
                found.append((path, _summary(thing)))
                if len(waiting) < _MOST_THINGS:
                    waiting += [(f"{path}/{key}", part, depth + 1) for key, part in _parts(thing)]
    return frozenset(found)


def unchanged(before: State, after: State) -> State:
    """Without what changed between the two, and all that lies within that."""
    changed = tuple({f"{path}/" for path, _ in before ^ after})
    return frozenset(each for each in after if not f"{each[0]}/".startswith(changed))


def _summary(thing: object) -> object:
    if isinstance(thing, pd.DataFrame | pd.Series):
        thing = pd.util.hash_pandas_object(thing).to_numpy()
    if isinstance(thing, np.ndarray):
        return thing.shape, zlib.crc32(thing.tobytes())
    if isinstance(thing, list | tuple | set | frozenset | Mapping):
        return len(thing)
    return thing.__code__ if isinstance(thing, FunctionType) else type(thing)


def _parts(thing: object) -> Iterator[tuple[object, object]]:
    if isinstance(thing, FunctionType):
        yield from _reached_by(thing)
    elif isinstance(thing, MethodType):
        yield from [("self", thing.__self__), ("method", thing.__func__)]
    elif isinstance(thing, partial):
        yield from enumerate([thing.func, thing.args, thing.keywords])
    elif isinstance(thing, Mapping):
        yield from zip(range(_MOST_THINGS), thing.values(), strict=False)
    elif isinstance(thing, list | tuple | set | frozenset):
        yield from zip(range(_MOST_THINGS), thing, strict=False)
    elif isinstance(thing, type):
        if not _is_library(sys.modules.get(thing.__module__)):
            yield from [*vars(thing).items(), *enumerate(thing.__bases__)]
    elif not isinstance(thing, ModuleType | np.ndarray | pd.DataFrame | pd.Series):
        yield from [("class", type(thing)), *getattr(thing, "__dict__", {}).items()]


def _reached_by(fn: FunctionType) -> Iterator[tuple[object, object]]:
    yield "defaults", (fn.__defaults__, fn.__kwdefaults__)
    yield from enumerate(cell.cell_contents for cell in fn.__closure__ or ())
    if _is_library(sys.modules.get(fn.__globals__.get("__name__", ""))):
        return
    names = sorted(_names_in(fn.__code__))
    for name in filter(fn.__globals__.__contains__, names):
        yield name, (thing := fn.__globals__[name])
        if isinstance(thing, ModuleType) and not _is_library(thing):  # As in settings.STRIKE.
            yield from ((f"{name}.{key}", vars(thing)[key]) for key in names if key in vars(thing))


def _names_in(code: CodeType) -> set[str]:
    inner = (_names_in(each) for each in code.co_consts if isinstance(each, CodeType))
    return set(code.co_names).union(*inner)


def _is_library(module: ModuleType | None) -> bool:
    name, file = getattr(module, "__name__", ""), getattr(module, "__file__", None) or ""
    if name == "__main__":
        return False
    return name.partition(".")[0] in {*sys.stdlib_module_names, "qmc"} or "-packages" in file
