"""What a view measures, so that a lesson's task can ask for it."""

from collections.abc import Mapping

from qmc.core.quantity import Quantity

Measures = Mapping[str, Quantity | float | None]
"""By the names in `MEASURES`. None stands for one that these settings leave undefined."""

# Lesson files hold these names: add to them, and never change what one means.
MEASURES = {
    "n": "the number of points",
    "d": "the dimension",
    "error": "the error",
    "slope": "the slope",
    "gain": "the gain over random points",
    "count": "the number of points in the box",
    "delta": "the box's δ",
    "star": "the star discrepancy",
    "t": "the pair's t",
    "t-all": "the t of all coordinates",
    "boxes": "the number of boxes",
    "emptiest": "the count in the emptiest box",
    "generator": "the generator z₂",
    "spacing": "the gap between the lines",
    "zaremba": "the Zaremba index",
    "p2": "P₂",
    "score": "the pair's score",
    "worst-score": "the worst pair's score",
    "covered": "the number of intervals that hold the mean",
    "reach": "half the length of a typical interval",
    "cost": "the number of values of f in an interval",
    "additive": "the share of main effects",
    "mean-dimension": "the mean dimension",
    "leap": "the leap",
    "penalty": "the error over that of the marked size below",
}
