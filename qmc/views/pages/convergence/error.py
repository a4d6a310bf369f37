import itertools

import qmc
from qmc.plots import wording
from qmc.plots.convergence import convergence_spec
from qmc.plots.style import Style
from qmc.views.kit import (
    RANDOM,
    Ask,
    Download,
    Result,
    Studies,
    Switch,
    Worksheet,
    limits,
    pick,
    view,
)
from qmc.views.kit.comparing import distrust
from qmc.views.kit.net_files import net_downloads
from qmc.views.kit.one_run import short_name
from qmc.views.kit.task_measures import Measures
from qmc.views.kit.text import listing, plain
from qmc.views.pages.convergence.comparison import Comparison
from qmc.views.pages.convergence.curse import RULE_STYLES, curse_spec, curse_words

_SLIGHT_GAIN = 1.5
_RULES = Switch(
    "product-rules", "Product rules", "The midpoint rule and Simpson's, along every axis.", False
)
_BETWEEN = Switch(
    "between", "Sizes in between", "Also each multiple of a good size, up to the next.", False
)
_FORMULA = r"""
Each replicate estimates the integral $\mu$ by $\hat\mu_r = \frac1n \sum_i f(x_i)$, and the curve is

$$\mathrm{RMSE} = \Bigl(\frac1R \sum_{r=1}^R (\hat\mu_r - \mu)^2\Bigr)^{1/2}$$

with an approximate 95% band (Owen §17.1). Where $\mu$ has no closed form, the standard deviation of
the replicates stands in. A deterministic rule has just its one error. Slopes are fitted to the
larger half of the sizes, and have 95% intervals. Random points have RMSE $\sigma/\sqrt N$, so they
need $N = \sigma^2/\mathrm{RMSE}^2$ points to do as well.

The words use theory where it is surer than the replicates: $\sigma/\sqrt n$ for random points, the
leading zeros of a scrambled net for a product function or a corner singularity (Owen §17.5), and
for a linear scramble the nested one, whose variance it shares (§17.6). Replicates that fall far
short of it are dotted. Where a peak rules the error, replicates give only a lower bound.
With $k$ nodes to a side, a product rule has $n = k^d$ points, so the error of the midpoint rule
falls like $n^{-2/d}$ and that of Simpson's like $n^{-4/d}$: the curse of dimension. Simpson's
rate meets Monte Carlo's at $d = 8$. By Bakhvalov's theorem, any fixed points and weights have an
error of at least $c\,n^{-r/d}$ on some $f$ whose derivatives of order $r$ are within 1.
"""


@view(
    "convergence?tab=error",
    "Error against n",
    ["RMSE", "rate"],
    [limits.CONVERGENCE],
    warm_up=["integrand=f1", "formula=x1"],
)
def error(ask: Ask, sheet: Worksheet) -> Result:
    """How fast does the error fall?"""
    comparison = Comparison(ask, sheet, with_replicates=True)
    f, studies = comparison.f, Studies(sheet, comparison.seed, comparison.replicates)
    studies.reference = comparison.reference
    with_multiples = ask.toolbar(_BETWEEN)

    def study(method: pick.Method, s: qmc.Sampler, ladder: list[int]) -> None:
        advice = s.advice(ladder[-1]) if ladder[-1] == comparison.n else None
        good, sizes = ladder[:-1] if advice else ladder, ladder  # An odd n is no part of the rate.
        if with_multiples and s.extensible:
            steps = itertools.pairwise(ladder)
            sizes = [n for low, high in steps for n in range(low, high - low + 1, low) or [low]]
            sizes.append(ladder[-1])
        studies.marks = good if sizes != good else None
        studies.add(f"{method.name}_error", method.style, f, s, sizes)
        sheet.warn(advice)

    comparison.run_each(study)
    studies.marks = None
    has_rules = ask.toolbar(_RULES)
    for rule, style in RULE_STYLES.items() if has_rules else ():
        try:
            table = sheet.run(rule, qmc.integration.product_rule_error, f, rule, comparison.n)
            studies.keep(rule, style, table, variance=comparison.reference)
        except qmc.QMCError as problem:
            # The usual remedy is to randomize, which a product rule cannot be.
            reason = problem.cause if problem.kind == "boundary" else str(problem)
            ask.toolbar.caption(plain(f"{style.label} is left out. {reason}"))
    finding, takeaway = _words(comparison, studies, has_rules=has_rules)
    if has_rules:
        figure = curse_spec(studies.found, f.d, comparison.n)
    else:
        figure = convergence_spec(studies.found)
    downloads, measures = _searched_net(comparison), _measures(comparison, studies)
    return Result(
        figure,
        finding,
        studies.tables,
        _FORMULA,
        takeaway=takeaway,
        downloads=downloads,
        measures=measures,
    )


