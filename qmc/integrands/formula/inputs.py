"""Named inputs, each with a range or a distribution, as in SALib's parameter files."""

import difflib
import math
import re
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from qmc.core.arrays import Floats
from qmc.core.errors import QMCError, quote
from qmc.integrands.formula.parser import MOST_INPUTS
from qmc.integrands.formula.tree import ALIASES, FUNCTIONS, REDUCTIONS

_NAME = re.compile(r"[^\W\d_](_?[^\W_²³₀-₉]){0,23}")
_NEEDS = {
    "unif": "a lower bound and a larger upper one",
    "logunif": "a positive lower bound and a larger upper one",
    "norm": "a mean and a positive standard deviation",
    "lognorm": "the mean and the positive standard deviation of the logarithm",
    "triang": "a positive width, from 0, and the peak as a share of it",
}
_SPELLINGS = {"uniform": "unif", "loguniform": "logunif", "normal": "norm", "lognormal": "lognorm"}


@dataclass(frozen=True)
class Input:
    name: str
    a: float
    b: float
    distribution: str

    def __str__(self) -> str:
        numbers = (repr(value).removesuffix(".0") for value in (self.a, self.b))
        return " ".join([self.name, *numbers, self.distribution]).removesuffix(" unif")

    @property
    def is_valid(self) -> bool:
        a, b = self.a, self.b
        rules = {"unif": a < b, "logunif": 0 < a < b, "triang": a > 0 and 0 <= b <= 1}
        return math.isfinite(b - a) and rules.get(self.distribution, b > 0)

    def quantile(self, u: Floats) -> Floats:
        a, b = self.a, self.b
        match self.distribution:
            case "unif":
                return a + (b - a) * u
            case "logunif":
                return np.exp(math.log(a) + (math.log(b) - math.log(a)) * u)
            case "triang":
                return a * np.where(u < b, np.sqrt(u * b), 1 - np.sqrt((1 - u) * (1 - b)))
        normal = np.asarray(a + b * ndtri(u))
        return normal if self.distribution == "norm" else np.exp(normal)


def parse_inputs(text: str) -> tuple[Input, ...]:
    """Lines of `name a b [group] [distribution]`. On one line, semicolons may separate inputs."""
    if not isinstance(text, str):
        raise QMCError("inputs must be text, with a line such as 'length 2 5' for each input.")
    lines, inputs = text.splitlines(), list[Input]()
    if len(lines) == 1 and all(len(part.split()) != 1 for part in text.split(";")):
        lines = text.split(";")
    for number, line in enumerate(lines, 1):
        content = line.partition("#")[0].replace('"', "").replace("−", "-").strip()
        is_marked = re.search(r"[;\t]", content) or re.fullmatch(r"(\S*[^\s,] +){2,}\S+", content)
        words = re.split(r"[;\s]+" if is_marked else r"[,\s]+", content.strip(";,"))
        if words != [""] and (inputs or words[0].lower() not in {"name", "parameter"}):
            inputs.append(_input(number, line, [word.strip(",") for word in words]))
        if len(inputs) > MOST_INPUTS:
            raise QMCError(f"A formula is limited to {MOST_INPUTS:,} inputs.")
    names = [each.name for each in inputs]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise QMCError(f"Two inputs are called {quote(repeated[0])}. Rename one.")
    return tuple(inputs)


def _input(number: int, line: str, words: list[str]) -> Input:
    where = f"Line {number} of the inputs, {quote(line.strip())},"
    try:
        name, a, b = words[0], *(float(word.replace(",", ".")) for word in words[1:3])
    except ValueError:
        raise QMCError(f"{where} should be a name and two numbers, as in: length 2 5.") from None
    if not _NAME.fullmatch(name) or name in {*FUNCTIONS, *ALIASES, *REDUCTIONS} - {"gamma"}:
        raise QMCError(
            f"{where} needs another name: a letter, then up to 23 letters or digits, with single "
            "underscores if you like, and not that of a function."
        )
    last = _SPELLINGS.get(words[-1].lower(), words[-1].lower())
    if len(words) > 5 or (len(words) == 5 and last not in {*_NEEDS, "na"}):
        raise QMCError(f"{where} should end with one of the distributions {', '.join(_NEEDS)}.")
    if (
        len(words) == 4
        and last not in _NEEDS
        and difflib.get_close_matches(last, [*_NEEDS, *_SPELLINGS], 1, 0.75)
    ):
        raise QMCError(
            f"{where} ends with a group or a misspelt distribution. End it with one of "
            f"{', '.join(_NEEDS)}."
        )
    found = Input(name, a, b, last if len(words) > 3 and last in _NEEDS else "unif")
    if not found.is_valid:
        raise QMCError(f"{where} needs {_NEEDS[found.distribution]}.")
    return found
