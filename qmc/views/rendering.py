"""A view computed, with everything that can be taken away from it."""

import html
import re
import sys
import textwrap
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from urllib.parse import parse_qsl, urlencode

import pandas as pd
import plotly.graph_objects as go

from qmc.core.errors import QMCError, quote
from qmc.core.progress import watched_by, watcher
from qmc.integrands.base import Integrand
from qmc.plots.reveal import revealed
from qmc.plots.style import to_plotly
from qmc.views.course.glossary import Term, glossary, terms_in
from qmc.views.course.lessons.places import PLACE_KEYS, linked_place
from qmc.views.course.lessons.uploads import upload_for, uses_upload
from qmc.views.kit.ask import Ask
from qmc.views.kit.declaration import Result, View
from qmc.views.kit.gathered import Additions
from qmc.views.kit.own_function import given
from qmc.views.kit.own_function.bringing import bring, bring_points, bring_runs
from qmc.views.kit.set_names import file_argument
from qmc.views.kit.settings import AFRESH, PRESENT, Memory, Settings
from qmc.views.kit.tables import as_table
from qmc.views.kit.text import without_markdown
from qmc.views.kit.upload import Points, Upload
from qmc.views.kit.worksheet import Worksheet
from qmc.views.pages.sitemap import PAGES, page_at


@dataclass(frozen=True, repr=False)
class Rendered:
    view: View
    result: Result
    settings: Settings
    sheet: Worksheet
    additions: Additions

    @cached_property
    def figure(self) -> go.Figure:
        scrub, spec = self.result.scrub, self.result.figure
        return to_plotly(revealed(spec, scrub.value) if scrub else spec)

    @property
    def takeaway(self) -> str:
        """The point of the figure, as plain text."""
        return without_markdown(self.result.takeaway)

    @property
    def finding(self) -> str:
        """The evidence for it, as plain text."""
        return without_markdown(self.result.finding)

    @property
    def advice(self) -> str:
        """What to do, as comments, and then the Python that does it. Most views have none."""
        if not (advice := self.result.advice):
            return ""
        steps = (
            textwrap.fill(without_markdown(step), 88, initial_indent="# ", subsequent_indent="# ")
            for step in advice.steps
        )
        return "\n".join([*steps, advice.code])

    @cached_property
    def data(self) -> pd.DataFrame:
        return as_table(self.result.data)

    @property
    def formula(self) -> str:
        """In Markdown, with LaTeX."""
        return "\n\n".join([self.result.formula, *self.additions.formulas])

    @property
    def terms(self) -> list[Term]:
        """Those that it teaches, and those in its finding and in the labels of its figure."""
        layout = self.result.figure["layout"]
        labels = [note["text"] for note in layout.get("annotations", ())]
        labels += [
            axis.get("title", {}).get("text", "") for k, axis in layout.items() if "axis" in k
        ]
        labels += [trace["name"] for trace in self.result.figure["data"] if "name" in trace]
        taught = [glossary()[name] for name in self.view.terms if name in glossary()]
        return list(dict.fromkeys([*taught, *terms_in(self.takeaway, self.finding, *labels)]))

    @property
    def code(self) -> str:
        """The Python that gives the same numbers, and then the figure as its last value."""
        code = self.sheet.code
        for uploaded, reading in self.additions.code_for.items():
            code = code.replace(uploaded, reading)
        return code + self._drawing_code()

    def _drawing_code(self) -> str:
        """It does not call `show`, which would open a browser in any program that runs it."""
        memory, query = self.settings.memory, self.settings.query
        upload = upload_for(query, memory)
        if upload and upload is memory.runs and memory.outputs:  # `render` takes only one file.
            return ""
        settings = {key: text for key, text in query.items() if key not in {*PLACE_KEYS, PRESENT}}
        link = f"{self.view.address.partition('?')[0]}?{urlencode(settings)}"
        own = f", file={file_argument(memory.sets, query) or upload.code}" if upload else ""
        if memory.function and query.get("integrand") == given.KEY:
            own += f", integrand={memory.function.code}"
        return (
            f"\n\nimport qmc.views\nfigure = qmc.views.render({link!r}{own}).figure"
            "\nfigure  # A notebook draws it. In a script, write figure.show()."
        )

    @property
    def notices(self) -> list[str]:
        """What was wrong with the link, and what the library warned of."""
        return list(self.settings.memory.notices)

    @property
    def link(self) -> str:
        """With every setting written out."""
        return f"{self.view.address.partition('?')[0]}?{urlencode(self.settings.query)}"

    def __repr__(self) -> str:
        texts = f"<{self.link}>", *self.notices, self.takeaway, self.finding, self.advice
        return "\n".join(filter(None, texts))

    def _repr_html_(self) -> str:
        if self.result.gestures:  # Only the product's own chart has them.
            from qmc.export.notebook import notebook_frame

            return notebook_frame(self)
        return f"{self.figure.to_html(full_html=False)}{self._words()}"

    def _ipython_display_(self) -> None:
        """Where there is IPython, Plotly knows a way that does not repeat its whole script."""
        from IPython.display import display

        if self.result.gestures:
            display({"text/html": self._repr_html_(), "text/plain": self.finding}, raw=True)
            return
        display(self.figure)
        display({"text/html": self._words(), "text/plain": self.finding}, raw=True)

    def _words(self) -> str:
        texts = *self.notices, self.takeaway, self.finding
        advice = f"<pre>{html.escape(self.advice)}</pre>" if self.advice else ""
        return "".join(f"<p>{html.escape(text)}</p>" for text in texts) + advice


