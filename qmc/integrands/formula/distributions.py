"""The distributions that an input can have, with SALib's names and conventions."""

import difflib
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

_LARGEST_WHOLE = 10**9


@dataclass(frozen=True)
class Distribution:
    title: str
    needs: str
    roles: tuple[str, ...]
    """What its numbers are, in order."""
    fewest: int
    allows: Callable[..., bool]
    family: str
    """Its name in `scipy.stats`."""
    arguments: Callable[..., tuple[float, ...]]
    """From its numbers to SciPy's shapes, location and scale."""
    is_salibs: bool = True

    def takes(self, numbers: tuple[float, ...]) -> bool:
        return self.fewest <= len(numbers) <= len(self.roles) and self.allows(*numbers)

    def apply(self, method: str, numbers: tuple[float, ...], *values: Any) -> Any:
        """Call a method of SciPy's distribution. Freezing it would take longer than most calls."""
        from scipy import stats  # Slow to import, and seldom needed.

        with np.errstate(all="ignore"):
            return getattr(getattr(stats, self.family), method)(*values, *self.arguments(*numbers))


def _is_range(low: float, high: float) -> bool:
    return 0 < high - low < math.inf


def _is_normal(mean: float, sd: float) -> bool:
    return math.isfinite(mean) and _is_range(0, sd)


def _is_shaped(shape: float, scale: float, location: float = 0) -> bool:
    return _is_range(0, shape) and _is_normal(location, scale)


def _triangle_parameters(*numbers: float) -> tuple[float, ...]:
    """Two numbers leave out a lower bound of 0."""
    return numbers if len(numbers) == 3 else (0, *numbers)


def _is_triangle(*numbers: float) -> bool:
    low, high, peak = _triangle_parameters(*numbers)
    return _is_range(low, high) and 0 <= peak <= 1


def _triangle(*numbers: float) -> tuple[float, ...]:
    low, high, peak = _triangle_parameters(*numbers)
    return peak, low, high - low


def _is_beta(a: float, b: float, *bounds: float) -> bool:
    return _is_shaped(a, b) and len(bounds) != 1 and _is_range(*bounds or (0, 1))


def _are_whole_bounds(low: float, high: float) -> bool:
    return -_LARGEST_WHOLE <= low < high <= _LARGEST_WHOLE and low % 1 == high % 1 == 0


