from dataclasses import replace

import qmc
from qmc.core.errors import ADVICE
from qmc.plots import wording
from qmc.plots.convergence import convergence_spec
from qmc.plots.style import GREEN, RANDOM, VERMILION, Style
from qmc.views.kit import USUAL, Ask, Number, Offer, Result, Studies, Worksheet, limits, pick, view
from qmc.views.kit.error_change import error_change

_CUSTOMERS = Number("customers", "Customers", "The steps of the chain.", 100, 2, 200)
LOAD = Number(
    "load", "Load", "Mean service time over mean time between arrivals.", 0.5, 0.1, 1.5, 0.1
)
_STATIONS = Number(
    "stations",
    "Stations in a row",
    "With two, each customer queues twice, and a state is two numbers.",
    1,
    1,
    2,
)
FORMULA = r"""
Each customer waits $W_{t+1} = \max(W_t + S_t - A_t,\ 0)$, with exponential service times $S_t$ and
gaps $A_t$ between arrivals. The queue starts empty, and we seek the mean wait of the first
customers. A **chain** is one simulated queue, and its **state** is the wait.

Plain randomized QMC gives each of $n$ chains **one point**, with a coordinate for every random
number that it will need. **Array-RQMC** moves all $n$ chains one step at a time: it sorts them by
state, and gives the $k$-th the point whose first coordinate is $k$-th, in a freshly randomized set
(Owen §17.14).
"""
_ERRORS = """
Errors come from 16 replicates, but that of random points from a reference value of the variance.
The ranges are 95% intervals. With two stations, the waits at both are added, and the states are
sorted along Hilbert's curve.
"""


@view(
    "markov-chains?tab=queue",
    "A queue",
    ["array-RQMC"],
    [limits.QUEUE],
    warm_up=["stations=2&customers=2"],
)
def queue(ask: Ask, sheet: Worksheet) -> Result:
    """Can even points drive a chain?"""
    customers, load = ask.row(_CUSTOMERS, LOAD)
    chain = sheet.let("queue", qmc.integrands.Queue(customers, load, ask(_STATIONS)))
    offer = Offer(chain.d, plain=lambda s: not s.randomized, whole=lambda s: s.randomized)
    method = pick.method(ask, "sobol", offer, USUAL)
    size, seed = pick.largest_size(ask, 2**10, (2**7, 2**14), "queue"), pick.seed(ask)
    limits.QUEUE.check(size, lambda n: n * chain.customers * chain.stations)

    reference = sheet.run("reference", qmc.reference_value, chain)
    studies, short = Studies(sheet, seed, reference=reference), method.sampler(chain.inputs + 1)
    sizes = qmc.size_ladder(short, 16, size.n)[::-2][::-1]
    flat = replace(method.style, label=f"One point a chain, d = {chain.d}")
    array = Style("Array-RQMC", GREEN if flat.color != GREEN else VERMILION, "star")
    studies.add_random(chain, sizes)
    with sheet.ignoring(*ADVICE):  # The sizes suit the short points.
        studies.add("plain", flat, chain, method.sampler(chain.d), sizes)
    table = sheet.run("array", qmc.integration.array_convergence, chain, short, sizes, rng=seed)
    studies.keep("array", array, table, variance=reference)
    random, *errors = (each.error for each in studies.found.values())
    plain, sorting = (_gain((random / error) ** 2) for error in errors)
    finding = (
        f"The mean wait is {wording.with_interval(reference.mean, 4)}. Against {sizes[-1]:,} "
        f"random chains, one even point a chain gives {plain}, and sorting at each step "
        f"(array-RQMC) {sorting}."
    )
    figure = convergence_spec(studies.found, (-0.5, -1.0))
    cause = "Compared with Monte Carlo, sorting the queues"
    takeaway = error_change(cause, studies.found[RANDOM], studies.found[array])
    return Result(figure, finding, studies.tables, FORMULA + _ERRORS, takeaway=takeaway)


def _gain(ratio: qmc.Quantity) -> str:
    return wording.times(ratio, "**{} less** variance", "**{} more** variance", "no clear gain")
