"""The integrand, shown beside its menu: a slice with the points on it, and its formula."""

import math

import numpy as np

import qmc
from qmc.integrands.function import stated_seconds
from qmc.plots.cloud import data_uri
from qmc.plots.labels import coordinate
from qmc.views.kit.ask import Ask
from qmc.views.kit.pick.portrait_figure import portrait
from qmc.views.kit.worksheet import Worksheet

_POINTS, _SMALL, _LARGE = 64, 64, 300
_SIDE, _FEWEST_CELLS, _MOST_SECONDS = 64, 64, 0.25  # A slow function gets a coarser picture.


def show_portrait(ask: Ask, f: qmc.Integrand, formula: str, sheet: Worksheet) -> None:
    """Draw f with the view's points on it. Call it after the view has chosen its sampler."""
    method = ask.picked.first_method
    try:
        s = method[1](f.d) if method else None
        small, large, caption = sheet.fetch(f"portrait {f!r} {s!r}", lambda: _pictures(f, s))
    except qmc.QMCError:  # The view says what is wrong, if it matters there.
        small = large = caption = ""
    panel = ask.popover("portrait", f"![Show the integrand]({small})" if small else "*f*")
    panel.write(formula.replace("$$", "\n$$\n"))
    if large:
        left, right = panel.columns()
        left.write(f"![A slice of the integrand]({large})")
        right.write(caption.format(method[0] if method else ""))


def _pictures(f: qmc.Integrand, s: qmc.Sampler | None) -> tuple[str, str, str]:
    cells = _MOST_SECONDS / seconds if (seconds := stated_seconds(f)) else math.inf
    if cells < _FEWEST_CELLS:
        return "", "", ""
    found = qmc.sensitivity.integrand_slice(f, int(min(cells**0.5, _SIDE)))
    x = np.empty((0, 2))
    names = [coordinate(j) for j in found.dims]
    caption = f"f against {names[0]}."
    if f.d > 1:
        others = f", with the other inputs at {found.held}" if f.d > 2 else ""
        caption = f"f over {names[0]} across and {names[1]} up{others}; lighter is higher."
    if s and (sizes := qmc.size_ladder(s, 2, _POINTS)) and not s.advice(sizes[-1]):
        x = s.points(sizes[-1], rng=1, dims=found.dims)
        caption += f" The dots are {len(x)} points: {{}}."
    return data_uri(portrait(found, x[:0], _SMALL)), data_uri(portrait(found, x, _LARGE)), caption
