"""The verdict on someone's points."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import whole
from qmc.core.errors import QMCError
from qmc.uniformity.audit import Audit
from qmc.uniformity.projections.pair_scores import DEFECT
from qmc.uniformity.units.guessing import refitted
from qmc.uniformity.verdicts import cost
from qmc.uniformity.verdicts.faults import Fault, faults
from qmc.uniformity.verdicts.labels import Labels
from qmc.uniformity.verdicts.mends import Mend, MendKind, best_kind, mend_of
from qmc.uniformity.verdicts.naming import remarks, what

NO_FAULT = "No fault was found."
_FEWEST_POINTS = 4
_SEARCHES = (12, 2**27), (16, 2**30)
"""The points that a coordinate needs, up to each n d². A larger search makes fewer rounds."""


@dataclass(frozen=True)
class Verdict:
    """All text is plain, and holds the user's names in the marks of `quote`."""

    what: str
    wrong: tuple[str, ...]
    """A sentence for each fault, the gravest first."""
    cost: str = ""
    """The next two numbers as a sentence. Empty where there are too few points or too many."""
    error: float | None = None
    """The root mean square relative error of these points on smooth test integrands."""
    mended_error: float | None = None
    """That of the mended points if `is_mend_measured`, and else of scrambled Sobol' points."""
    random_error: float | None = None
    """That of as many independent points."""
    mend: str = ""
    """Python that leaves better points in `x`, in the units of the audited ones. May be empty."""
    remarks: tuple[str, ...] = ()
    columns: tuple[int, ...] = ()
    """From 0, the pair or triple that best shows the fault. One column if there is no other."""
    normal: tuple[int, ...] | None = None
    """Where `columns` are a triple: the normal of the planes that they lie on."""
    is_mend_measured: bool = False
    """Whether `mended_error` is that of the `mend`."""
    guess: str = ""
    """What was guessed of the points' units. All else rests on it, so it is to be said first."""
    mend_kind: MendKind = ""
    """Which points the `mend` makes."""
    faults: tuple[Fault, ...] = ()
    """For each sentence of `wrong`: its `kind`, `columns`, `remedy` and `origin`, which is
    "mistake", "limit" or "unknown"."""

    @property
    def has_only_limits(self) -> bool:
        """Whether there are faults, and all are limits of the sequence itself."""
        return {fault.origin for fault in self.faults} == {"limit"}


def verdict(
    x: ArrayLike, found: Audit, names: Sequence[str] = (), *, first_row: int = 1
) -> Verdict:
    """What the points are, what is wrong, what that costs, and the code that mends it.

    Parameters
    ----------
    x : array_like
        The points that were audited.
    found : Audit
        The result of `audit(x)`.
    names : list of str, optional
        What to call the columns.
    first_row : int, optional
        What to call the first row.

    Returns
    -------
    Verdict
        In plain text: any `guess` about the units, `what`, `wrong`, `cost`, `mend` and `remarks`.
        Its `faults` tell a mistake in using a sequence from a limit of the sequence itself.

    Examples
    --------
    >>> x = qmc.Sobol(3).points(512)[1:257]
    >>> said = qmc.verdict(x, qmc.audit(x))
    >>> said.what, said.wrong
    ("These are unscrambled Sobol' points in natural order.", ('The first point was skipped.',))
    """
    points = _audited_points(x, found)
    if isinstance(names, str):
        raise QMCError("names must hold one name a column, but is one string.", "Pass a list.")
    labels = Labels([str(name) for name in names], whole("first_row", first_row, 0))
    listed, identity = faults(points, found, labels), found.identity
    columns = _telling_columns(found, listed)
    said = Verdict(
        _unread(found) + what(identity),
        tuple(fault.sentence for fault in listed),
        remarks=tuple(remarks(points, identity, labels)),
        columns=columns,
        normal=identity.planes.normal if identity.planes and len(columns) == 3 else None,
        guess=found.units.sentence if found.units and found.units.is_guessed else "",
        faults=tuple(listed),
    )
    if found.n < _FEWEST_POINTS:
        return replace(said, what="These are too few points to tell what they are.")
    said = _with_mend(said, points, found, {fault.kind for fault in listed})
    if said.mend and found.units:
        lines = [*said.mend.splitlines(), *found.units.code.splitlines()]
        return replace(said, mend="\n".join(sorted(lines, key=lambda line: line.startswith("x"))))
    return said


def _unread(found: Audit) -> str:
    if not found.unpaired:
        return ""
    return (
        f"Only the first {found.d - found.unpaired:,} of {found.d:,} columns were read in pairs. "
    )


