from qmc.plots.space import space_spec
from qmc.views.kit import Ask, Result, Worksheet, view
from qmc.views.pages.points.cube import Cube


@view("points?tab=space", "Three coordinates", ["projection"])
def space(ask: Ask, sheet: Worksheet) -> Result:
    """Are they as even in a cube?"""
    cube = Cube(ask, sheet, 3)
    names = cube.first.entry.names
    figure = space_spec(cube.points, cube.dims, by_order=cube.by_order, names=names, second_up=True)
    return cube.result(figure)
