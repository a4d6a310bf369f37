"""Where the value of a control comes from, and how the address bar keeps the view.

A value is taken from the link just opened, else from the visitor's earlier choice on any page, else
from the page's default. Choices are kept as the text that a link would hold. Each run writes every
setting in use back to the address, so a saved link does not depend on defaults staying as they are.
"""

from collections.abc import Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from qmc.ui.catalog.parameters import BadValue, Parameter, Switch
from qmc.ui.text import quoted


@dataclass
class _Memory:
    """What lasts from one run to the next."""

    choices: dict[tuple[str, str], str] = field(default_factory=dict)
    """By scope and key. Choices in the scope "" follow the visitor to every page."""
    link: dict[str, str] = field(default_factory=dict)
    """Values from a link that no control has taken yet."""
    written: tuple[str, dict[str, str]] | None = None
    control_moved: bool = False
    complaints: list[str] = field(default_factory=list)


@dataclass
class View:
    """What one run has read."""

    page: str
    in_use: dict[str, str] = field(default_factory=dict)
    linked: set[str] = field(default_factory=set)


_view: ContextVar[View] = ContextVar("qmc_view")


def _memory() -> _Memory:
    memory: _Memory = st.session_state.setdefault("qmc_memory", _Memory())
    return memory


def page() -> str:
    """The name of the page being shown: the scope for choices that stay on it."""
    return _view.get().page


def begin(page_name: str) -> None:
    memory, address = _memory(), st.query_params.to_dict()
    # When a control moves, the browser may still hold the address of a run or two ago.
    if not memory.control_moved and (page_name, address) != memory.written:
        memory.link = address
    memory.control_moved = False
    _view.set(View(page_name))


def read(parameter: Parameter, scope: str = "") -> Any:
    """The value of a setting. A bad one in a link draws a complaint and gives the default."""
    memory, key = _memory(), parameter.key
    value = parameter.default
    if (text := memory.link.pop(key, None)) is not None:
        try:
            value = parameter.parse(text)
            memory.choices[scope, key] = parameter.text(value)
            _view.get().linked.add(key)
        except BadValue as expected:
            memory.choices.pop((scope, key), None)
            complain(
                f"The link has {quoted(f'{key}={text}')}, but here {key} must be {expected}. "
                f"Using {parameter.text(value) or 'the default'} instead."
            )
    elif (text := memory.choices.get((scope, key))) is not None:
        try:
            value = parameter.parse(text)
        except BadValue:
            value = parameter.nearest(text)
    is_idle = isinstance(parameter, Switch) and not value and not parameter.default
    use(key, "" if is_idle else parameter.text(value))
    return value


def use(key: str, text: str) -> None:
    """Put a setting in the address. Empty text leaves it out."""
    _view.get().in_use[key] = text


def came_by_link(key: str) -> bool:
    """Whether a setting that has been read took its value from the link just opened."""
    return key in _view.get().linked


def choose(choices: Mapping[str, str | None], scope: str = "") -> None:
    """Record what the visitor chose; None goes back to the default. For widget callbacks."""
    memory = _memory()
    memory.control_moved = True
    for key, text in choices.items():
        memory.link.pop(key, None)
        if text is None:
            memory.choices.pop((scope, key), None)
        else:
            memory.choices[scope, key] = text


def remember(key: str, text: str, scope: str = "") -> None:
    """Record a choice that another one implies, during a run."""
    _memory().choices[scope, key] = text
    use(key, text)


def complain(markdown: str) -> None:
    _memory().complaints.append(markdown)


def finish() -> list[str]:
    """Write the view to the address bar, and return the complaints about what came in."""
    memory, view = _memory(), _view.get()
    if memory.link:
        ignored = ", ".join(quoted(key) for key in list(memory.link)[:5])
        complain(
            f"The link has settings that this view does not use, so they are ignored: {ignored}."
        )
    address = {key: text for key, text in view.in_use.items() if text}
    if address != st.query_params.to_dict():
        st.query_params.from_dict(address)
    complaints = memory.complaints
    memory.link, memory.complaints, memory.written = {}, [], (view.page, address)
    return complaints
