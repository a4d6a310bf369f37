"""The line that says whether a task is solved, in the dashboard and in exports alike."""

import html
from collections.abc import Sequence

from qmc.export.typesetting import scene_words
from qmc.views.course.lessons.format import Task

NO_RESULT = "The view has no result to check."


def task_mark(task: Task, lacks: Sequence[str]) -> str:
    if lacks:
        return mark("Not yet.", html.escape(" ".join(lacks)))
    return mark("✓ Solved.", scene_words(task.text, has_formulas=task.formulas), "qmc-solved")


def mark(word: str, rest: str = "", kind: str = "") -> str:
    """`rest` is HTML."""
    return f'<p class="qmc-mark {kind}" role="status"><strong>{word}</strong> {rest}</p>'