DISTRIBUTIONS = {
    "unif": Distribution(
        "uniform",
        "a lower bound and a larger upper one",
        ("lower", "upper"),
        2,
        _is_range,
        "uniform",
        lambda low, high: (low, high - low),
    ),
    "logunif": Distribution(
        "log-uniform",
        "a positive lower bound and a larger upper one",
        ("lower", "upper"),
        2,
        lambda low, high: low > 0 and _is_range(low, high),
        "loguniform",
        lambda low, high: (low, high),
    ),
    "norm": Distribution(
        "normal",
        "a mean and a positive standard deviation",
        ("mean", "sd"),
        2,
        _is_normal,
        "norm",
        lambda mean, sd: (mean, sd),
    ),
    "lognorm": Distribution(
        "lognormal",
        "the mean and the positive standard deviation of the logarithm",
        ("mean", "sd"),
        2,
        _is_normal,
        "lognorm",
        lambda mean, sd: (sd, 0, np.exp(mean)),
    ),
    "triang": Distribution(
        "triangular",
        "a lower bound, a larger upper one, and the peak as a share of the width, from 0 to 1",
        ("lower", "upper", "peak"),
        2,
        _is_triangle,
        "triang",
        _triangle,
    ),
    "truncnorm": Distribution(
        "truncated normal",
        "a lower bound, a larger upper one, a mean and a positive standard deviation",
        ("lower", "upper", "mean", "sd"),
        4,
        lambda low, high, mean, sd: low < high and _is_normal(mean, sd),
        "truncnorm",
        lambda low, high, mean, sd: ((low - mean) / sd, (high - mean) / sd, mean, sd),
    ),
    "weibull": Distribution(
        "Weibull",
        "a positive shape, a positive scale and, if you like, a location",
        ("shape", "scale", "location"),
        2,
        _is_shaped,
        "weibull_min",
        lambda shape, scale, location=0: (shape, location, scale),
    ),
    "beta": Distribution(
        "beta",
        "two positive shapes and, if you like, a lower bound and a larger upper one",
        ("alpha", "beta", "lower", "upper"),
        2,
        _is_beta,
        "beta",
        lambda a, b, low=0, high=1: (a, b, low, high - low),
        is_salibs=False,
    ),
    "gamma": Distribution(
        "gamma",
        "a positive shape, a positive scale and, if you like, a location",
        ("shape", "scale", "location"),
        2,
        _is_shaped,
        "gamma",
        lambda shape, scale, location=0: (shape, location, scale),
        is_salibs=False,
    ),
    "expon": Distribution(
        "exponential",
        "a positive scale, which is 1 over the rate, and, if you like, a location",
        ("scale", "location"),
        1,
        lambda scale, location=0: _is_normal(location, scale),
        "expon",
        lambda scale, location=0: (location, scale),
        is_salibs=False,
    ),
    "gumbel": Distribution(
        "Gumbel",
        "a location and a positive scale",
        ("location", "scale"),
        2,
        _is_normal,
        "gumbel_r",
        lambda location, scale: (location, scale),
        is_salibs=False,
    ),
    "integer": Distribution(
        "whole numbers",
        f"a lowest whole number and a higher one, both within ±{_LARGEST_WHOLE:,}",
        ("lower", "upper"),
        2,
        _are_whole_bounds,
        "randint",
        lambda low, high: (int(low), int(high) + 1),
        is_salibs=False,
    ),
}
_FULL_NAMES = {
    "uniform": "unif",
    "loguniform": "logunif",
    "normal": "norm",
    "gaussian": "norm",
    "lognormal": "lognorm",
    "triangular": "triang",
    "truncatednormal": "truncnorm",
}
_SPELLINGS = {
    **{name: name for name in DISTRIBUTIONS},
    **_FULL_NAMES,
    "gauss": "norm",
    "loggaussian": "lognorm",
    "tri": "triang",
    "triangle": "triang",
    "truncnormal": "truncnorm",
    "truncatedgaussian": "truncnorm",
    "weibullmin": "weibull",
    "exp": "expon",
    "exponential": "expon",
    "gumbelr": "gumbel",
    **dict.fromkeys(["int", "integers", "whole", "wholenumbers", "discreteuniform"], "integer"),
}
# A group such as "theta" or "meta" is no misspelt beta.
_EASILY_MISSPELT = [*(k for k, each in DISTRIBUTIONS.items() if each.is_salibs), *_FULL_NAMES]
_EASILY_MISSPELT += ["gumbel", "exponential"]
# Names and abbreviations in common use. SciPy supplies the rarer ones.
_OTHERS = re.compile(
    r"[nt]|ln|logn|exp|exponential|gumbel.*|frechet|fréchet|gev|.*extremevalue.*|students?t?|pert"
    r"|chi(2|sq.*)|.*binomial|geometric|loglogistic|trapezoidal|rectangular|discrete.*|int|integer"
    r"|categorical|bool|boolean|const|constant|fixed|empirical|histogram|dirichlet"
    r"|.+(normal|uniform|gaussian|gamma|beta|weibull|triangular)|(normal|uniform|weibull).+"
)


def _normalized_name(word: str) -> str:
    return re.sub(r"[\W_]|dist(ribution)?$", "", word.lower())


def distribution_named(word: str) -> str | None:
    return _SPELLINGS.get(_normalized_name(word))


def is_log_scale(word: str) -> bool:
    return bool(re.fullmatch(r"(log(2|10|arithmic)?|ln)(scaled?)?", _normalized_name(word)))


@cache
def _scipys_names() -> set[str]:
    from scipy import stats

    kinds = stats.rv_continuous | stats.rv_discrete
    return {_normalized_name(key) for key, thing in vars(stats).items() if isinstance(thing, kinds)}


def is_like_a_distribution(word: str) -> bool:
    """Whether a word names a distribution that we lack, misspells one, or gives it arguments."""
    name = _normalized_name(word.partition("(")[0])
    return bool(
        name in _scipys_names() - {"alpha", "f"}  # These two are likelier to be groups.
        or name in _SPELLINGS
        or _OTHERS.fullmatch(name)
        or difflib.get_close_matches(name, _EASILY_MISSPELT, 1, 0.75)
    )
