"""The page “Points”: its views, in the order of its tabs."""

from qmc.views.pages.points import means, plane, rejection, shapes, space, triangle

VIEWS = [
    plane.plane,
    space.space,
    shapes.shapes,
    triangle.triangle,
    rejection.rejection,
    means.means,
]
