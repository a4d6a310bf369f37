"""What the curves of error and of the running mean share: several methods on one integrand."""

from collections.abc import Callable
from dataclasses import replace

import qmc
from qmc.integrands.function import stated_seconds
from qmc.plots import wording
from qmc.views.kit import RANDOM, USUAL, Ask, Offer, Switch, Worksheet, limits, pick

_SMALLEST, _SLOW_SECONDS = 16, 5e-4
_ANTITHETIC = Switch(
    "antithetic", "Antithetic", "Add the first method with each x followed by 1 − x.", False
)


class Comparison:
    def __init__(self, ask: Ask, sheet: Worksheet, *, with_replicates: bool) -> None:
        self.ask, self.sheet = ask, sheet
        self.f = f = sheet.let("f", pick.integrand(ask, "wing-weight"))
        offer = Offer(f.d, opens_on_own=2**6)
        first = pick.method(ask, "sobol", offer, USUAL)
        rivals = pick.rivals(ask, ["latin-hypercube", "halton"], offer, USUAL)
        twin = [replace(first, antithetic=True)] if ask.toolbar(_ANTITHETIC) else []
        self.methods = pick.side_by_side(RANDOM, first, *twin, *rivals)
        self.first = first.among(self.methods)
        self.samplers = {each.style: each.sampler(f.d) for each in self.methods}
        is_slow = (stated_seconds(f) or 0) > _SLOW_SECONDS
        usual = (8 if is_slow else 16) if with_replicates else 1
        runs = len(self.methods) + 1  # Some are made afresh for each size.
        size = pick.largest_size(
            ask,
            2**13,
            (2**6, 2**20),
            "convergence",
            offer_any=True,
            values=runs * usual,
            uneven=with_replicates,
        )
        left, right = ask.columns() if with_replicates else (ask, ask)
        self.replicates = pick.replicates(left, usual) if with_replicates else 1
        self.size = size = replace(size, values=runs * self.replicates)
        self.n, self.seed = size.n, pick.seed(right)
        good = replace(size, rungs=[n for n in size.rungs if n.bit_count() == 1])
        limits.CONVERGENCE.check(good, lambda n: n * self.replicates * f.d)
        self.reference = sheet.run("reference", qmc.reference_value, f)
        self.truth = wording.with_interval(self.reference.mean, 7)
        if not self.reference.exact:
            ask.additions.formulas.append("Its mean is computed, and given with a 95% interval.")

    def run_each(self, compute: Callable[[pick.Method, qmc.Sampler, list[int]], None]) -> None:
        """A deterministic method that fails is left out, and the others are still shown."""
        for method in self.methods:
            s = self.sheet.let(method.name, self.samplers[method.style])
            sizes = self.size.ladder(s, _SMALLEST)
            try:
                compute(method, s, sizes)
            except qmc.QMCError as problem:
                if s.randomized:
                    raise
                self.ask.problem(f"{method.label} is left out. {problem}", method.remedy)
