"""A result of `qmc.compare_samplers` in words."""

from dataclasses import replace

import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.labels import counted
from qmc.views.kit import catalog
from qmc.views.kit.text import listing, plain

_USUAL_REPLICATES, _WARY_REPLICATES = 16, 64
_MOST_NAMED, _WELL_MEASURED = 3, 1.5
# For each method: its entry in the catalog, its label, and its name in a sentence.
_METHODS = {
    "sobol": ("sobol", "Scrambled Sobol'", "scrambled Sobol' points"),
    "halton": ("halton", "Permuted Halton", "permuted Halton points"),
    "latin-hypercube": ("latin-hypercube", "Latin hypercube", "a Latin hypercube"),
    "iid": ("iid", "Random", "random points"),
    "lattice": ("lattice-sequence", "Shifted lattice", "a shifted lattice"),
    "folded-lattice": ("lattice-sequence", "Folded lattice", "a folded lattice"),
    "searched": ("searched", "Searched net", "the searched net"),
    "tailored": ("tailored", "Tailored net", "the tailored net"),
}


def spoken(name: str) -> str:
    return _METHODS[name][2]


def error_of(row: pd.Series) -> qmc.Quantity:
    """Of a row from `qmc.compare_samplers` or `qmc.convergence`."""
    if "doubt" in row:
        return qmc.Quantity.doubtful(row["rmse"])
    if "peaked" in row:
        return qmc.Quantity.at_least(row["low"])
    return qmc.Quantity.between(row["rmse"], row["low"], row["high"])


class Ranking:
    """`pilot` is the number of values of f that tailoring a net takes."""

    def __init__(self, table: pd.DataFrame, pilot: int) -> None:
        self._pilot = pilot
        self.rows = {row["name"]: row for _, row in table.iterrows()}
        self._doubt: str = table.attrs["doubt"] or ""
        self.best, *self._rivals = self.rows.values()
        self.error, self._name = error_of(self.best), spoken(self.best["name"])
        self.is_rounding, random = not self.best["rmse"], self.rows["iid"]
        # The replicates agree, though f varies plainly enough for random points to measure it.
        self._seems_exact = (
            self.is_rounding
            and self.best.get("doubt") == "agreement"
            and 0 < random["high"] < _WELL_MEASURED * random["low"]
        )
        self.is_in_doubt, self._is_peaked = (
            "doubt" in table and not self._seems_exact,
            "peaked" in table,
        )
        # Few replicates understate an error that comes from rare values.
        is_wary = self._is_peaked or self.is_in_doubt
        self.replicates = _WARY_REPLICATES if is_wary else _USUAL_REPLICATES
        self.styles = [
            replace(catalog.SAMPLERS[key].look, label=label)
            for key, label, _ in map(_METHODS.__getitem__, self.rows)
        ]
        self._better = [row["name"] for row in self._rivals if self._is_better(row)]
        self._ties = [
            row["name"] for row in self._rivals if row["tied"] and not self._is_better(row)
        ]

    def _is_better(self, row: pd.Series) -> bool:
        return bool(row["high"] < self.best["low"])

    @property
    def notes(self) -> list[str]:
        """A few words beside each method's interval."""
        first = "no error seen" if self.is_rounding else "use this"
        return ["in doubt" if self.is_in_doubt else first, *map(self._note, self._rivals)]

    def _note(self, row: pd.Series) -> str:
        if not row["rmse"]:
            return "no error seen"
        if self.is_in_doubt or self.is_rounding:
            return ""
        if row["tied"]:
            return "better" if self._is_better(row) else "tie"
        theirs, ours = (
            qmc.Quantity.between(*each[["rmse", "low", "high"]]) for each in (row, self.best)
        )
        return wording.multiple(theirs / ours)

    @property
    def takeaway(self) -> str:
        if self.is_in_doubt:
            return "These ranks are not to be trusted: the runs may miss rare values that matter."
        if self._better:
            return "The winner was lucky: measured anew, it trails another method."
        if self._seems_exact:
            return f"Use {self._name}: no error shows, unless every run missed a rare event."
        if self.is_rounding:
            return f"Use {self._name}: there is then no error beyond rounding."
        if self._pays_only_if_reused:
            return "Use the tailored net for many integrals; for a single one, Sobol' costs less."
        if self.rows["iid"]["tied"]:
            return f"Use {self._name}, though no method is shown to beat random points here."
        if self._ties:
            return (
                f"Use {self._name}: no other method is clearly better, and random points are worse."
            )
        return f"Use {self._name}: every other method tried is clearly worse."

    @property
    def finding(self) -> str:
        best, label = self.best, self.styles[0].label
        error = "**no error** beyond rounding"
        if not self.is_rounding:
            error = f"an error of **{wording.known(self.error)}**"
        text = (
            f"With {best['n']:,} points, **{label}** shows {error} in {best['replicates']} fresh "
            "replicates"
        )
        if self.is_in_doubt:
            return f"{text}, which is **no proof**."
        random = self.rows["iid"].drop(["peaked", "doubt"], errors="ignore")
        if best["name"] != "iid" and random["rmse"]:
            text += f", against {wording.known(error_of(random))} for random points"
        if self._better:
            return f"{text}. It trails {listing(map(spoken, self._better))}: try another seed."
        if not self._ties:
            return f"{text}."
        ties = listing(map(spoken, self._ties))
        if len(self._ties) > _MOST_NAMED:
            ties = counted(len(self._ties), "other method")
        simplest = ", and is the simplest to use" if best["name"] == "sobol" else ""
        return f"{text}. It ties with {ties}{simplest}."

    @property
    def steps(self) -> list[str]:
        """What to do: first about any doubt, and then with which points."""
        doubts = [plain(self._doubt)] if self.is_in_doubt else []
        return [*doubts, self._instruction + self._cost_of_tailoring]

    @property
    def _cost_of_tailoring(self) -> str:
        """The ranks leave it out, and it can be several times that of the replicates."""
        if self.best["name"] != "tailored" or not self._pilot:
            return ""
        cost = f" Tailoring takes **{self._pilot:,} more values**"
        if self._pays_only_if_reused:
            return f"{cost}: for one integral, spend them on Sobol' points."
        return f"{cost}, once."

    @property
    def _pays_only_if_reused(self) -> bool:
        """Whether Sobol' points would beat a tailored winner if they had its pilot's values."""
        spent = self.replicates * self.best["n"]
        error = self.rows["sobol"]["rmse"] * (spent / (spent + self._pilot)) ** 0.5
        is_tailored = self.best["name"] == "tailored" and self._pilot > 0
        return is_tailored and bool(error < self.best["rmse"])

    @property
    def _instruction(self) -> str:
        what = (
            f"**{self._name}**, in **{self.replicates} replicates** of **n = {self.best['n']:,}**"
        )
        if self.is_in_doubt:
            return f"Until that is mended, use {what}, and distrust their error bar."
        if self.is_rounding:
            return f"Use {what}. They should all agree."
        error = wording.known(self.error / self.replicates**0.5)
        if self._is_peaked:
            return (
                f"Use {what}. A **peak** of f rules the error of their mean, which is **{error}**."
            )
        bar = "" if self._cost_of_tailoring else ", and they give an error bar"  # Room is short.
        return f"Use {what}. Their mean has an error of **{error}**{bar}."
