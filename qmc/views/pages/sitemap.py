"""The pages, and the order of their views."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from urllib.parse import parse_qsl

from qmc.views.kit.declaration import View
from qmc.views.kit.parameters import Choice
from qmc.views.kit.settings import Memory, Settings
from qmc.views.pages import (
    asian_option,
    audit,
    convergence,
    discrepancy,
    error_bars,
    home,
    lattices,
    markov_chains,
    model,
    nets,
    playground,
    points,
    projections,
    randomization,
    sample_size,
    sensitivity,
)


@dataclass(frozen=True, eq=False)
class Page:
    name: str
    section: str
    title: str
    views: Sequence[View] = ()
    """A page with none only leads to others."""
    groups: Mapping[str, str] = field(default_factory=dict)
    """The labels of the tabs that have several parts."""
    prompt: str = ""
    moved: Mapping[str, str] = field(default_factory=dict)
    """For each former tab, the page that it has become."""

    @property
    def question(self) -> str:
        return self.prompt or self.views[0].question

    @property
    def address(self) -> str:
        return "" if self.name == "home" else self.name.replace("_", "-")

    @property
    def core_tabs(self) -> Sequence[str]:
        return _CORE_TABS.get(self.name, ())

    @property
    def core_views(self) -> list[View]:
        """Those that a newcomer is shown. The others wait under "More"."""
        return [v for v in self.views if not v.place or v.place["tab"] in self.core_tabs]

    def successor(self, link: dict[str, str]) -> "Page":
        """This page, or the one that the link's tab has become. That tab then leaves the link."""
        return PAGES[self.moved[link.pop("tab")]] if link.get("tab") in self.moved else self

    def choose_view(self, settings: Settings) -> View:
        """The view that `tab` and `part` name."""
        views, scope = self.views, self.name
        self._follow_merger(settings.memory)
        for key in "tab", "part":
            if key not in views[0].place:
                break
            groups = self.groups if key == "tab" else {}
            labels = {v.place[key]: groups.get(v.place[key], v.label) for v in views}
            chosen = settings.read(Choice(key, key.title(), "", views[0].place[key], labels), scope)
            views, scope = [v for v in views if v.place[key] == chosen], f"{scope} {chosen}"
        return views[0]

    def _follow_merger(self, memory: Memory) -> None:
        """Lead a link to a former view to its successor, with the settings that show the same."""
        link = memory.link
        for view in self.views:
            for former, settings in view.formerly.items():
                place = dict(parse_qsl(former, keep_blank_values=True))
                if all(link.get(key, "") == text for key, text in place.items()):
                    link.pop("part", None)
                    presets = dict(parse_qsl(settings))
                    memory.presets = presets.keys() - link.keys()
                    link.update(presets | link | view.place)
                    return


_PAGES = [
    Page("home", "Start", "Quasi-Monte Carlo", home.VIEWS),
    Page(
        "lessons", "Start", "Lessons", prompt="Predict first, and then look. Where shall we begin?"
    ),
    Page("gallery", "Start", "Gallery", prompt="What if the textbook's figures had controls?"),
    Page(
        "points",
        "See",
        "Points",
        points.VIEWS,
        {"direct": "Without a map"},
        moved={"audit": "audit"},
    ),
    Page(
        "projections",
        "See",
        "Projections",
        projections.VIEWS,
    ),
    Page(
        "discrepancy",
        "See",
        "Discrepancy",
        discrepancy.VIEWS,
        {"curves": "Measures", "koksma-hlawka": "Koksma–Hlawka", "weights": "Weights"},
    ),
    Page("playground", "See", "Playground", playground.VIEWS),
    Page(
        "nets",
        "Build",
        "Nets",
        nets.VIEWS,
        {"sequences": "Sequences"},
    ),
    Page(
        "lattices",
        "Build",
        "Lattices",
        lattices.VIEWS,
        {"periodizing": "Periodizing"},
    ),
    Page("randomization", "Build", "Randomization", randomization.VIEWS),
    Page(
        "sample_size",
        "Build",
        "Sample size",
        sample_size.VIEWS,
    ),
    Page("convergence", "Integrate", "Convergence", convergence.VIEWS),
    Page(
        "error_bars",
        "Integrate",
        "Error bars",
        error_bars.VIEWS,
        {"shapes": "The replicates"},
    ),
    Page(
        "asian_option",
        "Integrate",
        "Asian option",
        asian_option.VIEWS,
    ),
    Page(
        "sensitivity",
        "Integrate",
        "Sensitivity",
        sensitivity.VIEWS,
        {"effects": "Effects"},
    ),
    Page("markov_chains", "Integrate", "Markov chains", markov_chains.VIEWS),
    Page("audit", "Yours", "Audit your points", audit.VIEWS),
    Page(
        "model",
        "Yours",
        "Your model",
        model.VIEWS,
        {"results": "3. Results"},
    ),
]
PAGES = {page.name: page for page in _PAGES}
_CORE_TABS = {
    "points": ["plane"],
    "projections": ["pairs", "healing", "search", "triples"],
    "discrepancy": ["boxes", "curves"],
    "nets": ["boxes"],
    "lattices": ["dual"],
    "randomization": ["digits"],
    "sample_size": ["missing", "round"],
    "convergence": ["error", "advice"],
    "error_bars": ["coverage", "budget"],
    "asian_option": ["price", "paths", "convergence"],
    "sensitivity": ["indices", "effects", "dimension", "meeting"],
    "markov_chains": ["queue"],
    "model": ["inputs", "design", "results"],
}


def page_at(address: str) -> Page | None:
    """The page that a link, or a lesson file, names."""
    return PAGES.get(address.partition("?")[0].replace("-", "_") or "home")


def all_views() -> list[View]:
    return [view for page in _PAGES for view in page.views]


def addresses(core: bool = False) -> list[str]:
    """The link of every view, page by page.

    With `core=True`, only the views that a newcomer is shown, and none of those under "More".

    >>> "nets?tab=interlacing" in set(addresses()) - set(addresses(core=True))
    True
    """
    views = [view for page in _PAGES for view in page.core_views] if core else all_views()
    return [view.address for view in views]
