"""What the views of results share: the visitor's runs, or the example's, and their analysis."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import qmc
from qmc.core.progress import watched_by, watcher
from qmc.model.extending import doubled_file
from qmc.plots.style import Spec
from qmc.views.kit import Ask, Button, Download, Result, Worksheet
from qmc.views.kit.parameters import BadValue, Text
from qmc.views.kit.pick.own_formula import offer_to_declare
from qmc.views.kit.pick.own_inputs import INPUTS
from qmc.views.kit.refusals import NeedsFile
from qmc.views.kit.tables import Data
from qmc.views.kit.text import plain, quoted
from qmc.views.kit.upload import Upload
from qmc.views.pages.model import example
from qmc.views.pages.model.columns import AS_GUESSED, reading
from qmc.views.pages.model.plan import SCOPE, design_table

_MOST_REPORTED, _REMOVE = 20, "remove"
_FORMULA = Text("formula", "Or try a formula on the design", "In the names of your inputs.", "")


@dataclass(frozen=True)
class _Source(Text):
    def parse(self, text: str) -> str:
        if (word := super().parse(text).lower()) not in {"", "file", "formula"}:
            raise BadValue("file or formula")
        return word


@dataclass(frozen=True)
class Outcome:
    found: qmc.model.Analysis
    is_example: bool
    report: Download

    def result(self, figure: Spec, finding: str, takeaway: str, data: Data, formula: str) -> Result:
        """The takeaway has 13 words at most, which leaves room for the caveat."""
        basis = "\n\n".join([formula, *map(plain, self.found.reading + self.found.notes)])
        basis += "\n" + example.ABOUT * self.is_example
        takeaway = self.caveat + takeaway
        return Result(figure, finding, data, basis, takeaway=takeaway, downloads=[self.report])

    @property
    def caveat(self) -> str:
        """What goes before a finding that lacks runs."""
        return "With some runs left out: " if self.found.failed or self.found.missing else ""

    @property
    def enough(self) -> str:
        """The advice's first sentence. The report has it all."""
        return plain(self.found.brief_advice)

    @property
    def output(self) -> str:
        return "the column's reserve" if self.is_example else quoted(self.found.output, 20)


def outcome(ask: Ask, sheet: Worksheet) -> Outcome:
    memory = ask.settings.memory

    def keep(name: str, data: bytes) -> None:
        # A link's choices wait for its table. Those made for another table must not stay.
        memory.choose({"source": "file"} | (AS_GUESSED if memory.runs else {}), SCOPE)
        memory.runs, memory.outputs = Upload(name, data), None
        memory.notices.clear()  # A run that the upload cut short may have spoken of the old file.

    _remove_files(ask)
    hint = "A design with its outputs added, a SALib sample, or any table. Only you can see it."
    ask.file("runs-file", "Your table of runs", hint, keep)
    source = ask.read(_Source("source", "", "", "file" if memory.runs else ""), SCOPE)
    text = ask.read(INPUTS, SCOPE)  # They stay in the link, also while a file is shown.
    if source == "file":
        if memory.runs is None:
            raise NeedsFile("Links do not carry files, so choose your table of runs.")
        ask.footer.button("forget", Button("Remove the table", {_REMOVE: "table"}, SCOPE))
        return _of_file(ask, sheet, memory.runs)
    ask.settings.in_use["source"] = "formula" if memory.runs else ""
    if memory.runs:
        label = f"Back to {quoted(memory.runs.name, 18)}"
        ask.button("resume", Button(label, {"source": "file"}, SCOPE))
    return _of_formula(ask, sheet, text)


def _remove_files(ask: Ask) -> None:
    """A button can only make a choice, so removing a file is one that is then taken back."""
    memory = ask.settings.memory
    if which := memory.choices.pop((SCOPE, _REMOVE), None):
        memory.choose(AS_GUESSED, SCOPE)
        memory.outputs = None
        if which == "table":
            memory.runs = None
            memory.choose({"source": None}, SCOPE)


