"""Warnings as the visitor reads them: one that several methods share is said once."""

from collections.abc import Sequence
from typing import NamedTuple

from qmc.core.errors import Message
from qmc.views.kit.text import listing


class Notice(NamedTuple):
    message: Message
    about: str = ""
    """The method that it concerns, if the message does not say."""


def merged(notices: Sequence[Notice]) -> list[str]:
    """The texts to show, with like notices joined, in order of first appearance."""
    general = {message for message, about in notices if not about}
    groups: list[dict[str, Message]] = []
    for message, about in notices:
        if about and message in general:
            continue
        alike = next((group for group in groups if _belongs(message, about, group)), None)
        if alike is None:
            groups.append({about: message})
        else:
            alike[about] = message
    return [_worded(group) for group in groups]


def _belongs(message: Message, about: str, group: dict[str, Message]) -> bool:
    """Whether other methods have the same trouble, with the same remedy."""
    if about in group:
        return group[about] == message
    if not about or "" in group:
        return False
    first = next(iter(group.values()))
    is_alike = (first.kind, first.remedy) == (message.kind, message.remedy)
    return first == message or (is_alike and message.kind != "other")


def _worded(by_method: dict[str, Message]) -> str:
    """The first method's message, headed by the names of all the methods."""
    (first, message), *others = by_method.items()
    if not first:
        return str(message)
    if all(each == message for _, each in others):
        return f"{listing(by_method)}: {message}"
    return f"{first} (and likewise {listing(method for method, _ in others)}): {message}"
