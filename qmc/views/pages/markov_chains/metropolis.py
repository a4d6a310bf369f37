import qmc
from qmc.views.kit import Ask, Number, Result, Worksheet, view
from qmc.views.pages.markov_chains.walks import CORRELATION, walks

_STEP = Number(
    "step", "Step size", "The standard deviation of a proposal.", 1.5, 0.1, 5.0, 0.1, slider=True
)


@view("markov-chains?tab=metropolis", "Metropolis sampler", ["Metropolis sampler"])
def metropolis(ask: Ask, sheet: Worksheet) -> Result:
    """Does the gain survive rejections?"""
    return walks(ask, sheet, qmc.integration.Metropolis(ask(CORRELATION), ask(_STEP)))
