import math
from functools import partial

import qmc
from qmc.core.arrays import Floats, Ints
from qmc.core.progress import Watcher, watched_by
from qmc.files.writing import has_generator
from qmc.plots.labels import coordinate, percent
from qmc.plots.points import MARGIN_BINS, MOST_CELLS_TO_A_SIDE, points_spec
from qmc.plots.space import space_spec
from qmc.plots.style import RANDOM, Style
from qmc.views.kit import Ask, Download, Offer, Result, Switch, Worksheet, pick, view
from qmc.views.kit.gestures import Source, of_points
from qmc.views.kit.one_run import short_name
from qmc.views.kit.selection import read_selection
from qmc.views.kit.tables import csv_file, points_table
from qmc.views.kit.text import listing

_DEPTH = Switch("depth", "Third coordinate", "Show the points in a cube that you can turn.", False)
_MARGINS = Switch("margins", "Margins", "A histogram of each coordinate.", True)
_CELLS = Switch("cells", "Empty cells", "Rule equal cells and shade the empty ones.", False)
_MOST_POINTS, _MOST_DOWNLOADED = 2**20, 2**23
_BY_ORDER = Switch("order", "Colour by order", "Early points violet, late points gold.", False)
_FORMULA = r"""
The space shown is cut into $c$ equal cells, about as many as there are points. A perfectly even set
of $c$ or more leaves none empty. Of $n$ independent points, none falls in a given cell with chance

$$(1 - 1/c)^n \approx e^{-n/c},$$

which is about 37% when $c = n$. Nets are built to fill cells whose sides are powers of their base,
so this count flatters Sobol' points when $n$ is a power of 4, or of 8 in the cube (Owen §15.7). The
Discrepancy page looks at boxes of every size.
"""


@view(
    "points?tab=plane",
    "Square and cube",
    ["margin", "projection"],
    formerly={"tab=space": "depth=on"},
)
def plane(ask: Ask, sheet: Worksheet) -> Result:
    """What does each construction look like?"""
    has_depth = ask.toolbar(_DEPTH, "points")
    least = 3 if has_depth else 1
    first = pick.method(ask, "sobol", Offer(min_d=least, opens_on_own=1))
    d = pick.dimension(ask, first, 5, least, 1000)
    dims, names = pick.coordinates(ask, d, range(3 if has_depth else 2)), first.entry.names
    size = pick.size(
        ask, first.sampler(d), 256, (1, _MOST_POINTS), offer_any=True, scrubbed=not has_depth
    )
    offer = Offer(d, opens_on_own=1)
    rivals = pick.rivals(ask, ["halton", "iid"], offer, most_points=_MOST_POINTS)
    methods = pick.side_by_side(first, *rivals)
    seed, by_order = pick.seed_for(ask, methods, d), ask.toolbar(_BY_ORDER)

    sides = (max(2, math.floor(size.n ** (1 / len(dims)) + 1e-9)),) * len(dims)
    points, counts = dict[Style, Floats](), dict[Style, Ints]()
    for each in methods:
        s = sheet.let(each.name, each.sampler(d))
        x = sheet.run(f"{each.name}_points", s.points, size.of(each, d), rng=seed, dims=dims)
        points[each.style] = x
        counts[each.style] = sheet.run(f"{each.name}_counts", qmc.uniformity.box_counts, x, sides)

    margins, gestures = {}, None
    if has_depth:
        figure = space_spec(points, dims, by_order=by_order, names=names, second_up=True)
    else:
        has_margins, bins = ask.toolbar(_MARGINS), (MARGIN_BINS,) * len(dims)
        cells = counts if sides[0] <= MOST_CELLS_TO_A_SIDE and ask.toolbar(_CELLS) else {}
        selection, sources, masks = read_selection(ask, d, "plane"), {}, {}
        for each in methods:
            s, x = sheet.results[each.name], points[each.style]
            sources[each.style] = Source(s, partial(size.of_any, each, d), range(d), bool(each.n))
            if has_margins:
                margins[each.style] = sheet.run(
                    f"{each.name}_bins", qmc.uniformity.box_counts, x, bins
                )
            if (mask := selection.mask(sheet, each.name, s, len(x), seed)) is not None:
                masks[each.style] = mask
        figure = points_spec(points, dims, margins, cells, by_order, names, masks)
        gestures = of_points(sources, size, seed, dims, selection)

    named = {each.style for each in methods if each.n and each.detail}  # Its label has its n.
    empty = [
        f"**{percent((each == 0).mean())}** by {style.label}"
        + (f" (n = {each.sum():,})" if each.sum() != size.n and style not in named else "")
        for style, each in counts.items()
    ]
    finding = (
        f"Of {' × '.join(f'{side:,}' for side in sides)} equal cells in "
        f"{listing(map(coordinate, dims))}, the share left empty is {listing(empty)}"
    )
    if any(each.sampler(d).uses_rng for each in methods):
        finding += ", in this draw"
    if figure["clouds"]:
        finding += "; so many points are an image, darker where they crowd, until you zoom in"
    return Result(
        figure,
        f"{finding}.",
        points_table(points, dims, names),
        _FORMULA,
        takeaway=_takeaway(*next(iter(counts.items()))),
        gestures=gestures,
        keep_zoom=f"{has_depth} {bool(margins)} {len(points)}",
        downloads=[
            *_whole_download(ask, first, d, size.of(first, d), seed),
            *_generator_download(first, d, size.n),
        ],
    )


def _takeaway(style: Style, counts: Ints) -> str:
    """Against the mean for random points, since those drawn may be lucky."""
    empty, usual = (counts == 0).mean(), (1 - 1 / counts.size) ** counts.sum()
    name, share = short_name(style), percent(usual)
    if style == RANDOM:
        return f"Random points fall unevenly: they typically leave {share} of the cells empty."
    if abs(empty - usual) <= counts.size**-0.5:  # About three standard deviations.
        return f"In empty cells, {name} shows no clear difference from random points."
    if not empty:
        return f"{name} leaves no cell empty, where random points typically leave {share}."
    how = "fewer" if empty < usual else "more"
    return f"{name} leaves {how} cells empty than the {share} typical of random points."


def _whole_download(ask: Ask, method: pick.Method, d: int, n: int, seed: int) -> list[Download]:
    """The chosen method's points in every coordinate, and not only those that are drawn."""
    if n * d > _MOST_DOWNLOADED:
        ask.footer.caption(f"To download all coordinates, keep n × d within {_MOST_DOWNLOADED:,}.")
        return []
    s = method.sampler(d)

    def text() -> bytes:
        with watched_by(Watcher(warning=lambda _: None)):  # The page has shown it already.
            points = {method.style: s.points(n, rng=seed)}
        return csv_file(points_table(points, range(d), method.entry.names)[method.style])

    return [Download(f"All {d:,} coordinates" if d > 1 else "Points", text, "qmc-points-all.csv")]


def _generator_download(method: pick.Method, d: int, n: int) -> list[Download]:
    plain = method.entry.build(d, *method.arguments)
    download = Download("Generator", lambda: qmc.files.sampler_text(plain, n), "qmc-generator.txt")
    return [download] if has_generator(plain) else []
