"""The visitor's own lesson and progress, and how they keep in step with the browser's storage.

The browser holds the lesson as the text of its file. It writes a new text only over the one that
it last reported to this session; otherwise it reports again, and the two are merged here.
"""

from dataclasses import dataclass, field
from typing import Any

from qmc.core.errors import QMCError
from qmc.views.course.lessons.editing import merged
from qmc.views.course.lessons.format import Lesson, lesson_text, read_lesson
from qmc.views.course.lessons.progress import Progress

NEW = Lesson("My lesson")
_LONGEST_PROGRESS = 200_000


@dataclass
class BrowserStorage:
    """One session's copy of the lesson and progress, and what the browser last reported."""

    lesson: Lesson = NEW
    before: Lesson | None = None
    """What Undo brings back."""
    progress: Progress = field(default_factory=Progress)
    has_reported: bool = False
    stored: str = ""
    """The lesson's text in the browser, as last reported."""
    base: Lesson = NEW
    """The last lesson that could be read from there."""
    unreadable: str = ""
    """Why `stored` cannot be read, if it cannot. It is then not overwritten."""
    merge_error: str = ""
    """Why this lesson cannot be merged with another tab's, which is then not overwritten."""
    refused: str | None = None
    """The last text that the browser could not store."""
    loses_progress: bool = False

    @property
    def text(self) -> str:
        return lesson_text(self.lesson) if self.lesson.steps else ""

    @property
    def is_changed(self) -> bool:
        return self.lesson != self.base

    @property
    def to_write(self) -> str | None:
        return self.text if self.is_changed and not (self.unreadable or self.merge_error) else None

    @property
    def trouble(self) -> str:
        """Why the lesson would not outlast a reload, if it would not."""
        if not self.is_changed:
            return ""
        if self.unreadable:
            return "This browser holds another lesson, which cannot be read."
        if self.refused == self.text:
            return "This browser's storage is forbidden or full."
        return (
            self.merge_error
            and f"With the changes from another tab, it is too large. {self.merge_error}"
        )

    def change(self, lesson: Lesson) -> None:
        """Replace the lesson. Raises `QMCError` if its file could not be read back."""
        lesson = _checked(lesson)
        self.before, self.lesson = self.lesson, lesson
        if self.merge_error:
            self._merge()

    def discard_unreadable(self) -> None:
        self.unreadable, self.base = "", Lesson("")  # Unlike any lesson, so ours is written.

    def receive(self, report: Any) -> None:
        """Take in what assets/storage.js reports. None of it is trusted."""
        if not isinstance(report, dict):
            return
        self.has_reported = True
        self.loses_progress = report.get("losesProgress") is True
        if isinstance(progress := report.get("progress"), str):
            self.progress.receive(_words(progress), _words(report.get("stamps")))
        if isinstance(refused := report.get("refused"), str):
            self.refused = refused
        if isinstance(stored := report.get("lesson"), str) and stored != self.stored:
            self.stored = stored
            self._merge()
        elif stored == self.text and not self.unreadable:
            self.base = self.lesson

    def _merge(self) -> None:
        self.unreadable = self.merge_error = ""
        try:
            theirs = read_lesson(self.stored.encode(errors="replace")) if self.stored else NEW
        except QMCError as problem:
            self.unreadable = str(problem)
            return
        try:
            both = theirs if theirs == self.lesson else merged(self.base, self.lesson, theirs)
            both = _checked(both)
        except QMCError as problem:
            self.merge_error = str(problem)
            return
        if both != self.lesson:
            self.before = None  # Undoing would also undo the other tab's work.
        self.lesson, self.base = both, theirs


def _words(text: object) -> set[str]:
    return set(text[:_LONGEST_PROGRESS].split()) if isinstance(text, str) else set()


def _checked(lesson: Lesson) -> Lesson:
    return read_lesson(lesson_text(lesson).encode(errors="replace")) if lesson.steps else NEW
