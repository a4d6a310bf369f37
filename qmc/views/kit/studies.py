"""Several methods' errors against n, which many views gather, draw and put into words."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

import qmc
from qmc.core.errors import ADVICE
from qmc.plots import wording
from qmc.plots.style import RANDOM, Style
from qmc.samplers.sizes import first_advice
from qmc.views.kit.method_warnings import warnings_about
from qmc.views.kit.worksheet import Worksheet


@dataclass
class Studies:
    """One view's convergence studies, by method."""

    sheet: Worksheet
    seed: int
    replicates: int = 16
    marks: Sequence[int] | None = None
    """The sizes at which to fit slopes. Setting them also silences the warnings about sizes."""
    reference: qmc.integration.Reference | None = None
    """The integrand's mean and variance, to tell how many random points would do as well."""
    found: dict[Style, qmc.integration.StudySummary] = field(default_factory=dict)

    def add(
        self, name: str, style: Style, f: qmc.Integrand, s: qmc.Sampler, sizes: Sequence[int]
    ) -> None:
        run, arguments = self.sheet.run, (f, s, sizes, self.replicates)
        settled, options = len(self.sheet.warnings), dict[str, Any]()
        self.sheet.warn(first_advice(s, sizes))  # It names its sampler, and so needs no heading.
        # With no randomness, any doubt is about the integrand's mean and not about the method.
        with warnings_about(self.sheet, style.label) if s.randomized else nullcontext():
            table = run(name, qmc.convergence, *arguments, rng=self.seed)
        if isinstance(s, qmc.IID):
            reference = self.reference or run(f"{name}_reference", qmc.reference_value, f)
            known = run(
                f"{name}_known", qmc.integration.known_error, f, s, sizes, reference=reference
            )
        else:
            with warnings_about(self.sheet, style.label):
                known = run(f"{name}_known", qmc.integration.known_error, *arguments, rng=self.seed)
            options = {"variance": self.reference} if self.reference else {}
        if self.marks is not None:
            self.sheet.dismiss(*ADVICE, since=settled)
        self.keep(name, style, table, **options, **({} if known is None else {"known": known}))

    def add_random(self, f: qmc.Integrand, sizes: Sequence[int]) -> None:
        self.add("iid", RANDOM, f, qmc.IID(f.d), sizes)

    def keep(self, name: str, style: Style, table: pd.DataFrame, **options: Any) -> None:
        """Summarize and add a table of errors that is already computed."""
        arguments = [table, self.marks] if self.marks else [table]
        summary = self.sheet.run(
            f"{name}_summary", qmc.integration.summarize_study, *arguments, **options
        )
        self.found[style] = summary

    @property
    def tables(self) -> dict[Style, pd.DataFrame]:
        """What was simulated, and beside it the `known_rmse` where there is one."""
        return {
            style: each.table
            if each.known is None
            else each.table.assign(known_rmse=each.known["rmse"])
            for style, each in self.found.items()
        }

    def error(self, style: Style, n: int | None = None) -> str:
        """The error in words, at n or else at the last size."""
        summary = self.found[style]
        if summary.is_rounding and n in {None, summary.n}:
            return "zero so far" if summary.error.basis == "doubtful" else "mere rounding"
        return wording.known(summary.error_at(n or summary.n))

    def outcome(self, style: Style) -> str:
        slope, error = wording.slope(self.found[style].slope), f"**{self.error(style)}**"
        return f"{error} ({slope})" if slope else error
