"""Point sets in the unit cube, and samplers made from samplers."""

from qmc.samplers.classical.grid import JitteredGrid
from qmc.samplers.classical.kakutani import kakutani
from qmc.samplers.classical.streams import Congruential, Stream
from qmc.samplers.lattices.fibonacci import FibonacciLattice
from qmc.samplers.lattices.random_lattice import RandomLattice
from qmc.samplers.lattices.rank_two import RankTwoLattice
from qmc.samplers.nets.direction_numbers import DirectionNumbers
from qmc.samplers.nets.niederreiter_xing import NiederreiterXing
from qmc.samplers.nets.polynomial_lattice import PolynomialKorobov
from qmc.samplers.nets.worked_point import WorkedPoint, work_out_point
from qmc.samplers.randomizations.permutation_scramble import PermutationScramble
from qmc.samplers.randomizations.random_start import RandomStart
from qmc.samplers.randomizations.stages import partly_randomized
from qmc.samplers.timing import time_points
from qmc.samplers.wrappers.antithetic import AntitheticPairs, LocalAntithetic
from qmc.samplers.wrappers.hybrids import LatinSupercube, Reused
from qmc.samplers.wrappers.omissions import Leap, Lose, Skip

__all__ = [
    "AntitheticPairs",
    "Congruential",
    "DirectionNumbers",
    "FibonacciLattice",
    "JitteredGrid",
    "LatinSupercube",
    "Leap",
    "LocalAntithetic",
    "Lose",
    "NiederreiterXing",
    "PermutationScramble",
    "PolynomialKorobov",
    "RandomLattice",
    "RandomStart",
    "RankTwoLattice",
    "Reused",
    "Skip",
    "Stream",
    "WorkedPoint",
    "kakutani",
    "partly_randomized",
    "time_points",
    "work_out_point",
]
