from qmc.plots.intervals import replicates_spec
from qmc.views.kit import Ask, Result, Worksheet, limits, view
from qmc.views.pages.error_bars.replicates import (
    DRAWS,
    FORMULA,
    of_any_methods,
    replicate_tables,
    shapes_in_words,
    shapes_of,
)


@view("error-bars?tab=shapes&part=any", "Any methods", ["kurtosis"], [limits.REPLICATES])
def any_shapes(ask: Ask, sheet: Worksheet) -> Result:
    """What shape do my method's errors have?"""
    _, found, _ = of_any_methods(ask, sheet)
    shapes = shapes_of(sheet, found)
    verdicts = shapes_in_words({style.label: each for style, each in shapes.items()})
    finding = f"Over {DRAWS:,} replicates, the errors are {verdicts}."
    return Result(replicates_spec(shapes), finding, replicate_tables(found), FORMULA)
