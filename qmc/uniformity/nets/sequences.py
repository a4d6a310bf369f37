"""What a digital sequence promises, at the powers of its base and between them (Owen §15.7)."""

from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.checks import unit_points, whole
from qmc.core.errors import QMCError
from qmc.samplers.base import Sampler
from qmc.samplers.nets.faure import Faure
from qmc.samplers.nets.niederreiter import Niederreiter
from qmc.samplers.nets.niederreiter_xing import NiederreiterXing
from qmc.samplers.nets.polynomials import irreducibles
from qmc.samplers.nets.sobol import Sobol, primitive_polynomials
from qmc.samplers.nets.van_der_corput import VanDerCorput
from qmc.samplers.sizes import powers, recommend
from qmc.uniformity.discrepancies.local import cell_numbers
from qmc.uniformity.nets.boxes import MOST_COUNTING, cells_of_every_shape
from qmc.uniformity.nets.t_values import net_of

_LEAST_COST_OF_A_SHAPE = 2**11


def sequence_t(s: Sampler) -> int:
    """The t of the whole sequence, from its construction. No net cut from it has a larger one.

    `s` is a Sobol', Faure, Niederreiter or Niederreiter–Xing sequence.

    >>> [qmc.uniformity.sequence_t(qmc.Sobol(d)) for d in range(1, 7)]
    [0, 0, 1, 3, 5, 8]
    """
    net = net_of(s)
    if isinstance(net, NiederreiterXing) and not net.genus:
        net = Niederreiter(net.d)
    match net:
        case Faure() | VanDerCorput():
            return 0
        case NiederreiterXing():
            return net.genus
        case Sobol():
            return sum(int(p).bit_length() - 2 for p in primitive_polynomials()[: net.d - 1])
        case Niederreiter():
            t, left = 0, net.d
            for degree in count(1):
                taken = min(left, len(irreducibles(net.base, degree)))
                t, left = t + taken * (degree - 1), left - taken
                if not left:
                    return t
    raise QMCError(
        "The t of a whole sequence is known for Sobol, Faure, Niederreiter, NiederreiterXing and "
        "VanDerCorput.",
        "For other nets, qmc.t_value(s, m) gives that of base^m points.",
        kind="unsupported",
    )


@dataclass(frozen=True)
class LambdaNet:
    """There are multiple · base^m points. `t` is None if they are a (λ, t, m, d)-net for no t."""

    multiple: int
    t: int | None
    m: int


def lambda_net(x: ArrayLike, base: int = 2, *, budget: int = MOST_COUNTING) -> LambdaNet:
    """The least t for which λ b^m points are a (λ, t, m, d)-net in base b (Definition 15.7).

    Each elementary interval of volume b^(t-m) then holds λ b^t points, and none that is b times
    smaller holds more than b^t.

    >>> qmc.uniformity.lambda_net(qmc.Faure(3).points(27)[:18], 3)
    LambdaNet(multiple=2, t=0, m=2)
    """
    points, base, budget = unit_points(x), whole("base", base, 2), whole("budget", budget)
    n, sizes = len(points), powers(base, len(points))
    m, (multiple, rest) = len(sizes) - 1, divmod(n, sizes[-1])
    if rest:
        raise QMCError(
            f"A (λ, t, m, d)-net in base {base} has λ · {base}^m points with λ below {base}, not "
            f"{n}.",
            recommend(n, [n - rest, n - rest + sizes[-1]]),
            kind="size",
        )
    finest, t, work = cell_numbers(points, np.array(base ** (m + 1))).T, None, 0
    for digits in range(1, m + 2):
        fullest = 0
        for cells in cells_of_every_shape(finest, base, m + 1, digits):
            fullest = max(fullest, int(np.bincount(cells).max()))
            if (work := work + max(n, _LEAST_COST_OF_A_SHAPE)) > budget:
                raise QMCError(
                    f"{len(finest):,} dimensions have too many shapes of box to count.",
                    "Pass fewer columns.",
                    kind="limit",
                )
        # All larger boxes were balanced, or the loop would have ended.
        if fullest <= base ** (m + 1 - digits):
            t = m + 1 - digits
        if fullest * base**digits != n:
            break
    return LambdaNet(multiple, t, m)
