"""What the views of periodizing share."""

from qmc.plots.style import AMBER, BLUE, GREEN, PINK, VERMILION, VIOLET, Style
from qmc.views.kit import Number

PLAIN = Style("As it is", GREEN, "cross")
STYLES = {
    "reflection": Style("Reflection", AMBER, "triangle-up"),
    "linear": Style("Linear", VIOLET, "triangle-down"),
    "baker": Style("Baker", BLUE, "diamond"),
    "beta": Style("Beta(k, k)", PINK, "square"),
    "sidi": Style("Sidi", VERMILION, "x"),
}
ORDER = Number("k", "k of Beta(k, k)", "Larger is smoother, with a taller spike.", 2, 2, 5)
REPLICATES = 12
FORMULA = r"""
A lattice rule is at its best on smooth periodic functions. Each of these has the mean of $f$ (Owen
§16.6). **Reflection:** $(f(x) + f(1 - x))/2$ along each axis. **Linear:**
$f(x) - (f(1) - f(0))(x - \frac12)$ along each axis. **Baker:** $f(\min(2x, 2 - 2x))$. **Beta** and
**Sidi:** $f(\phi(x)) \prod_j \phi'(x_j)$, with $\phi'$ the Beta$(k, k)$ density or $1 - \cos 2\pi
x$. The last two multiply the centre by $\phi'(\frac12)^d$; the first two take $2^d$ and $3^d$
evaluations.
"""
