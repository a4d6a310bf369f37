import math
from dataclasses import replace

import qmc
from qmc.core.errors import Message
from qmc.plots import wording
from qmc.plots.labels import counted
from qmc.plots.measures import discrepancy_curve_spec
from qmc.plots.style import Style
from qmc.samplers.sizes import powers
from qmc.uniformity.discrepancies.expected import CLOSED_FORMS
from qmc.views.kit import (
    RANDOM,
    USUAL,
    Ask,
    Choice,
    Number,
    Offer,
    Result,
    Switch,
    Worksheet,
    pick,
    view,
)
from qmc.views.kit.catalog.measures import MEASURES
from qmc.views.kit.one_run import short_name
from qmc.views.kit.text import listing

_REPLICATES = 4
_LIMITS = list(dict.fromkeys(measure.limit for measure in MEASURES.values()))
_AGAINST = Choice("against", "Against", "", "n", {"n": "Against n", "d": "Against d"})
_NOTE = (
    f"A randomized curve is the root mean square of {_REPLICATES} replicates, with an approximate "
    "95% band. For a kernel, theory gives that of random points exactly, and in high dimension the "
    "terms with $a = b$ of the others, which replicates would understate. Slopes are fitted to the "
    "larger half of the sizes, and have 95% intervals. A hollow marker comes from a lower bound."
)
_MOST_D_FOR_ROTH = 8  # The bound is soon far below every curve.
_ROTH = r"""
**Roth's bound** (Owen §15.3): the L2-star discrepancy of any $n$ points, and so the star and the
extreme one, is at least $c_d (\log n)^{(d-1)/2}/n$. Of the $2^k$ dyadic boxes of one shape, at
least $2^k - n$ are empty, and on those $\delta$ is known. Adding them up gives the edge of the
shade, the root of $16^{-d} \sum_k \binom{k+d-1}{d-1} (2^k - n)_+ / 8^k$.
"""


def _pick_measure(ask: Ask, d: int) -> str:
    kinds = {key: each.label for key, each in MEASURES.items() if d <= each.most_d}
    chooser = Choice("kind", "Measure", "", "centered", kinds)
    kind = str(ask.read(chooser))
    hint = f"{MEASURES[kind].meaning} Some measures are offered in low dimensions only."
    ask.show(replace(chooser, help=hint), kind)
    return kind


