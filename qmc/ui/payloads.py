"""The points that charts fetch for their gestures, apart from the run that draws the figure."""

from collections.abc import Iterable
from weakref import WeakValueDictionary

from qmc.core.cache import Cache
from qmc.core.errors import QMCError
from qmc.views.kit.gestures import Payload

_OFFERED: WeakValueDictionary[str, Payload] = WeakValueDictionary()
_MADE = Cache(most_bytes=32 * 2**20)


def offer(payloads: Iterable[Payload]) -> list[Payload]:
    """They can be fetched for as long as the caller holds on to what this returns.

    The key of an upload's points is made from their hash, so only their owner can name them.
    """
    return [_OFFERED.setdefault(each.key, each) for each in payloads]


def fetch(key: str) -> bytes | None:
    try:
        payload = _OFFERED.get(key)
        return _MADE.get(key, payload.data, lambda: None) if payload else None
    except QMCError:  # Some size on the slider cannot be made. The chart then waits for the view.
        return None
