"""The ways to give a distribution's numbers, such as a variance for a standard deviation."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass

from qmc.integrands.formula.distributions import DISTRIBUTIONS


@dataclass(frozen=True)
class Form:
    roles: tuple[str, ...]
    """The columns that it needs, in order."""
    convert: Callable[..., tuple[float, ...]] = lambda *numbers: numbers
    """To the distribution's own numbers."""


def _lognormal(mean: float, cv: float) -> tuple[float, float]:
    variance = math.log1p(cv * cv)
    return math.log(mean) - variance / 2, math.copysign(math.sqrt(variance), cv)


_FORMS = {
    "norm": [
        Form(("mean", "variance"), lambda mean, variance: (mean, math.sqrt(variance))),
        Form(("mean", "cv"), lambda mean, cv: (mean, abs(mean) * cv)),
    ],
    "truncnorm": [
        Form(("lower", "upper", "mean", "variance"), lambda a, b, m, v: (a, b, m, math.sqrt(v))),
        Form(("lower", "upper", "mean", "cv"), lambda a, b, m, cv: (a, b, m, abs(m) * cv)),
    ],
    "lognorm": [
        Form(("meanlog", "sdlog")),
        Form(("mean", "cv"), _lognormal),
        Form(("median", "sdlog"), lambda median, sd: (math.log(median), sd)),
        Form(("median", "gsd"), lambda median, gsd: (math.log(median), math.log(gsd))),
    ],
    "triang": [Form(("lower", "upper", "mode"), lambda a, b, mode: (a, b, (mode - a) / (b - a)))],
    "gamma": [
        Form(("shape", "rate", "location"), lambda shape, rate, at: (shape, 1 / rate, at)),
        Form(("shape", "rate"), lambda shape, rate: (shape, 1 / rate)),
    ],
    "expon": [
        Form(("rate", "location"), lambda rate, location: (1 / rate, location)),
        Form(("rate",), lambda rate: (1 / rate,)),
        Form(("mean",)),
    ],
}
_NORMAL_LETTERS = {"mu": "mean", "sigma": "sd", "location": "mean", "scale": "sd"}
_LETTERS = {
    "norm": _NORMAL_LETTERS,
    "truncnorm": _NORMAL_LETTERS,
    "lognorm": {"mu": "meanlog", "sigma": "sdlog"},
    "weibull": {"k": "shape", "lambda": "scale"},
    "gamma": {"k": "shape", "alpha": "shape", "theta": "scale", "lambda": "rate"},
    "expon": {"lambda": "rate", "mu": "mean"},
    "gumbel": {"mu": "location", "mode": "location", "beta": "scale"},
}


def meaning_for(distribution: str, role: str) -> str:
    """What a heading such as λ is, which depends on the distribution."""
    return _LETTERS.get(distribution, {}).get(role, role)


def form_among(distribution: str, roles: Collection[str]) -> Form | None:
    """The first way to give the distribution that these columns allow."""
    own, others = DISTRIBUTIONS[distribution], _FORMS.get(distribution, [])
    # Two numbers of a triangle are not its first two.
    fewest = len(own.roles) if distribution == "triang" else own.fewest
    plain = [Form(own.roles[:count]) for count in range(len(own.roles), fewest - 1, -1)]
    forms = [*others, *plain] if distribution in {"triang", "lognorm"} else [*plain, *others]
    return next((form for form in forms if set(form.roles) <= set(roles)), None)


def headings_for(distribution: str) -> str:
    """The headings that would do, for advice."""
    own = DISTRIBUTIONS[distribution]
    plain = [] if distribution in {"triang", "lognorm"} else [own.roles[: own.fewest]]
    others = [each.roles for each in _FORMS.get(distribution, []) if "location" not in each.roles]
    return "; or ".join(", ".join(roles) for roles in [*plain, *others])
