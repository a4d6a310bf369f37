"""The controls that many views share. Each function takes the `Ask` to show them in."""

from qmc.views.kit.pick.integrands import integrand
from qmc.views.kit.pick.methods import Method, method, rivals, side_by_side
from qmc.views.kit.pick.numbers import coordinates, dimension, replicates, seed, seed_for
from qmc.views.kit.pick.sizes import Size, largest_size, size

__all__ = ["Method", "Size", "coordinates", "dimension", "integrand", "largest_size", "method"]
__all__ += ["replicates", "rivals", "seed", "seed_for", "side_by_side", "size"]
