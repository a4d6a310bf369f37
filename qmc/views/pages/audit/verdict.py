from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import qmc
from qmc.core.arrays import Floats
from qmc.files.mended_points import mended_points
from qmc.files.report import figures
from qmc.plots.audit import audit_spec
from qmc.plots.labels import capitalized, given_name, number
from qmc.plots.style import BLUE, GREEN
from qmc.uniformity.units.units import Units
from qmc.uniformity.verdicts.cost import is_clearly_worse
from qmc.uniformity.verdicts.verdict import NO_FAULT, Verdict
from qmc.views.kit import Ask, Choice, Download, Result, Worksheet, pick, view
from qmc.views.kit.pick import own_points, own_sets, own_units
from qmc.views.kit.set_names import set_style
from qmc.views.kit.tables import csv_file
from qmc.views.kit.text import plain

_MOST_LEADING_FAULTS, _MOST_GENERATED_COORDINATES = 2, 100
_SOURCE, _AN_EXAMPLE = "sampler", "example"
_EXAMPLES = {
    "dropped": (
        "Sobol', first point dropped",
        qmc.samplers.Skip(qmc.NestedScramble(qmc.Sobol(3))),
        1024,
    ),
    "round": ("Sobol', a round number", qmc.LinearScramble(qmc.Sobol(5)), 1000),
    "leaped": (
        "Sobol', every 4th point",
        qmc.samplers.Leap(qmc.LinearScramble(qmc.Sobol(5)), 4),
        256,
    ),
    "stream": ("One stream in three columns", qmc.samplers.Stream(qmc.VanDerCorput(3), 3), 243),
    "halton": ("Halton, 30 columns", qmc.Halton(30), 1000),
    "random": ("Random", qmc.IID(5), 256),
}
_EXAMPLE = Choice(
    "example",
    "Or try an example",
    "Classic mistakes, and a limit.",
    "leaped",
    {key: each[0] for key, each in _EXAMPLES.items()},
)
_FORMULA = r"""
The construction is told from the order of the values in each column, which no scramble and no
change of units can hide. The **error** is the root mean square relative error on 32 functions
$e^{a \cdot (x - 1/2)}$, with fixed normal vectors $a$. They are smooth, so a rough integrand may
suffer more. It and each **discrepancy** are divided by their exact root mean square for $n$
independent points. A **margin** is measured by Kolmogorov's distance from the uniform law, and a
**pair** as on the Projections page. Where $n$ is a power of a prime, **t** is found by counting
boxes (Owen §15.7).
"""


class _Points(NamedTuple):
    x: Floats
    names: tuple[str, ...] = ()
    units: dict[str, Any] | None = None
    """As arguments of `qmc.audit`."""
    notes: tuple[str, ...] = ()
    """On how the file was read."""


@view("audit", "Audit", ["audit"], warm_up=["example=halton", "example=stream"])
def verdict(ask: Ask, sheet: Worksheet) -> Result:
    """What is wrong with my points?"""
    key, sets = _chosen_set(ask), ask.settings.memory.sets
    if key:
        x, given_names, units, notes = _own(ask, sheet, key)
        style, title = set_style(sets, key), sets[key].title or sets[key].name
        if style.color in {BLUE, GREEN}:  # Here those are the Sobol' and the mended points.
            style = replace(own_points.STYLE, label=style.label)
    else:
        if not sets:
            own_sets.uploader(ask)
        (_, s, n), title = _EXAMPLES[ask(_EXAMPLE)], "The example"
        style = replace(own_points.STYLE, label=title)
        x, given_names, units, notes = _Points(_made(ask, sheet, s, n))
    names = [given_name(j, given_names) for j in range(x.shape[1])]
    found = sheet.run("found", qmc.audit, x, **units or {})
    sheet.warnings.clear()  # The verdict says it better.
    said = sheet.run("said", qmc.verdict, x, found, names if any(names) else ())
    if key and found.units:
        _show_units(ask, found.units, given_names, own_sets.prefix_of(key))

    faults = said.wrong or (NO_FAULT,)
    # The takeaway has a cost that is known. The finding says what an unknown one waits for.
    cost, wanted = ("", said.cost) if said.error is None else (said.cost, "")
    rest = [*faults[_MOST_LEADING_FAULTS:], cost, *said.remarks, *figures(found)]
    details = ask if key else ask.popover("remarks", "Remarks and figures")
    details.write("\n".join(f"- {plain(each)}" for each in [*rest, *found.omissions] if each))

    def mended() -> bytes:
        columns = [name or f"x{j + 1}" for j, name in enumerate(names)]
        return csv_file(pd.DataFrame(mended_points(found, said), columns=columns))

    downloads = [
        Download(
            "Report",
            lambda: qmc.files.audit_html(found, x, names, title, notes=notes),
            "qmc-audit.html",
        )
    ]
    if said.mend:
        downloads.append(Download("Mend", mended, "qmc-mended.csv"))
    guess = plain(said.guess)
    if found.units and found.units.could_be_fault:
        guess = f"**{guess}**"
    return Result(
        audit_spec(style, found, x, names, said),
        f"{guess} {plain(said.what)} "
        f"**{plain(' '.join(faults[:_MOST_LEADING_FAULTS]))}** {plain(wanted)}".strip(),
        found.margins.assign(coordinate=range(1, found.d + 1), name=names),
        _FORMULA,
        takeaway=capitalized("if the guess below is right, " * bool(guess) + _takeaway(said)),
        downloads=downloads,
        mend="; ".join(said.mend.strip().splitlines()),
    )


