"""Lesson files. docs/teaching.md describes the format to users."""

import json
import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass, field, fields, replace
from functools import cache
from pathlib import Path
from typing import Any, Self

from qmc.core.errors import QMCError, quote
from qmc.files.source import numbered_lines
from qmc.views.course.lessons.formulas import has_markup
from qmc.views.course.lessons.goals import Goal, read_goals
from qmc.views.course.lessons.nesting import check_nesting
from qmc.views.pages.sitemap import PAGES

FORMAT = 3
"""Format 2 adds tasks, and 3 formulas, scenes with no figure, and `_KEYS_OF_FORMAT_3`.

A lesson is written in the oldest format that holds it, so that older versions open it.
"""
_KEYS_OF_FORMAT_3 = ("controls", "values", "keep_picture", "formulas")
NO_FIGURE = "lessons"
"""The page on which a scene with no figure is shown. In a file, such a scene names no page."""
GALLERY = "gallery"
ALL = "all"
"""In `values`, this stands for every value that the control has."""
MOST_SCENES, LONGEST_TEXT, _LONGEST_SETTING, _MOST_BYTES = 200, 600, 30_000, 2**20
MOST_TASKS, MOST_CONTROLS = 100, 3
_FOLDER = Path(__file__).with_name("data")
_KEY = re.compile(r"[a-z][a-z0-9-]{0,30}")


@dataclass(frozen=True)
class Scene:
    title: str
    page: str
    """The page's address, "home" or `NO_FIGURE`."""
    settings: dict[str, str]
    question: str = ""
    """If there is one, the picture and the text wait until the class has answered."""
    text: str = ""
    printed: dict[tuple[str, str], str] = field(default_factory=dict)
    """Quoted values to show in the page's table, by row and column."""
    # Stored progress knows a step by its repr, which must therefore stay as it is.
    controls: tuple[str, ...] = field(default=(), kw_only=True, repr=False)
    """The keys of the settings that are shown while presenting, in a handout and on a site."""
    values: dict[str, tuple[str, ...] | str] = field(default_factory=dict, kw_only=True, repr=False)
    """For some of those, what a handout or a site offers: texts as in a link, or `ALL`."""
    keep_picture: bool = field(default=False, kw_only=True, repr=False)
    """Whether the question is asked over the picture of the scene before."""
    formulas: bool = field(default=False, kw_only=True, repr=False)
    """Whether its words have dollar signs that are markup."""

    @property
    def has_figure(self) -> bool:
        return self.page != NO_FIGURE

    @property
    def words(self) -> tuple[str, ...]:
        """The texts in which formulas can stand."""
        return self.question, self.text

    @property
    def has_literal_dollars(self) -> bool:
        """Whether it has signs that stay text, though they look like markup."""
        return not self.formulas and has_markup(*self.words)

    def typeset(self) -> Self:
        """With any formulas in its words taken as such."""
        return replace(self, formulas=has_markup(*self.words))


@dataclass(frozen=True)
class Task(Scene):
    """Its `question` says what to do, and its `text` is shown once that is done."""

    goals: tuple[Goal, ...] = ()
    pinned: tuple[str, ...] = ()
    """The keys of the settings that must stay as they are."""
    hint: str = ""

    @property
    def words(self) -> tuple[str, ...]:
        return *super().words, self.hint


@dataclass(frozen=True)
class Lesson:
    title: str
    scenes: tuple[Scene, ...] = ()
    summary: str = ""
    tasks: tuple[Task, ...] = ()

    @property
    def steps(self) -> tuple[Scene, ...]:
        return self.scenes + self.tasks


@cache
def shipped() -> dict[str, Lesson]:
    """The lessons in order, and then the gallery, by the key that links use."""
    files = sorted(_FOLDER.glob("*.toml"), key=lambda file: (GALLERY in file.name, file.name))
    return {file.stem.lstrip("0123456789-"): read_lesson(file.read_bytes()) for file in files}


