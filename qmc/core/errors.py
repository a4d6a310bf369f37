"""The one error and the one warning that the library raises, and the fields that they carry."""

import sys
import warnings
from types import FrameType
from typing import Literal, Self

from qmc.core.progress import watcher

Kind = Literal[
    "argument",
    "unsupported",
    "limit",
    "budget",
    "size",
    "spoiled",
    "not-randomized",
    "boundary",
    "infinite",
    "undefined",
    "precision",
    "agreement",
    "rare-values",
    "infinite-variance",
    "rough",
    "formula",
    "misspelling",
    "data",
    "guess",
    "cannot-read",
    "cannot-write",
    "other",
]
"""Callers branch on these words, so none ever changes its meaning. The manual describes each."""

ADVICE: tuple[Kind, ...] = ("size", "spoiled")
"""The kinds of `Sampler.advice`."""
DOUBTS: tuple[Kind, ...] = ("agreement", "rare-values", "infinite-variance", "precision")
"""The kinds that say why the spread of some replicates is no measure of their error."""


class Message(str):
    """The cause and then the remedy, as one text that keeps the two apart.

    A `Message` that is given with no further remedy stays as it is, with its own kind.
    """

    kind: Kind
    cause: str
    remedy: str

    def __new__(cls, cause: str, remedy: str = "", *, kind: Kind = "other") -> Self:
        if isinstance(cause, cls) and not remedy:
            return cause
        message = super().__new__(cls, f"{cause} {remedy}" if remedy else cause)
        message.kind, message.cause, message.remedy = kind, str(cause), remedy
        return message

    def prefixed(self, words: str) -> "Message":
        return Message(f"{words} {self.cause}", self.remedy, kind=self.kind)


class _Explained(Exception):
    kind: Kind = "other"

    def __init__(self, cause: str = "", remedy: str = "", *, kind: Kind | None = None) -> None:
        message = Message(cause, remedy, kind=kind or self.kind)
        super().__init__(str(message))
        self.kind, self.cause, self.remedy = message.kind, message.cause, message.remedy


class QMCError(_Explained, ValueError):
    """A request that cannot be met. Its text is the cause and then the remedy.

    Parameters
    ----------
    cause : str
        What is wrong, with the numbers. Kept as `.cause`.
    remedy : str, optional
        What to do about it. Kept as `.remedy`, which may be empty.
    kind : str, optional
        A stable word to branch on, such as "limit" or "boundary". Kept as `.kind`, which is
        "argument" by default.

    Examples
    --------
    >>> try:
    ...     qmc.Faure(2, base=4)
    ... except qmc.QMCError as problem:
    ...     problem.kind, problem.remedy
    ('argument', 'The next prime is 5.')
    """

    kind: Kind = "argument"


class QMCWarning(_Explained, UserWarning):
    """A request that is met but probably not what was meant, such as 1000 Sobol' points.

    Parameters
    ----------
    cause : str
        What is amiss, with the numbers. Kept as `.cause`.
    remedy : str, optional
        What to do about it. Kept as `.remedy`, which may be empty.
    kind : str, optional
        A stable word to branch on, such as "size" or "infinite-variance". Kept as `.kind`, which
        is "other" by default.
    """


def warn(cause: str | None, remedy: str = "", *, kind: Kind = "other") -> None:
    """Issue a warning, if there is a `cause`, against the first caller outside the library."""
    if cause is None:
        return
    message = Message(cause, remedy, kind=kind)
    if listener := watcher().warning:
        listener(message)
        return
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("qmc."):
        frame, level = frame.f_back, level + 1
    warnings.warn(QMCWarning(message), stacklevel=level)


def quote(text: str, longest: int = 40) -> str:
    """Someone's own text within a message. The dashboard shows what is in these marks verbatim."""
    shown = "".join(c if c.isprintable() and c not in "“”`" else "�" for c in text[:longest])
    return f"“{shown}…”" if len(text) > longest else f"“{shown}”"
