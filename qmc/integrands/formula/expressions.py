"""Numbers that are written as short expressions, such as -pi, 2π/3, 10^-3 and sqrt(2)."""

import math
import re

import numpy as np

_LONGEST = 60
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
_CONSTANTS = {"pi": math.pi, "e": math.e}
_FUNCTIONS = {"sqrt": np.sqrt, "exp": np.exp, "ln": np.log, "log10": np.log10}
_POWER = re.compile(rf"({_DECIMAL}|pi|e)(?:\^([-+]?{_DECIMAL}|\([-+]?{_DECIMAL}\)))?")
_CALL = re.compile(rf"({'|'.join(_FUNCTIONS)})\(([-+]?{_DECIMAL})\)")
_SIGNS = str.maketrans({"π": "pi", "×": "*", "·": "*", "−": "-", "–": "-"})


def expression_value(cell: str) -> float | None:
    """The value of a product, perhaps over one divisor.

    Sums and longer quotients have none, since 1-5 may be a range and 1/2/2024 a date.
    """
    if len(cell) > _LONGEST:
        return None
    text = cell.lower().translate(_SIGNS).replace("**", "^")
    text = re.sub(r"^=|\b(?:np|numpy|math)\.|(?<=pi)\(\)|(?<=[*/]) | (?=[*/]|pi)", "", text)
    above, slash, below = re.sub(r"^[-+]", "", text).partition("/")
    factors = [_factor(each) for each in re.sub(r"(?<=\d)(?=pi)", "*", above).split("*")]
    divisor = _factor(below) if slash else 1.0
    known = [each for each in factors if each is not None]
    if len(known) < len(factors) or not divisor:
        return None
    value = math.prod(known) / divisor
    return (-value if text.startswith("-") else value) if math.isfinite(value) else None


def _factor(text: str) -> float | None:
    if call := _CALL.fullmatch(text):
        with np.errstate(all="ignore"):
            return float(_FUNCTIONS[call[1]](float(call[2])))
    if not (power := _POWER.fullmatch(text)):
        return None
    try:
        return math.pow(
            _CONSTANTS.get(power[1]) or float(power[1]), float((power[2] or "1").strip("()"))
        )
    except (OverflowError, ValueError):
        return None
