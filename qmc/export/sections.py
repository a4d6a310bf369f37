"""One view, or one scene of a lesson, as a section of the file."""

import json
from dataclasses import replace
from html import escape
from urllib.parse import urlencode

from qmc.chart.data import chart_data, held_payloads
from qmc.export.typesetting import as_html, scene_words
from qmc.plots.style import Spec
from qmc.views.course.lessons.format import Scene
from qmc.views.course.lessons.places import PLACE_KEYS
from qmc.views.kit.parameters import Choice
from qmc.views.rendering import Rendered

_MOVED = "The words are about the figure as it opened."
_NEEDS_DASHBOARD = "Clicking in this figure works only in the dashboard."


def view_section(shown: Rendered) -> str:
    return f'<section class="scene">{_shown(shown, is_alone=True)}</section>'


def figure_section(shown: Rendered) -> str:
    return f'<section class="scene">{_figure_and_words(shown)}</section>'


def scene_section(number: int, scene: Scene, shown: Rendered | str = "") -> str:
    """`shown` is text if the scene has no figure, and says why if it should have one."""

    def words(kind: str, text: str) -> str:
        made = scene_words(text, has_formulas=scene.formulas)
        return made and f'<p class="{kind}">{made}</p>'

    body = words("text" if scene.has_figure else "text statement", scene.text)
    if isinstance(shown, str):
        body += _notice(shown)
    else:
        body += _paragraph("aside", _values(scene, shown)) + _shown(shown, is_alone=False)
    if scene.question:
        body = (
            f"{words('question', scene.question)}"
            f'<button class="reveal" aria-expanded="false" aria-controls="answer-{number}">'
            f'Reveal</button><div class="answer" id="answer-{number}">{body}</div>'
        )
    heading = f"<h2>{escape(scene.title)}</h2>"
    return f'<section class="scene" id="scene-{number}">{heading}{body}</section>'


def _values(scene: Scene, shown: Rendered) -> str:
    """The controls that matter to a scene, such as "Sampler: Halton · Points n: 72"."""
    settings, values = shown.settings, []
    for parameter in filter(None, map(settings.asked.get, scene.controls)):
        text = settings.in_use[parameter.key] or "off"
        value = parameter.options.get(text, text) if isinstance(parameter, Choice) else text
        values.append(f"{parameter.full_label}: {value}")
    return " · ".join(values)


def _shown(shown: Rendered, *, is_alone: bool) -> str:
    result, path = shown.result, shown.view.address.partition("?")[0]
    query = {k: v for k, v in shown.settings.query.items() if k not in {*PLACE_KEYS, "present"}}
    return "".join(
        [
            _figure_and_words(shown),
            _paragraph("aside", _NEEDS_DASHBOARD if result.on_cell else ""),
            f'<details class="formula"{" open" if is_alone else ""}><summary>Formula</summary>',
            f"{as_html(shown.formula)}</details>",
            '<details class="code"><summary>Link and Python</summary>',
            f"<pre>/{escape(path)}?{escape(urlencode(query))}</pre>",
            f"<pre>{escape(shown.code)}</pre></details>",
        ]
    )


def _figure_and_words(shown: Rendered) -> str:
    return "".join(
        [
            *map(_notice, shown.notices),
            f'<div class="figure"><script type="application/json">{_chart(shown)}</script></div>',
            f'<div class="takeaway">{as_html(shown.result.takeaway)}</div>',
            f'<div class="finding">{as_html(shown.result.finding)}</div>',
            f'<p class="moved" hidden>{_MOVED} <button>Put it back</button></p>',
        ]
    )


def _chart(shown: Rendered) -> str:
    """What the dashboard's chart is given, as JSON in which nothing can end a script element."""
    result = shown.result
    if not result.scrub:
        result = replace(result, figure=_without_webgl(result.figure))
    data = chart_data(result, shown.finding) | {"isOffline": True}
    data["source"] = {"holds": held_payloads(result)}
    return json.dumps(data).replace("<", "\\u003c")


def _without_webgl(figure: Spec) -> Spec:
    """A browser gives WebGL to only a few figures of a page, and SVG prints more sharply."""
    return figure | {
        "data": [
            trace | {"type": "scatter"} if trace.get("type") == "scattergl" else trace
            for trace in figure["data"]
        ]
    }


def _paragraph(kind: str, text: str) -> str:
    return f'<p class="{kind}">{escape(text)}</p>' if text else ""


def _notice(text: str) -> str:
    return _paragraph("notice", text)
