"""The visitor's points as the text of a link."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from qmc.views.kit.parameters import BadValue, Numbers, Text
from qmc.views.pages.playground.figures.playground import MOST_POINTS

_COORDINATES = Numbers("", "", "", (), 0.0, 1.0, most=2 * MOST_POINTS)
_PLACES = 6  # As in playground.js, so that the browser and the library score the same points.


@dataclass(frozen=True)
class Arrangement(Text):
    """Pairs such as "0.25,0.5 0.75,0.1"."""

    def parse(self, text: str) -> str:
        try:
            return as_text(as_points(super().parse(text)))
        except ValueError:
            raise BadValue(
                f"up to {MOST_POINTS} pairs of numbers from 0 to 1, such as 0.25,0.5 0.75,0.1"
            ) from None


def as_points(text: str) -> list[list[float]]:
    values = _COORDINATES.parse(text.replace("(", " ").replace(")", " "))
    return [list(pair) for pair in zip(values[::2], values[1::2], strict=True)]


def as_text(points: Iterable[Sequence[float]]) -> str:
    return " ".join(",".join(f"{round(each, _PLACES):zg}" for each in pair) for pair in points)
