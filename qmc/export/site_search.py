"""The dashboard's search, cut down to what a site has, as data for `player/search.js`."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any
from urllib.parse import parse_qsl, quote, urlencode

from qmc.core.errors import QMCError
from qmc.export.listings import Chapter, term_anchor
from qmc.export.sections import anchor
from qmc.export.steps import Step
from qmc.plots.labels import capitalized
from qmc.views.course import search
from qmc.views.course.glossary import glossary
from qmc.views.course.lessons.format import Scene, Task
from qmc.views.course.lessons.places import places
from qmc.views.rendering import open_link


def destinations(steps: Mapping[str, Sequence[Step]], menu: Mapping[str, str]) -> dict[str, str]:
    """For each link of the search or the glossary, the place on the site that shows it, if any.

    That is a page, the scene that the link names, or the first scene of the same view that has
    the link's settings.
    """
    scenes = [
        (step.place, f"{name}.html{'' if len(some) == 1 else anchor(step.place)}")
        for name, some in steps.items()
        for step in some
        if not isinstance(step.place.scene, Task)
    ]
    views = [_view_address(place.scene) for place, _ in scenes]
    links = {entry.hit.link for entry in search.general_entries()}

    def fitting(link: str) -> Iterator[str]:
        path, _, query = link.partition("?")
        wanted = dict(parse_qsl(query))
        if "lesson" in wanted:
            marks = {"scene": "1"} | wanted
            yield from (address for place, address in scenes if place.marks == marks)
        elif path in menu:
            yield f"{path}.html"
        else:
            with suppress(QMCError):
                view = open_link(link)[0]
                needed = wanted.items() - view.place.items()
                for (place, address), shown in zip(scenes, views, strict=True):
                    if shown == view.address and needed <= place.scene.settings.items():
                        yield address + ("&revealed=on" if place.can_ask else "")

    return {link: address for link in links if (address := next(fitting(link), None))}


def _view_address(scene: Scene) -> str | None:
    if not scene.has_figure:
        return None
    return open_link(f"{scene.page}?{urlencode(scene.settings)}")[0].address


def search_index(chapters: Sequence[Chapter], shown_at: Mapping[str, str]) -> dict[str, Any]:
    addressed = [
        (search.step_entry(place), f"{chapter.name}.html{anchor(place)}")
        for chapter in chapters
        for place in places(chapter.key, chapter.lesson)
    ]
    general = list[tuple[search.Entry, str]]()
    for entry in search.general_entries():
        if entry.hit.kind == "Term":
            general.append(
                (entry, f"glossary.html#{quote(term_anchor(glossary()[entry.hit.title]))}")
            )
        elif entry.hit.link in shown_at:
            general.append((entry, shown_at[entry.hit.link]))
    entries = [
        {"title": capitalized(entry.hit.title), "kind": entry.hit.kind, "detail": entry.hit.detail}
        | {"link": link, "merits": entry.merits, "base": entry.base}
        | {"names": [" ".join(name) for name in entry.names]}
        for entry, link in [*general, *addressed]
    ]
    rules = {"idle": search.IDLE_WORDS.pattern, "wholeName": search.WHOLE_NAME}
    return rules | {"most": search.MOST_HITS, "nothing": search.NOTHING, "entries": entries}
