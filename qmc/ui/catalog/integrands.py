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

    def make(self, d: int | None = None) -> qmc.Integrand:
        """The integrand with its default parameters, and with d inputs if that is one of them."""
        return self.build(*(d if d and p.key == "d" else p.default for p in self.parameters))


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
        "sobol-g",
        "Sobol's g",
        "A kink along each axis, which is the kind that QMC does not mind.",
        r"$f(x) = \prod_{j=1}^d (|4x_j - 2| + a_j)/(1 + a_j)$ with $a_j = j - 1$ (Owen §17.10).",
        lambda d: qmc.ProductFunction.sobol_g(range(d)),
        (_inputs(8),),
    ),
    IntegrandEntry(
        "oscillating",
        "Oscillating product",
        "Five waves along each axis: QMC gains nothing until it resolves them.",
        r"$f(x) = \prod_{j=1}^d (1 + \frac12 \sqrt2 \sin 10\pi x_j)$ (Owen §15.9).",
        lambda d: qmc.ProductFunction([0.5] * d, "wave"),
        (_inputs(3),),
    ),
    IntegrandEntry(
        "spiky",
        "Spiky product",
        "All the variance lies within 1% of the faces, where few points fall.",
        r"$f(x) = \prod_{j=1}^d (1 + \frac12 g(x_j))$, where $g$ is $\sqrt{50}$ below 0.01, "
        r"$-\sqrt{50}$ above 0.99, and 0 between (Owen §15.9).",
        lambda d: qmc.ProductFunction([0.5] * d, "spike"),
        (_inputs(3),),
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
        "periodic",
        "Smooth periodic product",
        "Smooth across the faces of the cube too, which is what lattices like best.",
        r"$f(x) = \prod_{j=1}^d (1 + 30 B_4(x_j))$, with $B_4(x) = x^2 (1 - x)^2 - \frac1{30}$.",
        lambda d: qmc.ProductFunction([30 / 2100**0.5] * d, "b4"),
        (_inputs(2),),
    ),
    IntegrandEntry(
        "keister",
        "Keister",
        "A radial wave under a normal density: all inputs matter alike.",
        r"$f(x) = \pi^{d/2} \cos(\|\Phi^{-1}(x)\| / \sqrt2)$, whose mean is "
        r"$\pi^{d/2}\, {}_1F_1(d/2; 1/2; -1/4)$.",
        qmc.Keister,
        (_inputs(5),),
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
