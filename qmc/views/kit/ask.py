"""How a view asks for its settings."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Any, NamedTuple, Self

import pandas as pd

from qmc.views.kit.gathered import Additions, Picked
from qmc.views.kit.parameters import Choice, Numbers, Parameter
from qmc.views.kit.refusals import Button, Choices
from qmc.views.kit.settings import Settings

Rows = Sequence[Sequence[str]]
Printed = Mapping[tuple[str, str], str]
"""Values quoted from the book, by row and column."""


class Column(NamedTuple):
    label: str
    width: int
    default: str = ""
    options: Sequence[str] = ()


class Ask:
    """Answers from a link alone, and draws nothing. `qmc.ui.widgets` has the one that draws.

    An `Ask` stands for a place on the page, at first the sidebar. Some methods give other places.
    """

    draws = False

    def __init__(self, settings: Settings, printed: Printed | None = None) -> None:
        self.settings, self.read, self.choose = settings, settings.read, settings.memory.choose
        self.printed = printed or {}
        """The book's values for the view's table, if a scene quotes any."""
        self.picked, self.additions = Picked(), Additions()

    def __call__(self, parameter: Parameter, scope: str = "") -> Any:
        """Show the control that suits a parameter, and give its value."""
        value = self.read(parameter, scope)
        self.show(parameter, value, scope)
        return value

    def row(self, *parameters: Parameter, scope: str = "") -> list[Any]:
        """Controls side by side, and their values."""
        widths = [{Choice: 6, Numbers: 3}.get(type(each), 2) for each in parameters]
        return [ask(p, scope) for ask, p in zip(self.columns(widths), parameters, strict=True)]

    def show(
        self,
        parameter: Parameter,
        value: Any,
        scope: str = "",
        means: Callable[[Any], Choices] | None = None,
    ) -> None:
        """Show the control for a known value. `means` turns a new one into other choices."""

    def button(self, key: str, button: Button, *, is_current: bool = False, done: str = "") -> None:
        """Show a button, greyed out if it has no choices. `done` is shown after a press."""

    def link(self, label: str, address: str) -> None:
        """A link to another view."""

    def file(self, key: str, label: str, hint: str, take: Callable[[str, bytes], None]) -> None:
        """A place to upload a file, whose name and contents go to `take`.

        It is then empty again, so the view must name a file that it keeps, and offer to remove it.
        """

    def pasted(
        self, key: str, label: str, hint: str, take: Callable[[str], None], in_use: str = ""
    ) -> None:
        """A box for text that stays out of the link. It shows the text `in_use`."""

    def table(
        self,
        key: str,
        columns: Sequence[Column],
        rows: Rows,
        text: str,
        take: Callable[[Rows], str],
    ) -> None:
        """Editable rows that stand for `text`. `take` turns edited ones into their text."""

    def listing(
        self, key: str, label: str, table: pd.DataFrame, means: Callable[[int], Choices]
    ) -> None:
        """A button that opens a table to sort. `means` gives the choices that a row stands for."""

    def download(self, label: str, contents: Callable[[], str | bytes], file_name: str) -> None:
        """A download button among the controls, for a file that is the visitor's next step."""

    def write(self, markdown: str) -> None: ...

    def caption(self, markdown: str) -> None: ...

    def label(self, text: str) -> None: ...

    def problem(self, text: str, *remedies: Button) -> None:
        """An error that spoils only a part of the view."""
        self.settings.notify(text)

    def busy(self, text: str) -> AbstractContextManager[object]:
        return nullcontext()

    @property
    def toolbar(self) -> Self:
        """The row above the figure."""
        return self

    @property
    def beside(self) -> Self:
        """A place to the left of the figure, for what is too wide for the sidebar."""
        return self

    @property
    def footer(self) -> Self:
        """The end of the sidebar, below any controls that are still to come."""
        return self

    def columns(self, widths: Sequence[int] = (1, 1)) -> list[Self]:
        return [self] * len(widths)

    def popover(self, key: str, label: str) -> Self:
        return self

    def group(self, key: str) -> Self:
        """A container at this position, to fill later or to style by its key."""
        return self
