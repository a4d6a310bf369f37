"""What the words in the header of a list of inputs mean."""

import re
from dataclasses import dataclass

from qmc.integrands.formula.cells import Row, is_value

_SD = r"(sd|std|stdev|stddev|stdv|standarddev(iation)?|sigma|σ)"
_NUMBERS = {
    "lower": r"(low(er)?|min(imum)?)(bound|limit|val(ue)?)?|lb|lbound|lo|from|untergrenze",
    "upper": r"(high|upper|max(imum)?)(bound|limit|val(ue)?)?|ub|ubound|hi|to|obergrenze",
    "mean": r"mean(value)?|average|avg|expectation|expectedvalue|mittelwert",
    "mu": r"mu|μ|µ",
    "sigma": r"sigma|σ",
    "sd": rf"{_SD}|standardabweichung",
    "variance": r"variance|(sigma|σ|sd)(2|²|squared)|varianz",
    "cv": rf"cv|cov|coef(f|ficient)?(of)?var(iation)?|rsd|rel(ative)?{_SD}",
    "meanlog": r"(mean|mu|μ)(of)?(the)?(log|ln|logarithm)|(log|ln)(mean|mu)",
    "sdlog": rf"{_SD}(of)?(the)?(log|ln|logarithm)|(log|ln){_SD}",
    "median": r"median|gm|geo(metric)?mean",
    "gsd": rf"gsd|geo(metric)?{_SD}",
    "peak": r"peak",
    "mode": r"mode|mostlikely",
    "shape": r"shape",
    "scale": r"scale",
    "rate": r"rate",
    "location": r"loc|location",
    "alpha": r"alpha|α",
    "beta": r"beta|β",
    "theta": r"theta|θ",
    "lambda": r"lambda|λ",
    "k": r"k",
    # No distribution takes these, so they must never be read by their order.
    "other number": r"(nominal|default|base(line)?|initial|best)(value|estimate|guess)?|value"
    r"|cent(er|re)|mid(point)?|(half)?(width|range)|tol(erance)?|delta|spread|precision|tau"
    r"|(std|standard)?err(or)?|se|uncertainty|.*(percentile|quantile).*|[pq](0\d+|5|\d\d+)"
    r"|\d+th|.*(log|ln)\d*(low|up|min|max|mean|sd|var).*|(low|up|min|max|mean|sd|var).*(log|ln)\d*",
}
_OTHERS = {
    "index": r"|unnamed\d*|index|id|row|no|nr",
    "name": r"names?|((param(eter)?|var(iable)?|input|factor)s?(name|id)?)",
    "in order": r"[a-d]|(p|par|param|parameter|arg|value|bound)[1-4a-d]|bounds|args|arguments",
    "group": r"groups?(name)?|gruppe",
    "distribution": r"dists?|distr|distributions?(type|name)?|pdf|law|verteilung",
    "type": r"(data|value|var(iable)?|param(eter)?)?type|kind",
    "spacing": r"(param(eter)?|sampling)scale|scaling|spacing|transform(ation)?",
    "is log": r"(is|use)?log(10|arithmic)?(scaled?)?",
    "is whole": r"(is)?(int|integer)",
    "is varied": r"(is)?(active|enabled|included?|vary|varied|estimate)",
    "is fixed": r"(is)?(fixed|constant|frozen)",
    "unsupported": r"step(size)?|increment|levels|choices|corr(elation|elated)?.*|copula|trunc.*",
    "note": r"units?|desc(ription)?|comments?|notes?|remarks?|source|ref(erence)?s?|meaning"
    r"|label|symbol|definition|einheit",
}
_ROLES = {role: re.compile(form) for role, form in (_NUMBERS | _OTHERS).items()}
_OWN_NUMBERS = {"lower", "upper", "mean", "sd", "mu", "sigma", "shape", "scale", "alpha", "beta"}
_QUALIFIER = re.compile(
    r"[(\[].*(\b(log|ln\b|rel|var(iance)?\b|co?v\b|precision|of mean)|\d ?(sigma|σ|sd))",
    re.IGNORECASE,
)
_LONGEST_HEADING, _MOST_HEADINGS, _MOST_WORDS = 80, 100, 4


@dataclass(frozen=True)
class Header:
    cells: list[str]
    roles: list[str]
    """Empty for a heading that is not known."""


def is_numeric(role: str) -> bool:
    return role in _NUMBERS


def header_in(row: Row) -> Header | None:
    if sum(map(bool, row.cells)) > _MOST_HEADINGS or any(map(is_value, row.cells)):
        return None
    cells = _joined(row.cells) if row.separator == " " else row.cells
    roles = list(map(_role, cells))
    first = next((k for k, role in enumerate(roles) if role != "index"), 0)
    # In a title, words such as "mean" and "value" come by chance.
    is_title = row.separator == " " and (len(roles) < 3 or "" in roles[1:])
    has_pair = {"lower", "upper"} <= set(roles) or {"mean", "sd"} <= set(roles)
    has_numbers = not is_title and sum(is_numeric(r) or r == "distribution" for r in roles) > 1
    if not (roles[first] == "name" or has_pair or has_numbers):
        return None
    for k, cell in enumerate(cells):
        if k > first and _word(cell) == "var" and {"mean", "mu"} & set(roles[:k]):
            roles[k] = "variance"
    if "name" not in roles:  # The names are under an unknown heading, or one such as "id".
        is_taken = is_numeric(roles[first]) or roles[first] in {"distribution", "group", "in order"}
        if is_taken and first == 0:  # R writes no heading over the names of rows.
            cells, roles = ["", *cells], ["name", *roles]
        else:
            roles[first - is_taken] = "name"
    for k in range(roles.index("name") + 1, len(roles)):
        # One heading may span several columns, as "parameters" does.
        if re.fullmatch(r"|unnamed\d*|params?|parameters?", _word(cells[k])) and roles[k]:
            roles[k] = "in order"
    return Header(cells, roles)


def _word(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.lower())


def _role(cell: str) -> str:
    """Brackets hold units, unless they speak of a logarithm or of another kind of number."""
    if len(cell) > _LONGEST_HEADING:
        return ""
    bare = re.sub(r"\(.*\)|\[.*\]", "", cell)
    if not _word(bare) and cell.strip("# "):  # Such as ±.
        return ""
    role = _role_of_word(bare)
    if (is_numeric(role) or role == "in order") and _QUALIFIER.search(cell.removeprefix(bare)):
        return _role_of_word(cell) or "other number"
    # A heading such as min/mean serves several distributions.
    choices = {_role_of_word(each) for each in re.split(r"/| or ", bare)}
    return "in order" if len(choices) > 1 and choices <= _OWN_NUMBERS else role


def _role_of_word(text: str) -> str:
    word = _word(text)
    return next((role for role, form in _ROLES.items() if form.fullmatch(word)), "")


def _joined(words: list[str]) -> list[str]:
    """Headings such as "lower bound", from words that spaces have parted."""
    cells, start = [], 0
    while start < len(words):
        phrases = [words[start : start + count] for count in range(_MOST_WORDS, 1, -1)]
        known = (each for each in phrases if _role(" ".join(each)) not in {"", "other number"})
        phrase = next(known, words[start : start + 1])
        cells.append(" ".join(phrase))
        start += len(phrase)
    return cells
