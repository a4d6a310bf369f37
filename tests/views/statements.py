"""Every number in a finding, read back from its text and held against an oracle.

`tests/views/oracles/<page>.py` has a function for each view, named as its file. Given the rendered
view, it yields claims: a phrase with a `#` for each number, and then what those numbers are, worked
out afresh from the view's data or from theory.

    yield "# for the lattice and # for the net", lattice_error, net_error

Each number of the finding must lie in a phrase whose numbers are all right. So an oracle yields the
claims of every branch of its sentence, and one for each side of a tie. In a phrase:

    #    is a whole statement, such as "about 0.003", "1.4 ± 0.2" or "20 to 80 million"
    …    is any words without a number
    $    ends an item of a list, so that "Random$" is not "Random lattice"
    |    parts other wordings
    2    or any number that is written out must stand just so

The takeaway's number is held to the same claims. Its words are held to the data by verdicts:

    yield Verdict("no clear difference", ratio_is_near_one)

At least one verdict's phrase must be in the takeaway, and each that is there must be true.
"""

import math
import re
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from numbers import Integral

_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_NAMES = {" million": 1e6, " billion": 1e9, " trillion": 1e12}
_DIGITS = r"[−+]?\d+(?:,\d{3})*(?:\.\d+)?"
_SCALE = r"(?: × 10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+| million| billion| trillion)?%?"
_NUMBER = _DIGITS + _SCALE
STATEMENT = re.compile(
    rf"(?P<open>\((?=[^()]*\) × 10))?(?P<centre>{_DIGITS}) ± (?P<reach>{_DIGITS})(?(open)\))"
    rf"(?P<scale>{_SCALE})"
    rf"|(?:(?P<middle>{_NUMBER}) \(|(?<![\d.,])(?<!from ))"
    rf"(?P<low>{_NUMBER}) to (?P<high>{_NUMBER})(?(middle)\))"
    rf"|(?P<hedge>at least |at most |under |about |seemingly |≈ )?(?P<value>{_NUMBER})"
)
_NOT_QUANTITIES = re.compile(
    r"“.*?”|\(1988\)|[Rr]ank-\d|\b[A-Za-z_]+\d\w*|§[\d.]+|(Figures?|Table|Theorem) \d+\.\d+"
    r"|[\d.\[\]]+[₀-₉]+"
)
_SIGNS = {"#": "⟦([^⟧]+)⟧", "…": "[^⟦]*?", "$": r"(?=[,;:.]| and | \()"}
MOST_WORDS = 18
_SLACK = 2.5  # A 95% interval, so widened, should hold in every one of thousands of renderings.


@dataclass
class Fact:
    """A plain number will do where no truth is known. An integer must be stated in full."""

    value: float
    truth: float | None = None
    """What `value` estimates. A stated interval must come near it."""


@dataclass
class Verdict:
    phrase: str
    is_true: bool


def read_number(text):
    """A number, and how far rounding may have moved it."""
    digits, scale = re.fullmatch(f"({_DIGITS})(.*)", text).groups()
    unit = 0.01 if scale.endswith("%") else 1.0
    scale, digits = scale.removesuffix("%"), digits.replace(",", "").replace("−", "-")
    unit *= 10.0 ** int(scale[5:].translate(_RAISED)) if "×" in scale else _NAMES.get(scale, 1)
    zeros = len(digits) - len(digits.rstrip("0")) if float(digits) else 0
    place = -len(digits.partition(".")[2]) if "." in digits else zeros
    return float(digits) * unit, 0.5001 * 10.0**place * unit


def agrees(statement, fact):
    said, fact = STATEMENT.fullmatch(statement), fact if isinstance(fact, Fact) else Fact(fact)
    if said["centre"]:
        (centre, rounding), (reach, _) = (
            read_number(said[k] + said["scale"]) for k in ("centre", "reach")
        )
        is_near = fact.truth is None or abs(fact.truth - centre) <= _SLACK * reach + rounding
        return abs(fact.value - centre) <= rounding and is_near
    return _range_agrees(said, fact) if said["low"] else _value_agrees(said, fact)


