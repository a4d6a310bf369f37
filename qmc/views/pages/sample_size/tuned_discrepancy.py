import qmc
from qmc.samplers.sizes import powers
from qmc.views.kit import Ask, Result, Studies, Worksheet, catalog, view
from qmc.views.pages.sample_size.tuning import Tuning


@view("sample-size?tab=tuned&part=discrepancy", "Discrepancy", ["ESD", "WESD"])
def tuned_discrepancy(ask: Ask, sheet: Worksheet) -> Result:
    """Can a sequence be good at every n?"""
    tuning, merits = Tuning(ask, sheet), []
    studies, weights = Studies(sheet, 0, marks=powers(2, tuning.n)), tuning.weights
    for key, s in tuning.samplers.items():
        curve = sheet.run(
            f"{key}_curve", qmc.uniformity.rms_discrepancy_curve, s, tuning.sizes, weights
        )
        studies.keep(key, catalog.SAMPLERS[key].style, curve)
        wesd = sheet.run(f"{key}_wesd", qmc.uniformity.weighted_esd, s, tuning.n, weights)
        merits.append(qmc.Quantity.exact(wesd))
    return tuning.result(
        studies, "discrepancy", "the weighted sum of squared discrepancies", merits, 3
    )