def _chosen_set(ask: Ask) -> str | None:
    """The key of the set to audit, or None for an example. A visitor's only file needs no menu."""
    settings, memory = ask.settings, ask.settings.memory
    if own_sets.was_removed(memory) and not memory.sets:
        memory.choose({_SOURCE: None})
    sets, options = memory.sets, own_sets.menu(settings)
    has_menu = len(sets) > 1 or any(each.is_given for each in sets.values())
    if has_menu or not sets:
        options[_AN_EXAMPLE] = "An example"
    chooser = Choice(_SOURCE, "Points", "The set to audit.", next(iter(sets), _AN_EXAMPLE), options)
    key = str(ask.read(chooser))
    if has_menu or (sets and key not in sets):
        ask.show(chooser, key)
    elif key == _AN_EXAMPLE:
        settings.in_use[_SOURCE] = ""
    return None if key == _AN_EXAMPLE else key


def _takeaway(said: Verdict) -> str:
    """In twelve words at most, which leaves room to say that it rests on a guess."""
    start = "these points are flawed" if said.wrong else "no fault shows"
    if said.has_only_limits:
        start = "the method has limits"
    if said.error is None or said.mended_error is None:
        return f"{start}, but their error was not measured."
    if not is_clearly_worse(said.error, said.mended_error):
        if said.wrong:
            return f"{start}, though smooth test functions show no clear harm."
        return f"{start}, and scrambled Sobol' points would bring no clear gain."
    factor = number(said.error / said.mended_error, 2)
    if not said.wrong:
        return f"{start}, but Sobol' points cut the test error {factor} times."
    if said.is_mend_measured:
        return f"{start}: in tests, mending cuts the error {factor} times."
    return f"{start}, and scrambled Sobol' points do better in tests."


def _made(ask: Ask, sheet: Worksheet, s: qmc.Sampler, n: int) -> Floats:
    return sheet.run("x", sheet.let("s", s).points, n, rng=pick.seed(ask) if s.uses_rng else 0)


def _own(ask: Ask, sheet: Worksheet, key: str) -> _Points:
    own = own_points.opened(ask, key)
    if not isinstance(own, own_points.OwnTable):
        s = own.build(min(own.most_d, _MOST_GENERATED_COORDINATES))
        n = pick.size(ask, s, 1024, (2, 2**16), offer_any=True).n
        note = "The file holds a generator, from which these points were made."
        return _Points(_made(ask, sheet, s, n), (), {"bounds": (0, 1)}, (note,))
    table, units = own.table, dict(own.units.arguments)
    if units:
        own.in_cube()  # Units that do not hold the points are refused here, with remedies.
    call = own.call(qmc.files.read_table, infinite=bool(np.isinf(table.values).any()) or None)
    ask.additions.code_for[repr(table)] = call + (".transposed()" if own.is_turned else "")
    table = sheet.let("table", table)
    if "inputs" in units:
        table = sheet.run("table", table.select, units["inputs"])
    if own.units.is_guessed:
        units["guessed_bounds"] = True
    turned = ("Each column is a point.",) if own.is_turned else ()
    notes = (*table.notes, *table.doubts, *turned)
    return _Points(sheet.run("x", table.to_numpy), table.names, units, notes)


def _show_units(ask: Ask, units: Units, names: tuple[str, ...], prefix: str) -> None:
    """Whose word the units are, and the ways to settle a guess."""
    if not units.is_guessed:
        ask.caption(plain(units.sentence))
        return
    rescale = own_units.rescaling_of(units)
    ask.button("confirm-units", own_units.confirming(units, names, prefix))
    if ask.settings.in_use[prefix + own_units.RESCALE.key] in {"", "data"}:
        ask.button("edit-units", own_units.to_edit(f"Give the true {units.noun}", rescale, prefix))
    if units.could_be_fault:
        as_they_stand = {own_units.RESCALE.key: "none"}
        ask.button("no-units", own_units.button("Take them as they stand", as_they_stand, prefix))