def read_lesson(data: bytes) -> Lesson:
    if len(data) > _MOST_BYTES:
        raise QMCError("A lesson file is limited to 1 MB.", "Split it.", kind="limit")
    lines = [line for _, line in numbered_lines(data)]
    text = "\n".join(lines)
    check_nesting(text)
    try:
        top = tomllib.loads(text)
    except (ValueError, RecursionError) as problem:
        at = re.search(r"at line (\d+)", str(problem))
        before = lines[: int(at[1])] if at else lines
        kinds = [m[1] for line in before if (m := re.match(r"\s*\[\[(scene|task)]]", line))]
        part = f"{kinds[-1].title()} {kinds.count(kinds[-1])}" if kinds else "The top of the file"
        raise QMCError(
            f"{part} is not valid TOML: {quote(str(problem), 120)}.",
            "Look for a missing quotation mark or bracket.",
            kind="data",
        ) from None
    version, scenes, tasks = top.get("format"), top.get("scene", []), top.get("task", [])
    if type(version) is not int or version < 1:
        raise QMCError("This is not a lesson file: it must have the line format = 1.", kind="data")
    if version > FORMAT:
        raise QMCError(
            f"This lesson is in format {version}.", "Update QMC Explorer to open it.", kind="data"
        )
    if version == 1 and "task" in top:
        if isinstance(tasks, list) and all(isinstance(each, dict) for each in tasks):
            raise QMCError(
                "This lesson has tasks, so it must have the line format = 2.", kind="data"
            )
        tasks = []  # Format 1 ignores keys that it does not know.
    if not isinstance(tasks, list) or len(tasks) > MOST_TASKS:
        raise QMCError(
            f"A lesson can have up to {MOST_TASKS} tasks, each headed [[task]].", kind="data"
        )
    if not isinstance(scenes, list) or len(scenes) > MOST_SCENES or not (scenes or tasks):
        raise QMCError(
            f"A lesson needs from 1 to {MOST_SCENES} scenes, each headed [[scene]].", kind="data"
        )
    where = "The lesson"
    return Lesson(
        _text(top, "title", where) or "Untitled",
        tuple(_scene(number, each, version) for number, each in enumerate(scenes, 1)),
        _text(top, "summary", where),
        tuple(_task(number, each, version) for number, each in enumerate(tasks, 1)),
    )


def _text(table: dict[str, Any], key: str, where: str) -> str:
    text = table.get(key, "")
    if not isinstance(text, str) or len(text) > LONGEST_TEXT:
        raise QMCError(
            f"{where} needs its {key} in quotes, and of at most {LONGEST_TEXT} characters.",
            kind="data",
        )
    return text


def _switch(table: dict[str, Any], key: str, where: str, *, default: bool) -> bool:
    if not isinstance(value := table.get(key, default), bool):
        raise QMCError(f"{where} needs {key} = true or {key} = false.", kind="data")
    return value


def _task(number: int, table: Any, version: int) -> Task:
    scene = _scene(number, table, version, Task)
    where, pinned = f"Task {number}, {quote(scene.title)},", table.get("pinned", [])
    if not isinstance(pinned, list) or not all(
        isinstance(key, str) and key in scene.settings for key in pinned
    ):
        raise QMCError(
            f'{where} can pin only keys of its settings, as in pinned = ["sampler"].', kind="data"
        )
    goals, hint = read_goals(table.get("goals"), where), _text(table, "hint", where)
    task = Task(**vars(scene), goals=goals, pinned=tuple(pinned), hint=hint)
    return task.typeset() if table.get("formulas", version >= 3) else task


def _scene(number: int, table: Any, version: int, kind: type[Scene] = Scene) -> Scene:
    where = f"{kind.__name__} {number}"
    if not isinstance(table, dict) or not (title := _text(table, "title", where)):
        raise QMCError(
            f"{where} has no title.", 'Add a line such as title = "Stripes".', kind="data"
        )
    where += f", {quote(title)},"
    if version < 3 and (newer := [key for key in _KEYS_OF_FORMAT_3 if key in table]):
        raise QMCError(
            f"{where} has {newer[0]}, so the lesson must have the line format = 3.", kind="data"
        )
    known = [each.name for each in fields(kind) if (kind, each.name) != (Task, "keep_picture")]
    if unknown := [key for key in table if key not in known]:
        raise QMCError(
            f"{where} has {quote(unknown[0])}, which is none of {', '.join(known)}.", kind="data"
        )
    page = _page(table, where, may_have_none=version >= 3 and kind is Scene)
    settings, printed = table.get("settings", {}), table.get("printed", {})
    if not isinstance(settings, dict) or not all(map(_is_setting, settings.items())):
        raise QMCError(
            f'{where} needs settings like {{ sampler = "halton", n = 1000 }}.', kind="data"
        )
    rows = printed.values() if isinstance(printed, dict) else [None]
    if not all(isinstance(r, dict) and all(isinstance(c, str) for c in r.values()) for r in rows):
        raise QMCError(
            f'{where} needs printed values like "row" = {{ "column" = "0.5" }}.', kind="data"
        )
    link, controls = {key: _as_in_a_link(v) for key, v in settings.items()}, _controls(table, where)
    scene = Scene(
        title,
        PAGES[page.replace("-", "_")].successor(link).address or "home",
        link,
        _text(table, "question", where),
        _text(table, "text", where),
        {(row, column): cell for row, cells in printed.items() for column, cell in cells.items()},
        controls=controls,
        values=_values(table, controls, where),
        keep_picture=_switch(table, "keep_picture", where, default=False),
    )
    return scene.typeset() if _switch(table, "formulas", where, default=version >= 3) else scene


