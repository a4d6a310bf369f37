"""The kinds of parameter that a view or a catalog entry can have. Each is text in a link."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any


class BadValue(ValueError):
    """Text that is not a value of its parameter. The message says what would be."""


@dataclass(frozen=True)
class Parameter:
    key: str
    label: str
    help: str
    default: Any
    about: str = field(default="", kw_only=True)
    """What the value depends on, such as a sampler. When that changes, the value is reset."""

    @property
    def full_label(self) -> str:
        """For where it stands alone. A rival's key ends in its number, which its label lacks."""
        is_rivals = self.key[-1].isdigit() and not self.label[-1].isdigit()
        return f"{self.label} (method {self.key[-1]})" if is_rivals else self.label

    def parse(self, text: str) -> Any:
        raise NotImplementedError

    def nearest(self, text: str) -> Any:
        """The value to use when a choice from another page is not valid here."""
        return self.default

    def text(self, value: Any) -> str:
        return str(value)


@dataclass(frozen=True)
class Choice(Parameter):
    options: Mapping[str, str] = field(hash=False)
    """Labels by key."""

    def parse(self, text: str) -> str:
        word = text.strip().lower()
        if word not in self.options:
            raise BadValue("one of " + ", ".join(self.options))
        return word


@dataclass(frozen=True)
class Switch(Parameter):
    def parse(self, text: str) -> bool:
        word = text.strip().lower()
        if word not in {"on", "off", "1", "0", "true", "false", "yes", "no"}:
            raise BadValue("on or off")
        return word in {"on", "1", "true", "yes"}

    def text(self, value: bool) -> str:
        return "on" if value else "off"


@dataclass(frozen=True)
class Text(Parameter):
    longest: int = 1000

    def parse(self, text: str) -> str:
        if len(text) > self.longest:
            raise BadValue(f"at most {self.longest:,} characters long")
        return text.strip() or str(self.default)


@dataclass(frozen=True)
class Number(Parameter):
    """A whole number if its bounds are, and else a real one."""

    low: float
    high: float
    step: float = 1
    slider: bool = field(default=False, kw_only=True)
    rungs: Sequence[int] = field(default=(), kw_only=True)
    """The stops of a slider that has uneven ones."""
    placeholder: str = field(default="", kw_only=True)
    """What an empty box stands for. With a default of None, that is its value; links write 0."""

    @property
    def is_whole(self) -> bool:
        return isinstance(self.low, int) and isinstance(self.high, int)

    @property
    def noun(self) -> str:
        return "whole number" if self.is_whole else "number"

    def parse(self, text: str) -> Any:
        value = _number(text)
        if self.default is None and (value == 0 or not text.strip()):
            return None
        if not self.low <= value <= self.high or (self.is_whole and not value.is_integer()):
            raise BadValue(f"a {self.noun} from {self.low:,} to {self.high:,}")
        return int(value) if self.is_whole else value

    def nearest(self, text: str) -> Any:
        value = _number(text)
        if math.isnan(value):
            return self.default
        clamped = min(max(value, self.low), self.high)
        return round(clamped) if self.is_whole else float(clamped)

    def text(self, value: float | None) -> str:
        if value is None:
            return "0"
        return str(value) if self.is_whole else repr(float(value)).removesuffix(".0")


@dataclass(frozen=True)
class Numbers(Number):
    """A list of numbers."""

    fewest: int = 0
    most: int = 1024

    def parse(self, text: str) -> tuple[Any, ...]:
        entries = [entry for entry in re.split(r"[\s,;]+", text.strip("()[] ")) if entry]
        try:
            if self.fewest <= len(entries) <= self.most:
                return tuple(Number.parse(self, entry) for entry in entries)
        except BadValue:
            pass
        raise BadValue(
            f"{self.fewest} to {self.most:,} {self.noun}s from {self.low:,} to {self.high:,}, "
            "separated by commas"
        )

    def nearest(self, text: str) -> Any:
        return self.default

    def text(self, value: Any) -> str:
        return ",".join(Number.text(self, entry) for entry in value)


def _number(text: str) -> float:
    """The number written as 1024, 1e3, 2^10 or 1/5; NaN if it is none."""
    try:
        if power := re.fullmatch(r"\s*(\d{1,7})\^(\d{1,2})\s*", text):
            return float(int(power[1]) ** int(power[2]))
        numerator, slash, denominator = text.replace("−", "-").partition("/")
        return float(numerator) / (float(denominator) if slash else 1)
    except (ValueError, ArithmeticError):
        return math.nan
