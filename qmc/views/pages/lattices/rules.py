"""What the views of single lattices share."""

from itertools import accumulate

import numpy as np
import pandas as pd

import qmc
from qmc.plots.style import Style
from qmc.views.kit import Ask, Button, Number, catalog
from qmc.views.kit.gestures import MOST_VALUES, CarriedSet, Dial, Gestures, Payload, in_16_bits

STYLE = catalog.SAMPLERS["lattice"].style
_SCOPE, _MOST_POINTS = "lattices", 2048
_SIZES = (3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 377, 610, 987, 1597, _MOST_POINTS)
DUAL = r"""
The lattice is $\{i\,(1, z_2)/n\}$, and its **dual** is the whole vectors $h$ with
$h_1 + h_2 z_2 \equiv 0 \pmod n$. The wave $e^{2\pi i\, h \cdot x}$ has mean 0, but for a dual $h$
it is 1 at every point. So the error is the sum of the integrand's Fourier coefficients over the
dual, and a good dual keeps away from the origin and the axes. With $r(h) = \prod_j \max(1, |h_j|)$,
the **Zaremba index** is the least $r(h)$, and $P_2 = \sum r(h)^{-2}$, over $h \ne 0$ (Owen §16.4).
"""


def pick_plane_lattice(ask: Ask) -> tuple[int, int]:
    """n, and the second entry of the generating vector."""
    n = ask(Number("n", "Points n", "Try 144 or 377.", 144, _SIZES[0], _MOST_POINTS), _SCOPE)
    hint = "The second entry of the generating vector (1, z₂)."
    return n, ask(Number("generator", "z₂", hint, min(5, n - 1), 1, n - 1))


def lattice_gestures(n: int, z: int, style: Style = STYLE, *, scrubs_n: bool = False) -> Gestures:
    """A dial for z₂, whose values are the columns of one lattice, and perhaps a dial for n."""
    reach = MOST_VALUES // n // 2
    columns = [0, *range(max(1, z - reach), min(n, z + reach))]
    every = qmc.Lattice((1, *columns[1:]), n)
    payload = Payload(repr((n, columns)), lambda: in_16_bits(every.points(n)))
    dials = [Dial("generator", "z₂", 1, n - 1, lambda z: {"generator": str(z)}, is_linear=True)]
    if scrubs_n:
        sizes = sorted({*_SIZES, n})
        rules = {size: qmc.Lattice((1, z), size) for size in sizes if size > z}
        starts = accumulate(rules, initial=0)
        own = CarriedSet(
            Payload(
                repr(rules),
                lambda: np.hstack([in_16_bits(s.points(size)) for size, s in rules.items()]),
            ),
            sum(rules),
            (0, 1),
            {size: (start, size) for size, start in zip(rules, starts, strict=False)},
        )
        dials.append(
            Dial(
                "n",
                "Points n",
                min(rules),
                max(rules),
                lambda n: {"n": str(n)},
                _SCOPE,
                marks=[*rules],
                stops=[*rules],
                steps=True,
                sets={style: own},
            )
        )
    sets = {style: CarriedSet(payload, n, columns, {n: (0, n)})}
    dials = [dial for dial in dials if dial.low < dial.high]
    return Gestures(sets, n, (0, 1), dials, generator=z, keeps={"generator": str(z)})


def best_generator(table: pd.DataFrame) -> int:
    return int(table["z"].iloc[table["p2"].round(12).argmin()])


def offer_to_other_pages(ask: Ask, rule: qmc.Lattice) -> None:
    choices = {"sampler": "lattice", "vector": ",".join(map(str, rule.z)), "d": str(rule.d)}
    size = {"made-for": str(rule.n), "n": str(rule.n), "any-n": None}
    button = Button("Use on the other pages", {**choices, **size})
    ask.button("use", button, done="The other pages now use this lattice.")
