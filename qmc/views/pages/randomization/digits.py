import qmc
from qmc.plots import wording
from qmc.plots.labels import counted
from qmc.plots.style import Style
from qmc.samplers.randomizations.scramble import Scramble
from qmc.samplers.randomizations.stages import digit_bases
from qmc.views.kit import USUAL, Ask, Number, Offer, Result, Worksheet, pick, view
from qmc.views.kit.tables import points_table
from qmc.views.pages.randomization.figures.randomization import stages_spec

_OFFER = Offer(
    min_d=2, plain=lambda s: not s.randomized, whole=lambda s: isinstance(s, Scramble | qmc.Shift)
)
_CLEAR = 1.5
_LEVEL = Number(
    "digits",
    "Digits changed so far",
    "The middle panel stops after so many digits.",
    1,
    1,
    6,
    slider=True,
)
_FORMULA = r"""
Write a coordinate as $0.a_1a_2\ldots$ in base $b$. Its $k$-th digit becomes (Owen §17.5, §17.6 and
the notes to chapter 17):

| Randomization | New digit |
|---|---|
| Nested scramble | $\pi_{a_1 \ldots a_{k-1}}(a_k)$, a fresh permutation for each history |
| Linear, I-binomial, striped | $\sum_{l \le k} M_{kl}\, a_l + g_k \bmod b$ |
| Digit permutations | $\pi_k(a_k)$ |
| One permutation | $\pi(a_k) + g_k \bmod b$ |
| Digital shift | $a_k + g_k \bmod b$ |
| Random start | $a_k + g_k$ plus the carry from digit $k - 1$, mod $b$ (§17.10) |

A shift modulo 1 adds one number with ordinary carries, shown here a binary digit at a time (§17.3).
A point keeps the colour of the column, and the marker of the row, in which it started. Of $b^m$
points with quality $t$, every elementary box of area $b^{t-m}$ holds $b^t$, so $t = 0$ is best.
"""


@view("randomization?tab=digits", "Digit by digit", ["nested scramble", "digital shift"])
def digits(ask: Ask, sheet: Worksheet) -> Result:
    """What does a scramble change, and keep?"""
    method = pick.method(ask, "sobol", _OFFER, USUAL)
    d = pick.dimension(ask, method, 2, 2, 360)
    dims, s = pick.coordinates(ask, d), sheet.let(method.name, method.sampler(d))
    n = pick.size(ask, s, 64, (2, 2**11), offer_any=True).n
    level, seed, names = ask(_LEVEL), pick.seed(ask, again=True), method.entry.names

    before = sheet.run("before", qmc.samplers.partly_randomized, s, n, 0, rng=seed, dims=dims)
    partly = sheet.run("partly", qmc.samplers.partly_randomized, s, n, level, rng=seed, dims=dims)
    after = sheet.run("after", s.points, n, rng=seed, dims=dims)
    random = sheet.run("random", qmc.IID(d).points, n, rng=seed, dims=dims)
    net, ends = method.entry.build(d, *method.arguments).plain_net(), enumerate([before, after])
    if net is not None and n in (net.good_sizes(n) or ()):
        old, new = (sheet.run(f"t_{k}", qmc.uniformity.t_by_counting, x, net.base) for k, x in ends)
        effect, takeaway = _effect_on_net(old, new, n, net.base)
        kept = f"counting finds t = {old} before and **t = {new}** after, {effect}"
    else:
        scores = [sheet.run(f"scores_{k}", qmc.pair_scores, x)[0, 1] for k, x in ends]
        old_score, new_score = (wording.known(qmc.Quantity.exact(each)) for each in scores)
        takeaway = _effect_on_score(*scores)
        kept = (
            f"the projection score is {old_score} before and **{new_score}** after, where random "
            "points have about 1"
        )
    stages = {
        "Before": before,
        f"After {counted(level, 'digit')}": partly,
        "After all digits": after,
    }
    return Result(
        stages_spec(stages, random, digit_bases(s, dims), level, dims, names),
        f"{method.randomization.description.removesuffix('.')}; {kept}.",
        points_table({Style(name): x for name, x in stages.items()}, dims, names),
        _FORMULA,
        takeaway=takeaway,
    )


def _effect_on_net(old: int, new: int, n: int, base: int) -> tuple[str, str]:
    """The end of the finding, and the takeaway."""
    if new < old:
        takeaway = "By luck, this draw fills the boxes more evenly than the original points did."
        return "which is better by luck", takeaway
    if base**old == n:
        takeaway = (
            "These points were out of balance from the start, and randomizing has not cured it."
        )
        return "so no grid of boxes was evenly filled to begin with", takeaway
    if old == new:
        takeaway = "Randomizing moves the points, yet they fill the boxes just as evenly as before."
        return "so the net is kept", takeaway
    takeaway = "This randomization spoils the balance: some boxes lose their fair share of points."
    return "so the net is lost", takeaway


def _effect_on_score(old: float, new: float) -> str:
    if max(old, new) <= _CLEAR * min(old, new):
        return "Randomizing moves the points, yet leaves them about as evenly spread as before."
    return f"In this draw, randomizing spreads the points {'more' if new < old else 'less'} evenly."
