"""The function that was given to `explore`, `render` or the command, and what is known of it."""

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from qmc.core.checks import whole
from qmc.core.errors import QMCError, quote
from qmc.core.values import Value, is_built_in
from qmc.integrands.base import Integrand
from qmc.integrands.formula.cost import PLAIN_INPUT
from qmc.integrands.function import Function
from qmc.views.kit.own_function import one_thread
from qmc.views.kit.own_function.calls import Call, FunctionFailed
from qmc.views.kit.own_function.edits import state_of, unchanged
from qmc.views.kit.own_function.guarded import Guarded
from qmc.views.kit.own_function.naming import NAMELESS, name_among, variable_for
from qmc.views.kit.own_function.trial import Manner, find_manner, find_timing, trial_points

KEY = "function"
"""What links call it."""
_SECONDS_A_BATCH, _SECONDS_TO_CHECK, _MOST_CHECKED = 0.1, 0.01, 64
_versions = itertools.count()


@dataclass(frozen=True)
class Tried:
    """The function as it now is."""

    f: Integrand
    facts: str = ""
    """What was guessed and measured, as plain text."""
    in_brief: str = ""
    doubt: str = ""
    seconds: float = 0
    """For one value. Only a slow `f` states that itself."""


class OwnFunction:
    """`variables` are those of the user's code, among which its name is sought.

    With `is_served`, it is called on one thread of its own, and else on the caller's.
    """

    def __init__(
        self,
        f: object,
        d: int | None,
        variables: Mapping[str, object],
        *,
        vectorized: bool | None = None,
        thread_safe: bool = False,
        is_served: bool = False,
    ) -> None:
        self.name = name_among(f, variables)
        self.setup = ""
        """The Python that defines the name, if the user's own code does not."""
        self.is_required = False
        """Whether a view that cannot take it refuses, rather than show a built-in integrand."""
        self.guess = ""
        """Where its d comes from, if that was not given."""
        self._plain, self.expression = _as_function(f, d, self.name), self.name
        if type(f) is Function:
            vectorized = f.vectorized if vectorized is None else vectorized
            if variable_for(f, variables):
                self.expression = f"{self.name}.fn"
            else:
                self.expression = self.name = name_among(f.fn, variables)
        elif isinstance(f, Integrand):
            vectorized = True
        if self.name == NAMELESS and not variable_for(f, variables):
            self.setup = f"# {NAMELESS} stands for the function that you gave."
        self.d, self._vectorized, self._is_thread_safe = self._plain.d, vectorized, thread_safe
        self._run = one_thread.on_the_one_thread if is_served else one_thread.on_this_thread
        self._tried: Tried | None = None
        self._signature: object = None
        self._is_noisy = False
        self._check: tuple[Call, int] | None = None
        """How to get the few values by which an edit is noticed."""
        self.declared: Integrand = self._plain
        """What is known of it without a call."""
        if isinstance(f, Integrand) and _is_all_ours(f):
            self._tried, self.declared = Tried(f), f
            if not variable_for(f, variables):
                self.name, self.setup = type(f).__name__, ""

    @property
    def code(self) -> str:
        """The Python that gives it as an integrand."""
        return repr(self._tried.f) if self._tried else self.name

    def seconds_of(self, f: Integrand) -> float:
        """The time of one value, if f is what `now` last gave, and else 0."""
        return self._tried.seconds if self._tried and self._tried.f is f else 0

    @property
    def version(self) -> int | None:
        """Of what `now` last gave. None if its repr identifies it."""
        f = self._tried.f if self._tried else None
        return f.version if isinstance(f, Guarded) else None

    def now(self) -> Tried:
        """It is tried afresh if it has been edited, and raises if it cannot be used at all."""
        if self._tried and not isinstance(self._tried.f, Guarded):
            return self._tried
        return self._run(self._refreshed)

    def _refreshed(self) -> Tried:
        if self._tried is None or self._sign() != self._signature:
            self._tried = None
            self._tried = self._try()
            self._signature = self._sign()
        return self._tried

    def _sign(self) -> object:
        """What it can reach, and a few values, which also show a change in a file or a library."""
        before, values = state_of(self._plain.fn), b""
        if self._check:
            call, rows = self._check
            try:
                values = call.numbers(trial_points(rows, self.d)).tobytes()
            except FunctionFailed as failure:
                values = failure.cause.encode()
        # What it changes by itself, such as a count of calls, is no edit.
        return unchanged(before, state_of(self._plain.fn)), None if self._is_noisy else values

    def _try(self) -> Tried:
        plain = self._plain
        manner = find_manner(plain.fn, self.name, self.d, self._vectorized)
        call, timing = manner.call, find_timing(manner.call, self.d)
        seconds, self._is_noisy = plain.seconds or timing.seconds, manner.is_noisy
        self._check = call, min(math.ceil(_SECONDS_TO_CHECK / seconds), _MOST_CHECKED)
        is_slow = plain.seconds or seconds * 1e9 > PLAIN_INPUT * self.d
        plain = replace(plain, vectorized=call.vectorized, seconds=seconds if is_slow else None)
        f = Guarded(
            **{each.name: getattr(plain, each.name) for each in fields(plain)},
            call=call,
            code=repr(replace(plain, fn=_Named(self.expression))),
            version=next(_versions),
            rows=max(timing.rows, int(_SECONDS_A_BATCH / timing.seconds)),
            run=None if self._is_thread_safe else self._run,
        )
        takes = f"an (n, {self.d}) array" if call.vectorized else "one point at a time"
        verb = "seems to take" if self._vectorized is None else "takes"
        facts = f"{quote(self.name)} {verb} {takes}, and about {duration(seconds)} a value."
        how = "Vectorized" if call.vectorized else "Not vectorized"
        how += ", it seems" * (self._vectorized is None)
        in_brief = f"{how}; {duration(seconds)} a value."
        return Tried(f, facts, in_brief, _doubt(self.name, manner), seconds)


