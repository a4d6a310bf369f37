"""The page “Points”: its views, in the order of its tabs."""

from qmc.views.pages.points import means, plane, rejection, shapes, triangle

VIEWS = [
    plane.plane,
    shapes.shapes,
    triangle.triangle,
    rejection.rejection,
    means.means,
]
