"""Whether the order of the inputs matters to the chosen points, and whether their bad pairs do."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

import qmc
from qmc.core.errors import DOUBTS
from qmc.plots import wording
from qmc.plots.labels import coordinate_list, counted
from qmc.uniformity.projections.pair_scores import DEFECT
from qmc.uniformity.projections.worst_pairs import doubtful_pairs
from qmc.views.kit import Worksheet
from qmc.views.kit.text import input_names
from qmc.views.pages.convergence.ranking import Ranking, error_of, spoken

_HARMFUL_SHARE = 0.1  # Of the squared error.
_MOST_SCAN, _MOST_SCANNED_D = 2**31, 1024  # The first is n × pairs.
_EXCHANGEABLE = "iid", "latin-hypercube"


@dataclass
class InputChecks:
    sheet: Worksheet
    f: qmc.Integrand
    plan: qmc.advice.CheckPlan
    seed: int

    @cached_property
    def _inputs(self) -> pd.DataFrame:
        screen = qmc.sensitivity.screen_inputs
        return self.sheet.run("inputs", screen, self.f, self.plan.points, rng=self.seed)

    @property
    def order(self) -> list[int] | None:
        """The inputs, the most important first. None if the cap leaves no room to find it."""
        return self._inputs["input"].tolist() if self.plan.points else None

    def steps(self, ranking: Ranking, order: Sequence[int] | None) -> list[str]:
        """`order` is that in which the ranking was made, if not the given one."""
        if self.f.d == 1 or ranking.is_in_doubt or ranking.is_rounding:
            return []
        if ranking.best["name"] in _EXCHANGEABLE:
            return ["These points treat all inputs alike: no order is better, and no pair is bad."]
        if not self.plan.points:
            return ["The order of the inputs and the bad pairs are **unchecked**: raise the cap."]
        return [
            self._on_order(ranking, is_ordered=order is not None),
            self._on_pairs(ranking, order),
        ]

    def _on_order(self, ranking: Ranking, *, is_ordered: bool) -> str:
        order, totals = self._inputs["input"].tolist(), self._inputs["total"]
        if self.f.indices and totals.max() - totals.min() <= 1e-9 * totals.max():
            return "**All inputs matter alike**, so there are none to put first."
        if order == sorted(order):
            return "The important inputs **already come first**."
        is_tailored = ranking.best["name"] == "tailored"
        first, given = self._in_both_orders(ranking, order, is_ordered=is_ordered)
        effect = "has an effect that **cannot be measured** here"
        if first.basis == given.basis == "estimated" and first.low > 0 and given.low > 0:
            effect = wording.times(
                first / given,
                "**harms**: the error is {} as large",
                "**helps**: the error is {} smaller"
                + ("" if is_ordered or is_tailored else ". Switch it on"),
                "makes **no clear difference**",
            )
        names = input_names(self.f)
        leaders = ", ".join(names[j].rpartition(" ")[2] for j in order[:3])
        leaders = leaders if self.f.indices else f"seemingly {leaders}"
        start = f"For {spoken('sobol')}, putting" if is_tailored else "Putting"
        return f"{start} the important inputs first ({leaders}{'…' * (self.f.d > 3)}) {effect}."

    def _in_both_orders(
        self, ranking: Ranking, order: list[int], *, is_ordered: bool
    ) -> tuple[qmc.Quantity, qmc.Quantity]:
        """The errors with the important inputs first, and as given."""

        def error(name: str, f: qmc.Integrand, row: pd.Series, replicates: int) -> qmc.Quantity:
            arguments = f, row["sampler"], [int(row["n"])], replicates
            seed = self.seed + (name == "given")  # The two errors must be independent.
            with self.sheet.ignoring(*DOUBTS):  # The sentence says so.
                study = self.sheet.run(name, qmc.convergence, *arguments, rng=seed)
            return error_of(study.iloc[0])

        ordered = self.sheet.run("ordered", qmc.integrands.Reordered, self.f, order)
        best, count = ranking.best, self.plan.replicates
        if best["name"] == "tailored":  # It is made for one order, so Sobol's points stand in.
            sobol, half = ranking.rows["sobol"], count // 2
            return error("first", ordered, sobol, half), error("given", self.f, sobol, half)
        if is_ordered:
            return ranking.error, error("given", self.f, best, count)
        return error("first", ordered, best, count), ranking.error

    def _on_pairs(self, ranking: Ranking, order: Sequence[int] | None) -> str:
        run, d, s, n = self.sheet.run, self.f.d, ranking.best["sampler"], int(ranking.best["n"])
        if d > _MOST_SCANNED_D or n * d * (d - 1) // 2 > _MOST_SCAN:
            return "The pairs of coordinates are **unchecked**: there are too many at this n."
        scan = run("scan", qmc.scan_projections, s, n, rng=self.seed, screen=True)
        # For the tailored net, the step before is about other points.
        these = (
            "The tailored net has" if ranking.best["name"] == "tailored" else "These points have"
        )
        if not (bad := int((scan["score"] >= DEFECT).sum())):
            return f"{these} **no bad pair** of coordinates."
        suspects = run(
            "suspects", qmc.sensitivity.suspect_pairs, scan, self._inputs, order, self.plan.pairs
        )
        pairs = run(
            "pairs", qmc.sensitivity.screen_pairs, self.f, suspects, self.plan.points, rng=self.seed
        )
        harm = (
            pairs["importance"] * (pairs["score"] * pairs["sigma"] / ranking.best["rmse"]) ** 2 / n
        )
        about = "about " if doubtful_pairs(scan) else ""
        start = f"{these} {about}{counted(bad, 'bad pair')}."
        if harm.sum() >= _HARMFUL_SHARE:
            worst = pairs.iloc[int(harm.argmax())]
            inputs = coordinate_list(sorted(int(worst[each]) for each in ("first", "second")))
            which = "Some fall on inputs that **interact**, such as"
            which = which if bad > 1 else "It falls on inputs that **interact**,"
            return f"{start} {which} {inputs}{_despite(ranking)}."
        read = "Their inputs" if bad > 1 else "Its inputs"
        if len(pairs) < bad:
            read = f"The inputs of the {len(pairs)} likeliest to matter"
        how = "**interact too little** to do harm" if harm.any() else "show **no interaction**"
        return f"{start} {read} {how}{'; the rest are unread' * (len(pairs) < bad)}."


def _despite(ranking: Ranking) -> str:
    """What the race itself says of the harm, which is surer than the screen."""
    searched = ranking.rows.get("searched")
    if searched is None or searched is ranking.best or searched["high"] < ranking.best["low"]:
        return ""
    return ", yet the searched net is not clearly better"