def _audited_points(x: ArrayLike, found: Audit) -> Floats:
    if not isinstance(found, Audit):
        raise QMCError(
            f"found must be an Audit, but is a {type(found).__name__}.",
            "Call verdict(x, qmc.audit(x)).",
        )
    return found.in_cube(x)


def _telling_columns(found: Audit, listed: list[Fault]) -> tuple[int, ...]:
    shown = (fault.columns[: 3 if fault.kind == "planes" else 2] for fault in listed)
    named = next(filter(None, shown), ())
    if len(named) > 1:
        return named
    pairs = found.pairs[["i", "j"]].to_numpy()
    if named:
        pairs = pairs[(pairs == named[0]).any(axis=1)]
    if len(pairs):
        return tuple(pairs[0].tolist())
    return (0, *named) if named and named[0] else (0,)


def _with_mend(said: Verdict, x: Floats, found: Audit, kinds: set[str]) -> Verdict:
    identity, notes = found.identity, list(said.remarks)
    kind = best_kind(identity, kinds, found.n, found.d)
    mend = mend_of(kind, identity, found.n, found.d)
    # These are what the mend would give. Sobol's bad pairs stay under every scramble.
    is_sobol = identity.family == "sobol"
    is_incurable = is_sobol and (kinds == {"pair"} or (not kinds and identity.scrambled))
    if is_sobol and "pair" in kinds:
        notes.append("Scrambling cures no bad pair of Sobol' points. Another net or size may.")
    if "pair" in kinds and found.units and found.units.distribution == "norm":
        notes.append("If the values are meant to be correlated, audit them before that step.")
    if "pair" in kinds and found.max_score < DEFECT:
        notes.append(f"Other points may not keep every score under {found.max_score:g} either.")
    if "margin" in kinds and not identity.flaws and not said.has_only_limits:
        notes.append("If a column is meant to be uneven, give its distribution as an input.")
    if max(found.n, mend.n) * found.d > cost.MOST_VALUES:
        notes.append(f"The cost is measured only for up to {cost.MOST_VALUES:,} values.")
        code = mend.code if kinds and not is_incurable else ""
        return replace(said, mend=code, mend_kind=kind if code else "", remarks=tuple(notes))

    error, mended_error = _errors(x, mend, found)
    is_worse = cost.is_clearly_worse(error, mended_error)
    is_offered = not is_incurable and (bool(kinds) or is_worse)
    rival = "mended points" if kinds and is_offered else "scrambled Sobol' points"
    if mend.n != found.n:
        rival = f"{mend.n:,} {rival}"
    elif kinds and is_offered:
        rival = f"the {rival}"
    code = mend.code if is_offered else _searched_net(found) if kinds == {"pair"} else ""
    said = replace(said, mend=code, mend_kind=kind if is_offered else "search" if code else "")
    noun = found.units.noun if found.units else "bounds"
    if found.refit and code and not found.units:
        notes.append("The mend's points lie in the unit cube: scale them to your own bounds.")
    if found.refit and not is_worse:  # Rescaling to fit can hide much of the error.
        unknown = f"Their error cannot be measured until the true {noun} are given."
        return replace(said, cost=unknown, remarks=tuple(notes))
    random_error = cost.random_error(found.n, found.d)
    if kinds and is_worse and identity.family == "none" and error < 2 * random_error:
        notes.append("Random points err about as much: the gain is from using Sobol' points.")
    if kinds and not is_worse:
        notes.append("An integrand that is rough, or rests on a few columns, may suffer more.")
    if found.refit:
        notes.append(f"As the {noun} are guessed, both errors are of points rescaled to fit.")
    return replace(
        said,
        cost=cost.cost_sentence(error, mended_error, rival),
        error=error,
        mended_error=mended_error,
        random_error=random_error,
        is_mend_measured=is_offered,
        remarks=tuple(notes),
    )


def _searched_net(found: Audit) -> str:
    """The cure for Sobol's bad pairs, where there are enough points for the search to succeed."""
    n, d, m = found.n, found.d, found.n.bit_length() - 1
    if n != 2**m or not any(least * d <= n <= work // d**2 for least, work in _SEARCHES):
        return ""
    return f"import qmc\nx = qmc.NestedScramble(qmc.search_net({d}, {m})).points({n}, rng=0)"


def _errors(x: Floats, mend: Mend, found: Audit) -> tuple[float, float]:
    """Guessed units add an error of their own, so the mended points must bear it too."""

    def fitted(points: Floats) -> Floats:
        return refitted(points, found.units) if found.refit else points

    mended = cost.typical_error(lambda seed: fitted(mend.points(seed)), mend.n, x.shape[1])
    return cost.error_of(fitted(x)), mended
