"""The integrands on offer."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import qmc
from qmc.integrands.brownian import PATHS
from qmc.plots.options import PATH_STYLES
from qmc.views.kit.parameters import Choice, Number, Numbers, Parameter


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


def _inputs(default: int, label: str = "Inputs d", most: int = 360) -> Number:
    return Number("d", label, "The dimension of the integral.", default, 1, most)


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
    "How the inputs build the Brownian path. The mean is the same for all.",
    "standard",
    {key: PATH_STYLES[key].label for key in PATHS},
)
OPTION_PATH = replace(_PATH, options={key: style.label for key, style in PATH_STYLES.items()})
_EDGE = Choice(
    "edge",
    "Edge",
    "Points that are even in boxes cope far better with an edge along the axes.",
    "across",
    {"along": "Along the axes", "across": "Across them"},
)
_STRENGTH = Number(
    "strength", "Strength A", "From 0.5 on, the variance is infinite.", 0.3, 0.05, 0.9, 0.05
)
_EDGES = (
    r" Along the axes $t^d = \sqrt2 - 1$, and across them $t = d/2 - \sqrt d/10$ (after "
    r"Owen §17.11)."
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
        "A kink along each axis, which is the kind that QMC minds least.",
        r"$f(x) = \prod_{j=1}^d (|4x_j - 2| + a_j)/(1 + a_j)$ with $a_j = j - 1$ (after Owen "
        r"§17.10).",
        lambda d: qmc.ProductFunction.sobol_g(range(d)),
        (_inputs(8),),
    ),
    IntegrandEntry(
        "oscillating",
        "Oscillating product",
        "Five waves along each axis: QMC gains little until it resolves them.",
        r"$f(x) = \prod_{j=1}^d (1 + \frac12 \sqrt2 \sin 10\pi x_j)$ (after Owen §15.9).",
        lambda d: qmc.ProductFunction([0.5] * d, "wave"),
        (_inputs(3),),
    ),
    IntegrandEntry(
        "spiky",
        "Spiky product",
        "All the variance lies within 1% of the faces, where few points fall.",
        r"$f(x) = \prod_{j=1}^d (1 + \frac12 g(x_j))$, where $g$ is $\sqrt{50}$ below 0.01, "
        r"$-\sqrt{50}$ above 0.99, and 0 between (after Owen §15.9).",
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
        (_inputs(16, "Dates d"), OPTION_PATH),
    ),
    IntegrandEntry(
        "geometric-asian",
        "Geometric Asian option",
        "The Asian option's twin, whose price is known: a check, and a control variate.",
        r"As the Asian option, with the geometric average $\bigl(\prod_j S(jT/d)\bigr)^{1/d}$.",
        qmc.integrands.GeometricAsianOption,
        (_inputs(16, "Dates d"), OPTION_PATH),
    ),
    IntegrandEntry(
        "digital",
        "Digital option",
        "Its jumps lie along the axes on the standard path, so the bridge harms QMC.",
        r"$f = e^{-rT} \frac1d \sum_{j=1}^d S(t_j)\, 1\{S(t_j) > S(t_{j-1})\}$, with $S$ as for "
        "the Asian option (Owen's notes to chapter 17 mention such options).",
        qmc.integrands.DigitalOption,
        (_inputs(16, "Dates d"), _PATH),
    ),
    IntegrandEntry(
        "mortgage",
        "Mortgage",
        "Thirty years of monthly interest rates: 360 inputs, yet almost additive.",
        r"The present value of $d$ monthly payments, when the interest rate $i_k$ takes lognormal "
        r"steps and a share $0.01 - 0.005 \arctan(10 i_k + 0.5)$ of the borrowers repays early "
        "each month (Caflisch, Morokoff and Owen's model; see Owen §17.11).",
        qmc.integrands.Mortgage,
        (_inputs(360, "Months d"), _PATH),
    ),
    IntegrandEntry(
        "exponential",
        "Exponential",
        "A product of exponentials: as smooth as can be.",
        r"$f(x) = \prod_{j=1}^d e^{x_j} / (e - 1)$, whose mean is 1.",
        qmc.integrands.Exponential,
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
        qmc.integrands.QuarterDisc,
    ),
    IntegrandEntry(
        "squared-sum",
        "Squared sum",
        "No more than two inputs interact, so only the pairs of coordinates count.",
        r"$f(x) = \bigl(\sum_{j=1}^d x_j\bigr)^2$, whose mean is $d^2/4 + d/12$.",
        qmc.integrands.SquaredSum,
        (_inputs(10, most=20),),
    ),
    IntegrandEntry(
        "ishigami",
        "Ishigami",
        "The third input does nothing alone, and much together with the first.",
        r"$f = \sin t_1 + 7 \sin^2 t_2 + 0.1\, t_3^4 \sin t_1$, each $t_j$ uniform on $(-\pi, "
        r"\pi)$.",
        qmc.Ishigami,
    ),
    IntegrandEntry(
        "interaction",
        "Pure interaction",
        "All the variance is in the one d-way interaction, the hardest kind for QMC.",
        r"$f(x) = \prod_{j=1}^d \sqrt{12}\,(x_j - \tfrac12)$, with mean 0 and variance 1.",
        qmc.integrands.PureInteraction,
        (_inputs(5, most=32),),
    ),
    IntegrandEntry(
        "jump",
        "Jump",
        "A step from 1 to 0. Its direction sets the rate.",
        r"$f(x) = \prod_j 1\{x_j < t\}$, or $1\{\sum_j x_j < t\}$." + _EDGES,
        lambda d, edge: qmc.integrands.Jump(d, edge == "across"),
        (_inputs(2, most=32), _EDGE),
    ),
    IntegrandEntry(
        "kink",
        "Kink",
        "Continuous, with a crease: much easier than a jump.",
        r"$f(x) = \prod_j \max(t - x_j, 0)$, or $\max(t - \sum_j x_j, 0)$." + _EDGES,
        lambda d, edge: qmc.integrands.Kink(d, edge == "across"),
        (_inputs(2, most=32), _EDGE),
    ),
    IntegrandEntry(
        "corner",
        "Corner singularity",
        "Infinite on the lower faces. Randomized points still converge, more slowly as A grows.",
        r"$f(x) = \prod_{j=1}^d (1 - A)\, x_j^{-A}$, whose mean is 1 (Owen §17.12).",
        qmc.integrands.CornerSingularity,
        (_inputs(2, most=32), _STRENGTH),
    ),
    IntegrandEntry(
        "point",
        "Point singularity",
        "Infinite at one inner point, which the sampler does not need to know.",
        r"$f(x) = (1 - A)\,(2r)^{-Ad}$, whose mean is 1, where $r$ is the largest distance round "
        r"the unit circle from a coordinate to $\sqrt2 - 1$ (after Owen §17.12).",
        qmc.integrands.PointSingularity,
        (_inputs(2, most=32), _STRENGTH),
    ),
]
INTEGRANDS = {entry.key: entry for entry in _ENTRIES}
