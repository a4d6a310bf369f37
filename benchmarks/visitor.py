"""A visitor who speaks to the server as a browser tab does, but draws nothing.

Thirty real tabs would take the cores from the server that is being measured.
"""

import random
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl

from streamlit.proto.Alert_pb2 import Alert
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.Checkbox_pb2 import Checkbox
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.Selectbox_pb2 import Selectbox
from streamlit.proto.Slider_pb2 import Slider
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect

from qmc.views.kit.pick import own_points

_CONTROLS = ("number_input", "selectbox", "checkbox", "slider")


@dataclass
class Answer:
    seconds: float = 0
    link: str = ""
    is_drawn: bool = False
    errors: list[str] = field(default_factory=list)


@dataclass
class Visitor:
    socket: ClientConnection
    page: str = ""
    query: str = ""
    controls: dict[str, Any] = field(default_factory=dict)
    """The messages that describe the controls on the screen, by key."""

    async def open(self, link: str) -> Answer:
        await self.ask_for(link)
        return await self._answer()

    async def ask_for(self, link: str) -> None:
        """Open a link, and do not wait."""
        self.page, _, self.query = link.partition("?")
        await self._rerun()

    async def move(self, key: str, **value: Any) -> Answer:
        """Set a control, with the field of `WidgetState` that its kind uses."""
        await self._rerun(WidgetState(id=self.controls[key].id, **value))
        return await self._answer()

    async def move_anything(self, rng: random.Random) -> Answer:
        """Flip a switch, take any other entry of a menu, or move a number by one step."""
        key = rng.choice(sorted(self.controls))
        control, shown = self.controls[key], dict(parse_qsl(self.query)).get(key, "")
        if isinstance(control, Checkbox):
            return await self.move(key, bool_value=shown != "on")
        if isinstance(control, Selectbox):
            entries = [each for each in control.options if each != own_points.STYLE.label]
            return await self.move(key, string_value=rng.choice(entries))
        step = rng.choice([-1, 1])
        if rungs := list(getattr(control, "options", [])):
            place = min(max(rungs.index(f"{int(shown):,}") + step, 0), len(rungs) - 1)
            return await self.move(key, string_array_value={"data": [rungs[place]]})
        value = min(max(float(shown) + step * control.step, control.min), control.max)
        if isinstance(control, Slider):
            return await self.move(key, double_array_value={"data": [value]})
        return await self.move(key, double_value=value)

    async def _rerun(self, *moved: WidgetState) -> None:
        message = BackMsg()
        message.rerun_script.page_name, message.rerun_script.query_string = self.page, self.query
        message.rerun_script.widget_states.widgets.extend(moved)
        await self.socket.send(message.SerializeToString())

    async def _answer(self) -> Answer:
        answer, started = Answer(), time.perf_counter()
        self.controls = {}
        while True:
            message = ForwardMsg.FromString(await self.socket.recv(decode=False))
            if message.HasField("page_info_changed"):
                self.query = message.page_info_changed.query_string
            elif message.delta.HasField("new_element"):
                self._note(message.delta.new_element, answer)
            elif (
                message.HasField("script_finished")
                and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            ):
                answer.seconds = time.perf_counter() - started
                answer.link = f"{self.page}?{self.query}"
                return answer

    def _note(self, element: Any, answer: Answer) -> None:
        kind = element.WhichOneof("type")
        if kind in _CONTROLS:
            control = getattr(element, kind)
            self.controls[control.id.split("-", 2)[2]] = control
        elif kind == "bidi_component":
            answer.is_drawn |= element.bidi_component.component_name == "qmc_chart"
        elif kind == "exception":
            raise RuntimeError(f"{self.page}?{self.query} showed an exception.")
        elif kind == "alert" and element.alert.format == Alert.ERROR:
            answer.errors.append(element.alert.body)


@asynccontextmanager
async def visiting(port: int) -> AsyncIterator[Visitor]:
    address = f"ws://127.0.0.1:{port}/_stcore/stream"
    async with connect(
        address, max_size=None, max_queue=None, proxy=None, compression=None
    ) as socket:
        yield Visitor(socket)
