"""What the searches for base-2 nets give: a net for one n, or a sampler that searches at each."""

from abc import abstractmethod
from typing import Any

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.checks import whole
from qmc.core.errors import Message, QMCError
from qmc.core.values import value
from qmc.samplers.nets.digital_net import DigitalNet, column_words
from qmc.samplers.nets.net import Net

MOST_D, MOST_M = 1024, 20


@value
class FoundNet(DigitalNet):
    """A `DigitalNet` that a search has made good at its full size, and at no other."""

    pilot_evaluations: int = 0
    """How many values of an integrand the search used."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store(pilot_evaluations=whole("pilot_evaluations", self.pilot_evaluations, 0))

    def good_sizes(self, limit: int) -> list[int]:
        return [self.max_points] * (self.max_points <= limit)

    def advice(self, n: int, start: int = 0) -> str | None:
        if n == self.max_points:
            return None
        return Message(
            "This net was searched for as a whole, and its parts can be poor.",
            f"Use n = {self.max_points}, or search again for the size that you need.",
            kind="size",
        )


@value
class NetForEachSize(Net):
    """A base-2 net that is searched for when a size is first asked for."""

    @property
    def base(self) -> int:
        return 2

    @property
    def extensible(self) -> bool:
        return False

    @abstractmethod
    def rows(self, m: int) -> Ints:
        """The (d, m) rows of the matrices for 2^m points, as in `net_rows`."""

    def columns(self, m: int, dims: Ints) -> Ints:
        if m == 0:
            return np.zeros((0, len(dims)), dtype=np.int64)
        return column_words(matrices_of(self.rows(m)[dims]), 2)

    def check_size(self, n: int, start: int = 0) -> tuple[int, int]:
        check_digits((whole("n", n) - 1).bit_length() or 1, self.d, self.most_digits)
        return super().check_size(n, start)


def matrices_of(rows: Ints) -> Ints:
    return rows[:, :, None] >> np.arange(rows.shape[1]) & 1


def check_searchable(d: Any) -> int:
    if (d := whole("d", d)) > MOST_D:
        raise QMCError(
            f"A search for a net takes at most {MOST_D:,} coordinates, but d is {d:,}.",
            "Use qmc.Sobol, or search for the leading coordinates and extend them with qmc.Padded.",
            kind="limit",
        )
    return int(d)


def check_digits(m: Any, d: int, most: int) -> int:
    if (m := whole("m, for 2^m points,", m)) > most:
        raise QMCError(
            f"With d = {d:,}, this search is limited to 2^{most} = {2**most:,} points, since 2^{m} "
            "would take too long.",
            f"Use m = {most} or less, fewer coordinates, or qmc.Sobol.",
            kind="limit",
        )
    return int(m)
