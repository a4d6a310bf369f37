import qmc
from qmc.plots import wording
from qmc.plots.convergence import filter_spec
from qmc.views.kit import RANDOM, USUAL, Ask, Number, Offer, Result, Studies, Worksheet, pick, view
from qmc.views.kit.error_change import error_change

_STEPS = Number("steps", "Steps", "How many observations there are.", 30, 2, 60)
_NOISE = Number(
    "noise", "Noise τ", "Sharp observations leave few particles alive.", 1.0, 0.1, 5.0, 0.1
)
_PERSISTENCE = Number(
    "persistence", "Persistence ρ", "How much of a state lasts a step.", 0.9, -0.99, 0.99, 0.1
)
_FORMULA = r"""
A hidden state $X_t = \rho X_{t-1} + V_t$, from $X_0 = 0$, is seen as $Y_t = X_t + \tau W_t$, with
standard normal $V_t$ and $W_t$. The **Kalman filter** (dotted, with two standard deviations in
grey) gives its law from the crosses so far, and their likelihood, exactly.

A **particle filter** moves $n$ guesses, weighs them by the next observation, and picks parents by
those weights. **Sequential QMC** sorts the particles, and takes each pick and move from one point
of a freshly randomized plane set (Gerber and Chopin; see Owen §17.14). Random points give the
bootstrap filter with multinomial resampling. Errors are root mean squares over 32 replicates.
"""


@view("markov-chains?tab=filter", "A particle filter", ["sequential QMC"])
def particles(ask: Ask, sheet: Worksheet) -> Result:
    """Can even points track a hidden state?"""
    steps, noise = ask.row(_STEPS, _NOISE)
    model = sheet.let("model", qmc.integrands.LinearGaussian(steps, ask(_PERSISTENCE), noise))
    offer = Offer(2, whole=lambda s: s.randomized, takes_files=False)
    method = pick.method(ask, "sobol", offer, USUAL)
    size, seed = pick.largest_size(ask, 2**10, (2**7, 2**13), "filter"), pick.seed(ask)
    kalman, studies, means = sheet.run("kalman", model.kalman), Studies(sheet, seed), {}
    sizes = qmc.size_ladder(method.sampler(2), 16, size.n)
    for each in pick.side_by_side(RANDOM, method):
        name, s = each.name, sheet.let(f"{each.name}_points", each.sampler(2))
        few = sheet.run(
            f"{name}_few", qmc.integration.particle_filter, model, s, sizes[0], 1, rng=seed
        )
        means[each.style] = few.means[0]
        studies.keep(
            name,
            each.style,
            sheet.run(name, qmc.integration.filter_convergence, model, s, sizes, 32, rng=seed),
        )
    *_, ours = studies.found
    exact = wording.known(qmc.Quantity.exact(kalman["log_likelihood"].iloc[-1]), 5)
    who = "random points miss" if ours == RANDOM.style else f"{method.label} misses"
    finding = (
        f"Kalman's exact filter (dotted) gives the observations (×) a log-likelihood of {exact}. "
        f"With {sizes[-1]:,} particles, {who} it by **{studies.error(ours)}**"
    )
    takeaway = "These particles are random: choose another sampler to see what even ones gain."
    if ours != RANDOM.style:
        takeaway = error_change("Swapping random particles for even ones", *studies.found.values())
        finding += f", and random points by **{studies.error(RANDOM.style)}**"
    figure = filter_spec(kalman, means, sizes[0], studies.found)
    return Result(figure, f"{finding}.", studies.tables, _FORMULA, takeaway=takeaway)
