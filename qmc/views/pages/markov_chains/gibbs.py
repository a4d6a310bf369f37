import qmc
from qmc.views.kit import Ask, Result, Worksheet, view
from qmc.views.pages.markov_chains.walks import CORRELATION, walks


@view("markov-chains?tab=gibbs", "Gibbs sampler", ["completely uniformly distributed"])
def gibbs(ask: Ask, sheet: Worksheet) -> Result:
    """Which even numbers can drive MCMC?"""
    return walks(ask, sheet, qmc.integration.Gibbs(ask(CORRELATION)))
