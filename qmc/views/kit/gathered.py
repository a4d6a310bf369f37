"""What one run of a view collects besides its settings."""

from collections.abc import Callable
from dataclasses import dataclass, field

from qmc.integrands.base import Integrand
from qmc.samplers.base import Sampler
from qmc.views.kit.catalog import SamplerEntry
from qmc.views.kit.worksheet import Worksheet


@dataclass
class Picked:
    """What the pickers have chosen so far, for those that come after them."""

    integrand: Integrand | None = None
    """The last one picked."""
    first_method: tuple[str, Callable[[int], Sampler]] | None = None
    """Its label, and what builds it for a dimension."""
    own_sets: dict[str, SamplerEntry] = field(default_factory=dict)
    """The visitor's own sets that are in use, by their keys."""
    own_sizes: list[int] = field(default_factory=list)
    """How many points each has."""


@dataclass
class Additions:
    """What controls add to the view's own result when it is rendered."""

    formulas: list[str] = field(default_factory=list)
    """Those of the integrands picked."""
    code_for: dict[str, str] = field(default_factory=dict)
    """What to write in the code shown, in place of the repr of something that was uploaded."""
    afterwards: list[Callable[[Worksheet], None]] = field(default_factory=list)
    """What controls still have to show, once the view has run."""
