"""A lesson's steps, or one view, as HTML that the player brings to life."""

import json
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any
from urllib.parse import urlencode

from qmc.export.definitions import SHARED, all_definitions, scene_paragraph
from qmc.export.offers import AXES, Option
from qmc.export.states import State
from qmc.export.steps import Step, Values
from qmc.export.typesetting import scene_words
from qmc.views.course.lessons.format import GALLERY, Task
from qmc.views.course.lessons.places import OWN, Place

_MOVED = "The words are about the figure before you moved it."
_OPENING = "With QMC Explorer installed, this command opens these settings with every control:"


def anchor(place: Place) -> str:
    """The end of a step's address, such as "#scene=2"."""
    noun, number, _ = place.position
    return f"#{noun}={number}"


def lesson_body(steps: Sequence[Step], *, after: str = "", index: str = "") -> str:
    """`after` is the address that follows the last step. An `index` is shown before any step."""
    lesson = steps[0].place.lesson
    entries = "".join(
        f'<li><a href="{anchor(step.place)}">{escape(_listed(step.place))}</a></li>'
        for step in steps
    )
    return f"""<div class="lesson" data-after="{escape(after)}">
<div class="bar"><h1>{escape(lesson.title)}</h1>
<details class="contents"><summary>Contents</summary><nav aria-label="Scenes and tasks">
<p>{escape(lesson.summary)}</p><ol>{entries}</ol>
<p><a href="#all=on">All on one page</a> <button id="print">Print</button></p></nav></details>
<div class="turns"><button id="back">Back</button>
<button id="next" class="primary">Next</button></div>
</div>
{index and f'<div class="index">{index}</div>'}
{"".join(map(_step_section, steps))}</div>
{all_definitions()}"""


def view_body(title: str, question: str, states: Step | State, introduction: str = "") -> str:
    """A page of one view, with controls if it is a step. `introduction` is HTML."""
    view = _view(states) if isinstance(states, Step) else _view_of({(): states}, {})
    return f"""<section class="scene alone">
<header><h1>{escape(title)}</h1><p>{escape(question)}</p></header>
{introduction}{view}</section>
{all_definitions()}"""


def _listed(place: Place) -> str:
    return f"Task: {place.scene.title}" if isinstance(place.scene, Task) else place.scene.title


def _step_section(step: Step) -> str:
    place, scene = step.place, step.place.scene
    noun, number, count = place.position

    def words(kind: str, text: str) -> str:
        return text and scene_paragraph(text, kind, has_formulas=scene.formulas, scope=SHARED)

    if isinstance(scene, Task):
        hint = scene_words(scene.hint, has_formulas=scene.formulas)
        body = words("text", scene.question) + _notices([step.notice] if step.notice else [])
        body += _view(step, hint and f"<details><summary>Hint</summary><p>{hint}</p></details>")
    else:
        text = words("text" if scene.has_figure else "text statement", scene.text)
        answer = text + (_view(step) if scene.has_figure else "")
        body = f'{words("question", scene.question)}<div class="answer">{answer}</div>'
    facts = {
        "place": anchor(place)[1:],
        "where": f"{'task ' if noun == 'task' else ''}{number} of {count}",
        "name": "" if place.key == GALLERY else place.name,
        "asks": "true" if place.can_ask else "",
        "keeps": "true" if place.staged(is_revealed=False).shows_previous else "",
    }
    data = "".join(f' data-{key}="{escape(text)}"' for key, text in facts.items() if text)
    heading = f'<h2 tabindex="-1">{escape(scene.title)}</h2>'
    return f'<section class="scene"{data}>{heading}{body}</section>\n'


def _view(step: Step, hint: str = "") -> str:
    place, scene = step.place, step.place.scene
    is_task, marks = isinstance(scene, Task), place.staged(is_revealed=True).marks
    is_free = isinstance(scene, Task) and not set(AXES) & set(scene.pinned)
    table = {
        "controls": [_control(key, k, list(step.states)) for k, key in enumerate(step.keys)],
        "choosesPair": is_free or bool(set(AXES) & set(scene.controls) - set(step.keys)),
        "isTask": is_task,
        "marks": "" if place.key == OWN else urlencode(marks),
    }
    return _view_of(step.states, table, hint)


def _control(key: str, k: int, rows: Sequence[Values]) -> dict[str, Any]:
    options: list[Option] = sorted({option for row in rows if (option := row[k])})
    labels = {option.text: option.label for option in options}
    first = options[0] if options else Option(0, "", "", key, "menu")
    return {"key": key, "label": first.control, "kind": first.kind, "options": [*labels.items()]}


def _view_of(states: Mapping[Values, State], table: dict[str, Any], hint: str = "") -> str:
    rows = [
        [state.piece, *(option and option.text for option in values)]
        for values, state in states.items()
    ]
    # Nothing in the JSON can then end its element.
    text = json.dumps({"controls": []} | table | {"states": rows}, separators=(",", ":"))
    text, words = text.replace("<", "\\u003c"), next(iter(states.values())).words
    return f"""<div class="view">
<div class="handles"><div class="controls"></div>{hint}</div>
<div class="mark">{words.get("mark", "")}</div>
<div class="notices" role="status">{_notices(words["notices"])}</div>
<div class="takeaway" aria-live="polite">{words.get("takeaway", "")}</div>
<div class="figure"></div>
<div class="finding">{words.get("finding", "")}</div>
<div class="advice">{words.get("advice", "")}</div>
<div class="extras">
<button data-opens="formula" aria-expanded="false">Formula</button>
<button data-opens="python" aria-expanded="false">Python</button>
<button class="csv">CSV</button>
<button data-opens="dashboard" aria-expanded="false">Dashboard</button>
<button class="reset">Reset</button>
<p class="moved" hidden>{_MOVED} <button>Put it back</button></p>
</div>
<div class="formula" tabindex="0" hidden></div>
<div class="python" hidden><pre></pre></div>
<div class="dashboard" hidden><p>{_OPENING}</p><pre></pre></div>
<script type="application/json">{text}</script>
</div>"""


def _notices(texts: Sequence[str]) -> str:
    return "".join(f'<p class="notice">{escape(text)}</p>' for text in texts)
