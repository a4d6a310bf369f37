"""Widgets whose values live in `settings`, and so in links."""

import html
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Literal

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from qmc.ui import settings
from qmc.ui.catalog.parameters import BadValue, Choice, Number, Numbers, Parameter, Switch, Text
from qmc.ui.text import quoted

View = Callable[[], None]


def control(parameter: Parameter, scope: str = "", *, slider: bool = False) -> Any:
    """Show the widget that suits a parameter, and return its value."""
    value = settings.read(parameter, scope)
    show(parameter, value, scope, slider=slider)
    return value


def row(parameters: Sequence[Parameter], scope: str = "") -> tuple[Any, ...]:
    """Controls side by side, and their values."""
    widths, values = [{Choice: 6, Numbers: 3}.get(type(each), 2) for each in parameters], []
    for column, parameter in zip(st.columns(widths) if widths else [], parameters, strict=True):
        with column:
            values.append(control(parameter, scope))
    return tuple(values)


def show(parameter: Parameter, value: Any, scope: str = "", *, slider: bool = False) -> None:
    """Show the widget for a value that has been read already."""
    label = parameter.label
    if isinstance(parameter, Numbers):
        shown = parameter.text(value).replace(",", ", ")
        st.text_input(
            label, **_bound(parameter, shown, scope, lambda text: _typed(parameter, text))
        )
        return
    if isinstance(parameter, Text):
        widget = st.text_area if parameter.longest > 1000 else st.text_input
        widget(label, **_bound(parameter, value, scope, lambda text: _typed(parameter, text)))
        return
    bound = _bound(parameter, value, scope, parameter.text, slider)
    if isinstance(parameter, Choice):
        options = parameter.options
        st.selectbox(label, list(options), format_func=options.__getitem__, **bound)
    elif isinstance(parameter, Switch):
        st.toggle(label, **bound)
    elif isinstance(parameter, Number):
        low, high, step = parameter.low, parameter.high, parameter.step
        if slider:
            st.slider(label, low, high, step=step, **bound)
        else:
            st.number_input(label, low, high, step=step, **bound)


def show_ladder(parameter: Number, value: int, rungs: Sequence[int], scope: str = "") -> None:
    """A slider that stops only at `rungs`, and at the current value."""
    options = sorted({*rungs, value})
    if len(options) == 1:
        st.markdown(f"{parameter.label}: **{value:,}**")
        return
    bound = _bound(parameter, value, scope, parameter.text, options)
    st.select_slider(parameter.label, options, format_func="{:,}".format, **bound)


def tabs(labels: Mapping[str, str]) -> tuple[str, DeltaGenerator]:
    """The key of the open tab, and its container. Pages compute for that tab alone."""
    parameter = Choice("tab", "", "", next(iter(labels)), labels)
    chosen = settings.read(parameter, settings.page())
    keys = {label: key for key, label in labels.items()}
    bound = _bound(parameter, labels[chosen], settings.page(), keys.__getitem__)
    containers = st.tabs(list(keys), key=bound["key"], on_change=bound["on_change"])
    return chosen, containers[list(labels).index(chosen)]


def run_tabs(views: Mapping[str, tuple[str, View | Mapping[str, tuple[str, View]]]]) -> None:
    """Show tabs, given by key as (label, view), and run the view of the open one.

    In place of a view, a tab may have several parts, given in the same way.
    """
    chosen, area = tabs({key: label for key, (label, _) in views.items()})
    with area:
        view = views[chosen][1]
        if isinstance(view, Mapping):
            labels = {key: label for key, (label, _) in view.items()}
            parameter = Choice("part", "Part", "", next(iter(labels)), labels)
            view = view[segments(parameter, f"{settings.page()} {chosen}")][1]
        view()


def segments(parameter: Choice, scope: str = "") -> str:
    """A choice among a few, as a row of buttons in the toolbar."""
    chosen: str = settings.read(parameter, scope)
    toolbar().segmented_control(
        parameter.label,
        list(parameter.options),
        format_func=parameter.options.__getitem__,
        required=True,
        label_visibility="collapsed",
        **_bound(parameter, chosen, scope, parameter.text),
    )
    return chosen


@contextmanager
def inside(popover: DeltaGenerator) -> Iterator[None]:
    """For controls in a popover, which the browser may not have drawn yet."""
    settings.view().is_in_popover = True
    try:
        with popover:
            yield
    finally:
        settings.view().is_in_popover = False


def set_widget(key: str, shown: Any, look: object) -> None:
    """Make the widget about to be drawn under `key` show this value.

    `look` is whatever, if it changes, makes it another widget to the browser.
    """
    view = settings.view()
    # A widget that is new to the browser needs its value even if the session already has it. The
    # others are left be: one may be moving still, and each that is set is drawn twice.
    is_on_screen = not view.is_in_popover and view.looks_before.get(key) == look
    if st.session_state.get(key) != shown or not (is_on_screen or key in view.moved):
        st.session_state[key] = shown
    view.looks[key] = None if view.is_in_popover else look


def _bound(
    parameter: Parameter,
    shown: Any,
    scope: str,
    to_text: Callable[[Any], str | None],
    form: object = None,
) -> dict[str, Any]:
    """The arguments that make a widget show this value and report changes to `settings`."""
    key = parameter.key
    set_widget(key, shown, (parameter, form))

    def changed() -> None:
        text = to_text(st.session_state[key])
        settings.choose({} if text is None else {key: text}, scope, widget=key)

    return {"key": key, "help": parameter.help or None, "on_change": changed}


def _typed(parameter: Parameter, text: str) -> str | None:
    try:
        return parameter.text(parameter.parse(text))
    except BadValue as expected:
        settings.complain(
            f"{parameter.label} must be {expected}, but you typed {quoted(text)}. "
            "The last good value is kept."
        )
        return None


def ranked_buttons(label: str, entries: Sequence[tuple[str, bool, Mapping[str, str]]]) -> None:
    """A row of buttons, each as (text, whether it is the current one, the choices it makes)."""
    st.html(f'<p class="qmc-label">{html.escape(label)}</p>', width="content")
    for rank, (text, is_current, choices) in enumerate(entries, 1):
        kind: Literal["primary", "secondary"] = "primary" if is_current else "secondary"
        st.button(text, key=f"rank{rank}", type=kind, on_click=settings.choose, args=(choices,))


def toolbar() -> DeltaGenerator:
    """The row of controls above the figure."""
    view = settings.view()
    if view.toolbar is None:
        view.toolbar = st.container(key="toolbar", horizontal=True, vertical_alignment="center")
    return view.toolbar