def _range_agrees(said, fact):
    unit = re.sub(_DIGITS, "", said["high"], count=1)
    (low, _), (high, _) = read_number(said["low"]), read_number(said["high"])
    if re.fullmatch(_DIGITS, said["low"]) and "×" not in unit:
        shared = read_number(said["low"] + unit)[0]
        low = shared if shared <= high else low
    middle, rounding = read_number(said["middle"]) if said["middle"] else (fact.value, 0)
    wider = (high / low) ** ((_SLACK - 1) / 2) if low > 0 else math.inf
    is_near = fact.truth is None or low / wider <= fact.truth <= high * wider
    is_share = unit == "%"  # Its estimate may lie outside 0 to 1, where its range is cut.
    value = min(max(fact.value, 0), 1) if is_share else fact.value
    return low <= value <= high and abs(fact.value - middle) <= rounding and is_near


def _value_agrees(said, fact):
    value, rounding = read_number(said["value"])
    truth = fact.value if fact.truth is None else fact.truth
    match said["hedge"]:
        case "at least ":
            return value - 1e-12 <= fact.value <= value + 2 * rounding and truth >= value - 1e-12
        case "at most ":
            return value - 2 * rounding <= fact.value <= value + 1e-12 and truth <= _SLACK * value
        case "under ":
            return abs(fact.value) <= value + 1e-12 and abs(truth) <= _SLACK * value
        case "about " | "≈ " if abs(truth - value) > _SLACK * 20 * rounding:
            return False  # The last digit is at the place of the half-width's first.
        case None if isinstance(fact.value, Integral):
            rounding = 1e-9
        case None if not {".", "%"} & set(said["value"]):  # A bare 1,000 has two digits or more.
            rounding = min(rounding, 0.05001 * abs(value) + 1e-12)
    return abs(fact.value - value) <= rounding


def marked(text):
    """With each statement in ⟦ ⟧, and without the digits that are part of a name."""
    plain = _NOT_QUANTITIES.sub("", text.replace("\N{NO-BREAK SPACE}", " "))
    return STATEMENT.sub(r"⟦\g<0>⟧", plain)


@cache
def _pattern(wording):
    return re.compile("".join(_SIGNS.get(c) or re.escape(c) for c in marked(wording)))


def faults(text, claims):
    """What is wrong with each statement of a marked text that no claim bears out."""
    found = {
        said.start(): f"“{said[1]}” is in no true claim" for said in re.finditer("⟦(.+?)⟧", text)
    }
    for phrase, *facts in claims:
        for match in (m for each in phrase.split("|") for m in _pattern(each).finditer(text)):
            is_true = all(agrees(*pair) for pair in zip(match.groups(), facts, strict=True))
            for place in found.keys() & range(*match.span()):
                if is_true:
                    del found[place]
                else:
                    found[place] += f", as “{phrase}” should have {facts}"
    return list(found.values())


def oracle_of(shown):
    page, name = shown.view.compute.__module__.split(".")[-2:]
    return list(getattr(import_module(f"tests.views.oracles.{page}"), name)(shown))


def claims_about(shown, said=None):
    said = [each for each in said or oracle_of(shown) if not isinstance(each, Verdict)]
    # Methods of one name carry their settings in brackets.
    labels = [each for each in set(shown.data.get("method", ())) if str(each).endswith(")")]
    return [(each,) if isinstance(each, str) else each for each in [*said, *labels]]


def check_statements(shown):
    said = oracle_of(shown)
    claims = claims_about(shown, said)
    for text in shown.finding, shown.takeaway:
        found = faults(marked(text), claims)
        assert not found, f"{found[0]}. At {shown.link}: {text}"
    check_takeaway(shown, [each for each in said if isinstance(each, Verdict)])


def check_takeaway(shown, verdicts):
    text, where = marked(shown.takeaway), f"At {shown.link}: {shown.takeaway} {shown.finding}"
    assert len(re.sub("“.*?”", "name", shown.takeaway).split()) <= MOST_WORDS, where
    assert text.count("⟦") <= 1, where
    present = [v for v in verdicts if any(_pattern(w).search(text) for w in v.phrase.split("|"))]
    assert present, f"No verdict speaks of it. {where}"
    assert all(each.is_true for each in present), f"{present}. {where}"