def _of_formula(ask: Ask, sheet: Worksheet, text: str) -> Outcome:
    formula, name = (ask(_FORMULA, SCOPE), "y") if text else (example.FORMULA, example.OUTPUT)
    if not formula:
        raise NeedsFile(
            "Run your model on the design, add its outputs as columns, and choose that file."
        )
    offer_to_declare(formula, text or example.INPUTS, SCOPE)
    if not text:
        ask.toolbar.caption("An example: the steel column. Choose a table to see your own runs.")
    runs = sheet.run("runs", qmc.model.run_formula, design_table(ask, sheet, text), formula, name)
    found = sheet.run("found", qmc.analyze_runs, runs, name)
    title = "Your formula" if text else "The steel column"
    report = Download("Report", lambda: qmc.model.analysis_html(found, title), "qmc-model.html")
    return Outcome(found, not text, report)


def _of_file(ask: Ask, sheet: Worksheet, upload: Upload) -> Outcome:
    runs = _read(ask, upload)
    read = reading(ask, upload, runs)
    found = sheet.run("found", qmc.analyze_runs, runs, read.output, **read.options)
    ask.caption(plain(" ".join(found.notes)))

    def report() -> str:
        with watched_by(watcher()._replace(warning=lambda _: None)):  # The report has them.
            others = _analyses(runs, read.others[:_MOST_REPORTED], read.options)
        return qmc.model.analysis_html([found, *others], upload.name)

    if any(runs.stamps) and upload.once("room", runs, lambda: _can_double(runs)):
        make, kind = doubled_file(runs)
        ask.download("Design with twice the runs", make, f"design-extended.{kind}")
        if runs.joined:
            made = qmc.model.read_design(runs).runs
            ask.caption(
                f"That download has your first file, with runs {made + 1:,} to {2 * made:,} added. "
                "The outputs stay in your second file: add theirs to it."
            )
    return Outcome(found, False, Download("Report", report, "qmc-model.html"))


def _read(ask: Ask, upload: Upload) -> qmc.model.Runs:
    """The table, with its outputs if they come in a second file."""
    memory = ask.settings.memory

    def keep(name: str, data: bytes) -> None:
        memory.choose(AS_GUESSED if memory.outputs else {}, SCOPE)
        memory.outputs = Upload(name, data)
        memory.notices.clear()

    with ask.busy("Reading your file…"):
        runs = upload.once("runs", (), lambda: qmc.model.read_runs(upload.contents()))
    second, files = memory.outputs, [upload]
    label = f"Outputs: {quoted(second.name, 18)}" if second else "Outputs in a second file"
    hint = "One row a run, in the same order or with the run numbers."
    place = ask.popover("outputs", label)
    place.file("outputs-file", "The outputs", hint, keep)
    if second:
        place.button("forget-outputs", Button("Remove the outputs", {_REMOVE: "outputs"}, SCOPE))
        files.append(second)
        runs = upload.once("joined", second, lambda: qmc.model.read_runs(runs, second.data))
    ask.toolbar.caption(f"From {' and '.join(quoted(each.name, 24) for each in files)}")
    sources = ", ".join(each.code for each in files)
    ask.additions.code_for[repr(runs)] = f"qmc.model.read_runs({sources})"
    return runs


def _analyses(
    runs: qmc.model.Runs, names: Sequence[str], options: dict[str, Any]
) -> list[qmc.model.Analysis]:
    """Of those columns that can be analysed."""
    found = []
    for name in names:
        with suppress(qmc.QMCError):
            found.append(qmc.analyze_runs(runs, name, **options))
    return found


def _can_double(runs: qmc.model.Runs) -> bool:
    plan = qmc.model.read_design(runs)
    with suppress(qmc.QMCError):
        return bool(plan.within(2 * plan.runs))
    return False
