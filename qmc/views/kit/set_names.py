"""What the open sets of points are called, and how each looks."""

import re
from collections.abc import Mapping
from pathlib import PurePath

from qmc.plots import style as look
from qmc.plots.style import Style
from qmc.views.kit.upload import SET_KEYS, Upload, sets_named

YOUR_FILE = "Your file"
_LONGEST = 22
# The colours of Sobol' and Halton points come last, as those are the usual rivals.
_LOOKS = [
    (look.VIOLET, "hexagon"),
    (look.AMBER, "star"),
    (look.GREEN, "triangle-down"),
    (look.PINK, "bowtie"),
    (look.SKY, "pentagon"),
    (look.BROWN, "hourglass"),
    (look.VERMILION, "x"),
    (look.BLUE, "triangle-right"),
]
# What Markdown, HTML or Plotly would act on. An underscore inside a word is idle.
_MARKUP = re.compile(r"[\\`*\[\]<>&$~|{}:@\"]|(?<![^\W_])_|_(?![^\W_])|(?<=www)\.", re.IGNORECASE)
_STAND_INS = dict(zip('<[{>]}&"', "((()))+'", strict=True))


def set_names(sets: Mapping[str, Upload]) -> dict[str, str]:
    """A short name for each set, in plain text. No two are the same."""
    short = {key: _shortened(_own_name(each)) for key, each in sets.items()}
    names: dict[str, str] = {}
    for key, upload in sets.items():
        name, folder = short[key], PurePath(upload.name).parent.name
        if folder and not upload.title and list(short.values()).count(name) > 1:
            name = _shortened(f"{folder}/{name}")
        while name in names.values():
            name += f" #{SET_KEYS.index(key) + 1}"
        names[key] = name
    return names


def set_style(sets: Mapping[str, Upload], key: str) -> Style:
    """Its label goes into figures and sentences as it stands, so it holds no markup."""
    label = YOUR_FILE
    if _go_by_name(sets):
        inert = _MARKUP.sub(lambda mark: _STAND_INS.get(mark[0], "·"), set_names(sets)[key])
        label = f"“{inert}”"
    return Style(label, *_LOOKS[SET_KEYS.index(key)])


def file_argument(sets: Mapping[str, Upload], settings: Mapping[str, str]) -> str:
    """The Python for `render`'s `file`, which gives the sets that these settings use, or ""."""
    used = {key: sets[key] for key in sets_named(settings) if key in sets}
    if not used:
        return ""
    first = next(iter(used.values()))
    if not _go_by_name(sets) or (len(used) == 1 and first.variable and not first.title):
        return first.code
    names = set_names(sets)
    return "{" + ", ".join(f"{names[key]!r}: {each.code}" for key, each in used.items()) + "}"


def _go_by_name(sets: Mapping[str, Upload]) -> bool:
    """A visitor's only file needs no name to tell it from others."""
    return len(sets) > 1 or any(
        each.title or each.variable or each.is_given for each in sets.values()
    )


def _own_name(upload: Upload) -> str:
    name = upload.title or PurePath(upload.name).name
    printable = "".join(c if c.isprintable() else " " for c in name)
    return " ".join(re.sub("[“”]", "'", printable).split()) or "unnamed"


def _shortened(name: str) -> str:
    """The end is kept too, since that is where names often differ."""
    half = _LONGEST // 2
    return name if len(name) <= _LONGEST + 4 else f"{name[:half]}…{name[-half:]}"
