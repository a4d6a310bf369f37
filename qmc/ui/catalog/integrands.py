"""The integrands on offer."""

from collections.abc import Callable
from dataclasses import dataclass

import qmc
from qmc.ui.catalog.parameters import Choice, Number, Numbers, Parameter


@dataclass(frozen=True)
class IntegrandEntry:
    key: str
    label: str
    description: str
    formula: str
    """Markdown with LaTeX, ending in its source."""
    build: Callable[..., qmc.Integrand]
    """Takes a value for each parameter."""
    parameters: tuple[Parameter, ...] = ()

    def make(self) -> qmc.Integrand:
        """The integrand with its default parameters."""
        return self.build(*(parameter.default for parameter in self.parameters))


def _inputs(default: int, label: str = "Inputs d") -> Number:
    return Number("d", label, "The dimension of the integral.", default, 1, 360)


_PRODUCT = r"$f(x) = \prod_{j=1}^d \bigl(1 + \beta_j \sqrt{12}\,(x_j - \tfrac12)\bigr)$"
_BETA = Numbers(
    "beta",
    "Weights β",
    "One number an input. Larger weights make interactions matter more.",
    (1.0, 0.5, 0.25),
    -10.0,
    10.0,
    fewest=1,
    most=360,
)
_PATH = Choice(
    "path",
    "Path",
    "How the inputs build the Brownian path. The price is the same for all three.",
    "standard",
    {"standard": "Standard", "bridge": "Brownian bridge", "pca": "Principal components"},
)

_ENTRIES = [
    IntegrandEntry(
        "wing-weight",
        "Wing weight",
        "An aircraft wing's weight from ten design inputs: smooth and nearly additive.",
        r"$f = 0.036\, S_w^{0.758} W_{fw}^{0.0035} \bigl(\tfrac{A}{\cos^2\Lambda}\bigr)^{0.6} "
        r"q^{0.006} \lambda^{0.04} \bigl(\tfrac{100\, t_c}{\cos\Lambda}\bigr)^{-0.3} "
        r"(N_z W_{dg})^{0.49} + S_w W_p$, each input uniform on its range (Owen §15.6).",
        qmc.WingWeight,
    ),
    IntegrandEntry(
        "f1",
        "Product f₁",
        "A product in which all inputs matter alike.",
        _PRODUCT + r" with $\beta_j = 1/5$ (Owen §15.9).",
        qmc.ProductFunction.f1,
        (_inputs(5),),
    ),
    IntegrandEntry(
        "f2",
        "Product f₂",
        "A product in which each input matters less than the one before.",
        _PRODUCT + r" with $\beta_j = 1/(2j)$ (Owen §15.9).",
        qmc.ProductFunction.f2,
        (_inputs(25),),
    ),
    IntegrandEntry(
        "product",
        "Product with your β",
        "A product in which you set how much each input matters.",
        _PRODUCT + " (Owen §15.9).",
        qmc.ProductFunction,
        (_BETA,),
    ),
    IntegrandEntry(
        "asian",
        "Asian option",
        "The payoff of a call on an average price: unbounded, with a kink.",
        r"$f = e^{-rT} \max\bigl(\frac1d \sum_{j=1}^d S(jT/d) - K,\ 0\bigr)$ for a geometric "
        r"Brownian motion $S$, with $S(0) = K = 100$, $r = 0.05$, $\sigma = 0.3$ and $T = 1$ "
        "(Owen §17.8).",
        qmc.AsianOption,
        (_inputs(16, "Dates d"), _PATH),
    ),
    IntegrandEntry(
        "exponential",
        "Exponential",
        "A product of exponentials: as smooth as can be.",
        r"$f(x) = \prod_{j=1}^d e^{x_j} / (e - 1)$, whose mean is 1.",
        qmc.Exponential,
        (_inputs(2),),
    ),
    IntegrandEntry(
        "disc",
        "Quarter disc",
        "1 inside the quarter disc and 0 outside: a jump along a curve.",
        r"$f(x) = 1$ if $x_1^2 + x_2^2 < 1$ and $0$ otherwise, so the mean is $\pi/4$.",
        qmc.QuarterDisc,
    ),
]
INTEGRANDS = {entry.key: entry for entry in _ENTRIES}
