"""The `Ask` that draws Streamlit's widgets."""

import html
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from copy import copy
from functools import cache, partial
from typing import Any, Self
from urllib.parse import parse_qsl

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from qmc.core.errors import quote
from qmc.plots.labels import capitalized
from qmc.ui.editable_table import editable_table
from qmc.ui.listing import listing
from qmc.ui.locations import page_file
from qmc.ui.session import Run
from qmc.views.course.glossary import terms_in
from qmc.views.kit.ask import Ask, Column, Rows
from qmc.views.kit.parameters import BadValue, Choice, Number, Numbers, Parameter, Switch, Text
from qmc.views.kit.refusals import Button, Choices
from qmc.views.kit.text import plain
from qmc.views.pages.sitemap import page_at


def show_link(area: Any, label: str, address: str) -> None:
    """A link to a view that keeps the visitor's session. `area` is `st` or a container."""
    if page := page_at(address):
        query = dict(parse_qsl(address.partition("?")[2]))
        area.page_link(page_file(page.name), label=label, query_params=query)


def _explanation(parameter: Parameter) -> str | None:
    """Its own help, and the definition of any term in its label."""
    terms = [f"**{capitalized(each.name)}.** {each.text}" for each in terms_in(parameter.label)]
    return "\n\n".join(filter(None, [parameter.help, *terms])) or None


def _places_for(keys: Sequence[str], main: DeltaGenerator) -> dict[str, DeltaGenerator]:
    """A row above the figure, for the controls that a presented scene names."""
    if not keys:
        return {}
    row = main.container(key="scene-controls", horizontal=True, vertical_alignment="center")
    return {key: row.container() for key in keys}