def _page(table: dict[str, Any], where: str, *, may_have_none: bool) -> str:
    if may_have_none and not table.keys() & {"page", "settings", "controls", "printed"}:
        return NO_FIGURE
    pages = [name.replace("_", "-") for name, page in PAGES.items() if page.views]
    if (page := _text(table, "page", where)) not in pages:
        fault = f"has the page {quote(page)}, which is none" if page else "needs a page, one"
        remedy = "A scene with no figure needs format = 3, and has no settings or controls."
        raise QMCError(
            f"{where} {fault} of {', '.join(pages)}.", "" if page else remedy, kind="data"
        )
    return page


def _controls(table: dict[str, Any], where: str) -> tuple[str, ...]:
    keys = table.get("controls", [])
    are_keys = isinstance(keys, list) and all(
        isinstance(k, str) and _KEY.fullmatch(k) for k in keys
    )
    if not are_keys or len(keys) > MOST_CONTROLS:
        raise QMCError(
            f'{where} can name up to {MOST_CONTROLS} controls, as in controls = ["sampler", "n"].',
            kind="data",
        )
    return tuple(dict.fromkeys(keys))


def _values(
    table: dict[str, Any], controls: tuple[str, ...], where: str
) -> dict[str, tuple[str, ...] | str]:
    def is_list(key: str, listed: Any) -> bool:
        return isinstance(listed, list) and all(_is_setting((key, each)) for each in listed)

    values = table.get("values", {})
    if not isinstance(values, dict) or not all(
        v == ALL or is_list(k, v) for k, v in values.items()
    ):
        raise QMCError(
            f'{where} needs values like {{ n = [64, 256], sampler = "all" }}.', kind="data"
        )
    if strays := [key for key in values if key not in controls]:
        raise QMCError(
            f"{where} has values for {quote(strays[0])}, which is not among its controls.",
            "Add it to them.",
            kind="data",
        )
    return {k: ALL if v == ALL else tuple(map(_as_in_a_link, v)) for k, v in values.items()}


def _as_in_a_link(value: object) -> str:
    return ("on" if value else "off") if isinstance(value, bool) else str(value)


def _is_setting(pair: tuple[str, Any]) -> bool:
    key, value = pair
    is_plain = isinstance(value, str | float) or (isinstance(value, int) and abs(value) < 2**64)
    return bool(_KEY.fullmatch(key)) and is_plain and len(str(value)) <= _LONGEST_SETTING


def lesson_text(lesson: Lesson) -> str:
    """The file that `read_lesson` reads back."""
    version = _oldest_format(lesson)
    lines = [f"format = {version}"]
    lines += _pairs({"title": lesson.title, "summary": lesson.summary})
    for scene in lesson.steps:
        heading = "[[task]]" if isinstance(scene, Task) else "[[scene]]"
        lines += ["", heading, *_pairs({"title": scene.title})]
        if scene.has_figure:
            settings = ", ".join(f"{key} = {_string(text)}" for key, text in scene.settings.items())
            lines += [*_pairs({"page": scene.page}), f"settings = {{ {settings} }}"]
        if scene.controls:
            lines.append(f"controls = {_strings(scene.controls)}")
        for key, listed in scene.values.items():
            lines.append(f"values.{key} = {_string(ALL) if listed == ALL else _strings(listed)}")
        lines += _pairs({"question": scene.question, "text": scene.text})
        if scene.keep_picture:
            lines.append("keep_picture = true")
        if version >= 3 and scene.has_literal_dollars:
            lines.append("formulas = false")
        if isinstance(scene, Task):
            lines.append(f"goals = {_strings(map(str, scene.goals))}")
            lines.append(f"pinned = {_strings(scene.pinned)}")
            lines += _pairs({"hint": scene.hint})
        for (row, column), cell in scene.printed.items():
            lines.append(f"printed.{_string(row)}.{_string(column)} = {_string(cell)}")
    return "\n".join(lines) + "\n"


def _oldest_format(lesson: Lesson) -> int:
    if any(s.controls or s.keep_picture or s.formulas or not s.has_figure for s in lesson.steps):
        return 3
    return 2 if lesson.tasks else 1


def _pairs(texts: dict[str, str]) -> list[str]:
    return [f"{key} = {_string(text)}" for key, text in texts.items() if text]


def _strings(texts: Iterable[str]) -> str:
    return f"[{', '.join(map(_string, texts))}]"


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
