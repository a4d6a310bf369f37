"""Searches for generating vectors, and for the best weights to give points."""

from qmc.search.any_size import tuned_kronecker, tuned_lattice_sequence
from qmc.search.cbc import CBCStep, cbc_bound, cbc_steps, plane_lattices
from qmc.search.found_net import FoundNet
from qmc.search.korobov import korobov_search
from qmc.search.least_star import optimize_star
from qmc.search.pair_net import SearchedNet, SearchStep, search_net_steps
from qmc.search.sample_weights import optimal_weights
from qmc.search.spectral import spectral_search
from qmc.search.tractability import points_needed

__all__ = [
    "CBCStep",
    "FoundNet",
    "SearchStep",
    "SearchedNet",
    "cbc_bound",
    "cbc_steps",
    "korobov_search",
    "optimal_weights",
    "optimize_star",
    "plane_lattices",
    "points_needed",
    "search_net_steps",
    "spectral_search",
    "tuned_kronecker",
    "tuned_lattice_sequence",
]
