"""Markov chains run for a fixed number of steps. Each is also an integrand of all its inputs."""

from abc import abstractmethod
from functools import cached_property

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import real, whole
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.floats import take_logs
from qmc.core.values import is_built_in, value
from qmc.integrands.base import Integrand


@value
class MarkovChain(Integrand):
    """The total cost of `steps` steps, each of which uses `inputs` uniform numbers.

    A chain of your own is a subclass with `steps`, `inputs`, `start` and `advance`.
    """

    @property
    @abstractmethod
    def steps(self) -> int: ...

    @property
    @abstractmethod
    def inputs(self) -> int: ...

    @abstractmethod
    def start(self, n: int) -> Floats:
        """The first state of n chains, one a row."""

    @abstractmethod
    def advance(self, states: Floats, u: Floats) -> tuple[Floats, Floats]:
        """The next states, and what the step costs each chain."""

    @property
    def d(self) -> int:
        return self.steps * self.inputs

    def evaluate(self, x: Floats) -> Floats:
        states, total = self.start(len(x)), np.zeros(len(x))
        for first in range(0, self.d, self.inputs):
            states, costs = self.advance(states, x[:, first : first + self.inputs])
            total += costs
        return total


@value
class Queue(MarkovChain):
    """The mean wait of the first customers of an M/M/1 queue, or of several `stations` in a row.

    Arrivals are a time 1 apart on average, and each service takes `load`. The state is how long
    each station will still be busy when the next customer arrives. The mean is known for one
    station.

    >>> round(qmc.integrands.Queue(100, 0.5).mean, 3)
    0.48
    """

    customers: int = 100
    load: float = 0.5
    stations: int = 1

    def __post_init__(self) -> None:
        self._store(
            customers=whole("customers", self.customers, 2, 2000),
            load=real("load", self.load, above=0),
            stations=whole("stations", self.stations, 1, 8),
        )

    @property
    def steps(self) -> int:
        return self.customers

    @property
    def inputs(self) -> int:
        return self.stations + 1

    @cached_property
    def mean(self) -> float | None:
        """Known for one station, from the law of the number of people that an arrival finds."""
        if self.stations > 1:
            return None
        found, served = np.ones(1), 1 / (1 + self.load)  # The chance that a service ends first.
        total = 0.0
        for count in range(1, self.customers):
            leaving = (1 - served) * served ** np.arange(count)
            staying = np.convolve(found[::-1], leaving)[:count][::-1]
            found = np.append(1 - staying.sum(), staying)
            total += float(found @ np.arange(count + 1))
        return float(self.load * total / self.customers)

    def start(self, n: int) -> Floats:
        return np.zeros((n, self.stations))

    def advance(self, states: Floats, u: Floats) -> tuple[Floats, Floats]:
        states = np.array(states, dtype=np.float64, order="C")
        return states, self._waits(states, u, customers=1)

    def evaluate(self, x: Floats) -> Floats:
        if not is_built_in(self):
            return super().evaluate(x)
        return self._waits(self.start(len(x)), x, self.customers)

    def _waits(self, busy: Floats, u: Floats, customers: int) -> Floats:
        """These customers' share of the mean wait. `busy` moves on in place."""
        shape = len(busy), customers * self.inputs
        if busy.shape[1:] != (self.stations,) or np.shape(u) not in (shape, (1, shape[1])):
            raise QMCError(
                f"Each queue needs a row of {self.stations} for its state and one of {shape[1]} "
                f"uniform numbers, but the shapes are {busy.shape} and {np.shape(u)}."
            )
        waits = np.zeros(len(busy))
        _serve(busy, _log_complements(np.broadcast_to(u, shape)), self.load, waits)
        return waits / self.customers


def _log_complements(u: Floats) -> Floats:
    """log(1 - u): minus an exponential time."""
    return take_logs(np.subtract(1, u, dtype=np.float64, order="C"))


@kernel
def _serve(busy: Floats, logs: Floats, load: float, waits: Floats) -> None:
    """Take each queue through the customers of its row of `logs`, adding up their waits."""
    stations = busy.shape[1]
    for first in range(0, logs.shape[1], stations + 1):
        for row in range(len(busy)):
            clock = 0.0
            for k in range(stations):
                begins = max(clock, busy[row, k])
                waits[row] += begins - clock
                clock = begins - load * logs[row, first + k]
                busy[row, k] = max(clock + logs[row, first + stations], 0.0)
