"""Every sampler, randomization and integrand that the views offer.

Menus, links and the contract tests all come from here. A key is part of saved links: never change
or reuse one.
"""

from qmc.views.kit.catalog.integrands import INTEGRANDS, IntegrandEntry
from qmc.views.kit.catalog.randomizations import (
    RANDOMIZATIONS,
    RandomizationEntry,
    randomizations_for,
)
from qmc.views.kit.catalog.samplers import SAMPLERS, SamplerEntry

__all__ = [
    "INTEGRANDS",
    "RANDOMIZATIONS",
    "SAMPLERS",
    "IntegrandEntry",
    "RandomizationEntry",
    "SamplerEntry",
    "randomizations_for",
]
