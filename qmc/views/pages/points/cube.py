"""What the views of the square and of the cube share: up to three sets, and their empty cells."""

import math

import qmc
from qmc.core.arrays import Floats, Ints
from qmc.core.progress import Watcher, watched_by
from qmc.files.writing import has_generator
from qmc.plots.labels import coordinate, percent
from qmc.plots.style import Spec, Style
from qmc.views.kit import Ask, Download, Offer, Result, Switch, Worksheet, pick
from qmc.views.kit.gestures import Gestures
from qmc.views.kit.tables import csv_file, points_table
from qmc.views.kit.text import listing

_MOST_DOWNLOADED = 2**23
_BY_ORDER = Switch("order", "Colour by order", "Early points violet, late points gold.", False)
_FORMULA = r"""
The space shown is cut into $c$ equal cells, about as many as there are points. A perfectly even set
of $c$ or more leaves none empty. Of $n$ independent points, none falls in a given cell with chance

$$(1 - 1/c)^n \approx e^{-n/c},$$

which is about 37% when $c = n$. Nets are built to fill cells whose sides are powers of their base,
so this count flatters Sobol' points when $n$ is a power of 4, or of 8 in the cube (Owen §15.7). The
Discrepancy page looks at boxes of every size.
"""


class Cube:
    def __init__(self, ask: Ask, sheet: Worksheet, axes: int) -> None:
        least = 1 if axes == 2 else 3
        self.first = first = pick.method(ask, "sobol", Offer(min_d=least))
        d = pick.dimension(ask, first, 5, least, 1000)
        self.dims = dims = pick.coordinates(ask, d, range(axes))
        size = pick.size(ask, first.sampler(d), 256, (1, 2**20), offer_any=True, scrubbed=axes == 2)
        self.methods = pick.side_by_side(first, *pick.rivals(ask, ["halton", "iid"], Offer(d)))
        seed, self.by_order = pick.seed_for(ask, self.methods, d), ask.toolbar(_BY_ORDER)

        self.sides = (max(2, math.floor(size.n ** (1 / len(dims)) + 1e-9)),) * len(dims)
        self.points, self.counts = dict[Style, Floats](), dict[Style, Ints]()
        for each in self.methods:
            s = sheet.let(each.name, each.sampler(d))
            x = sheet.run(f"{each.name}_points", s.points, size.of(each, d), rng=seed, dims=dims)
            counts = sheet.run(f"{each.name}_counts", qmc.uniformity.box_counts, x, self.sides)
            self.points[each.style], self.counts[each.style] = x, counts
        self.d, self.size, self.seed = d, size, seed
        self.n, self.is_random = size.n, any(each.sampler(d).uses_rng for each in self.methods)
        whole = whole_download(ask, first, d, size.of(first, d), seed)
        self.downloads = [*whole, *generator_download(first, d, size.n)]

    def result(self, figure: Spec, keep_zoom: str = "", gestures: Gestures | None = None) -> Result:
        empty = [
            f"**{percent((counts == 0).mean())}** by {style.label}"
            + (f" (n = {counts.sum():,})" if counts.sum() != self.n else "")
            for style, counts in self.counts.items()
        ]
        finding = (
            f"Of {' × '.join(f'{side:,}' for side in self.sides)} equal cells in "
            f"{listing(map(coordinate, self.dims))}, the share left empty is {listing(empty)}"
        )
        if self.is_random:
            finding += ", in this draw"
        if figure["clouds"]:
            finding += "; so many points are an image, darker where they crowd, until you zoom in"
        data = points_table(self.points, self.dims, self.first.entry.names)
        zoom = f"{keep_zoom} {len(self.points)}"
        return Result(
            figure,
            f"{finding}.",
            data,
            _FORMULA,
            gestures=gestures,
            keep_zoom=zoom,
            downloads=self.downloads,
        )


def whole_download(ask: Ask, method: pick.Method, d: int, n: int, seed: int) -> list[Download]:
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


def generator_download(method: pick.Method, d: int, n: int) -> list[Download]:
    plain = method.entry.build(d, *method.arguments)
    download = Download("Generator", lambda: qmc.files.sampler_text(plain, n), "qmc-generator.txt")
    return [download] if has_generator(plain) else []
