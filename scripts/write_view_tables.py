"""Rewrite the manual's tables of views from their declarations."""

import re
from pathlib import Path

from qmc.views.kit import catalog
from qmc.views.kit.declaration import View
from qmc.views.kit.parameters import Choice, Number, Parameter, Switch
from qmc.views.kit.worksheet import Worksheet
from qmc.views.pages.sitemap import all_views
from qmc.views.rendering import open_link, run_view

DOCS = Path(__file__).parents[1] / "docs"
_SHARED = re.compile(r"tab|part|(sampler|randomize|baker)\d?|n|any-n|d|x|y|z|seed|integrand")
_OF_THE_CATALOG = [
    *(p for entry in catalog.SAMPLERS.values() for p in entry.parameters),
    *(p for entry in catalog.INTEGRANDS.values() for p in entry.parameters),
]


def _asked(view: View, sheet: Worksheet) -> dict[str, Parameter]:
    """The settings that a view reads at its defaults."""
    ask = open_link(view.address)[1]
    run_view(view, ask, sheet)
    return ask.settings.asked


def _key(parameter: Parameter) -> str:
    if isinstance(parameter, Switch):
        return f"`{parameter.key}` ({'on by default' if parameter.default else 'a switch'})"
    if isinstance(parameter, Choice):
        return f"`{parameter.key}` ({', '.join(f'`{each}`' for each in parameter.options)})"
    return f"`{parameter.key}`"


def _largest(parameter: Parameter | None) -> str:
    if isinstance(parameter, Choice):
        return list(parameter.options.values())[-1]
    return f"{parameter.high:,}" if isinstance(parameter, Number) else ""


def _table(heading: list[str], rows: list[list[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in [heading, *rows]]
    return "\n".join([lines[0], "|---" * len(heading) + "|", *lines[1:]])


def rewritten(new_sheet: type[Worksheet] = Worksheet) -> dict[Path, str]:
    """Each page of the manual that has such a table, as it should be."""
    links, limits = [], []
    for view in all_views():
        asked, address = _asked(view, new_sheet()), f"`/{view.address}`"
        own = [
            p for key, p in asked.items() if not (_SHARED.fullmatch(key) or p in _OF_THE_CATALOG)
        ]
        former = "".join(f"; also `{old}`" for old in view.formerly if not old.endswith("="))
        links.append(
            [address + former, view.question, ", ".join(view.terms), ", ".join(map(_key, own))]
        )
        d = "" if "integrand" in asked else _largest(asked.get("d"))
        limits.append([address, _largest(asked.get("n")), d, "; ".join(map(str, view.limits))])
    tables = {
        "links.md": _table(["Address", "Question", "Terms", "Further keys"], links),
        "limits.md": _table(
            ["View", "Largest n", "Largest d", "Work"], [r for r in limits if any(r[1:])]
        ),
    }
    texts = {}
    for name, table in tables.items():
        before, _, after = re.split("<!-- /?views -->", (DOCS / name).read_text(encoding="utf-8"))
        texts[DOCS / name] = f"{before}<!-- views -->\n{table}\n<!-- /views -->{after}"
    return texts


if __name__ == "__main__":
    for path, text in rewritten().items():
        path.write_text(text, encoding="utf-8", newline="\n")
