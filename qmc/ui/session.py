"""One visitor's memory, and how it and the address bar keep in step."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from secrets import token_hex

import streamlit as st

from qmc.core.errors import QMCError
from qmc.ui import offering
from qmc.ui.locations import page_file
from qmc.ui.undo import UndoHistory
from qmc.views.course.lessons.browser_storage import BrowserStorage
from qmc.views.course.lessons.format import Lesson
from qmc.views.course.lessons.places import Place
from qmc.views.kit.gestures import Payload
from qmc.views.kit.settings import PRESENT, Memory, Settings
from qmc.views.kit.upload import SET_KEYS
from qmc.views.pages.sitemap import Page
from qmc.views.rendering import Rendered


@dataclass
class Exchange:
    """What passes between the runs of `qmc.ui.storage`."""

    is_page_outdated: bool = False
    warnings: list[str] = field(default_factory=list)
    forgetting: str = ""
    """Each new value has the browser forget the visitor's progress, once."""


@dataclass
class Session(Memory):
    token: str = field(default_factory=lambda: token_hex(4))
    is_new: bool = True
    history: UndoHistory = field(default_factory=UndoHistory)
    versions: Counter[str] = field(default_factory=Counter)
    """For each widget's key, how often it has been replaced by a new one."""
    held: dict[str, object] = field(default_factory=dict)
    """The value that the browser last had for each widget."""
    written: tuple[Page, dict[str, str]] | None = None
    """The page on the screen, and its settings."""
    moved: set[str] = field(default_factory=set)
    """The widgets used since the last run began. Buttons and charts count as ""."""
    looks: dict[str, object] = field(default_factory=dict)
    """The widgets of the last run, if it reached its end: see `Run.set_widget`."""
    arrivals: int = 0
    """How often the visitor has come to an address, rather than moved a control."""
    destination: tuple[Page, Mapping[str, str]] | None = None
    place: Place | None = None
    storage: BrowserStorage = field(default_factory=BrowserStorage)
    editing: Place | None = None
    form_problem: str = ""
    """What was wrong with the form just sent."""
    exchange: Exchange = field(default_factory=Exchange)
    is_presenting: bool = False
    payloads: list[Payload] = field(default_factory=list)
    """Those that the chart on the screen may still fetch."""
    zoom: Mapping[str, str] | None = None
    offered: offering.Offering = offering.NOTHING

    def accept(self, offered: offering.Offering) -> None:
        """Take the starter's function and points. They change if `explore` is called again."""
        if offered is self.offered:
            return
        self.offered, self.function = offered, offered.function
        for key, upload in self.sets.items():
            if upload.is_given:
                self.put_set(key, None)
        own = list(self.sets.values())  # What the visitor uploaded makes room, and is not lost.
        self.upload, self.more_uploads = None, {}
        self.open_sets(offered.sets)
        for key, upload in zip(SET_KEYS[len(offered.sets) :], own, strict=False):
            self.put_set(key, upload)

    @property
    def presented_controls(self) -> tuple[str, ...]:
        """The keys of those that the scene on the screen names, while it is presented."""
        return self.place.pictured.controls if self.place and self.is_presenting else ()

    def on(self, action: Callable[[], object], widget: str = "") -> Callable[[], None]:
        """The callback for a widget that does this."""

        def callback() -> None:
            self.moved.add(widget)
            action()

        return callback

    def go(self, page: Page, link: Mapping[str, str]) -> None:
        """For callbacks. A button that switched pages itself would still count as pressed there."""
        self.destination = page, link

    def travel(self) -> None:
        """Leave for wherever `go` said, with earlier choices forgotten."""
        if self.destination:
            (page, link), self.destination, self.written = self.destination, None, None
            self.forget_choices(page.name)
            self.opens_on_sets = True  # As after Reset. A scene forgets them again on arrival.
            st.switch_page(page_file(page.name), query_params=dict(link))


class Run:
    """One pass of Streamlit's script over a page."""

    def __init__(self, page: Page) -> None:
        session: Session = st.session_state.setdefault("qmc_session", Session())
        session.accept(offering.current())
        session.travel()
        self.page, self.session, address = page, session, st.query_params.to_dict()
        # When a control moves, the browser may still hold the address of a run or two ago.
        is_same_page = session.written is not None and session.written[0] == page
        self.is_arrival = not is_same_page or not (
            session.moved or session.written == (page, address)
        )
        if self.is_arrival:
            session.link, session.arrivals = address, session.arrivals + 1
            session.settled = set()
        is_same_view = not self.is_arrival and not session.moved & {"tab", "part"}
        self._looks_before, self._moved = session.looks if is_same_view else {}, session.moved
        self._looks: dict[str, object] = {}
        session.moved, session.looks = set(), {}
        self.settings = Settings(session)
        self.shown: Rendered | None = None
        self.afterwards: list[Callable[[], None]] = []
        """What fills in the frame, once the view is `shown` or has failed."""

    def change_lesson(self, lesson: Lesson) -> bool:
        """Whether it could be done. If not, a notice says why."""
        try:
            self.session.storage.change(lesson)
        except QMCError as problem:
            self.settings.notify(f"Your lesson is left as it was. {problem}")
            return False
        return True

    def set_widget(self, key: str, shown: object, look: object) -> None:
        """Make the widget about to be drawn under `key` show this value.

        `look` is whatever, if it changes, makes it another widget to the browser. It is None for
        one that the browser may not have drawn yet.
        """
        # A widget that is new to the browser needs its value even if the session already has it.
        # The others are left be: one may be moving still, and each that is set is drawn twice.
        is_on_screen = look is not None and self._looks_before.get(key) == look
        if st.session_state.get(key) != shown or not (is_on_screen or key in self._moved):
            st.session_state[key] = shown
        self._looks[key] = look

    def finish(self) -> list[str]:
        """Write the settings to the address bar, and give the notices that have gathered."""
        session, query = self.session, self.settings.query
        of_view = {key: text for key, text in query.items() if key not in {PRESENT, "revealed"}}
        scene = session.place and (session.place.key, session.place.number)
        session.history.record((self.page, scene), of_view, session)
        for fill in self.afterwards:
            fill()
        if query != st.query_params.to_dict():
            st.query_params.from_dict(query)
        notices, session.notices = session.notices, []
        session.written, session.looks = (self.page, query), self._looks
        return notices
