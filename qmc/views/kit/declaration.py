"""What a view is: a few facts, and a function from settings to a result."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from urllib.parse import parse_qsl

from qmc.plots.style import Spec
from qmc.views.kit.ask import Ask
from qmc.views.kit.gestures import Gestures
from qmc.views.kit.limits import Limit
from qmc.views.kit.parameters import Number
from qmc.views.kit.tables import Data
from qmc.views.kit.task_measures import Measures
from qmc.views.kit.worksheet import Worksheet


@dataclass(frozen=True)
class Scrub:
    """A slider under the figure that reveals its traces as it is dragged: see `plots.reveal`."""

    parameter: Number
    value: int
    scope: str
    plays: bool = False
    """Whether it runs from its start by itself, when the figure is new."""


@dataclass(frozen=True)
class Download:
    label: str
    text: Callable[[], str | bytes]
    file_name: str


@dataclass(frozen=True)
class Advice:
    """What to do, with which a page ends."""

    steps: Sequence[str]
    """Sentences, marked up as a finding is."""
    code: str
    """A few lines of Python that do it."""


@dataclass(frozen=True)
class Result:
    figure: Spec
    finding: str
    """The sentence under the figure, in Markdown."""
    data: Data
    formula: str
    """Markdown with LaTeX. That of an integrand that was picked is added to it."""
    takeaway: str = field(default="", kw_only=True)
    """The point, in at most 18 plain words with one number at most. The finding is its evidence."""
    measures: Measures = field(default_factory=dict, kw_only=True)
    """What a lesson's task can ask for."""
    on_cell: Callable[[float, float], None] | None = None
    """Hears of clicks on the traces that are marked for it, in their panel's units."""
    on_points: Callable[[Sequence[Sequence[float]]], None] | None = None
    """Hears where the visitor has put the points of a `plots.playground` figure."""
    scrub: Scrub | None = None
    gestures: Gestures | None = None
    keep_zoom: str = ""
    """The visitor's zoom lasts while this stays the same."""
    downloads: Sequence[Download] = ()
    mend: str | None = None
    """For a verdict, which stands above its figure: the line of Python that mends it, or ""."""
    advice: Advice | None = field(default=None, kw_only=True)

    @property
    def slider_keys(self) -> set[str]:
        """The settings that the slider under the figure can move."""
        dials = self.gestures.dials if self.gestures else ()
        return {dial.key for dial in dials} | ({self.scrub.parameter.key} if self.scrub else set())


Compute = Callable[[Ask, Worksheet], Result]


@dataclass(frozen=True)
class View:
    address: str
    label: str
    question: str
    terms: Sequence[str]
    limits: Sequence[Limit]
    warm_up: Sequence[str]
    formerly: Mapping[str, str]
    compute: Compute

    @property
    def place(self) -> dict[str, str]:
        """Its `tab`, and its `part` if that tab has several."""
        return dict(parse_qsl(self.address.partition("?")[2]))


def view(
    address: str,
    label: str,
    terms: Sequence[str],
    limits: Sequence[Limit] = (),
    *,
    warm_up: Sequence[str] = (),
    formerly: Mapping[str, str] | None = None,
) -> Callable[[Compute], View]:
    """Declare a view, with the `terms` that it teaches and the `limits` that it checks.

    The function's docstring is the question that it answers, which stands over the page.
    `warm_up` lists settings that need kernels which the defaults do not. `formerly` gives, for the
    place of each view that was merged into this one, the settings that show what it did. A place is
    like "tab=leap" or "tab=shapes&part=any"; "tab=shapes&part=" stands for a link with no part.
    """
    return lambda compute: View(
        address, label, compute.__doc__ or label, terms, limits, warm_up, formerly or {}, compute
    )