@view(
    "discrepancy?tab=curves&part=n",
    "Curves",
    ["centered discrepancy", "Roth's bound", "curse of dimension"],
    _LIMITS,
    warm_up=["kind=extreme", "kind=stein", "kind=star&d=3", "kind=star&d=12", "against=d"],
    formerly={"tab=curves&part=d": "against=d"},
)
def curves(ask: Ask, sheet: Worksheet) -> Result:
    """How does the discrepancy fall with n, and grow with d?"""
    against = ask.toolbar(_AGAINST, "curves")
    randomize = "none" if against == "n" else USUAL  # In many dimensions the origin stands out.
    offer = Offer(min_d=1 if against == "n" else 3, opens_on_own=2**5)
    first = pick.method(ask, "halton", offer, randomize)
    if against == "n":
        d = pick.dimension(ask, first, 2, 1, 1000)
        kind, size = _pick_measure(ask, d), pick.largest_size(ask, 2**10, (2**5, 2**14), "curves")
        if first.is_own:
            size = replace(size, own_count=first.sampler(d).max_points)
    else:
        most = min(first.entry.most_d, 256)
        largest = Number("d", "Largest d", "Where the curves end.", min(32, most), 2, most)
        d = ask(largest, "against d")
        kind = _pick_measure(ask, d)
        size = pick.size(ask, first.sampler(d), 2**8, (2**3, 2**12), "against d")
    rivals = pick.rivals(ask, ["sobol", "lattice-sequence"], replace(offer, d=d), randomize)
    methods = pick.side_by_side(RANDOM, first, *rivals)
    is_simulated = kind not in CLOSED_FORMS or any(each.sampler(d).uses_rng for each in methods[1:])
    seed = pick.seed(ask, is_used=is_simulated)
    measure, hint = MEASURES[kind], "Divide by the value for random points."
    relative = ask.toolbar(Switch("relative", "Relative to random", hint, against == "d"), against)
    has_floor = against == "n" and not relative and _wants_roth(ask, kind, d)
    measure.limit.check(size, lambda n: measure.cost(n, d))

    found, dominated = dict[Style, qmc.integration.StudySummary](), []
    first = first.among(methods)
    for each in [methods[0], *methods[2:], *methods[1:2]]:  # The first is drawn last, on top.
        s, name = each.sampler(d), each.name
        if kind == "stein" and not s.randomized:
            sheet.warn(
                Message(
                    f"{each.label} is left out: Φ⁻¹ needs points strictly inside.",
                    "Randomize it.",
                    kind="boundary",
                )
            )
            continue
        if against == "n":
            ladder = qmc.size_ladder(s, 4, size.of(each, d) if each.is_own else size.n)
            if (
                first.is_own and each.style == RANDOM.style
            ):  # The yardstick ends where the set does.
                ladder = size.ladder(s, 4)
            arguments = s, ladder, kind, _REPLICATES
            curve = sheet.run(name, qmc.discrepancy_curve, *arguments, rng=seed, use_theory=True)
        else:
            by_dimension, steps = (
                qmc.uniformity.discrepancy_by_dimension,
                sorted({*powers(2, d), d}),
            )
            curve = sheet.run(
                name,
                by_dimension,
                s,
                size.of(each, d),
                steps,
                kind,
                _REPLICATES,
                rng=seed,
                use_theory=True,
            )
        n, value = int(curve["n"].iloc[-1]), float(curve["discrepancy"].iloc[-1])
        if kind == "l2-star" and sheet.run(
            f"{name}_dominated", qmc.uniformity.origin_dominates, s, n, d, value
        ):
            dominated.append(each.label)
        if relative:
            curve = sheet.run(
                f"{name}_relative",
                qmc.uniformity.relative_to_random,
                curve,
                kind,
                _REPLICATES,
                rng=seed,
            )
        found[each.style] = sheet.run(f"{name}_summary", qmc.integration.summarize_study, curve)
    if dominated:
        sheet.warn(
            Message(
                f"For {listing(dominated)}, this is mostly the point at the origin: it lies in "
                f"every box, so it alone makes δ about 1/n, while in {d} dimensions nearly every "
                "box is tiny.",
                "Randomize the points or use the centered discrepancy.",
                kind="boundary",
            )
        )
    title = f"{measure.noun}, relative to random" if relative else measure.noun
    log_power = d - 1 if kind in {"star", "extreme"} and d <= 4 else 0
    style = first.style if first.style in found else RANDOM.style
    start = f"With {found[style].n:,} points in {counted(d, 'dimension')}, the {measure.noun} of"
    sizes = found[RANDOM.style].table["n"].tolist() if has_floor else []
    floor = {n: sheet.run(f"roth_{n}", qmc.uniformity.roth_bound, n, d) for n in sizes}
    outcome, takeaway = _outcome(found, style, relative)
    if style.label in dominated:
        takeaway = (
            "One point, the origin, rules this measure, so it says little about evenness here."
        )
    return Result(
        discrepancy_curve_spec(found, title, against, relative, log_power, floor),
        f"{start} {outcome}.{_better(found, style, relative)}",
        {style: each.table for style, each in found.items()},
        f"{measure.formula}\n\n{_NOTE}\n{_ROTH if floor else ''}",
        takeaway=takeaway,
    )


def _wants_roth(ask: Ask, kind: str, d: int) -> bool:
    if kind not in {"star", "l2-star", "extreme"} or d > _MOST_D_FOR_ROTH:
        return False
    hint = "Shade the values that no points can reach."
    return bool(ask.toolbar(Switch("roth", "Roth's bound", hint, False)))


def _outcome(
    found: dict[Style, qmc.integration.StudySummary], style: Style, relative: bool
) -> tuple[str, str]:
    """The chosen method against random points, for the finding and as the takeaway.

    The best of several would be partly luck.
    """
    ours, random = found[style], found[RANDOM.style]
    value = f"**{wording.known(ours.error)}**"
    if ours is random:
        return (
            f"random points is {value}{', as they are the yardstick' if relative else ''}",
            "Random points are the yardstick: a curve below theirs means a more even spread.",
        )
    others = "random points" if random.n == ours.n or relative else f"{random.n:,} random points"
    against = f" times that of {others}"
    if not relative:
        against = f", against {wording.known(random.error)} for {others}"
    outcome = f"**{style.label}** is {value}{against}"
    subject = f"Where the curves end, {short_name(style)}"
    winner = wording.winner({style: ours.error, RANDOM.style: random.error})
    # In many dimensions a lead can be certain, and yet too small to see or to matter.
    if winner and not math.isclose(ours.error.value, random.error.value, rel_tol=0.005):
        how = "more" if winner == style else "less"
        return outcome, f"{subject} is {how} evenly spread than random points."
    if {ours.error.basis, random.error.basis} & {"lower bound", "doubtful"}:
        return (
            f"{outcome}, but lower bounds cannot say which is more even",
            "This measure is only partly known here, so it cannot say which points are more even.",
        )
    return (
        f"{outcome}: no clear difference",
        f"{subject} shows no clear difference from random points.",
    )


def _better(found: dict[Style, qmc.integration.StudySummary], style: Style, relative: bool) -> str:
    ours = found[style]
    better = [
        other.label
        for other, each in found.items()
        if other != RANDOM.style and each.error.is_below(ours.error)
        if each.n == ours.n or (each.n < ours.n and not relative)
    ]
    return f" {listing(better)} {'do' if better[1:] else 'does'} better." if better else ""
