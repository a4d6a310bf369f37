"""An audit in words, and as one HTML file that needs nothing else."""

from collections.abc import Sequence
from html import escape

from numpy.typing import ArrayLike

from qmc.core.arrays import Floats, Ints
from qmc.files import markup
from qmc.uniformity.audit import Audit
from qmc.uniformity.projections.pair_scores import DEFECT
from qmc.uniformity.units.units import law_text
from qmc.uniformity.verdicts.verdict import NO_FAULT, Verdict, verdict

_MOST_DRAWN, _MOST_MARGINS, _PAIRS_DRAWN, _PAIRS_LISTED = 8192, 48, 3, 10


def fault_sections(said: Verdict) -> dict[str, list[str]]:
    """The faults under headings that keep mistakes apart from limits."""
    headings = {"mistake": "Mistakes", "unknown": "Wrong", "limit": "Limits"}
    sections = {
        heading: [fault.sentence for fault in said.faults if fault.origin == origin]
        for origin, heading in headings.items()
    }
    listed = {heading: sentences for heading, sentences in sections.items() if sentences}
    return listed or {"Wrong": [NO_FAULT]}


def figures(found: Audit) -> list[str]:
    """What was measured, as sentences that pass no judgement."""
    facts, noun = [], found.units.noun if found.units else "bounds"
    if found.refit:
        facts.append(f"The {noun} are guessed from the points, and the figures depend on them.")
    if len(found.discrepancies):
        kind, yours, random, sobol = found.discrepancies.iloc[0]
        facts.append(
            f"The {kind} discrepancy is {yours / random:.2f} times that of random points, and "
            f"{yours / sobol:.2f} times that of scrambled Sobol' points."
        )
    if len(found.pairs):
        facts.append(f"{_worst_pair(found)}.{_threshold(found)}")
    if found.net:
        t, m, base = found.net
        if found.refit:
            facts.append(f"In base {base}, t = {t} with these {noun}; the true ones may give less.")
        else:
            facts.append(
                f"In base {base}, t = {t}{', the worst that it can be' if t == m else ''}."
            )
    if not found.duplicates:
        facts.append("No point is repeated.")
    return facts


def reading(found: Audit, notes: Sequence[str] = (), first_row: int = 1) -> list[str]:
    """The size of the table, the reader's `notes`, and its units and who gave them."""
    size = f"n = {found.n:,}, d = {found.d:,}. Rows count the points, from {first_row}."
    if found.units:
        is_said = found.units.is_guessed  # The verdict leads with it.
        return [
            size,
            *notes,
            f"The {found.units.noun} are a guess." if is_said else found.units.sentence,
        ]
    return [size, *notes, *([] if found.refit else ["Taken as points of the unit cube."])]


def _worst_pair(found: Audit) -> str:
    i, j, score = found.pairs.iloc[0]
    return f"The worst pair, coordinates {int(i) + 1} and {int(j) + 1}, scores {score:.2f}"


def _threshold(found: Audit) -> str:
    is_usual = found.max_score == DEFECT
    return "" if is_usual else f" Here a pair counts as bad from {found.max_score:g} up."


def audit_html(
    found: Audit,
    x: ArrayLike,
    names: Sequence[str] = (),
    title: str = "Your points",
    *,
    first_row: int = 1,
    notes: Sequence[str] = (),
) -> str:
    """A page with no scripts and no outside files, for the result of `audit(x)`.

    It leads with the `verdict`. `notes` are sentences on how the points were read.
    """
    said = verdict(x, found, names, first_row=first_row)
    points = found.in_cube(x)

    def name(j: int) -> str:
        return f"x{j + 1}" + (f" ({names[j]})" if j < len(names) and names[j] else "")

    pairs = found.pairs.head(_PAIRS_LISTED).to_numpy().tolist()
    scores = [(f"{name(int(i))}, {name(int(j))}", score) for i, j, score in pairs]
    margins = found.margins.nlargest(_MOST_MARGINS, "gap").sort_index()
    inputs = found.units.inputs if found.units else ()
    laws = [(name(j), law_text(each)) for j, each in enumerate(inputs)]
    body = [
        f"<h1>{escape(title)}</h1>",
        _verdict(said),
        "<h2>How the points were read</h2>",
        markup.bullets(reading(found, notes, first_row)),
        markup.table(["Column", "Drawn from"], laws) if laws else "",
        "<h2>Figures</h2>",
        markup.bullets([*figures(found), *found.omissions]),
        "<h2>Discrepancies</h2><p>Lower is better. The rivals have as many points.</p>",
        markup.table(
            ["Kind", "Yours", "Random", "Scrambled Sobol'"], found.discrepancies.to_numpy()
        ),
        "<h2>The worst projections</h2><p>Random points score about 1, good pairs about 0.2, and "
        f"stripes or holes 2 or more.{_threshold(found)} Up to {_MOST_DRAWN:,} points are "
        "drawn.</p>",
        *(
            markup.figure(_scatter(points[:_MOST_DRAWN, [int(i), int(j)]]), label)
            for (i, j, _), (label, _) in zip(pairs[:_PAIRS_DRAWN], scores, strict=False)
        ),
        markup.table(["Pair", "Score"], scores),
        "<h2>Margins</h2><p>The largest gap from the uniform distribution function, over that of "
        f"random points. At most the {_MOST_MARGINS} worst are shown.</p>",
        *(
            markup.figure(_histogram(found.histograms[j]), f"{name(j)}: {relative:.2f}")
            for j, relative in zip(margins["coordinate"], margins["relative"], strict=True)
        ),
    ]
    return markup.page(f"{title}: audit by QMC Explorer", body)


def _verdict(said: Verdict) -> str:
    parts = [
        f"<p><strong>{escape(said.guess)}</strong></p>" if said.guess else "",
        f"<p><strong>{escape(said.what)}</strong></p>",
    ]
    for heading, sentences in fault_sections(said).items():
        parts += [f"<h3>{heading}</h3>" if said.faults else "", markup.bullets(sentences)]
    if said.cost:
        parts.append(f"<p>{escape(said.cost)}</p>")
    if said.mend:
        parts.append(f"<p>The mended points:</p><pre>{escape(said.mend)}</pre>")
    return "".join(parts + [f"<p>{escape(remark)}</p>" for remark in said.remarks])


def _scatter(xy: Floats) -> str:
    radius = min(12, 140 / len(xy) ** 0.5)
    dots = (
        f'<circle cx="{1000 * x:.0f}" cy="{1000 - 1000 * y:.0f}" r="{radius:.1f}"/>' for x, y in xy
    )
    return f'<svg width="270" height="270" viewBox="-12 -12 1024 1024">{"".join(dots)}</svg>'


def _histogram(counts: Ints) -> str:
    bars = (
        f'<rect x="{k}" y="{12 - height:.2f}" width=".85" height="{height:.2f}"/>'
        for k, height in enumerate(11 * counts / max(1, counts.max()))
    )
    return f'<svg width="192" height="72" viewBox="0 0 {len(counts)} 12">{"".join(bars)}</svg>'
