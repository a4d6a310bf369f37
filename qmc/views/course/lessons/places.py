"""A place in a lesson, and how a link names one."""

import zlib
from dataclasses import dataclass, replace

from qmc.core.errors import quote
from qmc.views.course.lessons.format import Lesson, Scene, Task, shipped
from qmc.views.kit.settings import Settings
from qmc.views.pages.sitemap import PAGES, Page

OWN = "mine"
PLACE_KEYS = ("lesson", "scene", "task", "revealed", "picture")


@dataclass(frozen=True)
class Place:
    key: str
    lesson: Lesson
    number: int = 1
    """Among the lesson's steps: its scenes, and then its tasks."""
    is_revealed: bool = False
    shows_previous: bool = False
    """Whether the picture is still that of the scene before: see `staged`."""

    @property
    def scene(self) -> Scene:
        return self.lesson.steps[self.number - 1]

    @property
    def pictured(self) -> Scene:
        """The scene whose picture is on the screen."""
        return self.lesson.steps[self.number - 2] if self.shows_previous else self.scene

    def staged(self, *, is_revealed: bool) -> "Place":
        """As the class sees it: until it is revealed, a question may keep the picture before it."""
        follows_picture = self.number > 1 and self.lesson.steps[self.number - 2].has_figure
        keeps = self.scene.keep_picture and self.can_ask and follows_picture and not is_revealed
        return replace(self, is_revealed=is_revealed, shows_previous=keeps)

    @property
    def position(self) -> tuple[str, int, int]:
        """Such as ("task", 2, 3), for the second of three tasks."""
        scenes, tasks = len(self.lesson.scenes), len(self.lesson.tasks)
        if self.number > scenes:
            return "task", self.number - scenes, tasks
        return "scene", self.number, scenes

    @property
    def name(self) -> str:
        """What the visitor's progress knows it by. Their own steps move, and so go by content."""
        noun, number, _ = self.position
        if self.key == OWN:
            number = zlib.crc32(ascii(self.scene).encode())
        return f"{self.key}/{noun}/{number}"

    @property
    def page(self) -> Page:
        return PAGES[self.pictured.page.replace("-", "_")]

    @property
    def can_ask(self) -> bool:
        return bool(self.scene.question) and not isinstance(self.scene, Task)

    @property
    def is_asking(self) -> bool:
        return self.can_ask and not self.is_revealed

    @property
    def marks(self) -> dict[str, str]:
        """What holds this place in a link."""
        noun, number, _ = self.position
        marks = {"lesson": self.key, noun: str(number)}
        if self.shows_previous:
            return marks | {"picture": "kept"}
        return marks | {"revealed": "on"} if self.is_revealed and self.can_ask else marks

    @property
    def link(self) -> dict[str, str]:
        return self.pictured.settings | self.marks

    def apply(self, settings: Settings) -> None:
        settings.in_use |= self.marks

    def printed(self, settings: Settings) -> dict[tuple[str, str], str]:
        """The book's values, which hold only for the scene's own integrand."""
        is_same = settings.peek("integrand") == self.pictured.settings.get("integrand")
        return self.pictured.printed if is_same else {}


def places(key: str, lesson: Lesson) -> list[Place]:
    return [Place(key, lesson, k + 1) for k in range(len(lesson.steps))]


def linked_place(settings: Settings, page: Page, own: Lesson | None = None) -> Place | None:
    """The place that the link just opened on `page` names. It may lie on another page."""
    memory = settings.memory
    key, scene, task, revealed, picture = (memory.link.pop(each, None) for each in PLACE_KEYS)
    if key is None:
        return None
    memory.forget_choices(page.name)  # What a scene leaves out takes the default.
    lesson = (own if key == OWN else shipped().get(key)) or Lesson("")
    noun, number = ("task", task) if task else ("scene", scene or "1")
    named = (each for each in places(key, lesson) if each.marks.get(noun) == number)
    if not (place := next(named, None) if scene or task else next(iter(places(key, lesson)), None)):
        remedy = "Load your lesson file" if key == OWN else "Choose one"
        settings.notify(
            f"The link is to {noun} {quote(number)} of the lesson {quote(key)}, which is not "
            f"here. {remedy} on the Lessons page."
        )
        return None
    place = replace(place, is_revealed=revealed == "on")
    if picture == "kept":
        place = place.staged(is_revealed=place.is_revealed)
    if not memory.link or place.page != page:  # A link that was written by hand.
        memory.link = dict(place.pictured.settings)
    return place
