"""The replicates that one method has had so far, and what they say of its error."""

from dataclasses import dataclass, field

import numpy as np

from qmc.advice.candidates import Candidate
from qmc.core.errors import Message
from qmc.core.keys import subkey
from qmc.core.progress import watched_by, watcher
from qmc.core.table_facts import fact
from qmc.integrands.base import Integrand
from qmc.integration.estimates.doubts import count_apart, doubt_about
from qmc.integration.estimates.means import Means, replicate_means
from qmc.integration.estimates.studies import error_table
from qmc.integration.estimates.tails import Peak
from qmc.samplers.classical.iid import IID

_PIECES = 32


@dataclass(eq=False)
class Trial:
    f: Integrand
    method: Candidate
    key: int
    replicates: int = 0
    rmse: float = np.nan
    low: float = np.nan
    high: float = np.nan
    estimate: float = np.nan
    is_peaked: bool = False
    doubt: Message | None = None
    warnings: list[str] = field(default_factory=list)
    _batches: list[Means] = field(default_factory=list)

    @property
    def evaluations(self) -> int:
        return self.replicates * self._pieces * self._piece_size

    @property
    def _pieces(self) -> int:
        """The parts of a random set are replicates too, and so measure its error far better."""
        return min(self.method.n, _PIECES) if isinstance(self.method.sampler, IID) else 1

    @property
    def _piece_size(self) -> int:
        return self.method.n // self._pieces

    def add(self, replicates: int) -> None:
        """Run further independent replicates."""
        key, count = subkey(self.key, len(self._batches)), replicates * self._pieces
        s, sizes = self.method.sampler, [self._piece_size]
        self._batches.append(replicate_means(self.f, s, sizes, count, key, check_tails=True))
        self.replicates += replicates
        self._summarize()

    def _summarize(self) -> None:
        f, means = self.f, np.concatenate([each.table for each in self._batches])
        largest = max(self._batches, key=lambda each: len(each.table))  # It sees tails best.
        peak = Peak(f.tail_shape, 1.0) if f.tail_shape else largest.peak
        self.warnings = []
        with watched_by(watcher()._replace(warning=self.warnings.append)):
            table = error_table(
                f,
                [self._piece_size],
                means,
                largest.magnitude,
                has_heavy_tail=largest.has_heavy_tail,
                peak=peak,
            )
        row, scale = table.iloc[0], (self._piece_size / self.method.n) ** 0.5
        self.rmse, self.low, self.high = (scale * float(row[k]) for k in ("rmse", "low", "high"))
        self.estimate = float(row["estimate"])
        self.is_peaked, is_heavy = fact(table, "peaked", False), largest.has_heavy_tail
        self.doubt = doubt_about(means[:, 0], largest.magnitude, f, has_heavy_tail=is_heavy)
        is_alike = not count_apart(means, largest.magnitude).any()
        if is_alike and (f.mean is None or not self.doubt):  # Rounding errors must not be ranked.
            self.rmse = self.low = self.high = 0.0
