"""What the points are, and what is worth knowing of them that is no fault."""

from qmc.core.arrays import Floats
from qmc.uniformity.recognition.evidence import resolution
from qmc.uniformity.recognition.identity import Identity
from qmc.uniformity.verdicts.labels import Labels

_ORDERS = {"gray": " in Gray order", "natural": " in natural order", "shuffled": ", reordered"}
_SCRAMBLED = {True: "scrambled ", False: "unscrambled ", None: ""}
_SEQUENCES = {"sobol", "halton", "faure", "lattice", "kronecker"}


def what(found: Identity) -> str:
    scrambled = "shifted " if found.shifted else _SCRAMBLED[found.scrambled]
    shifted = "shifted " if found.shifted else ""
    reordered = _ORDERS["shuffled"] if found.order == "shuffled" else ""
    match found.family:
        case "sobol" if not found.coordinates:
            return "These points fill boxes as a base-2 sequence does, such as Sobol's."
        case "sobol" if found.replicates > 1:
            return f"These are {found.replicates} replicates of scrambled Sobol' points."
        case "sobol":
            return f"These are {scrambled}Sobol' points{_ORDERS[found.order or 'shuffled']}."
        case "halton" if set(found.coordinates) == {0}:
            return f"These are {scrambled}values of Halton's and Sobol's first coordinate."
        case "halton" if None in found.coordinates:
            return f"These are {scrambled}Hammersley points."
        case "halton":
            return f"These are {scrambled}Halton points{reordered}."
        case "faure" if not found.coordinates:
            return f"These points fill boxes as a net in base {found.base} does, such as Faure's."
        case "faure":
            return f"These are {scrambled}Faure points in base {found.base}."
        case "lattice":
            return f"These are points of a {shifted}lattice."
        case "kronecker":
            return f"These are {shifted}Kronecker points{reordered}."
        case "latin-hypercube":
            return f"This is a {'' if found.scrambled else 'centred '}Latin hypercube."
        case "grid" if 1 < len(found.levels) <= 6:
            return f"This is a grid of {' × '.join(map(str, found.levels))} values."
        case "grid":
            return "This is a grid."
    return "These points match no known construction."


def is_harmless_skip(found: Identity, n: int) -> bool:
    """All runs of Halton points are about as even, and so are whole blocks of a net."""
    if found.family in {"sobol", "faure"}:
        block = 1
        while block < n:
            block *= found.base or 2
        return bool(found.skipped and found.skipped % block == 0)
    return found.family in {"halton", "kronecker"}


def skipped(count: int | None) -> str:
    if count == 1:
        return "The first point was skipped"
    return f"The first {count:,} points were skipped" if count else "Points were skipped"


def remarks(x: Floats, found: Identity, labels: Labels) -> list[str]:
    said = []
    if found.skipped and is_harmless_skip(found, len(x)) and not found.stream_width:
        said.append(f"{skipped(found.skipped)}, which does little harm to such points.")
    if (
        found.skipped
        and found.scrambled
        and not found.shifted
        and found.family in {"sobol", "faure"}
    ):
        said.append("A scramble hides whole blocks of points, so more may have been skipped.")
    elif (found.skipped or 0) > 1 and found.family == "lattice" and not found.vector:
        said.append("Whole blocks of points leave little trace, so more may have been skipped.")
    strangers = [j for j, coordinate in enumerate(found.coordinates) if coordinate is None]
    if strangers and found.family == "sobol":
        said.append(
            f"{labels.columns(strangers)} did not match Joe and Kuo's direction numbers: they "
            "may come from another table, or from another method."
        )
    step = resolution(x[:, 0])
    if found.family in {"none", "latin-hypercube"} and step * len(x) >= 0.25:
        said.append(
            f"Rounding to {step:g} can hide a sequence or a net, if its rows are out of order. "
            "With more digits, more could be said."
        )
    if found.family in _SEQUENCES and found.scrambled is None:
        said.append(
            "These values do not show whether they are randomized. If not, they give no error bar."
        )
    if found.family in _SEQUENCES and found.scrambled is False:
        said.append("They are not randomized, so they give no error bar.")
        if (at_origin := (x == 0).all(axis=1)).any():
            said.append(
                f"Row {labels.row(int(at_origin.argmax()))} is the lowest corner, where a normal "
                "quantile is infinite. Randomize the points rather than drop it."
            )
    return said
