import qmc
from qmc.integrands.brownian import PATHS
from qmc.plots.options import PATH_STYLES
from qmc.views.kit import Ask, Number, Result, Worksheet, catalog, pick, view
from qmc.views.kit.text import listing
from qmc.views.pages.sensitivity.dimensions import dimensions_of, dimensions_result, mean_text
from qmc.views.pages.sensitivity.figures.dimension import effective_text

_DATES = Number("d", "Dates d", "How many prices are averaged.", 16, 2, 64)


@view("sensitivity?tab=dimension&part=paths", "The Asian option's paths", ["effective dimension"])
def path_dimensions(ask: Ask, sheet: Worksheet) -> Result:
    """Can the same problem be given a lower dimension?"""
    d, seed = ask(_DATES, "paths"), pick.seed(ask)
    ask.additions.formulas.append(f"**Asian option.** {catalog.INTEGRANDS['asian'].formula}")
    found = {PATH_STYLES[p]: dimensions_of(sheet, p, qmc.AsianOption(d, p), seed) for p in PATHS}
    leading = listing(f"**{effective_text(each.truncation)}**" for each in found.values())
    means = listing(mean_text(each) for each in found.values())
    finding = (
        f"One option, three functions: 99% of the variance needs the first {leading} of the {d} "
        f"inputs, and the mean dimension is {means}."
    )
    if any(each.doubt for each in found.values()):
        finding = "**Some of these shares are not to be trusted** at this seed: see the warning."
    return dimensions_result(found, finding)
