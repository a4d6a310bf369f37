"""The user's function as an integrand that can be stopped, and that says where it fails."""

import hashlib
from collections.abc import Callable
from dataclasses import field
from functools import partial
from typing import Any

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.progress import on_progress, pulse
from qmc.core.threads import in_order
from qmc.core.values import value
from qmc.integrands.function import Function
from qmc.views.kit.own_function.calls import Call

_MOST_REMEMBERED = 2**20
_VALUES_AN_ENTRY_COSTS = 32


@value
class Guarded(Function):
    """It prints as the `qmc.Function` that gives the same numbers, and so needs a `version`."""

    call: Call = field(kw_only=True)
    code: str = field(kw_only=True)
    version: int = field(kw_only=True)
    """No two functions share one, nor one function before and after an edit."""
    rows: int = field(kw_only=True)
    """The size of a batch. Work can be stopped between batches."""
    run: Callable[[Callable[[], Any]], Any] | None = field(kw_only=True)
    """What runs a batch, one at a time. With None, they are spread over the cores."""
    _remembered: dict[bytes, Floats] = field(default_factory=dict, kw_only=True)

    __eq__, __hash__ = object.__eq__, object.__hash__

    def __repr__(self) -> str:
        return self.code

    def evaluate(self, x: Floats) -> Floats:
        if not self.seconds:
            return self._in_batches(x)
        # Each method of a comparison asks for the same reference values.
        key = hashlib.blake2b(x.tobytes()).digest()
        if (values := self._remembered.get(key)) is None:
            values, held = self._in_batches(x), list(self._remembered.values())
            if sum(len(each) + _VALUES_AN_ENTRY_COSTS for each in held) > _MOST_REMEMBERED:
                self._remembered.clear()
            self._remembered[key] = values
        return values.copy()

    def _in_batches(self, x: Floats) -> Floats:
        def values_of(batch: Floats) -> Floats:
            job = partial(self.call.values, batch)
            return self.run(job) if self.run else job()

        batches = np.array_split(x, max(1, len(x) // self.rows))
        with on_progress(lambda _: pulse()):
            return np.concatenate(list(in_order(values_of, batches, threads=not self.run)))