def duration(seconds: float) -> str:
    units = {"hours": 3600, "minutes": 60, "s": 1, "ms": 1e-3, "µs": 1e-6, "ns": 1e-9}
    unit = next(
        (u for u, size in units.items() if seconds >= (2 * size if size > 1 else size)), "ns"
    )
    return f"{float(f'{seconds / units[unit]:.2g}'):,.10g} {unit}"


def _doubt(name: str, manner: Manner) -> str:
    if manner.is_noisy:
        return (
            f"{quote(name)} gave two different values for one point. Randomness of its own falls "
            "only at the Monte Carlo rate, so take all random numbers from the point."
        )
    if manner.mixes_rows:
        return (
            f"The value of {quote(name)} at a point depends on the other rows of the array, so "
            "these results depend on how the points are batched. Work along axis 1 only."
        )
    return ""


def _as_function(f: Any, d: int | None, name: str) -> Function:
    if isinstance(f, type) or not callable(f):
        what = f"the class {f.__name__}" if isinstance(f, type) else f"a {type(f).__name__}"
        raise QMCError(
            f"The integrand must be a function or a qmc.Integrand, but is {what}.",
            f"Make an instance of it: {f.__name__}(…)." if isinstance(f, type) else "",
        )
    if not isinstance(f, Integrand):
        if d is None:
            raise QMCError(
                f"{quote(name)} does not say how many inputs it has.",
                f"Give it as qmc.Function({name}, 5) if it has 5, or give points with as many "
                "columns.",
            )
        return Function(f, d)
    if d is not None and whole("d", d) != f.d:
        raise QMCError(f"{quote(name)} has {f.d} inputs, but d is {d}.", "Leave d out.")
    if type(f) is Function:
        return f
    if _is_all_ours(f):
        return Function(f, f.d)
    variance = f.variance
    return Function(f, f.d, f.mean, variance if variance and variance < math.inf else None)


def _is_all_ours(thing: object) -> bool:
    """Whether it holds none of the user's code, so that its repr says all about it."""
    if isinstance(thing, tuple):
        return all(map(_is_all_ours, thing))
    if not isinstance(thing, Value):
        return not callable(thing)
    return is_built_in(thing) and all(_is_all_ours(getattr(thing, f.name)) for f in fields(thing))


class _Named:
    """Stands for a function in a repr."""

    def __init__(self, name: str) -> None:
        self.__name__ = name

    def __call__(self, x: object) -> None: ...