class WidgetAsk(Ask):
    draws = True

    def __init__(self, run: Run, main: DeltaGenerator) -> None:
        place = run.session.place
        super().__init__(run.settings, place.printed(run.settings) if place else None)
        self._run, self._on, self._main = run, run.session.on, main
        self._area = cache(st.sidebar.container)  # Made when first used: a page may need none.
        row = partial(main.container, key="toolbar", horizontal=True, vertical_alignment="center")
        self._toolbar = cache(row)
        self._is_in_popover = False
        self._presented = _places_for(run.session.presented_controls, main)
        self._drawn: set[str] = set()
        self.figure_area: DeltaGenerator | None = None

    def show(
        self,
        parameter: Parameter,
        value: Any,
        scope: str = "",
        means: Callable[[Any], Choices] | None = None,
    ) -> None:
        if parameter.key in self._drawn:  # A view and its sampler may share a setting.
            return
        self._drawn.add(parameter.key)
        held, is_presented = self._run.session.held, parameter.key in self._presented
        area = self._presented[parameter.key] if is_presented else self._area()
        label = parameter.full_label if is_presented else parameter.label
        is_in_popover = self._is_in_popover and not is_presented
        if isinstance(parameter, Numbers):
            value = parameter.text(value).replace(",", ", ")

        def as_held(value: Any) -> object:
            """The browser holds an entry of a menu by its label, which can change."""
            return (value, parameter.options.get(value)) if isinstance(parameter, Choice) else value

        key = self._popover_key(parameter.key, as_held(value)) if is_in_popover else parameter.key
        held[key] = as_held(value)
        rungs = (
            sorted({*parameter.rungs, value})
            if isinstance(parameter, Number) and parameter.rungs
            else []
        )

        def changed() -> None:
            new = st.session_state[key]
            held[key] = as_held(new)
            text = "" if new is None else str(new)
            self.choose(means(new) if means else self._parsed(parameter, text), scope)

        look = None if is_in_popover else (parameter, rungs, is_presented)
        self._run.set_widget(key, value, look)
        bound: dict[str, Any] = {"key": key, "on_change": self._on(changed, key)}
        bound["help"] = None if is_presented else _explanation(parameter)
        if isinstance(parameter, Number) and parameter.placeholder:
            bound["placeholder"] = parameter.placeholder
        if parameter.default is None:
            bound["value"] = None  # Only then can the box be emptied.
        if isinstance(parameter, Choice):
            bound |= {"options": list(parameter.options), "format_func": parameter.options.get}
            if self._area is self._toolbar:
                area.segmented_control(label, required=True, label_visibility="collapsed", **bound)
            else:
                area.selectbox(label, **bound)
        elif isinstance(parameter, Switch):
            area.toggle(label, **bound)
        elif isinstance(parameter, Text) and parameter.longest > 1000:
            area.text_area(label, **bound)
        elif isinstance(parameter, Numbers) or not isinstance(parameter, Number):
            area.text_input(label, **bound)
        elif len(rungs) == 1:
            area.markdown(f"{label}: **{value:,}**")
        elif rungs:
            area.select_slider(label, rungs, format_func="{:,}".format, **bound)
        else:
            widget: Callable[..., object] = area.slider if parameter.slider else area.number_input
            bound["format"] = None if parameter.is_whole else "%g"  # Every digit that is in use.
            widget(label, parameter.low, parameter.high, step=parameter.step, **bound)

    def _popover_key(self, key: str, value: object) -> str:
        """A key that changes whenever something other than its widget has changed the value.

        A widget in a closed popover hears of no new value, and would send its old one back.
        """
        session = self._run.session

        def current() -> str:
            return f"{key}--{session.versions[key]}" if session.versions[key] else key

        if session.held.get(current(), value) != value:
            session.versions[key] += 1
        return current()

    def _private_key(self, key: str) -> str:
        """For a widget whose contents no link holds, and so no later session either."""
        session = self._run.session
        return f"{key}--{session.token}-{session.versions[key]}"

    def _parsed(self, parameter: Parameter, text: str) -> Choices:
        try:
            return {parameter.key: parameter.text(parameter.parse(text))}
        except BadValue as expected:
            self.settings.notify(
                f"{parameter.label} must be {expected}, but you typed {quote(text)}. "
                "The last good value is kept."
            )
            return {}

    def button(self, key: str, button: Button, *, is_current: bool = False, done: str = "") -> None:
        def pressed() -> None:
            self.choose(button.choices, button.scope)
            if done:
                st.toast(done)

        self._area().button(
            button.label,
            key=key,
            type="primary" if is_current else "secondary",
            width="content" if self._area is self._toolbar else "stretch",
            disabled=not button.choices,
            on_click=self._on(pressed),
        )

    def link(self, label: str, address: str) -> None:
        show_link(self._area(), label, address)

    def file(self, key: str, label: str, hint: str, take: Callable[[str, bytes], None]) -> None:
        box = self._private_key(key)

        def changed() -> None:
            if file := st.session_state[box]:
                self._run.session.versions[key] += 1
                take(file.name, file.getvalue())

        self._area().file_uploader(label, key=box, help=hint or None, on_change=self._on(changed))

    def pasted(
        self, key: str, label: str, hint: str, take: Callable[[str], None], in_use: str = ""
    ) -> None:
        if st.session_state.get(self._private_key(key), in_use).strip("\n") != in_use:
            self._run.session.versions[key] += 1
        box = self._private_key(key)

        def changed() -> None:
            if text := st.session_state[box].strip("\n"):
                take(text)

        self._area().text_area(label, in_use, key=box, help=hint, on_change=self._on(changed))

    def table(
        self,
        key: str,
        columns: Sequence[Column],
        rows: Rows,
        text: str,
        take: Callable[[Rows], str],
    ) -> None:
        editable_table(self._area(), self._run.session, key, columns, rows, text, take)

    def listing(
        self, key: str, label: str, table: pd.DataFrame, means: Callable[[int], Choices]
    ) -> None:
        listing(self._area(), self._run.session, key, label, table, means)

    def download(self, label: str, contents: Callable[[], str | bytes], file_name: str) -> None:
        self._area().download_button(
            label, contents, file_name, on_click="ignore", type="primary", width="stretch"
        )

    def write(self, markdown: str) -> None:
        self._area().markdown(markdown)

    def caption(self, markdown: str) -> None:
        self._area().caption(markdown)

    def label(self, text: str) -> None:
        self._area().html(f'<p class="qmc-label">{html.escape(text)}</p>', width="content")

    def problem(self, text: str, *remedies: Button) -> None:
        self._main.error(plain(text), icon=":material/error:")
        with self._main.container(horizontal=True):
            for k, remedy in enumerate(remedies):
                st.button(
                    remedy.label,
                    key=f"remedy-{'-'.join(remedy.choices)}{k or ''}",
                    type="secondary" if k else "primary",
                    on_click=self._on(partial(self.choose, remedy.choices, remedy.scope)),
                )

    def busy(self, text: str) -> AbstractContextManager[object]:
        return self._area().spinner(text)

    @property
    def toolbar(self) -> Self:
        placed = copy(self)
        placed._area = self._toolbar
        return placed

    @property
    def beside(self) -> Self:
        left, self.figure_area = self._main.columns([5, 6])
        return self._at(left)

    @property
    def footer(self) -> Self:
        return self._at(st.sidebar)

    def columns(self, widths: Sequence[int] = (1, 1)) -> list[Self]:
        made = self._area().columns(widths, vertical_alignment="bottom") if widths else []
        return [self._at(column) for column in made]

    def popover(self, key: str, label: str) -> Self:
        width: Any = "content" if self._area is self._toolbar else "stretch"
        placed = self._at(self._area().popover(label, width=width, key=key))
        placed._is_in_popover = True
        return placed

    def group(self, key: str) -> Self:
        return self._at(self._area().container(key=key))

    def _at(self, area: DeltaGenerator) -> Self:
        placed = copy(self)
        placed._area = cache(lambda: area)
        return placed
