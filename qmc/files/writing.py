"""Writing lattices and nets in the layouts of LDData."""

import os
import re
from pathlib import Path

from qmc.core.checks import coordinates
from qmc.core.errors import QMCError, warn
from qmc.files.saving import first_bytes, save
from qmc.samplers.base import Sampler, check_sampler
from qmc.samplers.lattices.lattice import Lattice, RankOneLattice
from qmc.samplers.lattices.lattice_sequence import LatticeSequence
from qmc.samplers.nets.digits import place_values
from qmc.samplers.nets.matrix_digits import index_length
from qmc.samplers.nets.polynomial_lattice import PolynomialLattice

_HEADING = re.compile(rb"\s*# *(lattice|plattice|dnet|sobol|soboljk) *[\r\n]")


def has_generator(s: Sampler) -> bool:
    return not s.randomized and bool(
        isinstance(s, RankOneLattice | LatticeSequence) or s.plain_net()
    )


def sampler_text(s: Sampler, n: int | None = None) -> str:
    r"""The generator of an unrandomized lattice or net, which `read_sampler` reads back.

    A sequence is written for up to n points, and never for more than it was made for. A lattice
    needs the n of its rule.

    >>> qmc.files.sampler_text(qmc.samplers.FibonacciLattice(), 13)
    '# lattice\n2 # dimensions\n13 # points\n1\n8\n'
    """
    if not has_generator(check_sampler(s)):
        raise QMCError(
            f"Only unrandomized lattices and nets have a generator to write, unlike {s!r}.",
            "Write the sampler inside any randomization, or save its points.",
            kind="unsupported",
        )
    n = s.check_size(n)[0] if n is not None else s.n if isinstance(s, Lattice) else None
    if n is None and not s.extensible:
        raise QMCError(f"{s!r} is built anew for each n, so give n.")
    dimensions = f"{s.d} # dimensions"
    lines: list[object]
    if isinstance(s, LatticeSequence):
        limit = (s.good_sizes(s.max_points) or [1])[-1]
        most = min(limit, 1 << ((n or limit) - 1).bit_length())
        warn(s.advice(n) if n and n > limit else None)
        lines = ["# lattice", dimensions, f"{most} # points at most; extensible", *s.generator]
    elif isinstance(s, RankOneLattice) and n:
        warn(s.advice(n) if isinstance(s, Lattice) and s.n not in {None, n} else None)
        z = s.z if isinstance(s, Lattice) else [entry or n for entry in s.vector(n)]
        lines = ["# lattice", dimensions, f"{n} # points", *z]
    elif isinstance(s, PolynomialLattice):
        sizes = [f"{s.base} # base", dimensions, f"{s.most_digits} # k", f"{s.modulus} # modulus"]
        lines = ["# plattice", *sizes, *s.q]
    elif net := s.plain_net():
        k = max(1, index_length(n, net.base)) if n else net.most_digits
        words, digits = net.columns(k, coordinates(None, s.d)).T, len(place_values(net.base))
        while digits > k and not (words % net.base).any():
            words, digits = words // net.base, digits - 1
        lines = ["# dnet", f"{net.base} # base", dimensions, f"{net.base**k} # points"]
        lines += [f"{digits} # digits", *(" ".join(map(str, row)) for row in words.tolist())]
    return "".join(f"{line}\n" for line in lines)


def write_sampler(s: Sampler, path: str | os.PathLike[str], n: int | None = None) -> None:
    """Save the generator of a lattice or net in a layout of LDData, which `read_sampler` reads.

    Parameters
    ----------
    s : Sampler
        An unrandomized lattice or net.
    path : str or path
        The file to write. The only file that it replaces is another generator.
    n : int, optional
        The number of points, which a rule that is built anew for each n needs. A sequence is
        written for up to n points, and never for more than it was made for.
    """
    save(path, sampler_text(s, n).encode("ascii"), _unless_generator)


def _unless_generator(path: Path) -> str | None:
    return None if _HEADING.match(first_bytes(path)) else "is not a generator in a layout of LDData"
