from dataclasses import replace

import qmc
from qmc.samplers.base import beneath
from qmc.views.kit import USUAL, Ask, Number, Offer, Result, Worksheet, pick, view
from qmc.views.pages.markov_chains.figures.chains import array_step_spec
from qmc.views.pages.markov_chains.queue import FORMULA, LOAD

_CUSTOMER = Number("customer", "Customer", "The step that is shown.", 10, 1, 30, slider=True)
_PICTURE = """
In the picture a point has three coordinates. The first only picks its chain. The second sets the
service time and the third the gap to the next arrival, each **long** if above its median.
"""


@view("markov-chains?tab=step", "Array-RQMC, one step", ["array-RQMC"])
def step(ask: Ask, sheet: Worksheet) -> Result:
    """What does array-RQMC do in one step?"""
    customer, load = ask(_CUSTOMER), ask(replace(LOAD, default=0.9), "array step")
    chain = sheet.let("queue", qmc.integrands.Queue(int(_CUSTOMER.high), load))
    method = pick.method(ask, "sobol", Offer.randomized(chain.inputs + 1), USUAL)
    s = sheet.let("s", method.sampler(chain.inputs + 1))
    n = pick.size(ask, s, 16, (4, 64), "array step", label="Chains n").n
    steps = sheet.run(
        "steps", qmc.integration.array_steps, chain, s, n, rng=pick.seed(ask, again=True)
    )
    shown = steps[steps["step"] == customer - 1]
    services, gaps = (shown[["u1", "u2"]].tail(n // 2) > 0.5).sum()
    finding = (
        f"Sorted chains take sorted points. Of the {n // 2} above the dashed line, **{services}** "
        f"{'gets' if services == 1 else 'get'} a long service and **{gaps}** a long gap, "
        "where a fair share of the luck would be half."
    )
    if isinstance(s, qmc.IID):
        takeaway = "With random points the luck is left to chance, and sorting gains nothing."
    elif isinstance(beneath(s, qmc.Baker), qmc.LatinHypercube):
        takeaway = "These points are not even in pairs, so who gets the luck is left to chance."
    elif max(abs(2 * count - n // 2) for count in (services, gaps)) <= 1:
        takeaway = "Even points share the luck fairly between the longer and the shorter queues."
    else:
        takeaway = "In this step the luck falls unevenly on the longer and the shorter queues."
    figure = array_step_spec(method.style, shown)
    return Result(figure, finding, shown, FORMULA + _PICTURE, takeaway=takeaway)