def _words(comparison: Comparison, studies: Studies, *, has_rules: bool) -> tuple[str, str]:
    """They speak of the first method chosen, since the best of several is partly luck."""
    style = comparison.first.style if comparison.first.style in studies.found else RANDOM.style
    more, curse = curse_words(comparison.f.d) if has_rules else ("", "")
    if finding := distrust(comparison.f, studies):
        takeaway = "These errors are not to be trusted: the runs may miss rare values that matter."
    elif finding := _rare_draws(comparison, studies):
        takeaway = "A linear scramble hides its error in rare draws, so its runs look too good."
    else:
        finding, takeaway = _outcome(comparison, studies, style)
        more, takeaway = more or _ranks(studies, style), curse or takeaway
    return f"{finding} {more}".strip(), takeaway


def _searched_net(comparison: Comparison) -> list[Download]:
    """The files of the first net that was searched for, and the price of a tailored one."""
    for method in comparison.methods:
        net = method.entry.build(comparison.f.d, *method.arguments)
        if isinstance(net, qmc.sensitivity.TailoredNet) and net.pilot_evaluations:
            spent = f"{net.pilot_evaluations:,} further values of f"
            comparison.ask.toolbar.caption(f"Tailoring the net took {spent}, once for all sizes.")
        if isinstance(net, qmc.sensitivity.TailoredNet | qmc.search.SearchedNet):
            return net_downloads(net, min(comparison.n, net.max_points))
    return []


def _measures(comparison: Comparison, studies: Studies) -> Measures:
    """Those of the first method."""
    if not (ours := studies.found.get(comparison.first.style)):
        return dict.fromkeys(["n", "d", "error", "slope", "gain"])
    gain = ours.equivalent and ours.equivalent / ours.n
    return {
        "n": ours.n,
        "d": comparison.f.d,
        "error": ours.error,
        "slope": ours.slope,
        "gain": gain,
    }


def _rare_draws(comparison: Comparison, studies: Studies) -> str | None:
    for style, each in studies.found.items():
        if each.is_misleading and isinstance(comparison.samplers.get(style), qmc.LinearScramble):
            return (
                f"With {each.n:,} points, **{style.label}** has an error of "
                f"{studies.outcome(style)}, though its {studies.replicates} replicates show far "
                "less: a linear scramble has the nested one's variance, but keeps it in rare draws."
            )
    return None


def _outcome(comparison: Comparison, studies: Studies, style: Style) -> tuple[str, str]:
    """The finding and the takeaway."""
    ours, name = studies.found[style], short_name(style)
    start = f"With {ours.n:,} points, **{style.label}**"
    if ours.error.basis == "doubtful":
        return (
            f"{start} shows an error that is **not to be trusted**: see the warning above.",
            f"The error shown for {name} is not to be trusted.",
        )
    if ours.is_rounding:
        proof = "exactly, up to rounding" if ours.error.basis == "exact" else "in every replicate"
        return (
            f"{start} gives the mean, {comparison.truth}, {proof}.",
            f"On this function, {name} shows no error beyond rounding.",
        )
    finding = (
        f"{start} finds the mean, {comparison.truth}, with an error of **{studies.error(style)}**"
    )
    if ours.equivalent:
        finding += f", as would **{wording.count(ours.equivalent)}** random points"
    if style == RANDOM.style:
        return f"{finding}.", "Random points need four times the work to halve their error."
    return f"{finding}.", _gain_takeaway(name, ours.equivalent and ours.equivalent / ours.n)


def _gain_takeaway(name: str, gain: qmc.Quantity | None) -> str:
    if gain and gain.is_below(1):
        how = "a little worse" if gain.is_above(1 / _SLIGHT_GAIN) else "worse"
        return f"Here {name} does {how} than random points."
    if not gain or gain.basis == "upper bound":
        return f"These runs cannot tell how {name} compares with random points."
    if not gain.is_above(1):
        return f"Here {name} shows no clear difference from random points."
    if gain.value < _SLIGHT_GAIN:
        return f"Here {name} does only a little better than random points."
    factor = wording.rough(gain).replace("≈", "about") if gain.value >= 10 else wording.known(gain)
    return f"Random points need {factor} times the work to match {name}."


def _ranks(studies: Studies, style: Style) -> str:
    """Where the method stands among its rivals, if it has an error to compare."""
    ours = studies.found[style]
    if ours.error.basis == "doubtful" or ours.is_rounding:
        return ""
    places: dict[str, list[str]] = {"beats": [], "cannot be told from": [], "trails": []}
    for other, each in studies.found.items():
        if (
            other not in {style, RANDOM.style}
            and each.n == ours.n
            and each.error.basis != "doubtful"
        ):
            is_better, is_worse = ours.error.is_below(each.error), ours.error.is_above(each.error)
            place = "beats" if is_better else "trails" if is_worse else "cannot be told from"
            places[place].append(other.label)
    ranks = [f"{place} {listing(labels)}" for place, labels in places.items() if labels]
    return f"It {', and '.join(ranks)}." if ranks else ""