def run_view(view: View, ask: Ask, sheet: Worksheet) -> Rendered:
    settings, memory = ask.settings, ask.settings.memory
    theirs = [each.variable for each in memory.sets.values()]
    theirs += [memory.function.name] if memory.function else []
    sheet.function, sheet.taken = memory.function, {re.split(r"\W", each)[0] for each in theirs}
    with watched_by(watcher()._replace(warning=settings.notify, pulse=sheet.pulse)):
        result = view.compute(ask, sheet)
        for step in ask.additions.afterwards if ask.draws else ():
            step(sheet)
    for notice in sheet.notices:
        settings.notify(notice)
    settings.drop_unused()
    return Rendered(view, result, settings, sheet, ask.additions)


def open_link(link: Any, upload: Upload | None = None) -> tuple[View, Ask]:
    """The view at a link, and what answers it from that link."""
    if not isinstance(link, str):
        raise QMCError(f'A link is text such as "points?n=64", and not a {type(link).__name__}.')
    path, _, query = link.strip().partition("#")[0].partition("?")
    page = page_at(name := path.rpartition("/")[2] if "//" in path else path.strip("/"))
    settings = Settings(
        Memory(dict(parse_qsl(query, keep_blank_values=True)), upload=upload, runs=upload)
    )
    for key in PRESENT, AFRESH:
        settings.memory.link.pop(key, None)
    page = page and page.successor(settings.memory.link)
    printed = None
    if page and (place := linked_place(settings, page)):
        page, printed = place.page, place.printed(settings)
        place.apply(settings)
    if not (page and page.views):
        known = ", ".join(each.address or "home" for each in PAGES.values() if each.views)
        raise QMCError(f"There is no view at {quote(name)}. The pages with views are {known}.")
    return page.choose_view(settings), Ask(settings, printed)


def render(
    link: str, *, file: Points | None = None, integrand: Callable[..., Any] | None = None
) -> Rendered:
    """Compute the view that the dashboard shows at this link.

    `file` is the upload: a path, an array, a DataFrame, or a dict of these by name, which links
    call `file`, `file2` and so on. The view uses the `integrand` unless the link names another. A
    plain function takes its d from the link, or else from the points.

    A bad value gets a notice and the default, and a refusal is a `QMCError`.

    >>> qmc.views.render("projections?sampler=halton&d=30&n=1000").finding[:22]
    '(x₂₈, x₂₉) has stripes'
    """
    caller = sys._getframe(1)
    return render_among({**caller.f_globals, **caller.f_locals}, link, file, integrand)


def render_among(
    variables: Mapping[str, object], link: str, file: Points | None, integrand: object
) -> Rendered:
    """`render`, for a caller with these variables. The code shown uses their names."""
    view, ask = open_link(link)
    memory = ask.settings.memory
    if isinstance(file, pd.DataFrame) and view.address.startswith("model?"):
        sets = [bring_runs(file, variables)]
    else:
        sets = bring_points(file, variables)
    memory.open_sets(sets, by_default=False)
    memory.runs = next(iter(memory.sets.values()), None)
    written = {key: text for key, text in memory.link.items() if key not in memory.presets}
    names_another = "formula" in written or written.get("integrand", given.KEY).lower() != given.KEY
    if integrand is not None and not names_another:
        d = written.get("d", "")
        d_linked = int(d) if d.isdecimal() and not isinstance(integrand, Integrand) else None
        memory.function = bring(integrand, d_linked, sets, variables)
        memory.function.is_required = True
        memory.link["integrand"] = given.KEY
        memory.presets.add("integrand")
    shown = run_view(view, ask, Worksheet())
    if memory.function and not ask.picked.integrand:
        ask.settings.notify("This view has no integrand to choose, so yours is not used.")
    if sets and not uses_upload(ask.settings.query):
        remedy = ". For them, put sampler=file in the link" * ("sampler" in ask.settings.query)
        ask.settings.notify(f"Your points are not shown{remedy or ': this view takes none'}.")
    return shown
