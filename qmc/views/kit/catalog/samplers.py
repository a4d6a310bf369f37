"""The samplers on offer."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import qmc
from qmc.plots import style as look
from qmc.plots.labels import capitalized
from qmc.plots.style import Style
from qmc.samplers.lattices.lattice_sequence import default_vector
from qmc.views.kit.parameters import Choice, Number, Numbers, Parameter


@dataclass(frozen=True)
class SamplerEntry:
    key: str
    look: Style
    """Its colour and marker, and its name as it reads after a word such as "shifted"."""
    description: str
    build: Callable[..., qmc.Sampler]
    """Takes d, and then a value for each parameter."""
    usual: str = "none"
    """The key of the randomization that suits it best."""
    parameters: tuple[Parameter, ...] = ()
    only_d: int | None = None
    most_d: int = 1024
    names: Sequence[str] = ()
    """The names of the coordinates, if it is an uploaded file."""
    takes_integrand: bool = False
    """Whether a view's own integrand stands in for its parameters."""
    family: str = ""
    """Its heading in the menu. The usual samplers come first, with none."""

    @property
    def menu_label(self) -> str:
        return f"{self.family} · {self.label}" if self.family else self.label

    @property
    def label(self) -> str:
        return capitalized(self.look.label)

    @property
    def style(self) -> Style:
        return replace(self.look, label=self.label)

    def fits(self, low: int, high: int) -> bool:
        """Whether it can have some dimension from `low` to `high`."""
        return low <= self.only_d <= high if self.only_d else low <= self.most_d

    def make(self, d: int) -> qmc.Sampler:
        """The sampler with its default parameters."""
        return self.build(d, *(parameter.default for parameter in self.parameters))


def _lattice(d: int, vector: tuple[int, ...], made_for: int | None) -> qmc.Sampler:
    return qmc.Lattice((vector + default_vector()[len(vector) :])[:d], made_for)


_BASE = Choice("base", "Base", "The base whose digits are mirrored.", "2", {p: p for p in "2357"})
_VECTOR = Numbers(
    "vector",
    "Vector z",
    "For example 1, 233 with n = 377. Entries left out are those of the lattice sequence.",
    (),
    1,
    2**32,
    placeholder="Built in",
)
_MULTIPLIER = Number(
    "multiplier",
    "Multiplier a",
    "Leave it empty to take a good one for each n from a table.",
    None,
    1,
    2**32,
    placeholder="From a table",
)
_MADE_FOR = Number(
    "made-for",
    "Made for n",
    "The one size that z suits. Leave it empty if z suits any.",
    None,
    1,
    2**20,
    placeholder="Any",
)
_SHUFFLE = Number("shuffle", "Shuffle", "Each number gives other permutations.", 1, 0, 2**32 - 1)
_TABLE_16_4 = Choice(
    "rule",
    "Multiplier",
    "From Owen's Table 16.4. 17797 and 1267 are meant for n up to 2¹⁷, 407641 for 2¹³ to 2²⁰, and "
    "4450341 for 2¹⁵ to 2²⁴.",
    "17797",
    {a: a for a in ("17797", "407641", "1267", "4450341")},
)

SEARCH_SEED = Number("search-seed", "Seed of the search", "Each gives another net.", 0, 0, 999)
_PRODUCTS = {"f2": qmc.ProductFunction.f2, "f1": qmc.ProductFunction.f1}
_TAILORED_TO = Choice(
    "tailored-to",
    "Tailored to",
    "Where a page integrates one function with these points, they are tailored to that instead.",
    "f2",
    {"f2": "Product f₂", "f1": "Product f₁"},
)


def _tailored(d: int, target: qmc.Integrand | str) -> qmc.Sampler:
    f = _PRODUCTS[target](d) if isinstance(target, str) else target
    if f.d != d:
        raise qmc.QMCError(
            f"A tailored net is limited to the {f.d} inputs of its integrand, but this view needs "
            f"{d} coordinates.",
            "Choose another sampler.",
            kind="limit",
        )
    return qmc.sensitivity.TailoredNet(f)


