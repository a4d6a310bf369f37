from functools import partial

import qmc
from qmc.plots.points import MARGIN_BINS, MOST_CELLS_TO_A_SIDE, points_spec
from qmc.views.kit import Ask, Result, Switch, Worksheet, view
from qmc.views.kit.gestures import Source, of_points
from qmc.views.kit.selection import read_selection
from qmc.views.pages.points.cube import Cube

_MARGINS = Switch("margins", "Margins", "A histogram of each coordinate.", True)
_CELLS = Switch("cells", "Empty cells", "Rule equal cells and shade the empty ones.", False)


@view("points?tab=plane", "Two coordinates", ["margin"])
def plane(ask: Ask, sheet: Worksheet) -> Result:
    """What does each construction look like?"""
    cube, has_margins = Cube(ask, sheet, 2), ask.toolbar(_MARGINS)
    is_ruled = cube.sides[0] <= MOST_CELLS_TO_A_SIDE and ask.toolbar(_CELLS)
    bins = (MARGIN_BINS,) * len(cube.dims)
    margins = {
        each.style: sheet.run(
            f"{each.name}_bins", qmc.uniformity.box_counts, cube.points[each.style], bins
        )
        for each in cube.methods
        if has_margins
    }
    cells, names = cube.counts if is_ruled else {}, cube.first.entry.names
    selection, d, sources, masks = read_selection(ask, cube.d, "plane"), cube.d, {}, {}
    for each in cube.methods:
        s, n = sheet.results[each.name], cube.size.of(each, d)
        sources[each.style] = Source(s, partial(cube.size.of_any, each, d), range(d))
        if (mask := selection.mask(sheet, each.name, s, n, cube.seed)) is not None:
            masks[each.style] = mask
    figure = points_spec(cube.points, cube.dims, margins, cells, cube.by_order, names, masks)
    gestures = of_points(sources, cube.size, cube.seed, cube.dims, selection)
    return cube.result(figure, str(has_margins), gestures)
