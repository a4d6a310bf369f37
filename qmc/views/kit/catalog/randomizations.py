"""The randomizations on offer."""

from collections.abc import Callable
from dataclasses import dataclass

import qmc


@dataclass(frozen=True)
class RandomizationEntry:
    key: str
    label: str
    adjective: str
    """What goes before the sampler's name in a figure."""
    description: str
    wrap: Callable[[qmc.Sampler], qmc.Sampler]

    def suits(self, sampler: qmc.Sampler) -> bool:
        try:
            self.wrap(sampler)
        except qmc.QMCError:
            return False
        return self.key == "none" or not sampler.randomized


_ENTRIES = [
    RandomizationEntry("none", "None", "", "The points as constructed.", lambda sampler: sampler),
    RandomizationEntry(
        "nested",
        "Nested scramble",
        "scrambled",
        "Each digit is permuted at random, in a way that depends on the digits before it.",
        qmc.NestedScramble,
    ),
    RandomizationEntry(
        "linear",
        "Linear scramble",
        "linearly scrambled",
        "The digits are multiplied by a random triangular matrix, then shifted.",
        qmc.LinearScramble,
    ),
    RandomizationEntry(
        "i-binomial",
        "I-binomial matrix",
        "I-binomial",
        "A linear scramble whose matrix is constant along each diagonal.",
        lambda sampler: qmc.LinearScramble(sampler, "i-binomial"),
    ),
    RandomizationEntry(
        "striped",
        "Striped matrix",
        "stripe-scrambled",
        "A linear scramble whose matrix repeats one nonzero digit down each column.",
        lambda sampler: qmc.LinearScramble(sampler, "striped"),
    ),
    RandomizationEntry(
        "permutation",
        "Digit permutations",
        "permuted",
        "Each digit position has one random permutation, shared by all points.",
        qmc.samplers.PermutationScramble,
    ),
    RandomizationEntry(
        "one-permutation",
        "One permutation",
        "singly permuted",
        "One random permutation serves every digit position, and a digital shift follows.",
        lambda sampler: qmc.samplers.PermutationScramble(sampler, shared=True),
    ),
    RandomizationEntry(
        "random-start",
        "Random start",
        "random-start",
        "Each coordinate starts its sequence at a random index.",
        qmc.samplers.RandomStart,
    ),
    RandomizationEntry(
        "digital-shift",
        "Digital shift",
        "digitally shifted",
        "One random vector is added digit by digit, without carries.",
        qmc.DigitalShift,
    ),
    RandomizationEntry(
        "shift",
        "Shift modulo 1",
        "shifted",
        "One random vector is added to every point, wrapping around the edges.",
        qmc.Shift,
    ),
]
RANDOMIZATIONS = {entry.key: entry for entry in _ENTRIES}


def randomizations_for(sampler: qmc.Sampler) -> list[RandomizationEntry]:
    return [entry for entry in RANDOMIZATIONS.values() if entry.suits(sampler)]