_USUAL = [
    SamplerEntry("iid", look.RANDOM, "Independent uniform points: plain Monte Carlo.", qmc.IID),
    SamplerEntry(
        "sobol",
        Style("Sobol'", look.BLUE, "diamond"),
        "A digital sequence in base 2, best at powers of 2.",
        qmc.Sobol,
        usual="nested",
    ),
    SamplerEntry(
        "halton",
        Style("Halton", look.VERMILION, "square"),
        "Mirrored digits, in a different prime base for each coordinate.",
        qmc.Halton,
        usual="nested",
    ),
    SamplerEntry(
        "faure",
        Style("Faure", look.AMBER, "triangle-up"),
        "A sequence in a prime base of at least d, and a perfect net (t = 0) at its powers.",
        qmc.Faure,
        usual="nested",
    ),
    SamplerEntry(
        "lattice-sequence",
        Style("lattice sequence", look.GREEN, "cross"),
        "A lattice that is refined, not replaced, each time n doubles.",
        qmc.LatticeSequence,
        usual="shift",
    ),
    SamplerEntry(
        "latin-hypercube",
        Style("Latin hypercube", look.PINK, "star-square"),
        "Random points with exactly one in each of n slabs of every coordinate.",
        qmc.LatinHypercube,
    ),
]
_NETS = [
    SamplerEntry(
        "niederreiter",
        Style("Niederreiter", look.VIOLET, "diamond-tall"),
        "A digital sequence in base 2, from irreducible polynomials.",
        qmc.Niederreiter,
        usual="nested",
    ),
    SamplerEntry(
        "niederreiter-xing",
        Style("Niederreiter–Xing", look.GREEN, "hexagon2"),
        "A sequence in base 2 from algebraic curves, with a smaller t than Sobol's at d = 4 and 5.",
        qmc.samplers.NiederreiterXing,
        usual="nested",
        most_d=5,
    ),
    SamplerEntry(
        "bratley-fox",
        Style("Sobol' (1988)", look.SKY, "diamond-wide"),
        "Sobol' points with Bratley and Fox's older direction numbers, and some worse pairs.",
        lambda d: qmc.Sobol(d, "bratley-fox"),
        usual="nested",
        most_d=40,
    ),
    SamplerEntry(
        "polynomial-lattice",
        Style("polynomial lattice", look.PINK, "hexagon"),
        "A digital net built like a Korobov lattice, with polynomials for integers.",
        qmc.samplers.PolynomialKorobov,
        usual="nested",
    ),
    SamplerEntry(
        "searched",
        Style("searched net", look.GREEN, "star-diamond"),
        "A net in base 2, searched for anew at each n so that its worst pair scores low.",
        qmc.search.SearchedNet,
        usual="nested",
        parameters=(SEARCH_SEED,),
    ),
    SamplerEntry(
        "tailored",
        Style("tailored net", look.AMBER, "hexagram"),
        "A net in base 2, searched for anew at each n to suit one integrand's important inputs.",
        _tailored,
        usual="nested",
        parameters=(_TAILORED_TO,),
        takes_integrand=True,
    ),
]
_LATTICES = [
    SamplerEntry(
        "lattice",
        Style("rank-1 lattice", look.GREEN, "circle-dot"),
        "The multiples of one vector z/n, modulo 1.",
        _lattice,
        usual="shift",
        parameters=(_VECTOR, _MADE_FOR),
    ),
    SamplerEntry(
        "korobov",
        Style("Korobov lattice", look.SKY, "hexagram"),
        "The rank-1 lattice with z = (1, a, a², …), best at prime n.",
        lambda d, multiplier: qmc.Korobov(d, multiplier),
        usual="shift",
        parameters=(_MULTIPLIER,),
    ),
    SamplerEntry(
        "fibonacci",
        Style("Fibonacci lattice", look.AMBER, "star"),
        "A very even lattice in the plane, when n is a Fibonacci number.",
        lambda d: qmc.samplers.FibonacciLattice(),
        usual="shift",
        only_d=2,
    ),
    SamplerEntry(
        "korobov-sequence",
        Style("Korobov sequence", look.SKY, "star-triangle-up"),
        "A lattice sequence with z = (1, a, a², …), meant for up to 32 dimensions (25 for 1267).",
        lambda d, rule: qmc.LatticeSequence(d, f"korobov-{rule}"),
        usual="shift",
        parameters=(_TABLE_16_4,),
    ),
    SamplerEntry(
        "tuned-lattice",
        Style("tuned lattice sequence", look.BLUE, "bowtie"),
        "A lattice sequence chosen to be good at every n up to 65,536, not just at powers of 2.",
        lambda d: qmc.LatticeSequence(d, "tuned"),
        usual="shift",
    ),
    SamplerEntry(
        "random-lattice",
        Style("random lattice", look.BROWN, "star-triangle-down"),
        "A shifted lattice with a random generating vector: usually good, now and then very bad.",
        qmc.samplers.RandomLattice,
    ),
]
_HALTON = [
    SamplerEntry(
        "van-der-corput",
        Style("van der Corput", look.VIOLET, "hourglass"),
        "The digits of 0, 1, 2, … mirrored about the point, in one dimension.",
        lambda d, base: qmc.VanDerCorput(int(base)),
        usual="nested",
        parameters=(_BASE,),
        only_d=1,
    ),
    SamplerEntry(
        "hammersley",
        Style("Hammersley", look.BROWN, "pentagon"),
        "Equal steps in the first coordinate, and Halton points in the rest.",
        qmc.Hammersley,
        usual="nested",
    ),
    SamplerEntry(
        "halton-faure",
        Style("Halton–Faure", look.BROWN, "triangle-left"),
        "Halton points with Faure's fixed permutation of the digits.",
        lambda d: qmc.Halton(d, "faure"),
        usual="nested",
    ),
    SamplerEntry(
        "halton-reversed",
        Style("Halton reversed", look.PINK, "triangle-right"),
        "Halton points with the nonzero digits in reverse order.",
        lambda d: qmc.Halton(d, "reversed"),
        usual="nested",
    ),
    SamplerEntry(
        "halton-random",
        Style("Halton shuffled", look.VIOLET, "triangle-nw"),
        "Halton points with the nonzero digits in a random order, which then stays fixed.",
        lambda d, shuffle: qmc.Halton(d, "random", shuffle),
        usual="nested",
        parameters=(_SHUFFLE,),
    ),
]
_KRONECKER = [
    SamplerEntry(
        "kronecker",
        Style("Kronecker", look.VIOLET, "triangle-down"),
        "The multiples of (√2, √3, √5, …), modulo 1.",
        qmc.Kronecker,
        usual="shift",
    ),
    SamplerEntry(
        "golden-kronecker",
        Style("golden Kronecker", look.AMBER, "triangle-ne"),
        "Kronecker points from the generalized golden ratio.",
        lambda d: qmc.Kronecker(d, "golden"),
        usual="shift",
    ),
    SamplerEntry(
        "tuned-kronecker",
        Style("tuned Kronecker", look.VERMILION, "triangle-sw"),
        "Kronecker points chosen to be good at every n up to 65,536.",
        lambda d: qmc.Kronecker(d, "tuned"),
        usual="shift",
        most_d=360,
    ),
]
_GRIDS = [
    SamplerEntry(
        "grid",
        Style("centered grid", look.BROWN, "octagon"),
        "The centres of equal cells: the product midpoint rule.",
        qmc.Grid,
        usual="shift",
    ),
    SamplerEntry(
        "jittered-grid",
        Style("jittered grid", look.SKY, "star-diamond"),
        "One random point in each cell of a grid.",
        qmc.samplers.JitteredGrid,
    ),
]
_FAMILIES = {
    "": _USUAL,
    "Nets": _NETS,
    "Lattices": _LATTICES,
    "Halton": _HALTON,
    "Kronecker": _KRONECKER,
    "Grids": _GRIDS,
}
SAMPLERS = {
    entry.key: replace(entry, family=family)
    for family, entries in _FAMILIES.items()
    for entry in entries
}
