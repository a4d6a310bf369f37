import qmc
from qmc.plots import wording
from qmc.plots.style import GREEN, VERMILION, Style
from qmc.views.kit import RANDOM, Ask, Choice, Number, Result, Worksheet, pick, view
from qmc.views.kit.tables import points_table
from qmc.views.pages.markov_chains.figures.chains import walks_spec

_RUNS = 300
_SMALL_GAIN = 4  # A gain of this much halves the error.
_CORRELATION = Number(
    "correlation",
    "Correlation ρ",
    "Between x₁ and x₂, in the normal law to be sampled.",
    0.5,
    -0.95,
    0.95,
    0.05,
    slider=True,
)
_STEP = Number(
    "step", "Step size", "The standard deviation of a proposal.", 1.5, 0.1, 5.0, 0.1, slider=True
)
_WALK = Choice(
    "walk",
    "Sampler",
    "Gibbs takes every move, and Metropolis rejects some.",
    "gibbs",
    {"gibbs": "Gibbs sampler", "metropolis": "Metropolis sampler"},
)
_CORPUT = Style("Van der Corput", VERMILION, "square")
_UNIFORM = Style("Completely uniform", GREEN, "diamond")
_FORMULA = rf"""
The target is normal with correlation $\rho$, and the rings hold 50, 90 and 99% of it. The **Gibbs**
sampler draws each coordinate given the other. The **Metropolis** sampler proposes a normal step,
and accepts it if a further number is below the ratio of densities.

A driving sequence must be **completely uniformly distributed**: even in pairs, triples and all
longer runs (Owen §17.13). Van der Corput's numbers alternate between the two halves of the
interval, so they are not. The whole period of a small congruential generator, randomly shifted,
comes close. The error is the root mean square, over {_RUNS} runs, of the average of $x_1$, which
should be 0. A gain is the ratio of squared errors, with a 95% interval.
"""


@view(
    "markov-chains?tab=mcmc",
    "Gibbs and Metropolis",
    ["completely uniformly distributed", "Gibbs sampler", "Metropolis sampler"],
    warm_up=["walk=metropolis"],
    formerly={"tab=gibbs": "walk=gibbs", "tab=metropolis": "walk=metropolis"},
)
def mcmc(ask: Ask, sheet: Worksheet) -> Result:
    """Which even numbers can drive MCMC?"""
    is_gibbs, correlation = ask.toolbar(_WALK) == "gibbs", ask(_CORRELATION)
    walk = (
        qmc.integration.Gibbs(correlation)
        if is_gibbs
        else qmc.integration.Metropolis(correlation, ask(_STEP))
    )
    generator = qmc.samplers.Congruential(sheet.let("walk", walk).d)
    n = pick.size(ask, generator, 1021, (61, 2**13), "mcmc", label="Steps n").n
    seed, states, errors = pick.seed(ask, again=True), {}, {}
    for name, style, s in [
        ("iid", RANDOM.style, qmc.IID(walk.d)),
        ("corput", _CORPUT, qmc.samplers.Stream(qmc.DigitalShift(qmc.VanDerCorput()), walk.d)),
        ("cud", _UNIFORM, qmc.Shift(generator)),
    ]:
        states[style] = sheet.run(
            f"{name}_states", qmc.integration.mcmc, walk, sheet.let(name, s), n, rng=seed
        )
        moments = sheet.run(
            f"{name}_moments", qmc.integration.mcmc_moments, walk, s, n, _RUNS, rng=seed
        )
        errors[style] = sheet.run(f"{name}_error", qmc.integration.mcmc_error, moments)
    gain = (errors[RANDOM.style] / errors[_UNIFORM]) ** 2
    verdict, in_short = _verdict(gain)
    takeaway = (
        f"Numbers that are even only singly mislead the chain; thoroughly even ones {in_short}."
    )
    finding = (
        "Van der Corput's numbers are even one at a time but not in pairs, so their chain follows "
        f"the **wrong law**. For the mean, completely uniform ones {verdict}."
    )
    runs = {s: (x, f"error in the mean {wording.known(errors[s])}") for s, x in states.items()}
    figure, data = walks_spec(runs, walk.correlation), points_table(states, range(2))
    return Result(figure, finding, data, _FORMULA, takeaway=takeaway)


def _verdict(gain: qmc.Quantity) -> tuple[str, str]:
    """The ends of the finding and of the takeaway.

    A small gain is worded alike whether or not this seed can tell it from none.
    """
    if gain.is_below(_SMALL_GAIN) and not gain.is_below(1):
        factor = wording.with_interval(gain)
        return f"**gain little**: random ones have {factor} times their variance", "gain little"
    less, more = (f"give **{{}} {way}** variance than random ones" for way in ("less", "more"))
    if gain.covers(1):
        return "show no clear gain", "show no clear gain"
    in_short = "beat random ones" if gain.is_above(1) else "lose to random ones"
    return wording.times(gain, less, more, ""), in_short
