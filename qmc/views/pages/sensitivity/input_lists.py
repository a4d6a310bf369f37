"""Several inputs in a sentence."""

from collections.abc import Sequence

from qmc.views.kit.text import listing

_ROOM = 30


def some_inputs(chosen: Sequence[int], names: Sequence[str]) -> str:
    """By name if there is room, and else by their number."""
    named = listing(names[j] for j in chosen)
    if len(chosen) == 1 or (len(chosen) <= 3 and len(named) <= _ROOM):
        return named
    return f"{'the ' * (len(chosen) == len(names))}{len(chosen)} inputs"
