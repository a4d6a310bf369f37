import qmc
from qmc.samplers.sizes import powers
from qmc.views.kit import Ask, Result, Studies, Worksheet, catalog, pick, view
from qmc.views.pages.sample_size.tuning import Tuning


@view("sample-size?tab=tuned&part=keister", "Keister's integral", ["Keister's integral"])
def tuned_keister(ask: Ask, sheet: Worksheet) -> Result:
    """Does tuning help a real integral?"""
    tuning = Tuning(ask, sheet)
    studies, f = Studies(sheet, pick.seed(ask), 64, powers(2, tuning.n)), qmc.Keister(tuning.d)
    for key, s in tuning.samplers.items():
        shifted = s if s.randomized else qmc.Shift(s)
        studies.add(f"{key}_error", catalog.SAMPLERS[key].style, f, shifted, tuning.sizes)
    merits = [each.typical_error for each in studies.found.values()]
    return tuning.result(studies, "error", "the typical error", merits, 2)
