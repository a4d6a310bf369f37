"""The points after the repair that an audit suggests, for downloading."""

from qmc.core.arrays import Floats
from qmc.samplers.randomizations.nested_scramble import NestedScramble
from qmc.search.pair_net import search_net
from qmc.uniformity.audit import Audit
from qmc.uniformity.verdicts.mends import mend_of
from qmc.uniformity.verdicts.verdict import Verdict


def mended_points(found: Audit, said: Verdict) -> Floats:
    """What the code in `said.mend` leaves in `x`."""
    n, d = found.n, found.d
    if said.mend_kind == "search":
        x = NestedScramble(search_net(d, n.bit_length() - 1)).points(n, rng=0)
    else:
        x = mend_of(said.mend_kind, found.identity, n, d).points(0)
    return found.units.from_cube(x) if found.units else x
