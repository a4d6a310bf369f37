import numpy as np
import pandas as pd

import qmc
from qmc.plots.labels import number, percent
from qmc.plots.nets import waves_spec
from qmc.views.kit import Ask, Choice, Number, Result, Worksheet, view
from qmc.views.pages.nets.choice import NetChoice

_FAMILIES = {"walsh": "Walsh", "haar": "Haar"}
_FAMILY = Choice("family", "Functions", "Two families of square waves.", "walsh", _FAMILIES)
_FORMULA = r"""
With $x = 0.\xi_1\xi_2\ldots$ and $k = \ldots\kappa_1\kappa_0$ in binary, the **Walsh** function is
$\mathrm{wal}_k(x) = (-1)^{\kappa_0\xi_1 + \kappa_1\xi_2 + \cdots}$. **Haar** function $2^m + k$ is
$+1$ and then $-1$ on the two halves of $[k 2^{-m}, (k+1) 2^{-m})$, and 0 elsewhere. Products of
them add up to any square-integrable function, and all but the constant have integral 0. One that is
constant on $n$ boxes or fewer is **coarse**. A net with $t = 0$ gets those exactly right, and a
smooth integrand has little of the fine ones (Owen §15.13). A fine Haar function is also got right
by any points that miss it altogether, so only the coarse ones are counted.
"""


@view("nets?tab=waves", "Haar and Walsh", ["Walsh function", "Haar function"])
def waves(ask: Ask, sheet: Worksheet) -> Result:
    """Which functions does a net get exactly right?"""
    net, family = NetChoice(ask, sheet, 16, 2**8, scrambled=True, binary=True), ask(_FAMILY)
    levels, hint = min(net.m, 5), "Higher numbers are finer waves."
    top = 2**levels - 1
    across, up = ask.row(
        Number("wave-x", "Function across", hint, min(3, top), 0, top),
        Number("wave-y", "Function up", hint, min(2, top), 0, top),
    )
    found = {
        style: (x, sheet.run(name, qmc.uniformity.wave_errors, x, family, levels))
        for name, (style, x) in zip(
            ["errors", "random_errors"], net.beside_random().items(), strict=True
        )
    }
    ours, random = (errors for _, errors in found.values())
    error, cells = ours[across, up], np.indices(ours.shape).reshape(2, -1)
    verdict = f"with an error of **{number(error, 2)}**" if error else "**exactly**"
    places = pd.DataFrame({"across": cells[0], "up": cells[1]})
    coarse, among = None, ""
    if family == "haar":  # Clumped points miss more of the fine ones, and so would seem to win.
        coarse = sheet.run("coarse", qmc.uniformity.coarse_waves, net.n, levels)
        among = " coarse ones (under the line)"
        ours, random = ours[coarse], random[coarse]
    exact, lucky = (ours == 0).sum(), (random == 0).sum()
    takeaway = (
        f"The net averages {percent(exact / ours.size)} of {'the coarse' if among else 'these'} "
        f"waves exactly right, {'more' if exact > lucky else 'no more'} than the random points do."
    )
    shapes = sheet.run("waves", qmc.uniformity.square_waves, family, levels)
    return Result(
        waves_spec(found, family, shapes, (across, up), coarse),
        f"The net integrates this function {verdict}, and gets **{exact:,}** of the "
        f"{ours.size:,}{among} exactly right, against {lucky:,} for these random "
        "points; the solid cells are the ones missed, and a click shows why.",
        {style: places.assign(error=errors.ravel()) for style, (_, errors) in found.items()},
        _FORMULA,
        takeaway=takeaway,
        on_cell=lambda x, y: ask.choose({"wave-x": str(round(x)), "wave-y": str(round(y))}),
        keep_zoom=str(levels),
    )
